import type { Miss } from "../../../shared/domain/method-results.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { formatNumber } from "../../../shared/text.ts";
import { type Conversion, sumPrediction } from "../results/sums.ts";
import { scoreOf } from "./blind-test.ts";
import { tileOf } from "./hiding.ts";

/** Before the test, the stated errors are taken as right to within a quarter. That is worth as much as so many tiles. */
const PRIOR_TILES = 8;

/**
 * What collocation's stated errors are to be multiplied by, after a test, and a sentence that says so. The blocks of one tile
 * are one piece of evidence.
 */
export function checkErrors(misses: Miss[]): { errorScale: number; finding: string } {
  const tiles = new Set(misses.map(({ id }) => tileOf(id).join())).size;
  const { calibration } = scoreOf("collocation", misses);
  const errorScale = Math.sqrt((tiles * calibration ** 2 + PRIOR_TILES) / (tiles + PRIOR_TILES));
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
