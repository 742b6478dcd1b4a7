import type { Miss } from "../../../shared/domain/method-results.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { areaOf } from "../nogap/independence.ts";
import { type Conversion, sumPrediction } from "../results/sums.ts";

/** The covariance's own word counts as this many areas, which is to think its errors right to a quarter. */
const PRIOR_AREAS = 8;

/** What collocation's stated errors are to be multiplied by, after a test. The blocks of one area are one piece of evidence. */
export function errorScaleOf(misses: Miss[]): number {
  const areas = new Set(misses.map(({ id }) => areaOf(id))).size;
  const meanSquare = meanOf(misses.map(({ miss, stated }) => (miss / stated) ** 2));
  return Math.sqrt((areas * meanSquare + PRIOR_AREAS) / (areas + PRIOR_AREAS));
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
