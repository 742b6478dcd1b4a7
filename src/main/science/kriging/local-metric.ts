import { RADIANS } from "../../../shared/domain/sphere.ts";
import { dot } from "../../../shared/numbers.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { type Neighbourhood, type Observation, solveLocally } from "./local-system.ts";
import type { Place, Point } from "./points.ts";

/**
 * How distances near a place are distorted before the covariance is looked up, in logarithms. `stretch` lengthens all of them,
 * and so shortens the range. The other two lengthen one direction as much as they shorten the one across it: east against
 * north, and north-east against north-west.
 */
type Metric = [stretch: number, eastward: number, diagonal: number];

/** The most that a range is changed: by a factor of two in all directions, and to twice as long along a strike as across it. */
const MOST = { stretch: Math.log(2), strike: Math.log(2) / 2 };
/** The prior standard deviation of each part of the metric, as a share of that. */
const PRIOR_SHARE = 0.5;
/** The local variance is unknown too, so the likelihood is Student's, with this many degrees of freedom. */
const FREEDOM = 4;

/** Returns a function that gives a point's place under the metric, in km. It is linear, so every covariance stays valid. */
function distortion(centre: Place, [stretch, eastward, diagonal]: Metric): (point: Point) => Point {
  const [longitude, latitude] = [centre.longitude * RADIANS, centre.latitude * RADIANS];
  const [sinLongitude, cosLongitude] = [Math.sin(longitude), Math.cos(longitude)];
  const [sinLatitude, cosLatitude] = [Math.sin(latitude), Math.cos(latitude)];
  const size = Math.hypot(eastward, diagonal);
  const [factor, cosh, sinh] = [Math.exp(stretch), Math.cosh(size), size === 0 ? 0 : Math.sinh(size) / size];
  return (point) => {
    const x = point[0];
    const y = point[1];
    const z = point[2];
    const outward = cosLongitude * x + sinLongitude * y;
    const east = cosLongitude * y - sinLongitude * x;
    const north = cosLatitude * z - sinLatitude * outward;
    return [
      factor * (cosh * east + sinh * (eastward * east + diagonal * north)),
      factor * (cosh * north + sinh * (diagonal * east - eastward * north)),
      factor * (cosLatitude * outward + sinLatitude * z),
    ];
  };
}

export function distorted(data: Observation[], distort: (point: Point) => Point): Observation[] {
  return data.map(({ point, value, noise }) => ({ point: distort(point), value, noise }));
}

/**
 * The most probable vector under a parabolic log likelihood and the prior, no longer than 1. `gains` are the log likelihood
 * at unit vectors in evenly spread `directions`, less that at zero.
 */
function mostProbable(directions: number[][], gains: number[]): number[] {
  const parts = directions[0].length;
  const slopes = directions[0].map((_, part) => parts * meanOf(gains.map((gain, at) => gain * directions[at][part])));
  const curvature = Math.max(-2 * meanOf(gains), 0) + PRIOR_SHARE ** -2;
  return slopes.map((slope) => slope / Math.max(curvature, Math.hypot(...slopes)));
}

const BOTH_WAYS = [[1], [-1]];
const THREE_STRIKES = [0, 1, 2].map((third) => [
  Math.cos((2 * Math.PI * third) / 3),
  Math.sin((2 * Math.PI * third) / 3),
]);

/** The distortion of distances under which the region's covariance best suits a neighbourhood's data. */
export function fitDistortion(centre: Place, { data, table }: Neighbourhood) {
  const logLikelihoodOf = (metric: Metric) => {
    const { residuals, logDeterminant } = solveLocally({ data: distorted(data, distortion(centre, metric)), table });
    return -(logDeterminant + (data.length + FREEDOM) * Math.log(FREEDOM + dot(residuals, residuals))) / 2;
  };
  const metricOf = ([stretch]: number[], [eastward, diagonal]: number[]): Metric => [
    MOST.stretch * stretch,
    MOST.strike * eastward,
    MOST.strike * diagonal,
  ];
  const plain = logLikelihoodOf([0, 0, 0]);
  const stretchGains = BOTH_WAYS.map((way) => logLikelihoodOf(metricOf(way, [0, 0])) - plain);
  const strikeGains = THREE_STRIKES.map((strike) => logLikelihoodOf(metricOf([0], strike)) - plain);
  return distortion(centre, metricOf(mostProbable(BOTH_WAYS, stretchGains), mostProbable(THREE_STRIKES, strikeGains)));
}
