import { KNOT } from "../../../shared/domain/eotvos.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../../../shared/domain/sphere.ts";
import { type Course, displacement, medianOver, type Span, separation, unknowns } from "./course.ts";

/** GRS80: metres, the first eccentricity squared, and radians a second. */
const [EQUATORIAL_RADIUS, ECCENTRICITY_SQUARED, ROTATION] = [6_378_137, 0.0066943800229, 7.292115e-5];

/** Of each reading: km along its line, knots, degrees from north, and the Eötvös correction in mGal. */
export type Motions = Record<"distance" | "speed" | "heading" | "eotvos", Float64Array>;

/**
 * From the fixes on either side of each reading. The correction holds for aircraft too, by the radii of curvature N and M
 * (Harlan 1968): 2 ω v_E cos φ + v_E² / (N + h) + v_N² / (M + h).
 */
export function computeMotions({ tracks, points, pieces }: Course): Motions {
  const count = tracks.record.length;
  const [distance, speed, heading, eotvos] = [
    new Float64Array(count),
    unknowns(count),
    unknowns(count),
    unknowns(count),
  ];
  for (const [number, { from, to, line }] of pieces.entries()) {
    const start = pieces[number - 1]?.line === line ? from : from + 1;
    for (let index = start; index < to; index++)
      distance[index] = distance[index - 1] + separation(points, index - 1, index);
    for (let index = from; index < to && to - from > 1; index++) {
      const [before, after] = [Math.max(index - 1, from), Math.min(index + 1, to - 1)];
      const [east, north] = displacement(points, before, after, index);
      const sine = points[3 * index + 2];
      const flattening = 1 - ECCENTRICITY_SQUARED * sine * sine;
      const primeRadius = EQUATORIAL_RADIUS / Math.sqrt(flattening);
      const height = tracks.height[index] || 0;
      const [eastRadius, northRadius] = [
        primeRadius + height,
        (primeRadius * (1 - ECCENTRICITY_SQUARED)) / flattening + height,
      ];
      const seconds = tracks.time[after] - tracks.time[before];
      const eastward = (eastRadius * east) / EARTH_RADIUS_KM / seconds;
      const northward = (northRadius * north) / EARTH_RADIUS_KM / seconds;
      speed[index] = Math.sqrt(eastward ** 2 + northward ** 2) / KNOT;
      heading[index] = (Math.atan2(eastRadius * east, northRadius * north) / RADIANS + 360) % 360;
      const ofRotation = 2 * ROTATION * eastward * Math.sqrt(1 - sine * sine);
      eotvos[index] = 1e5 * (ofRotation + eastward ** 2 / eastRadius + northward ** 2 / northRadius);
    }
  }
  return { distance, speed, heading, eotvos };
}

/** Six of the usual intervals between fixes. */
export function usualSmoothing({ tracks: { time } }: Course): number {
  const interval = medianOver({ from: 1, to: time.length }, (index) => time[index] - time[index - 1]);
  return interval > 0 ? Number((6 * interval).toPrecision(2)) : 0;
}

function runningMean(
  values: Float64Array,
  time: Float64Array,
  { from, to }: Span,
  reach: number,
  means: Float64Array,
): void {
  let [first, end, sum, count] = [from, from, 0, 0];
  const take = (index: number, sign: number) => {
    if (Number.isNaN(values[index])) return;
    sum += sign * values[index];
    count += sign;
  };
  for (let index = from; index < to; index++) {
    while (end < to && !(time[end] > time[index] + reach)) take(end++, 1);
    while (first < index && !(time[first] >= time[index] - reach)) take(first++, -1);
    means[index] = Number.isNaN(values[index]) ? Number.NaN : sum / count;
  }
}

/** A triangular window so many seconds wide, as two running means. It does not reach across a gap. */
export function smoothInTime(
  values: Float64Array,
  { tracks: { time }, pieces }: Course,
  seconds: number,
): Float64Array {
  if (seconds === 0) return values;
  const [once, twice] = [new Float64Array(values.length), new Float64Array(values.length)];
  for (const piece of pieces) {
    runningMean(values, time, piece, seconds / 4, once);
    runningMean(once, time, piece, seconds / 4, twice);
  }
  return twice;
}
