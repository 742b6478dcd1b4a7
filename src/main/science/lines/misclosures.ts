import { median } from "d3-array";
import type { Misclosures } from "../../../shared/domain/survey-results.ts";
import { meanOf } from "../../../shared/statistics.ts";

/** The rms of normal errors ÷ their median size. */
export const NORMAL_SPREAD = 1.4826;

/** Of those that are not NaN; null if there is none. */
export function describeMisclosures(differences: Float64Array): Misclosures | null {
  const known = differences.filter((difference) => !Number.isNaN(difference));
  if (known.length === 0) return null;
  const sizes = known.map(Math.abs);
  const [meanAbsolute, meanSquare] = [meanOf(sizes), meanOf(sizes.map((size) => size * size))];
  return {
    count: known.length,
    mean: meanOf(known),
    meanAbsolute,
    rms: Math.sqrt(meanSquare),
    robust: NORMAL_SPREAD * (median(sizes) ?? 0),
    precision: Math.sqrt(meanSquare / 2),
    bound: meanAbsolute + 2 * Math.sqrt(Math.max(meanSquare - meanAbsolute ** 2, 0)),
  };
}

const ROUND_FIGURES = [1, 2, 2.5, 3, 4, 5, 10];
const FINEST_INTERVAL = 0.01;

/** The least round contour interval that is no less than an error. */
export function roundInterval(error: number): number {
  const wanted = Math.max(error, FINEST_INTERVAL);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const figure = ROUND_FIGURES.find((each) => each * power >= wanted * (1 - 1e-9)) ?? 10;
  return Number((figure * power).toPrecision(2));
}
