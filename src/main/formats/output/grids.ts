import type { Region } from "../../../shared/domain/geometry.ts";
import type { GridGeometry } from "../../../shared/domain/grid.ts";

export interface NamedGrid {
  /** As in `--quantity`. */
  name: string;
  title: string;
  unit: "mGal" | "m";
  /** For formats that are text. */
  decimals: number;
  /** Row by row from the south, west to east within a row. NaN means no data. */
  values: Float32Array;
}

/** Grids on one lattice. A format that holds only one writes the first. */
export interface OutputGrids {
  title: string;
  geometry: GridGeometry;
  grids: NamedGrid[];
}

/** The outer edges of the cells, half a step beyond the outer nodes, and free of the rounding of binary fractions. */
export function edgesOf({ west, south, longitudeStep, latitudeStep, columns, rows }: GridGeometry): Region {
  const tidy = (degrees: number) => Number(degrees.toFixed(12));
  return {
    west: tidy(west - longitudeStep / 2),
    east: tidy(west + (columns - 0.5) * longitudeStep),
    south: tidy(south - latitudeStep / 2),
    north: tidy(south + (rows - 0.5) * latitudeStep),
  };
}

/** The same values with the northern row first, as every format holds them. */
export function fromNorth({ columns, rows }: GridGeometry, values: Float32Array): Float32Array {
  const flipped = new Float32Array(values.length);
  for (let row = 0; row < rows; row++) {
    flipped.set(values.subarray(row * columns, (row + 1) * columns), (rows - 1 - row) * columns);
  }
  return flipped;
}
