import { InputError } from "../../../shared/errors.ts";

/** A grid in the order of its file. Each format's reader gives one of these. */
export interface SourceGrid {
  variable: string;
  unit: string | null;
  /** True where the values are depths. */
  positiveDown: boolean;
  /** Degrees, of nodes or cell centres, rising or falling. */
  longitudes: Float64Array;
  latitudes: Float64Array;
  /** Which coordinate changes from one value to the next. */
  fastestAxis: "longitude" | "latitude";
  /** NaN means no data. */
  values: Float32Array;
  warnings: string[];
}

/** 256 MB of values: enough for the whole Earth at 2′. */
export const MAXIMUM_NODES = 64_000_000;

/** Readers call this before they allocate anything of the grid's size. */
export function checkGridSize(columns: number, rows: number, file: string): void {
  if (columns < 2 || rows < 2) {
    throw new InputError(`the grid has ${columns} × ${rows} nodes; it needs at least 2 × 2.`, { file });
  }
  if (columns * rows > MAXIMUM_NODES) {
    const limit = `${MAXIMUM_NODES / 1e6} million`;
    const remedy = "Cut out your region or coarsen it, for example with gmt grdcut or gdal_translate.";
    throw new InputError(`the grid has ${columns} × ${rows} nodes, over the limit of ${limit}. ${remedy}`, { file });
  }
}

export function notGeographicError(evidence: string, file: string): InputError {
  const remedy = "Reproject it, for example with gdalwarp -t_srs EPSG:4326.";
  return new InputError(`the grid is not in degrees of longitude and latitude: ${evidence}. ${remedy}`, { file });
}
