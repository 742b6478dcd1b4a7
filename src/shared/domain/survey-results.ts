import type { ReadingErrors } from "./eotvos.ts";
import type { Position, Region } from "./geometry.ts";
import type { Grid } from "./grid.ts";
import type { Levelling } from "./survey.ts";

// Values are in the survey's unit, distances in km, and times in seconds.

export const FLAG_KINDS = ["time", "jump", "repeat", "spike", "untimed", "base"] as const;

/** Something wrong with a reading, or with a line from that reading on. */
export interface Flag {
  kind: (typeof FLAG_KINDS)[number];
  line: string;
  /** Its line in the file. */
  record: number;
  text: string;
}

export interface LineSummary {
  /** The imported line's, with a number if it was split at turns. */
  name: string;
  importedName: string;
  readings: number;
  length: number;
  /** Median, in knots; NaN without times. */
  speed: number;
  crossings: number;
  /** The mean of its values less the other lines', before levelling. */
  meanDifference: number;
  /** The mean that levelling adds to it. */
  correction: number;
  /** Counted from 1. Lines of different groups are not tied by any chain of crossings. */
  group: number;
  /** Rms over its readings. */
  errors: ReadingErrors;
  /** Between the gaps, thinned for a map. */
  paths: Position[][];
}

export interface Crossings {
  longitude: Float64Array;
  latitude: Float64Array;
  /** Places in the list of lines. The first is the earlier there, or the earlier pass of a line that crosses itself. */
  first: Float64Array;
  second: Float64Array;
  firstTime: Float64Array;
  secondTime: Float64Array;
  /** First less second: before levelling, after it, and after a levelling that did not see this crossing. */
  difference: Float64Array;
  levelled: Float64Array;
  heldOut: Float64Array;
}

export interface Misclosures {
  count: number;
  mean: number;
  meanAbsolute: number;
  rms: number;
  /** 1.4826 × the median size, which is the rms of normal errors and ignores blunders. */
  robust: number;
  /** Of one reading: the rms ÷ √2. */
  precision: number;
  /** The mean size plus twice the standard deviation of the sizes. */
  bound: number;
}

export interface SurveyResult {
  unit: string;
  region: Region;
  hasTimes: boolean;
  /** As they were understood. */
  maxGapKm: number;
  smoothingSeconds: number;
  spikeLimit: number;
  levelling: Levelling;
  lines: LineSummary[];
  crossings: Crossings;
  withinLines: number;
  /**
   * Null without crossings. `beforeBase` needs a base record, and `fitted` and `heldOut` a levelling. Where enough lines
   * cross one another, the crossings within a line stand apart in `within`: they do not see that line's level, and are mostly loops on station.
   */
  misclosures: Record<"beforeBase" | "raw" | "fitted" | "heldOut" | "within", Misclosures | null>;
  /** The error of one reading, and what it rests on. It never rests on the fitted crossings. */
  precision: { value: number; from: "raw" | "heldOut" | "budget" };
  leastInterval: number;
  /** Rms over all readings. */
  errors: ReadingErrors;
  /** The computed Eötvös correction less the file's own; null if either is lacking. */
  eotvosCheck: { mean: number; rms: number } | null;
  /** What a levelling in time takes off, as a curve for each stretch. */
  curves: { time: number[]; value: number[] }[];
  counts: Record<"readings" | "used" | "withoutValue" | "onStation" | "gaps" | Flag["kind"], number>;
  /** The first thousand of each kind. */
  flags: Flag[];
  warnings: string[];
}

/** Along one line, thinned for plots but with all its spikes. NaN is "none". */
export type LineProfile = Record<
  | "distance"
  | "longitude"
  | "latitude"
  | "speed"
  | "heading"
  | "observed"
  | "eotvos"
  | "givenEotvos"
  | "smoothedEotvos"
  | "unrefined"
  | "corrected"
  | "levelled",
  number[]
> & { errors: ReadingErrors[]; isSpike: boolean[]; startsPiece: boolean[] };

/** Every reading that is used, as columns. `line` is a place in `lineNames`. */
export type ProcessedReadings = { lineNames: string[] } & Record<
  | "longitude"
  | "latitude"
  | "line"
  | "record"
  | "time"
  | "raw"
  | "corrected"
  | "levelled"
  | "speed"
  | "heading"
  | "eotvos"
  | "smoothedEotvos"
  | "spike",
  Float64Array
>;

export type SurveyMap = Grid<Float32Array> | null;

/** How the block means stand to a survey: without it, with it as it is, or with it as it was before a change. */
export type Sending = "none" | "current" | "stale";
