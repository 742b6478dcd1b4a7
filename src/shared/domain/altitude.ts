import { z } from "zod";
import type { BlockSize } from "./blocks.ts";
import type { Component } from "./collocation.ts";
import { type Position, positionSchema } from "./geometry.ts";
import type { GridGeometry } from "./grid.ts";
import { idSchema } from "./primitives.ts";

const ALTITUDE_ID = "altitude";

export const CONTINUATION_METHODS = ["blocks", "fft", "template", "sphere"] as const;
export type ContinuationMethod = (typeof CONTINUATION_METHODS)[number];

const HEIGHT_RULE = "a height must be in metres above sea level, up to 1,000,000";
const heightSchema = z.number().min(-11_000, HEIGHT_RULE).max(1e6, HEIGHT_RULE);
const kilometres = (name: string) => {
  const rule = `${name} must be in km, above 0 and up to 10,000`;
  return z.number().positive(rule).max(10_000, rule);
};

/** What the analyst has chosen in the Altitude workspace. A null is worked out from the data. */
export const altitudeSchema = z.object({
  id: z.literal(ALTITUDE_ID),
  /** The imported grid to continue. Null takes the project's free-air block means. */
  gridId: idSchema.nullable(),
  /** A grid of that grid's standard errors. */
  errorGridId: idSchema.nullable(),
  /** Whether that grid holds means over its cells. Otherwise it holds values at its nodes. */
  areMeans: z.boolean().optional(),
  /** The height at which the data lie. Null is on the ground. */
  level: heightSchema.nullable(),
  height: heightSchema,
  method: z.enum(CONTINUATION_METHODS).nullable(),
  /** For blocks without data. A grid's gaps are always filled from their neighbours. */
  filling: z.enum(["prediction", "neighbours"]),
  /** Hirvonen's C₀ in mGal² and d in km, in place of the fitted covariance. */
  covariance: z
    .object({ variance: z.number().positive("a variance must be above 0").max(1e7), range: kilometres("the range") })
    .nullable(),
  /** The distance in km at which the correlation of the blocks' errors falls to a half. */
  errorCorrelation: z.number().min(0, "a distance cannot be negative").max(10_000).nullable(),
  /** For the budget: between stations, and out to the edge of the survey. */
  stationSpacing: kilometres("the spacing").nullable(),
  surveyRadius: kilometres("the radius").nullable(),
  /** mGal, for the reverse question. */
  wantedError: z.number().min(0.001, "the wanted accuracy must be in mGal, from 0.001 to 100").max(100),
  points: z.array(positionSchema).max(2000, "up to 2,000 points can be asked for"),
  /** A planned flight line, or none. */
  flightLine: z.array(positionSchema).max(200),
});
export type AltitudeOptions = z.infer<typeof altitudeSchema>;

export const DEFAULT_ALTITUDE: AltitudeOptions = {
  id: ALTITUDE_ID,
  gridId: null,
  errorGridId: null,
  level: null,
  height: 10_000,
  method: null,
  filling: "prediction",
  covariance: null,
  errorCorrelation: null,
  stationSpacing: null,
  surveyRadius: null,
  wantedError: 1,
  points: [],
  flightLine: [],
};

export function altitudeOf({ altitudes }: { altitudes: AltitudeOptions[] }): AltitudeOptions {
  return altitudes[0] ?? DEFAULT_ALTITUDE;
}

/** Hirvonen's template, as table I of Moritz (1962): each ring's outer radius in heights, and its compartments. */
export const TEMPLATE_RINGS: [radius: number, compartments: number][] = [
  [0.4, 1],
  [1, 8],
  [1.8, 12],
  [3, 12],
  [4.5, 16],
  [6.7, 16],
  [10, 16],
  [15, 16],
  [22, 16],
  [32, 16],
];

/** Bits of a node's flags. */
export const NODE_FLAGS = { filled: 1, edge: 2, underground: 4 } as const;

/** How the options were understood. */
export interface AltitudeSetting {
  method: ContinuationMethod;
  /** Metres above sea level. */
  height: number;
  level: number;
  covariance: Component[];
  /** Km; null where the data have no errors. */
  errorCorrelation: number | null;
}

/** In mGal, laid out like a grid. A node under the ground has NaN for its value and error. */
export interface AltitudeField extends AltitudeSetting {
  geometry: GridGeometry;
  below: Float32Array;
  values: Float32Array;
  errors: Float32Array;
  flags: Uint8Array;
  warnings: string[];
}

export interface AltitudePoint {
  position: Position;
  /** Metres above sea level. */
  height: number;
  /** Km along its line. */
  distance: number;
  /** mGal; NaN where there is a `problem`. */
  value: number;
  error: number;
  problem: string | null;
  /** What an aircraft measured there, in mGal. */
  measured?: number;
}

export interface AltitudePoints {
  points: AltitudePoint[];
  line: AltitudePoint[];
  flights: { id: string; name: string; count: number; points: AltitudePoint[] }[];
}

export const BUDGET_TERMS = [
  "data",
  "representation",
  "interpolation",
  "empty",
  "integration",
  "sphere",
  "topography",
  "outer",
] as const;
export type BudgetTerm = (typeof BUDGET_TERMS)[number];

/** A standard error in mGal, by the closed form and by the numerical integral. */
export interface TwoWays {
  closed: number;
  numerical: number;
}

export interface BudgetRow {
  /** Metres above sea level. */
  height: number;
  terms: Record<BudgetTerm, TwoWays>;
  total: TwoWays;
}

export interface AltitudeBudget extends AltitudeSetting {
  /** Km, at the middle of the data. */
  sides: [east: number, north: number];
  stationSpacing: number;
  surveyRadius: number;
  /** Hirvonen's model with the same variance and half-value distance, which the closed forms use. */
  hirvonen: { variance: number; range: number };
  emptyShare: number;
  /** On the ground: Moritz's four cases of representation, an empty block, and interpolation. */
  ground: Record<"a" | "b" | "c" | "d" | "empty" | "interpolation", TwoWays>;
  /** The terms that make up the total. The others say what a survey would bring. */
  counted: BudgetTerm[];
  /** By height; one of them is the chosen one. */
  rows: BudgetRow[];
  warnings: string[];
}

/** What a survey needs for a wanted accuracy. Lengths are km, and null where nothing would do. */
export interface SurveyPlan {
  wantedError: number;
  /** What the blocks may contribute, and the outer zones too. */
  allowance: number;
  side: { closed: number; numerical: number | null };
  radius: { closed: number; numerical: number };
  /** The error of square blocks, for sides round the one that is needed. */
  bySide: { side: number; error: number }[];
  bySize: { size: BlockSize; sides: [east: number, north: number]; error: number }[];
}
