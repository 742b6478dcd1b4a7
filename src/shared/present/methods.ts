import type { MethodName } from "../domain/methods.ts";
import type { EquationName } from "./equations.ts";

export const METHOD_LABELS: Record<MethodName, string> = {
  auto: "Auto",
  collocation: "Collocation",
  dmaac: "DMAAC",
  chang: "Chang",
  nogap: "NOGAP",
  grade: "GRADE",
  gain: "GAIN",
  "average-predictor": "Average predictor",
  multiple: "Multiple regression",
  gapfree: "GAPFREE",
  exgap: "EXGAP",
  ungap: "UNGAP",
  "local-free-air": "Local free-air relation",
  "local-bouguer": "Local Bouguer relation",
};

/** What each method does and when it serves, for the window and the report. The words may hold subscripts. */
export const METHOD_SUMMARIES: Record<Exclude<MethodName, "nogap">, { text: string; equations: EquationName[] }> = {
  auto: {
    text:
      "Each block gets the best estimate that its data allow. Well-covered blocks are hidden or thinned to test the " +
      "methods, and collocation stands unless another, or a blend with it, is convincingly better on blocks of the same kind.",
    equations: [],
  },
  collocation: {
    text:
      "The anomaly is a trend plus a random signal whose covariance is fitted to the data. The signal's mean over each " +
      "block is predicted from the residuals r around it, with the least error that the covariance allows.",
    equations: ["collocation", "collocationError"],
  },
  dmaac: {
    text: "The seven ways in which DMAAC formed a mean, each with its code and its rule for the error. A block takes the one of least error.",
    equations: ["generalError", "smallerError"],
  },
  chang: {
    text:
      "Five ways to a free-air mean from a block's stations. Models 2 and 4 ignore height, and Chang rejects them; he " +
      "adopts model 3. Models 4 and 5 weight stations by their distance from the centre to the power −3.5.",
    equations: ["chang"],
  },
  grade: {
    text:
      "Where there are a few stations in each block, their anomalies are correlated with a field P that is known " +
      "everywhere. The line gives values at added points, the stations' residuals r are interpolated onto them, and " +
      "the densified field is averaged over each block.",
    equations: ["grade"],
  },
  gain: {
    text:
      "Along each profile, the attraction of a geological section is taken out of the stations, which leaves a smooth " +
      "regional trend, and is put back between them. The profiles are then contoured together and averaged over each " +
      "block that one of them crosses.",
    equations: ["gain"],
  },
  "average-predictor": {
    text:
      "For a province without control, a world-average line stands in for its own. It is corrected for the compensation " +
      "of distant topography, g_DC, and for the province's isostatic and crustal state, g_IC.",
    equations: ["correctedAverage", "prediction"],
  },
  multiple: {
    text:
      "The control's means are fitted against several variables at once, such as mean elevation and Moho depth. " +
      "The fit takes in the regional and local elevation corrections, and tends to hold only near its control.",
    equations: ["multiple"],
  },
  gapfree: {
    text:
      "NOGAP in free-air terms, with NOGAP's provinces, bands and corrections. The line is nearly level, so its " +
      "correlation looks poor, but the predictions are the same.",
    equations: ["gapfree", "gapfreeElevation"],
  },
  exgap: {
    text:
      "For a block with only a station or two. Each station is carried to the block's mean elevation along NOGAP's " +
      "slope. The effect of a modelled body is taken out at the station and put back as the block's mean.",
    equations: ["exgap"],
  },
  ungap: {
    text:
      "Unreduced anomalies at stations follow elevation very closely, so a line can be had from few stations, however " +
      "they are spread. It is fitted to all of a province's, or merged from the lines of single blocks.",
    equations: ["ungap", "ungapConversion"],
  },
  "local-free-air": {
    text:
      "A line through the free-air anomalies of a block's own stations, read at its mean elevation. Where they cannot " +
      "fix a slope ω between 0 and 0.172 mGal/m, the average of 0.080 is used.",
    equations: ["localFreeAir"],
  },
  "local-bouguer": {
    text: "A line through the Bouguer anomalies of a block's own stations, read at its mean elevation. It needs stations at varied heights.",
    equations: ["localBouguer"],
  },
};
