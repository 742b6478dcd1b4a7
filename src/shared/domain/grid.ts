import { z } from "zod";
import { type Position, type Region, regionSchema } from "./geometry.ts";

/** A regular lattice of nodes, in degrees. Each node stands for the cell that is centred on it. */
export const gridGeometrySchema = z.object({
  /** Longitude of the first column. Later columns may pass 180°. */
  west: z.number(),
  /** Latitude of the first row. */
  south: z.number(),
  longitudeStep: z.number().positive(),
  latitudeStep: z.number().positive(),
  columns: z.int().positive(),
  rows: z.int().positive(),
});
export type GridGeometry = z.infer<typeof gridGeometrySchema>;

export type GridValues = Float32Array | Int16Array | Uint8Array;

export interface Grid<Values extends GridValues = GridValues> extends GridGeometry {
  /** Row by row from the south, west to east within a row. NaN means no data. */
  values: Values;
}

export const GRID_HEIGHT_UNITS = ["m", "km", "ft"] as const;

/** What the analyst may say about a grid file, where the file itself leaves it open. */
export const gridChoicesSchema = z.object({
  /** Which variable or band of a grid, or which attribute of contours. */
  variable: z.string().optional(),
  /** An EPSG code, a PROJ string or WKT, for a file that states no coordinate system. */
  crs: z.string().optional(),
  /** Only this part is read. */
  window: regionSchema.optional(),
  /** A value that means "no data" besides any that the file declares, or word that there is none. */
  noData: z.union([z.number(), z.literal("none")]).optional(),
  /** The unit of elevations, whatever the file says. */
  heightUnit: z.enum(GRID_HEIGHT_UNITS).optional(),
});
export type GridChoices = z.infer<typeof gridChoicesSchema>;

/** Why a file cannot be read yet, and the choice that would settle it. */
export interface OpenQuestion {
  choice: keyof GridChoices;
  message: string;
}

export interface GridSummary {
  geometry: GridGeometry;
  variable: string;
  unit: string | null;
  least: number;
  greatest: number;
  /** From 0 to 1. */
  missingShare: number;
  warnings: string[];
}

export interface GridPreview {
  format: string;
  /** The file's variables or bands, if it has several. */
  variables: string[];
  /** Null while there is a question. */
  summary: GridSummary | null;
  question: OpenQuestion | null;
}

/** From the first node to the last. */
export function extentOfNodes({ west, south, longitudeStep, latitudeStep, columns, rows }: GridGeometry): Region {
  return { west, east: west + (columns - 1) * longitudeStep, south, north: south + (rows - 1) * latitudeStep };
}

/** `node` is an index into the values. */
export function positionOfNode(
  { west, south, longitudeStep, latitudeStep, columns }: GridGeometry,
  node: number,
): Position {
  return [west + (node % columns) * longitudeStep, south + Math.floor(node / columns) * latitudeStep];
}
