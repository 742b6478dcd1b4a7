import { ERROR_SOURCES, type ReadingErrors } from "../../../shared/domain/eotvos.ts";
import { type Position, type Region, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { unitOf } from "../../../shared/domain/survey.ts";
import type { Crossings, LineSummary, SurveyResult } from "../../../shared/domain/survey-results.ts";
import { meanOf, rootMeanSquare } from "../../../shared/statistics.ts";
import { countOf } from "../../../shared/text.ts";
import { type Course, medianOver, type Piece, unknowns } from "./course.ts";
import { type Crossing, interpolateAt } from "./crossings.ts";
import { groupsOf } from "./groups.ts";
import { describeMisclosures, roundInterval } from "./misclosures.ts";
import type { Processed } from "./processing.ts";
import { errorsAt, sampleOf } from "./profile.ts";

const MOST_MAPPED = 40_000;
const MOST_BUDGETED = 4000;
const MOST_NAMED = 8;
const MOST_KNOTS = 700;
/** With fewer crossings than this, the error budget stands in as the precision, if it is the larger. */
const LEAST_CROSSINGS = 10;
/** The 95 % bound of misclosures, for normal errors of one reading's size. */
const BOUND_OF_PRECISION = 2.83;

function rangeOf(column: Float64Array, convert: (value: number) => number): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < column.length; index++) {
    const value = convert(column[index]);
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** Its longitudes lie round the survey's middle, so that one across 180° is not taken to span the globe. */
function regionOf({ points, tracks }: Course): Region {
  const total = [0, 0];
  for (let place = 0; place < points.length; place += 3) {
    total[0] += points[place];
    total[1] += points[place + 1];
  }
  const middle = Math.atan2(total[1], total[0]) / RADIANS;
  const [west, east] = rangeOf(tracks.longitude, (longitude) => wrapLongitude(longitude, middle - 180));
  const [south, north] = rangeOf(tracks.latitude, (latitude) => latitude);
  const margin = 0.04 * Math.max(east - west, north - south, 0.05);
  const sideways = Math.min(margin, (360 - east + west) / 2);
  return {
    west: west - sideways,
    east: east + sideways,
    south: Math.max(south - margin, -90),
    north: Math.min(north + margin, 90),
  };
}

function rootMeanSquares(all: ReadingErrors[]): ReadingErrors {
  const names = [...ERROR_SOURCES, "bound", "rss"] as const;
  return Object.fromEntries(
    names.map((name) => [name, rootMeanSquare(all.map((errors) => errors[name]))]),
  ) as ReadingErrors;
}

function budgetOver(processed: Processed, pieces: Piece[], most: number): ReadingErrors {
  const sample = sampleOf(pieces, most);
  const valued = sample.filter(({ index }) => !Number.isNaN(processed.readings.corrected[index]));
  return rootMeanSquares(
    (valued.length > 0 ? valued : sample).map(({ piece, index }) => errorsAt(processed, piece, index)),
  );
}

function summariseLines(processed: Processed, region: Region): LineSummary[] {
  const { course, crossings, differences, motions, levels } = processed;
  const { longitude, latitude } = course.tracks;
  const misclosures = course.lines.map((): number[] => []);
  for (const [index, { first, second }] of crossings.entries()) {
    if (first.line === second.line) continue;
    misclosures[first.line].push(differences[index]);
    misclosures[second.line].push(-differences[index]);
  }
  const leaders = groupsOf(
    course.lines.length,
    crossings.map(({ first, second }): [number, number] => [first.line, second.line]),
  );
  const numbers = new Map([...new Set(leaders)].map((leader, index) => [leader, index + 1]));
  const positionAt = (index: number): Position => [wrapLongitude(longitude[index], region.west), latitude[index]];
  return [...Map.groupBy(course.pieces, ({ line }) => line)].map(([line, pieces]) => {
    const span = { from: pieces[0].from, to: pieces[pieces.length - 1].to };
    const share = (span.to - span.from) / longitude.length;
    const paths = Map.groupBy(sampleOf(pieces, share * MOST_MAPPED), ({ piece }) => piece);
    return {
      ...course.lines[line],
      readings: span.to - span.from,
      length: motions.distance[span.to - 1],
      speed: medianOver(span, (index) => motions.speed[index]),
      crossings: misclosures[line].length,
      meanDifference: meanOf(misclosures[line]),
      correction: levels ? -meanOf(levels.errors.subarray(span.from, span.to)) : 0,
      group: numbers.get(leaders[line]) ?? 0,
      errors: budgetOver(processed, pieces, share * MOST_BUDGETED),
      paths: [...paths.values()].map((path) => path.map(({ index }) => positionAt(index))),
    };
  });
}

function columnsOf({ crossings, course, differences, levels }: Processed): Crossings {
  const column = (read: (crossing: Crossing) => number) => Float64Array.from(crossings, read);
  return {
    longitude: column(({ position }) => position[0]),
    latitude: column(({ position }) => position[1]),
    first: column(({ first }) => first.line),
    second: column(({ second }) => second.line),
    firstTime: column(({ first }) => interpolateAt(course.tracks.time, first)),
    secondTime: column(({ second }) => interpolateAt(course.tracks.time, second)),
    difference: differences,
    levelled: levels?.fitted ?? differences,
    heldOut: levels?.heldOut ?? unknowns(crossings.length),
  };
}

/** Levelling does not make a reading more precise, so the fitted crossings have no say. */
function judge(
  { raw, heldOut }: SurveyResult["misclosures"],
  budget: ReadingErrors,
): Pick<SurveyResult, "precision" | "leastInterval"> {
  const from = heldOut && heldOut.count >= LEAST_CROSSINGS ? "heldOut" : "raw";
  const evidence = from === "heldOut" ? heldOut : raw;
  if (evidence && (evidence.count >= LEAST_CROSSINGS || evidence.precision > budget.rss)) {
    return { precision: { value: evidence.precision, from }, leastInterval: roundInterval(evidence.bound) };
  }
  return {
    precision: { value: budget.rss, from: "budget" },
    leastInterval: roundInterval(BOUND_OF_PRECISION * budget.rss),
  };
}

function checkEotvos({ course, motions }: Processed): SurveyResult["eotvosCheck"] {
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let index = 0; index < motions.eotvos.length; index++) {
    const misfit = motions.eotvos[index] - course.tracks.eotvos[index];
    if (Number.isNaN(misfit)) continue;
    count++;
    sum += misfit;
    squares += misfit * misfit;
  }
  return count === 0 ? null : { mean: sum / count, rms: Math.sqrt(squares / count) };
}

function listOf(names: string[]): string {
  return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? " and others" : "");
}

function describeLosses({ lost: { onStation, cutUp } }: Processed): string[] {
  const losses: [string[], string][] = [
    [onStation, "Left out as time on station, being slower throughout than the least speed (--least-speed)"],
    [cutUp, "Cut into single readings by gaps (--max-gap-km, --max-gap-minutes) or bad fixes, so nothing can cross"],
  ];
  return losses.filter(([names]) => names.length > 0).map(([names, fate]) => `${fate}: ${listOf(names)}.`);
}

/** Days or hours that were read as seconds would spoil the Eötvös correction and the error budget. */
function describeSpeeds(lines: LineSummary[]): string[] {
  const names = lines.filter(({ speed }) => speed > MOST_KNOTS).map(({ name }) => name);
  if (names.length === 0) return [];
  const fix = "If the times are not in seconds, name the unit in their header, as in time_days.";
  return [`Faster than ${MOST_KNOTS} knots, which no survey is: ${listOf(names)}. ${fix}`];
}

/** Real repeats never agree exactly, time after time. */
function describeCopies({ crossings, differences, course }: Processed): string[] {
  const pairs = Map.groupBy(
    crossings.keys(),
    (index) => `${crossings[index].first.line}/${crossings[index].second.line}`,
  );
  const copies = [...pairs.values()]
    .filter(
      (members) => members.length >= LEAST_CROSSINGS && members.every((index) => Math.abs(differences[index]) < 1e-6),
    )
    .map(([index]) => [crossings[index].first, crossings[index].second].map(({ line }) => course.lines[line].name))
    .filter(([one, other]) => one !== other);
  if (copies.length === 0) return [];
  const names = listOf(copies.map(([one, other]) => `${other} of ${one}`));
  return [`Some lines seem to be copies, which flatter the precision: ${names}. Leave them out.`];
}

function describeDoubts(
  { levels, crossings }: Processed,
  lines: LineSummary[],
  { raw, heldOut }: SurveyResult["misclosures"],
): string[] {
  if (crossings.length === 0) return ["No lines cross, so the precision can only be estimated from the error budget."];
  if (!levels) return [];
  const named = (some: LineSummary[]) => listOf(some.map(({ name }) => name));
  const [untied, once] = [0, 1].map((count) => lines.filter((line) => line.crossings === count));
  const groups = new Set(lines.filter((line) => line.crossings > 0).map(({ group }) => group)).size;
  const doubts: [boolean, string][] = [
    [
      lines.length === 1 && levels.errors.every((error) => Math.abs(error) < 1e-9),
      "All readings are on one line, so nothing was levelled. If they are of several, choose the line column " +
        "(--column line=NAME) or split them at turns (--split-turns).",
    ],
    [groups > 1, `The lines form ${groups} groups that do not cross one another. Each keeps its own mean level.`],
    [untied.length > 0 && lines.length > 1, `No other line crosses ${named(untied)}, so no shift can be found there.`],
    [once.length > 0, `${countOf(once.length, "line")} with one crossing cannot be checked: ${named(once)}.`],
    [
      (heldOut?.rms ?? 0) > (raw?.rms ?? 0),
      "The levelling makes the crossings that it did not see worse. Do without it.",
    ],
  ];
  return doubts.filter(([applies]) => applies).map(([, text]) => text);
}

function misclosuresOf({ crossings, differences, levels, beforeBase }: Processed): SurveyResult["misclosures"] {
  const isBetween = crossings.map(({ first, second }) => first.line !== second.line);
  const isApart = isBetween.filter(Boolean).length >= LEAST_CROSSINGS;
  const describe = (values: Float64Array) =>
    describeMisclosures(isApart ? values.filter((_, index) => isBetween[index]) : values);
  return {
    beforeBase: beforeBase && describe(beforeBase),
    raw: describe(differences),
    fitted: levels && describe(levels.fitted),
    heldOut: levels && describe(levels.heldOut),
    within: isApart ? describeMisclosures(differences.filter((_, index) => !isBetween[index])) : null,
  };
}

export function summariseSurvey(processed: Processed): SurveyResult {
  const { survey, course, crossings, levels, readings, maxGapKm, counts, flags } = processed;
  const region = regionOf(course);
  const lines = summariseLines(processed, region);
  const misclosures = misclosuresOf(processed);
  const errors = budgetOver(processed, course.pieces, MOST_BUDGETED);
  return {
    unit: unitOf(survey),
    region,
    hasTimes: course.tracks.time.some(Number.isFinite),
    maxGapKm,
    smoothingSeconds: readings.smoothingSeconds,
    spikeLimit: readings.spikeLimit,
    levelling: survey.processing.levelling,
    lines,
    crossings: columnsOf(processed),
    withinLines: crossings.filter(({ first, second }) => first.line === second.line).length,
    misclosures,
    ...judge(misclosures, errors),
    errors,
    eotvosCheck: checkEotvos(processed),
    curves: levels?.curves ?? [],
    counts,
    flags,
    warnings: [
      ...describeLosses(processed),
      ...describeSpeeds(lines),
      ...describeDoubts(processed, lines, misclosures),
      ...describeCopies(processed),
    ],
  };
}
