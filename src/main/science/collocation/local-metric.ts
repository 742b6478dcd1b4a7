import { RADIANS } from "../../../shared/domain/sphere.ts";
import { chord, type Place, type Point, pointOf } from "../kriging/points.ts";
import type { Datum } from "./likelihood.ts";
import { dot, solveLocally } from "./local-system.ts";

/**
 * How distances near a place are distorted before the covariance is looked up, in logarithms, which can be averaged.
 * `stretch` lengthens all of them, and so shortens the range. The other two lengthen one direction as much as they shorten the
 * one across it: east against north, and north-east against north-west.
 */
type Metric = [stretch: number, eastward: number, diagonal: number];

interface Candidate {
  metric: Metric;
  /** Before any data, relative to the others. */
  odds: number;
}

const STRETCHES = [1 / 1.5, 1, 1.5];
/** The range along a strike ÷ the range across it. */
const ELONGATION = 2;
const STRIKES = 6;
const WITNESSES = 40;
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

function strikeCandidates(stretch: number): Candidate[] {
  const size = Math.log(ELONGATION) / 2;
  const strikes = Array.from({ length: STRIKES }, (_, step): Candidate => {
    const angle = (2 * Math.PI * step) / STRIKES;
    return { metric: [stretch, size * Math.cos(angle), size * Math.sin(angle)], odds: 1 };
  });
  return [{ metric: [stretch, 0, 0], odds: 2 }, ...strikes];
}

function posteriorMean(candidates: Candidate[], logLikelihoodOf: (metric: Metric) => number): Metric {
  const logarithms = candidates.map(({ metric, odds }) => logLikelihoodOf(metric) + Math.log(odds));
  const weights = logarithms.map((logarithm) => Math.exp(logarithm - Math.max(...logarithms)));
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = (part: number) =>
    candidates.reduce((sum, { metric }, index) => sum + (metric[part] * weights[index]) / total, 0);
  return [mean(0), mean(1), mean(2)];
}

/**
 * The distortion of distances under which the region's covariance suits the data nearest to a place.
 * Candidates are averaged by their likelihood, so that it changes gently from place to place.
 */
export function fitDistortion(
  centre: Place,
  members: Datum[],
  { table, noise, hasStrike }: { table: Float64Array; noise: number; hasStrike: boolean },
) {
  const middle = pointOf(centre);
  const witnesses = members
    .map((member) => ({ member, distance: chord(member.point, middle) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, WITNESSES);
  const logLikelihoodOf = (metric: Metric) => {
    const distort = distortion(centre, metric);
    const moved = witnesses.map(({ member }) => ({
      point: distort(member.point),
      value: member.value,
      noise: member.noise,
    }));
    const { residuals, logDeterminant } = solveLocally({ data: moved, table, noise });
    return -(logDeterminant + (moved.length + FREEDOM) * Math.log(FREEDOM + dot(residuals, residuals))) / 2;
  };
  const stretches = STRETCHES.map((factor): Candidate => ({ metric: [Math.log(factor), 0, 0], odds: 1 }));
  const even = posteriorMean(stretches, logLikelihoodOf);
  return distortion(centre, hasStrike ? posteriorMean(strikeCandidates(even[0]), logLikelihoodOf) : even);
}
