import { EARTH_RADIUS_KM, RADIANS } from "../../../shared/domain/sphere.ts";
import type { Tracks } from "../../../shared/domain/survey.ts";
import type { Flag } from "../../../shared/domain/survey-results.ts";

/** Readings from `from` up to but not including `to`. */
export interface Span {
  from: number;
  to: number;
}

/** A run of one line without a gap. `line` is its place among the course's lines. */
export interface Piece extends Span {
  line: number;
}

/** The readings that are used, in order, as columns. Those that the file lacks are NaN. */
export interface Course {
  tracks: Required<Tracks>;
  /** Unit vectors, three numbers a reading. Working in space needs no care at 180° or the poles. */
  points: Float64Array;
  lines: { name: string; importedName: string }[];
  pieces: Piece[];
}

export type Flagger = (kind: Flag["kind"], line: string, record: number, text: string) => void;

export function unitVectors({ longitude, latitude }: Pick<Tracks, "longitude" | "latitude">): Float64Array {
  const points = new Float64Array(3 * longitude.length);
  for (let index = 0; index < longitude.length; index++) {
    const fromAxis = Math.cos(latitude[index] * RADIANS);
    points[3 * index] = fromAxis * Math.cos(longitude[index] * RADIANS);
    points[3 * index + 1] = fromAxis * Math.sin(longitude[index] * RADIANS);
    points[3 * index + 2] = Math.sin(latitude[index] * RADIANS);
  }
  return points;
}

/** Km between two readings, along the chord. */
export function separation(points: Float64Array, one: number, other: number): number {
  const x = points[3 * one] - points[3 * other];
  const y = points[3 * one + 1] - points[3 * other + 1];
  const z = points[3 * one + 2] - points[3 * other + 2];
  return EARTH_RADIUS_KM * Math.sqrt(x * x + y * y + z * z);
}

/** Enough to tell what is usual along a line. */
const [USUAL_SAMPLE, LEAST_SAMPLE] = [1000, 50];

/** Of an even sample of `valueAt` over a span, without its NaNs. NaN if nothing is left. */
export function medianOver({ from, to }: Span, valueAt: (index: number) => number, most = USUAL_SAMPLE): number {
  // An odd stride does not fall in step with a pattern of every other reading.
  const stride = Math.ceil((to - from) / most) | 1;
  const sample = new Float64Array(Math.max(Math.ceil((to - from) / stride), 0));
  let count = 0;
  for (let index = from; index < to; index += stride) {
    const value = valueAt(index);
    if (!Number.isNaN(value)) sample[count++] = value;
  }
  // Values that are few and far between slip through the sample.
  if (count < LEAST_SAMPLE && stride > 1) return medianOver({ from, to }, valueAt, Infinity);
  return count === 0 ? Number.NaN : sample.subarray(0, count).sort()[count >> 1];
}

/** The readings of a span at which a column has a value. */
export function withValues({ from, to }: Span, column: Float64Array): Int32Array {
  const indices = new Int32Array(to - from);
  let count = 0;
  for (let index = from; index < to; index++) if (!Number.isNaN(column[index])) indices[count++] = index;
  return indices.subarray(0, count);
}

export function subtract(values: Float64Array, amounts: Float64Array): Float64Array {
  const rest = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) rest[index] = values[index] - amounts[index];
  return rest;
}

export function unknowns(count: number): Float64Array {
  return new Float64Array(count).fill(Number.NaN);
}
