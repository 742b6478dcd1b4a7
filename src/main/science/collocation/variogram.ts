import { distanceBetween, type KrigingData, pointAt } from "../kriging/data.ts";

/** Pairs are formed from so many observations, each with its nearest among all, among a quarter of all, and so on. */
const [CENTRES, NEIGHBOURS, THINNING] = [1000, 16, 4];
const CLASSES_PER_OCTAVE = 2;
/** A class with fewer pairs is mostly chance. */
const LEAST_PAIRS = 30;
/** Km. Repeats at one place count as this far apart, so that a logarithmic axis can show them. */
const LEAST_DISTANCE = 0.02;

/** Half the mean square difference of the residuals by distance, from the closest pairs out to `reachKm`. */
export function empiricalVariogram(
  data: KrigingData,
  residuals: Float64Array,
  isUsed: (index: number) => boolean,
  reachKm: number,
) {
  const classes = new Map<number, { distance: number; halfSquares: number; pairs: number }>();
  function addPair(one: number, other: number): void {
    const distance = Math.max(distanceBetween(data, one, other), LEAST_DISTANCE);
    if (distance > reachKm || !isUsed(one) || !isUsed(other)) return;
    const key = Math.floor(CLASSES_PER_OCTAVE * Math.log2(distance));
    const sums = classes.get(key) ?? { distance: 0, halfSquares: 0, pairs: 0 };
    classes.set(key, sums);
    sums.distance += distance;
    sums.halfSquares += (residuals[one] - residuals[other]) ** 2 / 2;
    sums.pairs++;
  }
  // As the observations are scrambled, the first so many are a random sample.
  const centres = Math.min(CENTRES, residuals.length);
  for (let count = residuals.length; count > centres; count = Math.floor(count / THINNING)) {
    const admits = (node: number) => node >= data.tree.count || (node < count && node >= centres);
    for (let one = 0; one < centres; one++) {
      for (const other of data.tree.nearest(pointAt(data, one), NEIGHBOURS, { admits })) addPair(one, other);
    }
  }
  for (let one = 0; one < centres; one++) for (let other = 0; other < one; other++) addPair(one, other);
  const filled = [...classes.values()].filter(({ pairs }) => pairs >= LEAST_PAIRS);
  return filled
    .map(({ distance, halfSquares, pairs }) => ({ distance: distance / pairs, value: halfSquares / pairs }))
    .sort((a, b) => a.distance - b.distance);
}
