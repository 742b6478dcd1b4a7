import type { GapfreeResult } from "../../../shared/domain/method-results.ts";
import type { Derivation, FormFit } from "../../../shared/domain/nogap.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { describeLines } from "../nogap/warnings.ts";
import { bandAt } from "../regression/bands.ts";
import { describeLine } from "../regression/line.ts";
import type { MethodInput } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { conversionOf } from "../results/sums.ts";

/**
 * NOGAP in free-air terms (Wilcox 1974, 5.3): Δg_F = BPF + g_R + g_L + g_EF, with g_EF = 0.099 (ODM − ME).
 * Δg_F − g_EF is Δg_B − g_E plus 0.1119 ME, so the fitted line is NOGAP's with that added to its slope, and the
 * predictions are the same. What differs is the plot, and how weak a correlation it shows.
 */
export function runGapfree(input: MethodInput): GapfreeResult {
  const { plate } = conversionOf(input.settings);
  const predict = ({ prediction, flags, odm, ...block }: BlockResult) => {
    if (prediction.method === "average-predictor") return null;
    const { terms, form } = prediction;
    const height = form === "odm" ? odm : block[form];
    const freeAirTerms = {
      ...terms,
      basic: { ...terms.basic, value: terms.basic.value + plate * height },
      elevation: { ...terms.elevation, value: terms.elevation.value + plate * (odm - height) },
      conversion: { value: -plate * odm, error: 0 },
    };
    return {
      prediction: { ...prediction, method: "gapfree" as const, terms: freeAirTerms },
      flags: flags.filter((flag) => flag !== "coastal"),
    };
  };
  const derivations = input.nogap.derivations.map((derivation): Derivation => {
    const { fits } = derivation;
    return {
      ...derivation,
      fits: fits && {
        odm: toFreeAir(fits.odm, plate),
        me1: toFreeAir(fits.me1, plate),
        me2: toFreeAir(fits.me2, plate),
      },
    };
  });
  return {
    ...replacePredictions(input, {
      kind: "independent",
      predict,
      whereLeft: "without a line",
      warnings: describeLines(derivations),
    }),
    method: "gapfree",
    derivations,
  };
}

function toFreeAir(fit: FormFit, plate: number): FormFit {
  const points = fit.points.map((point) => ({ ...point, anomaly: point.anomaly + plate * point.height }));
  const bands = fit.bands.map((band) => {
    const members = points.filter((point) => !point.excluded && bandAt(fit.bands, point.height) === band);
    const [heights, anomalies] = [members.map((point) => point.height), members.map((point) => point.anomaly)];
    return {
      ...band,
      line: describeLine(
        { alpha: band.line.alpha, beta: band.line.beta + plate },
        heights,
        anomalies,
        band.regional ? 3 : 2,
      ),
    };
  });
  return { ...fit, points, bands };
}
