import { range } from "d3-array";
import { meanOf } from "../../../shared/statistics.ts";
import { lookUp, slotOf } from "./covariance-table.ts";
import { distanceBetween, type KrigingData } from "./data.ts";

/** As the observations are scrambled, the first so many stand for all, and the pairs among the first so many for all pairs. */
const [SAMPLED, PAIRED] = [2500, 120];
/** mGal². An observation with a greater variance of its own, such as a blunder, would show that and not the field's. */
const MOST_NOISE = 100;

/** The variance of the data about their own mean: as it is, and as a covariance expects it. */
export function createSampleVariance(data: KrigingData) {
  const all = range(Math.min(data.tree.count, SAMPLED));
  const precise = all.filter((index) => data.noises[index] <= MOST_NOISE);
  const sample = 2 * precise.length > all.length ? precise : all;
  const paired = sample.slice(0, PAIRED);
  const distances = paired.flatMap((one, place) =>
    paired.slice(0, place).map((other) => distanceBetween(data, one, other)),
  );
  const slots = distances.map(slotOf);
  return {
    sample,
    /** Km, of the pairs. */
    distances,
    /** How much of a table it reads. */
    entries: Math.floor(slots.reduce((most, slot) => Math.max(most, slot), 0)) + 3,
    ownNoise: meanOf(sample.map((index) => data.noises[index])),
    /** Taking out the mean lowers every covariance by this. */
    varianceOfMean: (table: Float64Array) => meanOf(slots.map((slot) => lookUp(table, slot))),
    observed(residuals: Float64Array): number {
      const mean = meanOf(sample.map((index) => residuals[index]));
      return (meanOf(sample.map((index) => (residuals[index] - mean) ** 2)) * sample.length) / (sample.length - 1);
    },
  };
}
