import { KNOT } from "../../../shared/domain/eotvos.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { type Course, medianOver, type Span, separation, unknowns } from "./course.ts";

/** GRS80: metres, the first eccentricity squared, and radians a second. */
const [EQUATORIAL_RADIUS, ECCENTRICITY_SQUARED, ROTATION] = [6_378_137, 0.0066943800229, 7.292115e-5];

/** Of each reading: km along its line, knots, degrees from north, and the Eötvös correction in mGal. */
export type Motions = Record<"distance" | "speed" | "heading" | "eotvos", Float64Array>;

/**
 * From the fixes on either side of a reading. The correction holds for aircraft too, by the radii of curvature N and M
 * (Harlan 1968): 2 ω v_E cos φ + v_E² / (N + h) + v_N² / (M + h).
 */
function setMotion(motions: Motions, { tracks, points }: Course, before: number, at: number, after: number): void {
  const x = points[3 * at];
  const y = points[3 * at + 1];
  const sine = points[3 * at + 2];
  const cosine = Math.sqrt(x * x + y * y);
  const alongX = points[3 * after] - points[3 * before];
  const alongY = points[3 * after + 1] - points[3 * before + 1];
  const alongZ = points[3 * after + 2] - points[3 * before + 2];

  const flattening = 1 - ECCENTRICITY_SQUARED * sine * sine;
  const primeRadius = EQUATORIAL_RADIUS / Math.sqrt(flattening);
  const height = tracks.height[at] || 0;
  const eastRadius = primeRadius + height;
  const northRadius = (primeRadius * (1 - ECCENTRICITY_SQUARED)) / flattening + height;

  // Metres, and then metres a second.
  const east = (eastRadius * (x * alongY - y * alongX)) / cosine;
  const north = northRadius * (cosine * alongZ - (sine * (x * alongX + y * alongY)) / cosine);
  const seconds = tracks.time[after] - tracks.time[before];
  const eastward = east / seconds;
  const northward = north / seconds;

  const heading = Math.atan2(east, north) / RADIANS;
  motions.heading[at] = heading < 0 ? heading + 360 : heading;
  motions.speed[at] = Math.sqrt(eastward * eastward + northward * northward) / KNOT;
  const ofCurving = (eastward * eastward) / eastRadius + (northward * northward) / northRadius;
  motions.eotvos[at] = 1e5 * (2 * ROTATION * eastward * cosine + ofCurving);
}

export function computeMotions(course: Course): Motions {
  const { tracks, points, pieces } = course;
  const count = tracks.record.length;
  const distance = new Float64Array(count);
  const motions = { distance, speed: unknowns(count), heading: unknowns(count), eotvos: unknowns(count) };
  for (const [number, { from, to, line }] of pieces.entries()) {
    const start = pieces[number - 1]?.line === line ? from : from + 1;
    for (let index = start; index < to; index++) {
      distance[index] = distance[index - 1] + separation(points, index - 1, index);
    }
    for (let index = from; index < to && to - from > 1; index++) {
      setMotion(motions, course, Math.max(index - 1, from), index, Math.min(index + 1, to - 1));
    }
  }
  return motions;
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
  let first = from;
  let end = from;
  let sum = 0;
  let count = 0;
  for (let index = from; index < to; index++) {
    for (; end < to && !(time[end] > time[index] + reach); end++) {
      if (Number.isNaN(values[end])) continue;
      sum += values[end];
      count++;
    }
    for (; first < index && !(time[first] >= time[index] - reach); first++) {
      if (Number.isNaN(values[first])) continue;
      sum -= values[first];
      count--;
    }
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
