import type { Covariance } from "../../../shared/domain/grade.ts";
import { localPlane } from "../../../shared/domain/sphere.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { factorise, solve } from "./cholesky.ts";
import { correlationAt, type Sample } from "./covariance.ts";
import { PointTree } from "./point-tree.ts";
import { axesOf, chord, octantOf, type Place, pointOf, positionsOf } from "./points.ts";

const MOST_CANDIDATES = 250;
const MOST_INSIDE = 160;
/** Beyond the targets, this many in each eighth of the compass, so that a dense survey on one side hides nothing. */
const PER_OCTANT = 5;

/** Returns a function that gives the indices of the places nearest to one, nearest first. */
export function createNearest(places: Place[]) {
  const tree = new PointTree(axesOf(positionsOf(places)));
  return (place: Place, count: number): number[] => Array.from(tree.nearest(pointOf(place), count));
}

export interface Interpolation {
  /** At each target. */
  values: number[];
  /** The standard error of their mean. */
  meanError: number;
  /** How much of that mean rests on the assumed mean of zero, and not on samples: from about 0 to 1. */
  priorWeight: number;
}

/** Simple kriging, or least-squares prediction, of a field of mean zero. Targets are to lie close together, as in a block. */
export function createKriging(samples: Sample[], { sill, range, nugget, isSmooth }: Covariance) {
  const points = samples.map(pointOf);
  const nearest = createNearest(samples);
  const between = (one: ReturnType<typeof pointOf>, other: typeof one) =>
    sill * correlationAt(chord(one, other), range, isSmooth);

  return (targets: Place[]): Interpolation => {
    const members = neighbourhood(targets, samples, nearest);
    const size = members.length;
    const factor = new Float64Array(size * size);
    for (const [row, one] of members.entries()) {
      for (let column = 0; column < row; column++)
        factor[row * size + column] = between(points[one], points[members[column]]);
      factor[row * size + row] = sill + nugget + (samples[one].noise ?? 0);
    }
    factorise(factor, size);

    const targetPoints = targets.map(pointOf);
    const coefficients = solve(
      factor,
      size,
      Float64Array.from(members, (member) => samples[member].value),
    );
    const toMean = new Float64Array(size);
    const values = targetPoints.map((target) => {
      let value = 0;
      for (let row = 0; row < size; row++) {
        const covariance = between(target, points[members[row]]);
        value += coefficients[row] * covariance;
        toMean[row] += covariance / targets.length;
      }
      return value;
    });
    const weights = solve(factor, size, toMean.slice());
    const ownVariance = meanOf(targetPoints.map((one) => meanOf(targetPoints.map((other) => between(one, other)))));
    const explained = weights.reduce((sum, weight, row) => sum + weight * toMean[row], 0);
    return {
      values,
      meanError: Math.sqrt(Math.max(ownVariance - explained, 0)),
      priorWeight: weights.reduce((rest, weight) => rest - weight, 1),
    };
  };
}

function neighbourhood(targets: Place[], samples: Sample[], nearest: ReturnType<typeof createNearest>): number[] {
  const centre = {
    longitude: meanOf(targets.map((target) => target.longitude)),
    latitude: meanOf(targets.map((target) => target.latitude)),
  };
  const plane = localPlane([centre.longitude, centre.latitude]);
  const radius = Math.max(
    ...targets.map(({ longitude, latitude }) => Math.hypot(...plane.offsetOf(longitude, latitude))),
  );
  const taken = new Array(8).fill(0);
  return nearest(centre, MOST_CANDIDATES).filter((member, rank) => {
    const [east, north] = plane.offsetOf(samples[member].longitude, samples[member].latitude);
    if (rank < MOST_INSIDE && Math.hypot(east, north) <= radius) return true;
    return taken[octantOf(east, north)]++ < PER_OCTANT;
  });
}
