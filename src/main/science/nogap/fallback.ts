import type { BandFit, Derivation } from "../../../shared/domain/nogap.ts";
import { type Predictor, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";
import type { Plots } from "./derivation.ts";

const LEAST_CONTROL_BLOCKS = 8;

/** mGal/m. Real slopes differ from the world average by about this much, so a less certain one tells nothing new. */
const LARGEST_SLOPE_ERROR = 0.03;

export type LineChoice = Pick<Derivation, "line" | "fallbackReason">;

/** Wilcox's two cautions in 4.2.2, too little control and too little relief, made into rules. */
export function chooseLine(plots: Plots, predictor: Predictor, hasWiderLine: boolean): LineChoice {
  const fallback = hasWiderLine && predictor.id !== WHOLE_REGION ? "wider" : "average";
  if (predictor.line === "average") return { line: "average", fallbackReason: "the analyst chose so" };
  if (predictor.line === "wider") return { line: fallback, fallbackReason: "the analyst chose so" };
  const fallbackReason = predictor.line === "own" && plots.fits ? null : shortcoming(plots);
  return { line: fallbackReason ? fallback : "own", fallbackReason };
}

function shortcoming({ controlCount, fits, form }: Plots): string | null {
  if (controlCount === 0) return "it has no control";
  if (controlCount < LEAST_CONTROL_BLOCKS) {
    return `it has ${countOf(controlCount, "control block")}, and a line needs ${LEAST_CONTROL_BLOCKS}`;
  }
  if (!fits) return "its control has no relief";
  const slopeError = Math.min(...fits[form].bands.map(realSlopeError));
  if (slopeError <= LARGEST_SLOPE_ERROR) return null;
  return `its control has too little relief to fix a slope (±${formatNumber(slopeError, 3)} mGal/m)`;
}

/** The error of a fitted coefficient whose variance is `weight` × μ² by appendix D, with control counted by areas. */
export function realError(band: BandFit, weight: number): number {
  return band.expectedScatter * Math.sqrt((weight * band.line.count) / band.independentCount);
}

function realSlopeError(band: BandFit): number {
  return realError(band, band.line.weightBetaBeta);
}
