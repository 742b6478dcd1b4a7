import { factorise, solveForward } from "../kriging/cholesky.ts";
import { chord, type Point } from "../kriging/covariance.ts";
import { lookUp, slotOf } from "./covariance-table.ts";
import type { Datum } from "./likelihood.ts";

/** mGal². A little noise keeps the system solvable when a smooth covariance is given none. */
export const LEAST_NOISE = 1e-4;

export function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += one[index] * other[index];
  return sum;
}

/** The mean covariance between two sets of points. */
export function meanCovariance(table: Float64Array, some: Point[], others: Point[]): number {
  let sum = 0;
  for (const one of some) {
    for (const other of others) sum += lookUp(table, slotOf(chord(one, other)));
  }
  return sum / (some.length * others.length);
}

/**
 * Least-squares collocation on one neighbourhood (Moritz 1962; DMAAC 1973): s = cᵀ C⁻¹ r, with the error variance
 * C₀ − cᵀ C⁻¹ c. With C = L Lᵀ, everything is kept multiplied by L⁻¹, so that both are dot products.
 * The data's values are residuals from the trend. They are all NaN if the covariance is not positive definite.
 */
export function createLocalSystem(data: Datum[], table: Float64Array, noise: number) {
  const size = data.length;
  const [xs, ys, zs] = [0, 1, 2].map((axis) => Float64Array.from(data, ({ point }) => point[axis]));
  const scratch = new Float64Array(size);
  /** Between a point and the first `count` data. The next call overwrites them. */
  function covariancesAt([x, y, z]: Point, count: number): Float64Array {
    for (let index = 0; index < count; index++) {
      const distance = Math.sqrt((xs[index] - x) ** 2 + (ys[index] - y) ** 2 + (zs[index] - z) ** 2);
      scratch[index] = lookUp(table, slotOf(distance));
    }
    return scratch;
  }

  const factor = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    factor.set(covariancesAt(data[row].point, row).subarray(0, row), row * size);
    factor[row * size + row] = table[0] + Math.max(noise + data[row].noise, LEAST_NOISE);
  }
  factorise(factor, size);
  const whiten = (values: Float64Array) => solveForward(factor, size, values);
  return {
    /** Of C. */
    logDeterminant: data.reduce((sum, _, row) => sum + 2 * Math.log(factor[row * size + row]), 0),
    residuals: whiten(Float64Array.from(data, (datum) => datum.value)),
    /** L⁻¹ c for the mean over some points. */
    covariancesWith(points: Point[]): Float64Array {
      const means = new Float64Array(size);
      for (const point of points) {
        const covariances = covariancesAt(point, size);
        for (let index = 0; index < size; index++) means[index] += covariances[index] / points.length;
      }
      return whiten(means);
    },
    /** The weight of each datum in a prediction, C⁻¹ c, from L⁻¹ c. */
    weightsOf(whitened: Float64Array): Float64Array {
      const weights = whitened.slice();
      for (let row = size - 1; row >= 0; row--) {
        weights[row] /= factor[row * size + row];
        for (let column = 0; column < row; column++) weights[column] -= factor[row * size + column] * weights[row];
      }
      return weights;
    },
  };
}

export type LocalSystem = ReturnType<typeof createLocalSystem>;
