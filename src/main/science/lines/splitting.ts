import { sum } from "d3-array";
import { KNOT } from "../../../shared/domain/eotvos.ts";
import type { Processing, SurveyLine, Tracks } from "../../../shared/domain/survey.ts";
import {
  type Course,
  type Flagger,
  medianOver,
  type Piece,
  separation,
  unitVectors,
  unknowns,
  withValues,
} from "./course.ts";
import { checkFixes, type Fixes } from "./fixes.ts";
import { splitAtTurns } from "./turns.ts";

/** Unless the analyst says otherwise, a gap is this many usual steps between values. */
const GAP_STEPS = 10;
/** Seconds each way over which a ship must stay slow to be on station. Over less, the fixes' rounding could stop it. */
const STATION_SECONDS = 60;

const COLUMNS = ["longitude", "latitude", "record", "time", "height", "value", "gravity", "eotvos"] as const;

/** Km, from the readings that have values. NaN without two of them. */
function usualGap(points: Float64Array, valued: ArrayLike<number>): number {
  const steps = { from: 1, to: valued.length };
  const usualStep = medianOver(steps, (place) => separation(points, valued[place - 1], valued[place]) || Number.NaN);
  return Number((GAP_STEPS * usualStep).toPrecision(2));
}

/** Whether each kept reading was taken on station. Without times, none is. */
function findStationary(
  points: Float64Array,
  time: Float64Array,
  { kept, breaks }: Fixes,
  leastKnots: number,
): Uint8Array {
  const isStationary = new Uint8Array(kept.length);
  const startsAfresh = (place: number) => breaks.size > 0 && breaks.has(kept[place]);
  let first = 0;
  let last = 0;
  for (let place = 0; place < kept.length; place++) {
    const now = time[kept[place]];
    if (startsAfresh(place)) first = place;
    last = Math.max(last, place);
    while (first < place - 1 && !(now - time[kept[first + 1]] < STATION_SECONDS)) first++;
    while (last + 1 < kept.length && !startsAfresh(last + 1) && time[kept[last]] - now < STATION_SECONDS) last++;
    const seconds = time[kept[last]] - time[kept[first]];
    if (1000 * separation(points, kept[first], kept[last]) < leastKnots * KNOT * seconds) isStationary[place] = 1;
  }
  return isStationary;
}

/** Of a column with `width` numbers a reading. Most runs are an unbroken stretch of the file, and are copied whole. */
function pickRuns(column: Float64Array, width: number, runs: number[][]): Float64Array {
  const picked = new Float64Array(width * sum(runs, (run) => run.length));
  let place = 0;
  for (const run of runs) {
    if (run[run.length - 1] - run[0] === run.length - 1) {
      picked.set(column.subarray(width * run[0], width * (run[0] + run.length)), place);
      place += width * run.length;
      continue;
    }
    for (let step = 0; step < run.length; step++) {
      for (let part = 0; part < width; part++) picked[place++] = column[width * run[step] + part];
    }
  }
  return picked;
}

function pickReadings(tracks: Tracks, points: Float64Array, runs: number[][]): Pick<Course, "tracks" | "points"> {
  const lacking = unknowns(sum(runs, (run) => run.length));
  const columns = COLUMNS.map((name) => [name, tracks[name] ? pickRuns(tracks[name], 1, runs) : lacking]);
  return { tracks: Object.fromEntries(columns) as Course["tracks"], points: pickRuns(points, 3, runs) };
}

/** Leaves out bad fixes and time on station, and cuts the lines at gaps and, on request, at turns. */
export function splitLines(tracks: Tracks, given: SurveyLine[], processing: Processing, flag: Flagger) {
  const { maxGapMinutes, leastKnots, turnDegrees, omittedLines } = processing;
  const points = unitVectors(tracks);
  const time = tracks.time ?? unknowns(tracks.record.length);
  const readings = tracks[processing.reading] ?? tracks.record;
  const everyReading = { from: 0, to: readings.length };
  const maxGapKm = processing.maxGapKm ?? (usualGap(points, withValues(everyReading, readings)) || 10);
  const counts = { onStation: 0, gaps: 0 };

  /** A line that is sparser under way than the survey as a whole goes by its own steps. */
  function longestGapOf({ kept }: Fixes, isStationary: Uint8Array): number {
    if (processing.maxGapKm !== null) return maxGapKm;
    const underWay = kept.filter((index, place) => !isStationary[place] && !Number.isNaN(readings[index]));
    return Math.max(usualGap(points, underWay) || 0, maxGapKm);
  }

  function runsOf({ kept, breaks }: Fixes, isStationary: Uint8Array, gapKm: number): number[][] {
    const runs: number[][] = [];
    let run: number[] = [];
    for (let place = 0; place < kept.length; place++) {
      const index = kept[place];
      if (run.length > 0) {
        const last = kept[place - 1];
        const isGap = separation(points, last, index) > gapKm || time[index] - time[last] > 60 * maxGapMinutes;
        if (isGap) counts.gaps++;
        if (isGap || isStationary[place] || (breaks.size > 0 && breaks.has(index))) {
          runs.push(run);
          run = [];
        }
      }
      if (isStationary[place]) counts.onStation++;
      else run.push(index);
    }
    return run.length > 0 ? [...runs, run] : runs;
  }

  /** Km, for each line of the course. */
  const longestGaps: number[] = [];
  /** Lines of which no step is left, so that nothing can cross them. */
  const lost = { onStation: [] as string[], cutUp: [] as string[] };
  const omitted = new Set(omittedLines);
  const lines: Course["lines"] = [];
  const pieces: Piece[] = [];
  const runs: number[][] = [];
  let from = 0;
  for (const { name, count } of given) {
    const span = { from, to: from + count };
    from += count;
    if (omitted.has(name)) continue;
    const fixes = checkFixes(points, time, span, (kind, index, text) => flag(kind, name, tracks.record[index], text));
    const isStationary = findStationary(points, time, fixes, leastKnots);
    const gapKm = longestGapOf(fixes, isStationary);
    const whole = runsOf(fixes, isStationary, gapKm);
    if (whole.length === 0) lost.onStation.push(name);
    else if (count > 1 && whole.every((run) => run.length === 1)) lost.cutUp.push(name);
    // A ship often turns during a gap, so when turns are wanted, each gap ends a line too.
    const legs =
      turnDegrees === null
        ? [whole]
        : whole.flatMap((run) => splitAtTurns(points, run, turnDegrees)).map((leg) => [leg]);
    for (const [number, leg] of legs.filter((each) => each.length > 0).entries()) {
      for (const run of leg) {
        const start = pieces.at(-1)?.to ?? 0;
        pieces.push({ line: lines.length, from: start, to: start + run.length });
        runs.push(run);
      }
      lines.push({ name: legs.length > 1 ? `${name}/${number + 1}` : name, importedName: name });
      longestGaps.push(gapKm);
    }
  }
  const course: Course = { ...pickReadings(tracks, points, runs), lines, pieces };
  return { course, maxGapKm, longestGaps, lost, counts };
}
