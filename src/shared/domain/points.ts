import { z } from "zod";
import type { Estimate } from "./block-table.ts";
import type { Blunder } from "./collocation.ts";
import { importedFileSchema } from "./primitives.ts";

export const POINTS_ID = "points";
/** More would take minutes, and a page cannot list them. */
export const MOST_POINTS = 1_000_000;

/** The places at which values are asked for. A project has one such record at most. */
export const pointListSchema = z.object({
  id: z.literal(POINTS_ID),
  count: z.int().positive(),
  /** Those that the places came from; others were picked on the map. */
  files: z.array(importedFileSchema),
  /** Column name to the key of an array in the project's array store. */
  arrays: z.record(z.string(), z.string()),
});

/** Degrees, and metres above sea level; a height is NaN where it is not given. */
export type PointPlaces = Record<"longitude" | "latitude" | "height", Float64Array>;

/** The errors are those of the difference from a new measurement there. */
export interface PointValue {
  longitude: number;
  latitude: number;
  height: number;
  bouguer: Estimate;
  freeAir: Estimate;
}

export interface PointValues {
  points: PointValue[];
  blunders: Blunder[];
  warnings: string[];
}
