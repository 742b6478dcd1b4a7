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

/** Km east and north from one reading to another, as seen at a third. */
export function displacement(points: Float64Array, from: number, to: number, at: number): [number, number] {
  const [x, y, z] = [points[3 * at], points[3 * at + 1], points[3 * at + 2]];
  const along = (axis: number) => EARTH_RADIUS_KM * (points[3 * to + axis] - points[3 * from + axis]);
  const fromAxis = Math.sqrt(x * x + y * y);
  const outward = (x * along(0) + y * along(1)) / fromAxis;
  return [(x * along(1) - y * along(0)) / fromAxis, fromAxis * along(2) - z * outward];
}

const MOST_SORTED = 20_000;

/** Of an even sample of `valueAt` over a span, without its NaNs. NaN if nothing is left. */
export function medianOver({ from, to }: Span, valueAt: (index: number) => number): number {
  // An odd stride does not fall in step with a pattern of every other reading.
  const stride = Math.ceil((to - from) / MOST_SORTED) | 1;
  const sample: number[] = [];
  for (let index = from; index < to; index += stride) {
    const value = valueAt(index);
    if (!Number.isNaN(value)) sample.push(value);
  }
  return Float64Array.from(sample).sort()[sample.length >> 1] ?? Number.NaN;
}

/** The readings of a span at which a column has a value. */
export function withValues({ from, to }: Span, column: Float64Array): number[] {
  const indices: number[] = [];
  for (let index = from; index < to; index++) if (!Number.isNaN(column[index])) indices.push(index);
  return indices;
}

export function unknowns(count: number): Float64Array {
  return new Float64Array(count).fill(Number.NaN);
}
