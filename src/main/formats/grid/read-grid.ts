import type { Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { convertToHeights } from "./heights.ts";
import { gridOfSource } from "./lattice.ts";
import { isNetcdf3, readNetcdf3 } from "./netcdf/netcdf3.ts";
import { isNetcdf4, readNetcdf4 } from "./netcdf/netcdf4.ts";
import type { SourceGrid } from "./source-grid.ts";

export interface GridOptions {
  /** Which variable to read from a file that holds several. */
  variable?: string;
  /** Elevations are turned into metres above sea level and checked; a field keeps the file's values. */
  quantity: "elevation" | "field";
}

export interface GridReading {
  /** The first column lies from −180° up to 180°, and no meridian is repeated. */
  grid: Grid<Float32Array>;
  variable: string;
  /** The unit of the values in `grid`; null if the file states none for a field. */
  unit: string | null;
  warnings: string[];
}

interface GridFormat {
  name: string;
  recognises(bytes: Uint8Array): boolean;
  read(file: InputFile, variable: string | undefined): Promise<SourceGrid>;
}

const FORMATS: GridFormat[] = [
  { name: "netCDF-3", recognises: isNetcdf3, read: readNetcdf3 },
  { name: "netCDF-4", recognises: isNetcdf4, read: readNetcdf4 },
];

export function isGridFile(bytes: Uint8Array): boolean {
  return FORMATS.some((format) => format.recognises(bytes));
}

export async function readGrid(file: InputFile, options: GridOptions): Promise<GridReading> {
  const source = await formatOf(file).read(file, options.variable);
  const { variable } = source;
  const grid = gridOfSource(source, file.name);
  if (grid.values.every(Number.isNaN)) {
    throw new InputError(`every value of "${variable}" is missing.`, { file: file.name });
  }
  const isElevation = options.quantity === "elevation";
  const warnings = [...source.warnings, ...(isElevation ? convertToHeights(grid, source, file.name) : [])];
  return {
    grid,
    variable,
    unit: isElevation ? "m" : source.unit,
    warnings: warnings.map((warning) => `${file.name}: ${warning}`),
  };
}

function formatOf({ name, bytes }: InputFile): GridFormat {
  if (bytes.length === 0) throw new InputError("the file is empty.", { file: name });
  const format = FORMATS.find(({ recognises }) => recognises(bytes));
  if (format) return format;
  const names = FORMATS.map((known) => known.name).join(", ");
  const remedy = "Convert it, for example with gdal_translate -of netCDF.";
  throw new InputError(`this is not a grid in a format that Isogal reads (${names}). ${remedy}`, { file: name });
}
