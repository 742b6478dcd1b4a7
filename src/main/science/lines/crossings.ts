import { type Position, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { visitOverlaps } from "./box-tree.ts";
import { type Course, withValues } from "./course.ts";
import { createMeeter, type Meeting, withoutRepeats } from "./meeting.ts";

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

/** Where the survey's longitudes start: at 0° if they are counted to 360°, and otherwise at −180°. */
function westOf({ tracks: { longitude } }: Course): number {
  let isPast180 = false;
  for (let index = 0; index < longitude.length; index++) {
    if (longitude[index] < 0) return -180;
    if (longitude[index] > 180) isPast180 = true;
  }
  return isPast180 ? 0 : -180;
}

function positionAlong(points: Float64Array, step: number, share: number, west: number): Position {
  const [x, y, z] = [0, 1, 2].map(
    (axis) => (1 - share) * points[3 * step + axis] + share * points[3 * step + 3 + axis],
  );
  return [wrapLongitude(Math.atan2(y, x) / RADIANS, west), Math.atan2(z, Math.hypot(x, y)) / RADIANS];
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

/** Between lines and within one, in the order of the readings. Both passes must have values no farther apart than their line's longest gap. */
export function findCrossings(
  course: Course,
  distance: Float64Array,
  values: Float64Array,
  longestGaps: number[],
): Crossing[] {
  const { points } = course;
  const { before, after } = bracketsOf(course, values);
  const isUsable = (line: number, step: number) =>
    before[step] >= 0 && distance[after[step]] - distance[before[step]] <= longestGaps[line];
  const passOf = (line: number, step: number, cut: number): Pass => {
    const along = distance[step] + cut * (distance[step + 1] - distance[step]) - distance[before[step]];
    return {
      line,
      before: before[step],
      after: after[step],
      share: along / (distance[after[step]] - distance[before[step]]),
    };
  };
  const meet = createMeeter(points);
  const meetings: (Meeting & { lines: [number, number] })[] = [];
  visitOverlaps(points, course.pieces, (earlier, later) => {
    for (let one = earlier.from; one < earlier.to; one++) {
      if (!isUsable(earlier.line, one)) continue;
      // Passes that share a reading are no repeat of a measurement.
      for (let other = Math.max(later.from, after[one] + 1); other < later.to; other++) {
        // A ship on station touches its own track at every other fix.
        const meeting = meet(one, other, earlier.line !== later.line);
        if (!meeting || !isUsable(later.line, other) || before[other] <= after[one]) continue;
        meetings.push({ ...meeting, lines: [earlier.line, later.line] });
      }
    }
  });
  const west = westOf(course);
  const crossings = withoutRepeats(meetings).map(({ one, other, cut, otherCut, lines }) => ({
    position: positionAlong(points, one, cut, west),
    first: passOf(lines[0], one, cut),
    second: passOf(lines[1], other, otherCut),
  }));
  const placeOf = ({ before: reading, share }: Pass) => reading + share;
  return crossings.sort((a, b) => placeOf(a.first) - placeOf(b.first) || placeOf(a.second) - placeOf(b.second));
}
