import { KNOT } from "../../../shared/domain/eotvos.ts";
import type { Processing, SurveyLine, Tracks } from "../../../shared/domain/survey.ts";
import { type Course, type Flagger, medianOver, type Piece, separation, unitVectors, unknowns } from "./course.ts";
import { checkFixes, type Fixes } from "./fixes.ts";
import { splitAtTurns } from "./turns.ts";

/** Unless the analyst says otherwise, a gap is this many usual steps between values. */
const GAP_STEPS = 10;
/** Seconds each way over which a ship must stay slow to be on station. Over less, the fixes' rounding could stop it. */
const STATION_SECONDS = 60;

const COLUMNS = ["longitude", "latitude", "record", "time", "height", "value", "gravity", "eotvos"] as const;

function usualGap(points: Float64Array, readings: Float64Array): number {
  const stepFrom = (index: number) => {
    if (Number.isNaN(readings[index])) return Number.NaN;
    let next = index + 1;
    while (next < readings.length && Number.isNaN(readings[next])) next++;
    return separation(points, index, next) || Number.NaN;
  };
  return Number((GAP_STEPS * medianOver({ from: 0, to: readings.length }, stepFrom)).toPrecision(2)) || 10;
}

/** Whether each kept reading was taken on station. Without times, none is. */
function findStationary(
  points: Float64Array,
  time: Float64Array,
  { kept, breaks }: Fixes,
  leastKnots: number,
): boolean[] {
  let [first, last] = [0, 0];
  return kept.map((index, place) => {
    if (breaks.has(index)) first = place;
    last = Math.max(last, place);
    while (first < place - 1 && !(time[index] - time[kept[first + 1]] < STATION_SECONDS)) first++;
    while (last + 1 < kept.length && !breaks.has(kept[last + 1]) && time[kept[last]] - time[index] < STATION_SECONDS)
      last++;
    const seconds = time[kept[last]] - time[kept[first]];
    return 1000 * separation(points, kept[first], kept[last]) < leastKnots * KNOT * seconds;
  });
}

function pickReadings(tracks: Tracks, points: Float64Array, runs: number[][]): Pick<Course, "tracks" | "points"> {
  const order = new Uint32Array(runs.reduce((count, run) => count + run.length, 0));
  let place = 0;
  for (const run of runs) {
    order.set(run, place);
    place += run.length;
  }
  const pick = (column: Float64Array, width: number) => {
    const picked = new Float64Array(width * order.length);
    for (let index = 0; index < order.length; index++) {
      for (let part = 0; part < width; part++) picked[width * index + part] = column[width * order[index] + part];
    }
    return picked;
  };
  const lacking = unknowns(order.length);
  const columns = COLUMNS.map((name) => [name, tracks[name] ? pick(tracks[name], 1) : lacking]);
  return { tracks: Object.fromEntries(columns) as Course["tracks"], points: pick(points, 3) };
}

/** Leaves out bad fixes and time on station, and cuts the lines at gaps and, on request, at turns. */
export function splitLines(tracks: Tracks, given: SurveyLine[], processing: Processing, flag: Flagger) {
  const { maxGapMinutes, leastKnots, turnDegrees, omittedLines } = processing;
  const points = unitVectors(tracks);
  const time = tracks.time ?? unknowns(tracks.record.length);
  const maxGapKm = processing.maxGapKm ?? usualGap(points, tracks[processing.reading] ?? tracks.record);
  const counts = { onStation: 0, gaps: 0 };

  function runsOf(fixes: Fixes): number[][] {
    const isStationary = findStationary(points, time, fixes, leastKnots);
    const runs: number[][] = [[]];
    for (const [place, index] of fixes.kept.entries()) {
      const last = runs[runs.length - 1].at(-1);
      const isGap =
        last !== undefined &&
        (separation(points, last, index) > maxGapKm || time[index] - time[last] > 60 * maxGapMinutes);
      if (last !== undefined && (isGap || isStationary[place] || fixes.breaks.has(index))) runs.push([]);
      if (isGap) counts.gaps++;
      if (isStationary[place]) counts.onStation++;
      else runs[runs.length - 1].push(index);
    }
    return runs.filter((run) => run.length > 0);
  }

  const omitted = new Set(omittedLines);
  const [lines, pieces, runs]: [Course["lines"], Piece[], number[][]] = [[], [], []];
  let from = 0;
  for (const { name, count } of given) {
    const span = { from, to: from + count };
    from += count;
    if (omitted.has(name)) continue;
    const whole = runsOf(
      checkFixes(points, time, span, (kind, index, text) => flag(kind, name, tracks.record[index], text)),
    );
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
    }
  }
  const course: Course = { ...pickReadings(tracks, points, runs), lines, pieces };
  return { course, maxGapKm, counts };
}
