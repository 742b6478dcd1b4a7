import type { Covariance } from "../../../shared/domain/grade.ts";
import { sumOfSquares } from "../../../shared/statistics.ts";
import { factorise, solveForward } from "./cholesky.ts";
import { chord, type Place, type Point, pointOf, positionsOf } from "./points.ts";
import { scrambledOrder } from "./scrambling.ts";

export interface Sample extends Place {
  value: number;
  /** Variance beyond the nugget. */
  noise?: number;
}

export function correlationAt(distance: number, range: number, isSmooth: boolean): number {
  const ratio = distance / range;
  return (isSmooth ? 1 + ratio : 1) * Math.exp(-ratio);
}

/** For a region with too few stations to show its own: Wilcox's scatter of 15 mGal, lost over a block's width. */
const PRIOR_COVARIANCE: Covariance = { sill: 15 ** 2, range: 100, nugget: 4, isSmooth: false };

const LEAST_STATIONS_FOR_COVARIANCE = 40;

/** Too few stations cannot show a shape, so they only scale a borrowed one, with that counted as five stations more. */
export function covarianceOf(residuals: Sample[], wider: Covariance | null): Covariance {
  if (residuals.length >= LEAST_STATIONS_FOR_COVARIANCE) return fitCovariance(residuals, wider);
  const borrowed = wider ?? PRIOR_COVARIANCE;
  const squares = sumOfSquares(residuals.map(({ value }) => value)) / (borrowed.sill + borrowed.nugget);
  const scale = (squares + 5) / (Math.max(residuals.length - 2, 0) + 5);
  return { ...borrowed, sill: scale * borrowed.sill, nugget: scale * borrowed.nugget };
}

/** The logarithms of the range in km, and of the ratio of nugget to sill. */
const SEARCH_LIMITS = [
  [2, 2000],
  [1e-4, 10],
].map((limits) => limits.map(Math.log));
const MOST_SAMPLES = 1000;
const NEIGHBOURS = 12;

/** A sample and its nearest forerunners, with the distances among them as a lower triangle; the sample comes last. */
interface Cluster {
  values: Float64Array;
  distances: Float64Array;
}

/**
 * The covariance of greatest likelihood for samples of mean zero, by Vecchia's (1988) approximation: in a scrambled
 * order, each sample is conditioned on its nearest forerunners. The early ones lie far apart and tell of long distances.
 */
function fitCovariance(samples: Sample[], wider: Covariance | null): Covariance {
  const order = scrambledOrder(
    positionsOf(samples),
    samples.map(({ value }) => value),
  );
  const clusters = clustersOf(Array.from(order.subarray(0, MOST_SAMPLES), (index) => samples[index]));
  // A part of a region keeps the region's kind of curve, and starts its search from the region's figures.
  const starts = wider ? [wider] : [PRIOR_COVARIANCE, { ...PRIOR_COVARIANCE, range: 30, isSmooth: true }];
  const fits = starts.map(({ sill, range, nugget, isSmooth }) => {
    const evaluate = ([logRange, logNugget]: number[]) =>
      likelihoodOf(clusters, Math.exp(logRange), Math.exp(logNugget), isSmooth);
    return evaluate(
      compassSearch((point) => evaluate(point).deviance, [range, nugget / sill].map(Math.log), SEARCH_LIMITS),
    );
  });
  return fits.toSorted((a, b) => a.deviance - b.deviance)[0].covariance;
}

/** Returns a function that lists a point's nearest among those before it. It tries them all, so the points are laid flat. */
export function createNearestBefore(points: Point[]): (index: number) => number[] {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => Float64Array.from(points, (point) => point[axis]));
  return (index) => {
    const [x, y, z] = points[index];
    const nearest: { other: number; square: number }[] = [];
    let limit = Infinity;
    for (let other = 0; other < index; other++) {
      const alongX = xs[other] - x;
      const alongY = ys[other] - y;
      const alongZ = zs[other] - z;
      const square = alongX * alongX + alongY * alongY + alongZ * alongZ;
      if (square < limit) limit = insert(nearest, { other, square });
    }
    return nearest.map(({ other }) => other);
  };
}

/** Keeps the list short and in order. Returns the square that a newcomer must now beat. */
function insert<Entry extends { square: number }>(nearest: Entry[], entry: Entry): number {
  let place = Math.min(nearest.length, NEIGHBOURS - 1);
  for (; place > 0 && nearest[place - 1].square > entry.square; place--) nearest[place] = nearest[place - 1];
  nearest[place] = entry;
  return nearest.length < NEIGHBOURS ? Infinity : nearest[NEIGHBOURS - 1].square;
}

function clustersOf(samples: Sample[]): Cluster[] {
  const points = samples.map(pointOf);
  const nearestBefore = createNearestBefore(points);
  return points.map((_, index) => {
    const members = [...nearestBefore(index), index];
    return {
      values: Float64Array.from(members, (member) => samples[member].value),
      distances: Float64Array.from(
        members.flatMap((one, row) => members.slice(0, row).map((other) => chord(points[one], points[other]))),
      ),
    };
  });
}

/** −2 log likelihood but for a constant, with the sill that is best for this range and this ratio of nugget to sill. */
function likelihoodOf(clusters: Cluster[], range: number, nuggetRatio: number, isSmooth: boolean) {
  const matrix = new Float64Array((NEIGHBOURS + 1) ** 2);
  const vector = new Float64Array(NEIGHBOURS + 1);
  let [squares, logVariances] = [0, 0];
  for (const { values, distances } of clusters) {
    const size = values.length;
    for (let row = 0, pair = 0; row < size; row++) {
      for (let column = 0; column < row; column++)
        matrix[row * size + column] = correlationAt(distances[pair++], range, isSmooth);
      matrix[row * size + row] = 1 + nuggetRatio;
    }
    factorise(matrix, size);
    vector.set(values);
    squares += solveForward(matrix, size, vector)[size - 1] ** 2;
    logVariances += 2 * Math.log(matrix[size * size - 1]);
  }
  // The floor keeps an exact fit from claiming no error at all.
  const sill = Math.max(squares / clusters.length, 1e-6);
  return {
    deviance: clusters.length * Math.log(sill) + logVariances,
    covariance: { sill, range, nugget: nuggetRatio * sill, isSmooth },
  };
}

/** Steps along each axis while that helps, and then halves the step. */
function compassSearch(cost: (point: number[]) => number, start: number[], limits: number[][]): number[] {
  let [best, leastCost] = [start, cost(start)];
  for (let step = 1; step > 0.2; ) {
    const before = best;
    for (const [axis, [low, high]] of limits.entries()) {
      for (const direction of [1, -1]) {
        const candidate = best.with(axis, Math.min(Math.max(best[axis] + direction * step, low), high));
        const candidateCost = cost(candidate);
        if (!(candidateCost < leastCost - 0.1)) continue;
        [best, leastCost] = [candidate, candidateCost];
        break;
      }
    }
    if (best === before) step /= 2;
  }
  return best;
}
