import type { BlockId } from "./blocks.ts";
import type { Position } from "./geometry.ts";
import type { LineFit } from "./nogap.ts";
import type { Results, Surface } from "./results.ts";

/** The Bouguer anomaly in mGal, or the mean crustal density in g/cm³ and the root increment in km. */
export type Target = "bouguer" | "density" | "root";

/** Elevation, smoothed elevation, or an imported field. */
export interface FieldName {
  id: string;
  /** With its unit, where that is known. */
  name: string;
}

/** The field by which stations and added points are sorted into elevation bands. */
export const BAND_FIELD = "elevation-25";

/** One target against one field. In its lines, "height" stands for the field's value. */
export interface Correlation {
  fieldId: string;
  /** μ, pooled over the bands. */
  scatter: number;
  /** The part of the target that follows elevation, slope × (elevation − mean). The lines are of what is left. */
  regional: { fieldId: string; slope: number; mean: number } | null;
  bands: { from: number | null; to: number | null; line: LineFit }[];
}

export function regionalPart({ regional }: Pick<Correlation, "regional">, fields: Record<string, number>): number {
  return regional ? regional.slope * (fields[regional.fieldId] - regional.mean) : 0;
}

export function isElevationField(id: string): boolean {
  return id.startsWith("elevation");
}

export interface TargetFit {
  target: Target;
  /** Least scatter first. */
  ranking: Correlation[];
  chosen: Correlation;
}

/** A station as plotted. A value is NaN where its field has none. */
export interface GradePoint {
  blockId: BlockId;
  targets: Record<Target, number>;
  fields: Record<string, number>;
  /** Measured less the line, in mGal. */
  residual: number;
}

/**
 * A covariance in brief. It falls from `sill` to sill / e over `range` km, and is smooth if it starts level. `nugget` is the
 * noise. Variances are in mGal².
 */
export interface Covariance {
  sill: number;
  range: number;
  nugget: number;
  isSmooth: boolean;
}

export interface GradeProvince {
  id: string;
  name: string;
  stationCount: number;
  /** Null if it has too few stations for a line, and takes the whole region's. */
  fit: { targets: TargetFit[]; covariance: Covariance; suggestedBreaks: number[] } | null;
  /** An even sample of its stations. */
  points: GradePoint[];
  /** Fields that miss too much of it to be used, with the share that each covers. */
  uncovered: { fieldId: string; share: number }[];
  warnings: string[];
}

export type Pair = [Position, Position];

/** One line of the mountain modification, from station to station. */
export interface PairProfile {
  ends: Pair;
  fieldId: string;
  distances: number[];
  field: number[];
  /** Interpolated by the field between the two stations, and by the province's line alone. */
  bouguer: number[];
  byLine: number[];
  /** Why it adds no points. */
  problem: string | null;
}

export interface GradeResult extends Results {
  method: "grade";
  fields: FieldName[];
  /** The whole region first. */
  provinces: GradeProvince[];
  pairs: PairProfile[];
  suggestedPairs: Pair[];
  surface: Surface | null;
}
