import { bisectRight } from "d3-array";
import type { NormalGravityFormula } from "../../../shared/domain/conventions.ts";
import { type BaseRecord, type Processing, type Survey, unitOf } from "../../../shared/domain/survey.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { formatNumber } from "../../../shared/text.ts";
import { normalFall, normalGravity } from "../reduction/normal-gravity.ts";
import { type Course, type Flagger, subtract, unknowns, withValues } from "./course.ts";
import { type Motions, smoothInTime, usualSmoothing } from "./motion.ts";
import { findSpikes, usualSpikeLimit } from "./spikes.ts";

/** The readings as the meter had them, and what is to be added to them. Null adds nothing. */
function separateEotvos({ tracks }: Course, motions: Motions, { reading, eotvos }: Processing) {
  const readings = tracks[reading];
  if (eotvos === "add") return { observed: readings, added: motions.eotvos };
  if (eotvos === "replace") return { observed: subtract(readings, tracks.eotvos), added: motions.eotvos };
  return { observed: readings, added: null };
}

/** Normal gravity at each reading's height. A ship's is sea level, whatever depth its file gives. */
function normalsAlong({ tracks }: Course, formula: NormalGravityFormula): Float64Array {
  return tracks.latitude.map((latitude, index) => {
    const height = Math.max(tracks.height[index] || 0, 0);
    return normalGravity(latitude, formula) - normalFall(latitude, height);
  });
}

/** The base station's departure from its mean at each reading; NaN outside its record and in its gaps. */
function variationAt(time: Float64Array, base: BaseRecord, longestGap: number): Float64Array {
  const level = meanOf(base.value);
  return time.map((at) => {
    const after = Math.min(bisectRight(base.time, at), base.time.length - 1);
    const interval = base.time[after] - base.time[after - 1];
    const share = (at - base.time[after - 1]) / interval;
    if (!(share >= 0 && share <= 1 && interval <= longestGap)) return Number.NaN;
    return base.value[after - 1] + share * (base.value[after] - base.value[after - 1]) - level;
  });
}

/** Flags the first reading of each line that has a value but lacks a correction. */
function flagLacking(
  course: Course,
  values: Float64Array,
  corrections: Float64Array,
  report: (line: string, record: number) => void,
) {
  const flagged = new Set<number>();
  for (const piece of course.pieces.filter(({ from, to }) => to - from > 1)) {
    const index = withValues(piece, values).find((each) => Number.isNaN(corrections[each]));
    if (index === undefined || flagged.has(piece.line)) continue;
    flagged.add(piece.line);
    report(course.lines[piece.line].name, course.tracks.record[index]);
  }
}

interface Surroundings {
  survey: Pick<Survey, "quantity" | "processing">;
  base: BaseRecord | null;
  formula: NormalGravityFormula;
  flag: Flagger;
}

/** From readings to anomalies. `unrefined` are what they would be without smoothing and with their spikes. */
export function correctReadings(course: Course, motions: Motions, { survey, base, formula, flag }: Surroundings) {
  const { processing } = survey;
  const { tracks } = course;
  const { observed, added } = separateEotvos(course, motions, processing);
  const smoothingSeconds = processing.smoothingSeconds ?? usualSmoothing(course);
  const smoothedEotvos = smoothInTime(motions.eotvos, course, smoothingSeconds);
  const variation = base && variationAt(tracks.time, base, 60 * processing.maxGapMinutes);
  const reduced = processing.reading === "gravity" ? subtract(observed, normalsAlong(course, formula)) : observed;
  const steady = variation ? subtract(reduced, variation) : reduced;
  const anomaliesWith = (eotvos: Float64Array | null) =>
    eotvos ? steady.map((value, index) => value + eotvos[index]) : steady;
  const unrefined = anomaliesWith(added);
  const corrected = added ? anomaliesWith(smoothedEotvos) : unrefined.slice();

  const lacks = (corrections: Float64Array | null, kind: "untimed" | "base", text: string) =>
    corrections && flagLacking(course, observed, corrections, (line, record) => flag(kind, line, record, text));
  lacks(added, "untimed", "The Eötvös correction needs times. Readings without it are left out.");
  lacks(variation, "base", "The base record does not cover this time. Such readings are left out.");

  const spikeLimit = processing.spikeLimit ?? usualSpikeLimit(corrected, motions.distance, course);
  const spikes = processing.despike ? findSpikes(corrected, motions.distance, course, spikeLimit) : [];
  const spikeSizes = unknowns(corrected.length);
  for (const { index, line, size } of spikes) {
    corrected[index] -= size;
    spikeSizes[index] = size;
    const text = `A spike of ${formatNumber(size, 1)} ${unitOf(survey)} is taken out.`;
    flag("spike", course.lines[line].name, tracks.record[index], text);
  }
  return { observed, smoothedEotvos, variation, unrefined, corrected, spikeSizes, smoothingSeconds, spikeLimit };
}

export type Corrected = ReturnType<typeof correctReadings>;
