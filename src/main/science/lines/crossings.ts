import { type Position, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { buildTree, visitOverlaps } from "./box-tree.ts";
import { type Course, withValues } from "./course.ts";

/** One line's pass over a crossing: `share` of the way between the nearest readings that have values. */
export interface Pass {
  line: number;
  before: number;
  after: number;
  share: number;
}

export interface Crossing {
  position: Position;
  first: Pass;
  second: Pass;
}

export function interpolateAt(column: Float64Array, { before, after, share }: Pass): number {
  return column[before] + share * (column[after] - column[before]);
}

/** Positive if a reading lies to the left of the great circle through a step. Differences keep short steps exact. */
function sideOf(points: Float64Array, step: number, reading: number): number {
  const [start, end, other] = [3 * step, 3 * step + 3, 3 * reading];
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    const normal =
      points[start + next] * (points[end + last] - points[start + last]) -
      points[start + last] * (points[end + next] - points[start + next]);
    sum += normal * (points[other + axis] - points[start + axis]);
  }
  return sum;
}

/**
 * How far along a step the great circle through another cuts it; NaN if it does not. A reading right on the circle counts
 * as to its left, so that a crossing at a reading is found once.
 */
function cutOf(points: Float64Array, step: number, by: number): number {
  const [start, end] = [sideOf(points, by, step), sideOf(points, by, step + 1)];
  return start >= 0 === end >= 0 ? Number.NaN : start / (start - end);
}

function positionAlong({ points, tracks }: Course, step: number, share: number): Position {
  const [x, y, z] = [0, 1, 2].map(
    (axis) => (1 - share) * points[3 * step + axis] + share * points[3 * step + 3 + axis],
  );
  // Longitudes keep the file's convention, such as 0 to 360.
  return [
    wrapLongitude(Math.atan2(y, x) / RADIANS, tracks.longitude[step] - 180),
    Math.atan2(z, Math.hypot(x, y)) / RADIANS,
  ];
}

/** For each step, the nearest readings at or round it that have values; −1 where its piece has none on one side. */
function bracketsOf({ pieces }: Course, values: Float64Array) {
  const [before, after] = [new Int32Array(values.length).fill(-1), new Int32Array(values.length).fill(-1)];
  for (const piece of pieces) {
    const valued = withValues(piece, values);
    for (let place = 1; place < valued.length; place++) {
      for (let step = valued[place - 1]; step < valued[place]; step++) {
        before[step] = valued[place - 1];
        after[step] = valued[place];
      }
    }
  }
  return { before, after };
}

/** Between lines and within one, in the order of the readings. Both passes must have values no more than `maxGapKm` apart. */
export function findCrossings(
  course: Course,
  distance: Float64Array,
  values: Float64Array,
  maxGapKm: number,
): Crossing[] {
  const { points } = course;
  const { before, after } = bracketsOf(course, values);
  const isUsable = (step: number) => before[step] >= 0 && distance[after[step]] - distance[before[step]] <= maxGapKm;
  const passOf = (line: number, step: number, cut: number): Pass => {
    const along = distance[step] + cut * (distance[step + 1] - distance[step]) - distance[before[step]];
    return {
      line,
      before: before[step],
      after: after[step],
      share: along / (distance[after[step]] - distance[before[step]]),
    };
  };
  const crossings: Crossing[] = [];
  const tree = buildTree(points, course.pieces);
  if (!tree) return crossings;
  visitOverlaps(tree, tree, (earlier, later) => {
    for (let one = earlier.from; one < earlier.to; one++) {
      if (!isUsable(one)) continue;
      // Passes that share a reading are no repeat of a measurement.
      for (let other = Math.max(later.from, after[one] + 1); other < later.to; other++) {
        const otherCut = cutOf(points, other, one);
        if (Number.isNaN(otherCut) || !isUsable(other) || before[other] <= after[one]) continue;
        const cut = cutOf(points, one, other);
        if (Number.isNaN(cut) || !isSteep(course, one, other)) continue;
        const passes = { first: passOf(earlier.line, one, cut), second: passOf(later.line, other, otherCut) };
        crossings.push({ position: positionAlong(course, one, cut), ...passes });
      }
    }
  });
  const placeOf = ({ before: reading, share }: Pass) => reading + share;
  return crossings.sort((a, b) => placeOf(a.first) - placeOf(b.first) || placeOf(a.second) - placeOf(b.second));
}

/** Steps along one great circle, as on a meridian, seem to cut each other only through the rounding of their sides. */
function isSteep({ points }: Course, one: number, other: number): boolean {
  const lengthOf = (step: number) =>
    Math.hypot(...[0, 1, 2].map((axis) => points[3 * step + 3 + axis] - points[3 * step + axis]));
  const sine = (sideOf(points, one, other) - sideOf(points, one, other + 1)) / (lengthOf(one) * lengthOf(other));
  return Math.abs(sine) > 1e-6;
}
