import { factorise, solveEachForward, solveForward } from "../kriging/cholesky.ts";
import type { Point } from "../kriging/points.ts";
import { lookUp, slotOf } from "./covariance-table.ts";
import type { Datum } from "./likelihood.ts";

/** mGal². A little noise keeps the system solvable when a smooth covariance is given none. */
export const LEAST_NOISE = 1e-4;

export function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += one[index] * other[index];
  return sum;
}

/** Three numbers a point. */
function flatten(points: Point[]): Float64Array {
  const flat = new Float64Array(3 * points.length);
  for (let index = 0; index < points.length; index++) {
    for (let axis = 0; axis < 3; axis++) flat[3 * index + axis] = points[index][axis];
  }
  return flat;
}

/** Adds a point's covariances with the first `count` of some others, times a weight, to `sums` from `start` on. */
function addCovariances(
  table: Float64Array,
  point: Point,
  others: Float64Array,
  count: number,
  weight: number,
  sums: Float64Array,
  start: number,
): void {
  const x = point[0];
  const y = point[1];
  const z = point[2];
  for (let index = 0; index < count; index++) {
    const alongX = others[3 * index] - x;
    const alongY = others[3 * index + 1] - y;
    const alongZ = others[3 * index + 2] - z;
    sums[start + index] +=
      weight * lookUp(table, slotOf(Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ)));
  }
}

/** The mean covariance between two sets of points. */
export function meanCovariance(table: Float64Array, some: Point[], others: Point[]): number {
  let sum = 0;
  // Within one set, each pair stands for two.
  const isOneSet = some === others;
  for (let index = 0; index < some.length; index++) {
    const one = some[index];
    for (let other = 0; other < (isOneSet ? index : others.length); other++) {
      const alongX = others[other][0] - one[0];
      const alongY = others[other][1] - one[1];
      const alongZ = others[other][2] - one[2];
      sum += lookUp(table, slotOf(Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ)));
    }
  }
  return (isOneSet ? 2 * sum + some.length * table[0] : sum) / (some.length * others.length);
}

/** Returns a function that gives zeroed memory, and takes back what it gave before. Fresh memory would cost more than the sums. */
export function createScratch(): (length: number) => Float64Array {
  let memory = new Float64Array(0);
  return (length) => {
    if (memory.length < length) memory = new Float64Array(2 * length);
    return memory.subarray(0, length).fill(0);
  };
}

/**
 * Least-squares collocation on one neighbourhood (Moritz 1962; DMAAC 1973): s = cᵀ C⁻¹ r, with the error variance
 * C₀ − cᵀ C⁻¹ c. With C = L Lᵀ, everything is kept multiplied by L⁻¹, so that both are dot products.
 * The data's values are residuals from the trend. They are all NaN if the covariance is not positive definite.
 */
export function createLocalSystem(
  data: Pick<Datum, "point" | "value" | "noise">[],
  table: Float64Array,
  noise: number,
  allocate: (length: number) => Float64Array = (length) => new Float64Array(length),
) {
  const size = data.length;
  const places = flatten(data.map(({ point }) => point));
  const factor = allocate(size * size);
  const residuals = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    addCovariances(table, data[row].point, places, row, 1, factor, row * size);
    factor[row * size + row] = table[0] + Math.max(noise + data[row].noise, LEAST_NOISE);
    residuals[row] = data[row].value;
  }
  factorise(factor, size);
  solveForward(factor, size, residuals);

  /** L⁻¹ b for `count` vectors b, each of which `fill` writes into zeros from a given start. */
  function whiten(count: number, fill: (vector: number, vectors: Float64Array, start: number) => void): Float64Array[] {
    const vectors = new Float64Array(count * size);
    for (let vector = 0; vector < count; vector++) fill(vector, vectors, vector * size);
    solveEachForward(factor, size, vectors, count);
    return Array.from({ length: count }, (_, vector) => vectors.subarray(vector * size, (vector + 1) * size));
  }

  /** L⁻¹ c for the mean over each of some sets of points. */
  const covariancesWithEach = (sets: Point[][]) =>
    whiten(sets.length, (set, vectors, start) => {
      for (const point of sets[set]) addCovariances(table, point, places, size, 1 / sets[set].length, vectors, start);
    });

  return {
    residuals,
    whiten,
    covariancesWithEach,
    covariancesWith: (points: Point[]) => covariancesWithEach([points])[0],
    /** Of C. */
    logDeterminant: () => data.reduce((sum, _, row) => sum + 2 * Math.log(factor[row * size + row]), 0),
  };
}
