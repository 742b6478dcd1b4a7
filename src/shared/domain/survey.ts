import { z } from "zod";
import { idSchema, importedFileSchema, nameSchema } from "./primitives.ts";

/** Readings along lines as they were given: line after line, and within a line in the file's order. NaN is "not given". */
export interface Tracks {
  longitude: Float64Array;
  latitude: Float64Array;
  /** The line of the file that each reading stands on, counted from 1. */
  record: Float64Array;
  /** Seconds: since 1970 UTC where the file gives dates, and otherwise from whatever it counts from. */
  time?: Float64Array;
  /** Metres above sea level, of an aircraft. */
  height?: Float64Array;
  /** An anomaly: free-air in mGal, or magnetic in nT. */
  value?: Float64Array;
  /** Observed gravity, mGal. */
  gravity?: Float64Array;
  /** The file's own Eötvös correction, mGal. */
  eotvos?: Float64Array;
}

const surveyLineSchema = z.object({
  /** Unique in its survey. */
  name: z.string().min(1).max(500),
  /** Its place in the survey's `files`. */
  file: z.int().min(0),
  count: z.int().positive(),
});
export type SurveyLine = z.infer<typeof surveyLineSchema>;

/** What the readers make of one or more files. */
export interface TrackReading {
  tracks: Tracks;
  lines: SurveyLine[];
  quantity: "gravity" | "magnetic";
  /** Whether the format says that its observed gravity holds the Eötvös correction already, as MGD77 does. */
  gravityIsCorrected: boolean;
  warnings: string[];
}

/** A magnetic base station's record, in order of time, with times as in `Tracks`. */
export interface BaseRecord {
  time: Float64Array;
  value: Float64Array;
}

export const LEVELLINGS = ["none", "shift", "drift", "diurnal"] as const;
export type Levelling = (typeof LEVELLINGS)[number];

const within = (least: number, most: number, subject: string) => {
  const rule = `${subject}, from ${least} to ${most}`;
  return z.number().min(least, rule).max(most, rule);
};

/** Standard errors: degrees, knots, metres, and the survey's unit. */
const navigationErrorsSchema = z.object({
  heading: within(0, 90, "the error of heading must be in degrees"),
  speed: within(0, 100, "the error of speed must be in knots"),
  position: within(0, 100_000, "the error of position must be in metres"),
  instrument: within(0, 1000, "the instrument's error must be in mGal or nT"),
});
export type NavigationErrors = z.infer<typeof navigationErrorsSchema>;

/** The analyst's choices at each step. A null is worked out from the data. */
export const processingSchema = z.object({
  maxGapKm: within(0.001, 20_000, "the longest gap must be in km").nullable(),
  maxGapMinutes: within(0.01, 1e6, "the longest gap must be in minutes"),
  /** Slower than this is time on station. */
  leastKnots: within(0, 500, "the least speed must be in knots"),
  /** A change of course by more than this starts a new line. Null splits at no turn. */
  turnDegrees: within(5, 180, "a turn must be in degrees").nullable(),
  omittedLines: z.array(z.string()),
  reading: z.enum(["value", "gravity"]),
  /** Whether the readings hold the Eötvös correction, lack it, or are to have the file's replaced by ours. */
  eotvos: z.enum(["included", "add", "replace"]),
  smoothingSeconds: within(0, 86_400, "the smoothing must be in seconds").nullable(),
  despike: z.boolean(),
  spikeLimit: within(0.001, 100_000, "the limit for spikes must be in mGal or nT").nullable(),
  errors: navigationErrorsSchema,
  levelling: z.enum(LEVELLINGS),
  /** Between the knots of the diurnal curve. */
  knotMinutes: within(1, 1440, "the knots' spacing must be in minutes"),
  contourInterval: within(0.001, 100_000, "the contour interval must be in mGal or nT").nullable(),
});
export type Processing = z.infer<typeof processingSchema>;

export const DEFAULT_PROCESSING: Processing = {
  maxGapKm: null,
  maxGapMinutes: 60,
  leastKnots: 2,
  turnDegrees: null,
  omittedLines: [],
  reading: "value",
  eotvos: "included",
  smoothingSeconds: null,
  despike: false,
  spikeLimit: null,
  errors: { heading: 1, speed: 0.1, position: 100, instrument: 0.5 },
  levelling: "none",
  knotMinutes: 30,
  contourInterval: null,
};

/** The raw readings never change. All that is made of them follows from `processing`. */
export const surveySchema = z.object({
  id: idSchema,
  name: nameSchema,
  quantity: z.enum(["gravity", "magnetic"]),
  files: z.array(importedFileSchema).min(1),
  lines: z.array(surveyLineSchema).min(1),
  warnings: z.array(z.string()),
  /** The keys of the columns of `Tracks`, and of `baseTime` and `baseValue`. */
  arrays: z.record(z.string(), z.string()),
  base: z.object({ file: importedFileSchema, count: z.int().min(2) }).nullable(),
  processing: processingSchema,
  /** A hash of what was last sent on to the block means. */
  sent: z.string().nullable(),
});
export type Survey = z.infer<typeof surveySchema>;

export function unitOf({ quantity }: Pick<Survey, "quantity">): string {
  return quantity === "gravity" ? "mGal" : "nT";
}

export function readingCount({ lines }: Pick<Survey, "lines">): number {
  return lines.reduce((sum, { count }) => sum + count, 0);
}
