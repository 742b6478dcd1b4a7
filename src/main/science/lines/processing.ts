import type { NormalGravityFormula } from "../../../shared/domain/conventions.ts";
import type { BaseRecord, Survey, Tracks } from "../../../shared/domain/survey.ts";
import { FLAG_KINDS, type Flag } from "../../../shared/domain/survey-results.ts";
import { InputError } from "../../../shared/errors.ts";
import { correctReadings } from "./correcting.ts";
import { type Flagger, subtract, withValues } from "./course.ts";
import { findCrossings, interpolateAt } from "./crossings.ts";
import { levelLines } from "./levelling.ts";
import { computeMotions } from "./motion.ts";
import { splitLines } from "./splitting.ts";

const MOST_FLAGS_OF_A_KIND = 1000;

export interface SurveyInput {
  survey: Pick<Survey, "quantity" | "processing" | "lines">;
  tracks: Tracks;
  base: BaseRecord | null;
  formula: NormalGravityFormula;
}

/** The whole chain: split, correct, cross and level. Nothing that it is given is changed. */
export function processSurvey({ survey, tracks, base, formula }: SurveyInput) {
  const { processing } = survey;
  const flags: Flag[] = [];
  const flagCounts = Object.fromEntries(FLAG_KINDS.map((kind) => [kind, 0])) as Record<Flag["kind"], number>;
  const flag: Flagger = (kind, line, record, text) => {
    if (++flagCounts[kind] <= MOST_FLAGS_OF_A_KIND) flags.push({ kind, line, record, text });
  };

  const { course, maxGapKm, longestGaps, lost, counts } = splitLines(tracks, survey.lines, processing, flag);
  if (course.pieces.length === 0) {
    throw new InputError("No reading is left: every line is left out, or slower than the least speed (--least-speed).");
  }
  const motions = computeMotions(course);
  const readings = correctReadings(course, motions, { survey, base, formula, flag });
  const crossings = findCrossings(course, motions.distance, readings.corrected, longestGaps);
  const differencesOf = (values: Float64Array) =>
    Float64Array.from(crossings, ({ first, second }) => interpolateAt(values, first) - interpolateAt(values, second));
  const differences = differencesOf(readings.corrected);
  const levels = processing.levelling === "none" ? null : levelLines(course, crossings, differences, processing, flag);
  const used = course.tracks.record.length;
  const withoutValue = used - withValues({ from: 0, to: used }, readings.corrected).length;
  return {
    survey,
    course,
    motions,
    readings,
    crossings,
    differences,
    beforeBase:
      readings.variation && differencesOf(readings.variation).map((variation, index) => variation + differences[index]),
    levels,
    levelled: levels ? subtract(readings.corrected, levels.errors) : readings.corrected,
    maxGapKm,
    lost,
    flags,
    counts: { readings: tracks.record.length, used, withoutValue, ...counts, ...flagCounts },
  };
}

export type Processed = ReturnType<typeof processSurvey>;
