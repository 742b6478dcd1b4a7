import { z } from "zod";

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
