import type { Miss } from "../../../shared/domain/method-results.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { formatNumber } from "../../../shared/text.ts";
import { areaOf } from "../nogap/independence.ts";
import { type Conversion, sumPrediction } from "../results/sums.ts";
import { scoreOf } from "./blind-test.ts";

/** The covariance's own word counts as this many areas, which is to think its errors right to a quarter. */
const PRIOR_AREAS = 8;

/**
 * What collocation's stated errors are to be multiplied by, after a test, and a sentence that says so. The blocks of one area
 * are one piece of evidence.
 */
export function checkErrors(misses: Miss[]): { errorScale: number; finding: string } {
  const areas = new Set(misses.map(({ id }) => areaOf(id))).size;
  const { calibration } = scoreOf("collocation", misses);
  const errorScale = Math.sqrt((areas * calibration ** 2 + PRIOR_AREAS) / (areas + PRIOR_AREAS));
  const finding =
    `Collocation's real errors were ${formatNumber(calibration, 2)} times the stated ones, ` +
    `so those are multiplied by ${formatNumber(errorScale, 2)}.`;
  return { errorScale, finding };
}

/** A collocated block, with the errors that come from the covariance multiplied. */
export function scaleErrors(block: BlockResult, scale: number, conversion: Conversion): BlockResult {
  const { basic, regional } = block.prediction.terms;
  const terms = {
    ...block.prediction.terms,
    basic: { ...basic, error: scale * basic.error },
    regional: { ...regional, error: scale * regional.error },
  };
  const prediction = { ...block.prediction, ...sumPrediction(block, terms, 0, conversion) };
  return { ...block, prediction, bouguer: prediction.bouguer, freeAir: prediction.freeAir };
}
