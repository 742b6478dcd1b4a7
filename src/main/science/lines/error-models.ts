// The forms that a levelling may give to the lines' errors. Each is a sum of unknowns times factors.
import { extent, range } from "d3-array";
import type { Levelling, Processing } from "../../../shared/domain/survey.ts";
import { type Course, type Flagger, type Piece, separation, withValues } from "./course.ts";
import { type Crossing, interpolateAt } from "./crossings.ts";
import type { Equation } from "./sparse-fit.ts";

/** Pieces that share their unknowns: a line, or a stretch that is continuous in time. */
export interface Unit {
  pieces: Piece[];
  /** Seconds; NaN for a line that is only shifted. */
  start: number;
  end: number;
}

export interface ErrorModel {
  units: Unit[];
  count: number;
  /** If not, the unknowns are the units' shifts. */
  hasCurves: boolean;
  unitOfReading: Int32Array;
  termsAt(unit: number, time: number): Pick<Equation, "unknowns" | "factors">;
  /** Equations that keep a curve smooth. */
  smoothness: Equation[];
}

/** A drift needs this many passes over crossings, spread over this share of its stretch. Otherwise it is only a shift. */
const [LEAST_PASSES, LEAST_SPREAD] = [4, 0.25];
/** Km a second, and km: faster or farther than this, the next piece is another vessel's. */
const [FASTEST, NEARBY] = [0.3, 5];
/** Bounds the work, whatever the clock says. */
const MOST_KNOTS = 2000;

function unitsOfLines(pieces: Piece[]): Unit[] {
  return [...Map.groupBy(pieces, ({ line }) => line).values()].map((own) => ({
    pieces: own,
    start: Number.NaN,
    end: Number.NaN,
  }));
}

/** Joins pieces, of one line or of several, where each starts soon after another ends and within reach of it. */
function stretchesOf(course: Course, pieces: Piece[], longestGap: number): Unit[] {
  const { time } = course.tracks;
  const timed = pieces.map((piece) => {
    const known = withValues(piece, time);
    return { piece, first: known[0], last: known[known.length - 1] };
  });
  const stretches: (Unit & { last: number })[] = [];
  for (const { piece, first, last } of timed.sort((a, b) => time[a.first] - time[b.first])) {
    const distanceFrom = (stretch: { last: number }) => separation(course.points, stretch.last, first);
    const [nearest] = stretches
      .filter((stretch) => {
        const pause = time[first] - stretch.end;
        return pause >= 0 && pause <= longestGap && distanceFrom(stretch) <= NEARBY + FASTEST * pause;
      })
      .sort((a, b) => distanceFrom(a) - distanceFrom(b));
    if (nearest) Object.assign(nearest, { end: time[last], last }).pieces.push(piece);
    else stretches.push({ pieces: [piece], start: time[first], end: time[last], last });
  }
  return stretches;
}

function unitsOf(course: Course, { levelling, maxGapMinutes }: Processing, flag: Flagger): Unit[] {
  if (levelling === "shift") return unitsOfLines(course.pieces);
  const hasTime = (piece: Piece) => withValues(piece, course.tracks.time).length > 0;
  const untimed = unitsOfLines(course.pieces.filter((piece) => !hasTime(piece)));
  const text = `A ${levelling === "drift" ? "drift" : "diurnal curve"} needs times. The line is only shifted.`;
  for (const {
    pieces: [{ line, from }],
  } of untimed)
    flag("untimed", course.lines[line].name, course.tracks.record[from], text);
  return [...stretchesOf(course, course.pieces.filter(hasTime), 60 * maxGapMinutes), ...untimed];
}

/** How one unit's error goes with time. Outside the times of its crossings it stays level, as nothing is known there. */
interface Shape {
  count: number;
  termsAt(time: number): [unknown: number, factor: number][];
}

const SHIFT: Shape = { count: 1, termsAt: () => [[0, 1]] };

function shapeOf(levelling: Levelling, { start, end }: Unit, times: number[], knotSeconds: number): Shape {
  const [first = 0, last = 0] = extent(times);
  if (!(times.length >= LEAST_PASSES && last - first > LEAST_SPREAD * (end - start))) return SHIFT;
  const shareOf = (time: number) =>
    Number.isNaN(time) ? 0.5 : Math.min(Math.max((time - first) / (last - first), 0), 1);
  if (levelling === "drift") {
    return {
      count: 2,
      termsAt: (time) => [
        [0, 1],
        [1, 2 * shareOf(time) - 1],
      ],
    };
  }
  const intervals = Math.min(Math.ceil((last - first) / knotSeconds), MOST_KNOTS);
  return {
    count: intervals + 3,
    termsAt(time) {
      const knot = Math.min(Math.floor(intervals * shareOf(time)), intervals - 1);
      return cubicSpline(intervals * shareOf(time) - knot).map((factor, step) => [knot + step, factor]);
    },
  };
}

/** The four uniform cubic B-splines, at a share of the way between two knots. */
function cubicSpline(share: number): number[] {
  const rest = 1 - share;
  return [rest ** 3 / 6, 2 / 3 - share ** 2 + share ** 3 / 2, 2 / 3 - rest ** 2 + rest ** 3 / 2, share ** 3 / 6];
}

export function createErrorModel(
  course: Course,
  crossings: Crossing[],
  processing: Processing,
  flag: Flagger,
): ErrorModel {
  const { time } = course.tracks;
  const units = unitsOf(course, processing, flag);
  const unitOfReading = new Int32Array(time.length);
  for (const [unit, { pieces }] of units.entries())
    for (const { from, to } of pieces) unitOfReading.fill(unit, from, to);
  const passes = Map.groupBy(
    crossings.flatMap(({ first, second }) => [first, second]),
    ({ before }) => unitOfReading[before],
  );
  let count = 0;
  const shapes = units.map((unit, index) => {
    const times = (passes.get(index) ?? []).map((pass) => interpolateAt(time, pass));
    const shape = shapeOf(processing.levelling, unit, times, 60 * processing.knotMinutes);
    count += shape.count;
    return { ...shape, offset: count - shape.count };
  });
  return {
    units,
    count,
    hasCurves: count > units.length,
    unitOfReading,
    termsAt(unit, at) {
      const terms = shapes[unit].termsAt(at);
      return {
        unknowns: terms.map(([unknown]) => shapes[unit].offset + unknown),
        factors: terms.map(([, factor]) => factor),
      };
    },
    smoothness: shapes.flatMap(({ offset, count: knots }) =>
      range(offset, offset + knots - 2).map((knot) => ({
        unknowns: [knot, knot + 1, knot + 2],
        factors: [1, -2, 1],
        target: 0,
      })),
    ),
  };
}
