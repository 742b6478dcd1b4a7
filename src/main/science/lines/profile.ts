import { type ReadingErrors, readingErrors } from "../../../shared/domain/eotvos.ts";
import type { LineProfile, ProcessedReadings } from "../../../shared/domain/survey-results.ts";
import type { Piece } from "./course.ts";
import type { Processed } from "./processing.ts";

const MOST_PLOTTED = 2500;
/** Readings each way over which the field's gradient is taken, so that noise does not pass for it. */
const GRADIENT_REACH = 3;

export type Along = Omit<Processed, "crossings">;

/** The gradient is the one along the line. The one across it cannot be known, and is taken to be no steeper. */
export function errorsAt(
  { survey, course, motions, readings }: Along,
  { from, to }: Piece,
  index: number,
): ReadingErrors {
  const { corrected } = readings;
  const valuedTowards = (step: number) => {
    let found = index;
    for (let other = index, seen = 0; other >= from && other < to && seen <= GRADIENT_REACH; other += step) {
      if (Number.isNaN(corrected[other])) continue;
      found = other;
      seen++;
    }
    return found;
  };
  const [before, after] = Number.isNaN(corrected[index]) ? [index, index] : [valuedTowards(-1), valuedTowards(1)];
  const gradient = (corrected[after] - corrected[before]) / (motions.distance[after] - motions.distance[before]);
  const motion = {
    latitude: course.tracks.latitude[index],
    speed: motions.speed[index],
    heading: motions.heading[index],
  };
  return readingErrors(
    motion,
    Number.isFinite(gradient) ? gradient : 0,
    survey.processing.errors,
    survey.quantity === "gravity",
  );
}

/** About `most` readings of some pieces, evenly spread, with both ends of each and any that `isWanted`. */
export function sampleOf(pieces: Piece[], most: number, isWanted?: (index: number) => boolean) {
  const stride = Math.ceil(pieces.reduce((count, { from, to }) => count + to - from, 0) / most);
  const sample: { piece: Piece; index: number }[] = [];
  for (const piece of pieces) {
    const last = piece.to - 1;
    for (let index = piece.from; index < last; index += isWanted ? 1 : stride) {
      if ((index - piece.from) % stride === 0 || isWanted?.(index)) sample.push({ piece, index });
    }
    sample.push({ piece, index: last });
  }
  return sample;
}

export function profileOf(processed: Along, line: number): LineProfile {
  const { survey, course, motions, readings, levelled } = processed;
  const { tracks } = course;
  const isSpike = (index: number) => !Number.isNaN(readings.spikeSizes[index] ?? Number.NaN);
  const pieces = course.pieces.filter((piece) => piece.line === line);
  const sample = sampleOf(pieces, MOST_PLOTTED, (index) => [-1, 0, 1].some((step) => isSpike(index + step)));
  const pick = (column: Float64Array) => sample.map(({ index }) => column[index]);
  const holdsEotvos = survey.quantity === "gravity" && survey.processing.eotvos === "included";
  // What the meter read, if the correction that the readings hold is known or can be computed.
  const held = (index: number) => (holdsEotvos ? tracks.eotvos[index] || readings.smoothedEotvos[index] || 0 : 0);
  return {
    distance: pick(motions.distance),
    longitude: pick(tracks.longitude),
    latitude: pick(tracks.latitude),
    speed: pick(motions.speed),
    heading: pick(motions.heading),
    observed: sample.map(({ index }) => readings.observed[index] - held(index)),
    eotvos: pick(motions.eotvos),
    givenEotvos: pick(tracks.eotvos),
    smoothedEotvos: pick(readings.smoothedEotvos),
    unrefined: pick(readings.unrefined),
    corrected: pick(readings.corrected),
    levelled: pick(levelled),
    errors: sample.map(({ piece, index }) => errorsAt(processed, piece, index)),
    isSpike: sample.map(({ index }) => isSpike(index)),
    startsPiece: sample.map(({ piece, index }) => index === piece.from),
  };
}

export function readingsOf({ survey, course, motions, readings, levelled }: Along): ProcessedReadings {
  const { longitude, latitude, record, time } = course.tracks;
  const line = new Float64Array(record.length);
  for (const piece of course.pieces) line.fill(piece.line, piece.from, piece.to);
  const { corrected, smoothedEotvos, spikeSizes: spike } = readings;
  const [lineNames, raw] = [course.lines.map(({ name }) => name), course.tracks[survey.processing.reading]];
  return {
    lineNames,
    longitude,
    latitude,
    line,
    record,
    time,
    raw,
    corrected,
    levelled,
    ...motions,
    smoothedEotvos,
    spike,
  };
}
