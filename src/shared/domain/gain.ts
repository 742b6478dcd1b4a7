import { z } from "zod";
import type { BlockId } from "./blocks.ts";
import { positionSchema } from "./geometry.ts";
import { idSchema, nameSchema, originSchema } from "./primitives.ts";
import type { Results, Surface } from "./results.ts";
import { sectionSchema } from "./section.ts";

const CORRIDOR_RULE = "the corridor must be in km, above 0 and up to 200";

/** A great-circle line on the map, with the cross-section under it. Distances run from `start`. */
export const profileSchema = z.object({
  id: idSchema,
  name: nameSchema,
  start: positionSchema,
  end: positionSchema,
  /** Stations up to this many km to either side belong to it. */
  corridor: z.number().positive(CORRIDOR_RULE).max(200, CORRIDOR_RULE),
  section: sectionSchema,
  files: originSchema,
  /** The standard error of the computed effect, as a share of it. */
  relativeError: z.number().min(0, "an error cannot be negative").max(5),
});
export type Profile = z.infer<typeof profileSchema>;

export const profileStationSchema = z.object({
  /** Km along the profile, and to the right of it. */
  distance: z.number(),
  offset: z.number(),
  position: positionSchema,
  blockId: z.string(),
  bouguer: z.number(),
});
export type ProfileStation = z.infer<typeof profileStationSchema>;

/** Figures 9-1 and 9-2 of Wilcox (1974), in km and mGal. */
export interface ProfileCurves {
  distances: number[];
  local: number[];
  /** The local effect at each station. */
  stationLocal: number[];
  /** Straight between the stations' anomalies less their local effects. Null with fewer than two stations. */
  regional: number[] | null;
}

export interface ProfileResult {
  id: string;
  length: number;
  /** In order of distance. */
  stations: ProfileStation[];
  curves: ProfileCurves;
  crossed: BlockId[];
  /** Why it takes no part in the block means. */
  problem: string | null;
}

export interface GainResult extends Results {
  method: "gain";
  profiles: ProfileResult[];
  surface: Surface | null;
}
