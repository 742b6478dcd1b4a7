import { Matrix, solve } from "ml-matrix";
import type { CovarianceModel, EmpiricalCovariance } from "../../../shared/domain/collocation.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import type { Place, Point } from "../kriging/points.ts";
import { minimise } from "../regression/minimise.ts";

const CLASSES = 24;
const ALONG_PARALLEL = Math.sin(Math.PI / 8);
const ALONG_MERIDIAN = Math.cos(Math.PI / 8);
const POLYNOMIAL_ORDER = 10;
/** Two more than the classical fit has parameters. */
const LEAST_CLASSES = 6;

/** Mean products of residuals by distance, out to `reachKm`. A pair within 22.5° of a parallel or a meridian also counts as such. */
export function empiricalCovariance(
  points: (Place & { point: Point; value: number })[],
  reachKm: number,
): EmpiricalCovariance {
  const sums = Array.from({ length: CLASSES + 1 }, () => ({ distance: 0, products: [0, 0, 0], pairs: [0, 0, 0] }));
  const add = (sum: (typeof sums)[number], direction: number, product: number) => {
    sum.products[direction] += product;
    sum.pairs[direction]++;
  };
  const [xs, ys, zs] = [0, 1, 2].map((axis) => Float64Array.from(points, ({ point }) => point[axis]));
  for (const [index, one] of points.entries()) {
    for (const direction of [0, 1, 2]) add(sums[0], direction, one.value ** 2);
    for (let later = index + 1; later < points.length; later++) {
      const alongX = xs[later] - xs[index];
      const alongY = ys[later] - ys[index];
      const alongZ = zs[later] - zs[index];
      const distance = Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
      if (distance > reachKm || distance === 0) continue;
      const other = points[later];
      const sum = sums[Math.ceil(CLASSES * (distance / reachKm))];
      const northward = (Math.abs(one.latitude - other.latitude) * KM_PER_DEGREE) / distance;
      const product = one.value * other.value;
      sum.distance += distance;
      add(sum, 0, product);
      if (northward < ALONG_PARALLEL) add(sum, 1, product);
      if (northward > ALONG_MERIDIAN) add(sum, 2, product);
    }
  }
  const filled = sums.filter(({ pairs }) => pairs[0] > 0);
  const means = (direction: number) => filled.map(({ products, pairs }) => products[direction] / pairs[direction]);
  return {
    distances: filled.map(({ distance, pairs }) => distance / pairs[0]),
    overall: means(0),
    eastWest: means(1),
    northSouth: means(2),
  };
}

/** Rapp's polynomial of the tenth order through the empirical values (DMAAC 1973). Null with too few classes. */
export function fitPolynomial(
  { distances, overall }: EmpiricalCovariance,
  model: CovarianceModel,
): CovarianceModel | null {
  if (distances.length <= POLYNOMIAL_ORDER + 2) return null;
  const reach = distances[distances.length - 1];
  const design = distances.map((distance) =>
    Array.from({ length: POLYNOMIAL_ORDER + 1 }, (_, power) => (distance / reach) ** power),
  );
  // The value at zero holds the noise too.
  const signal = overall.with(0, overall[0] - model.noise);
  return {
    ...model,
    polynomial: { reach, coefficients: solve(new Matrix(design), Matrix.columnVector(signal), true).getColumn(0) },
  };
}

/**
 * The classical fit: the variances and ranges of a short and a long component, by least squares to the empirical values.
 * `curveOf` gives a model's covariance as it is plotted. Null with too few classes.
 */
export function fitThroughPoints(
  { distances, overall }: EmpiricalCovariance,
  { components: [{ kind }], ...rest }: CovarianceModel,
  curveOf: (model: CovarianceModel) => (distance: number) => number,
): CovarianceModel | null {
  const signal = overall.with(0, overall[0] - rest.noise);
  if (distances.length <= LEAST_CLASSES || signal[0] <= 0) return null;
  const reach = distances[distances.length - 1];
  const bounded = (logarithm: number, most: number) =>
    Number(Math.min(Math.max(Math.exp(logarithm), 0.1), most).toPrecision(4));
  const modelOf = (logarithms: number[]): CovarianceModel => ({
    ...rest,
    polynomial: null,
    components: [0, 1].map((index) => ({
      kind,
      variance: bounded(logarithms[2 * index], 1e7),
      range: bounded(logarithms[2 * index + 1], Math.min(Math.max(reach, 1), 5000)),
    })),
  });
  const misfit = (logarithms: number[]) => {
    const curve = curveOf(modelOf(logarithms));
    return distances.reduce((sum, distance, index) => sum + (curve(distance) - signal[index]) ** 2, 0);
  };
  const start = [signal[0] / 2, reach / 20, signal[0] / 2, reach / 5].map(Math.log);
  return modelOf(minimise(misfit, start, 1e-4 * signal[0] ** 2));
}
