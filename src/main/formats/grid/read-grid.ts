import type { Grid, GridChoices } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import { withGaps } from "./gaps.ts";
import { isTiff, openGeoTiff } from "./geotiff.ts";
import type { GridFile } from "./grid-file.ts";
import { convertToHeights } from "./heights.ts";
import { readGeographic } from "./lattice.ts";
import { isNetcdf3, openNetcdf3 } from "./netcdf/netcdf3.ts";
import { isNetcdf4, openNetcdf4 } from "./netcdf/netcdf4.ts";
import { resample } from "./resample.ts";
import { settleSystem } from "./settle-system.ts";
import type { SourceGrid } from "./source-grid.ts";
import { isSurfer6, isSurfer7, openSurfer6, openSurfer7 } from "./surfer-binary.ts";
import { isEsriAscii, openEsriAscii } from "./text/esri-ascii.ts";
import { isGravsoft, openGravsoft } from "./text/gravsoft.ts";
import { isIcgem, openIcgem } from "./text/icgem.ts";
import { isSurferAscii, openSurferAscii } from "./text/surfer-ascii.ts";
import { isProjectedXyz, openProjectedXyz } from "./text/xyz.ts";
import type { WindowOptions } from "./window.ts";

export interface GridOptions extends GridChoices, WindowOptions {
  /** Elevations are turned into metres above sea level and checked; a field keeps the file's values. */
  quantity: "elevation" | "field";
  /** The text of a .prj beside the file. */
  prj?: string;
}

export interface GridReading {
  /** The first column lies from −180° up to 180°, and no meridian is repeated. */
  grid: Grid<Float32Array>;
  variable: string;
  variables: string[];
  /** The unit of the values in `grid`; null if the file states none for a field. */
  unit: string | null;
  warnings: string[];
}

interface GridFormat {
  name: string;
  recognises(file: GridFile): boolean;
  open(file: GridFile, variable: string | undefined): SourceGrid | Promise<SourceGrid>;
}

/** Those without a signature come last. */
const FORMATS: GridFormat[] = [
  { name: "netCDF-3", recognises: isNetcdf3, open: openNetcdf3 },
  { name: "netCDF-4", recognises: isNetcdf4, open: openNetcdf4 },
  { name: "GeoTIFF", recognises: isTiff, open: openGeoTiff },
  { name: "Surfer 6", recognises: isSurfer6, open: openSurfer6 },
  { name: "Surfer 7", recognises: isSurfer7, open: openSurfer7 },
  { name: "Surfer ASCII", recognises: isSurferAscii, open: openSurferAscii },
  { name: "ESRI ASCII", recognises: isEsriAscii, open: openEsriAscii },
  { name: "ICGEM", recognises: isIcgem, open: openIcgem },
  { name: "GRAVSOFT", recognises: isGravsoft, open: openGravsoft },
  { name: "projected XYZ", recognises: isProjectedXyz, open: openProjectedXyz },
];

/** The name of the file's format; null if it is no grid that is read here. */
export function gridFormatOf(file: GridFile): string | null {
  return FORMATS.find(({ recognises }) => recognises(file))?.name ?? null;
}

export async function readGrid(file: GridFile, options: GridOptions): Promise<GridReading> {
  const source = await formatOf(file).open(file, options.variable);
  const { variable, variables = [] } = source;
  try {
    const { grid, warnings } = await readInDegrees(withGaps(source, options.noData, file.name), options, file.name);
    if (grid.values.every(Number.isNaN)) {
      throw new InputError(`every value of "${variable}" is missing.`, { file: file.name });
    }
    const isElevation = options.quantity === "elevation";
    if (isElevation) {
      warnings.push(...convertToHeights(grid, { ...source, unit: options.heightUnit ?? source.unit }, file.name));
    }
    const unit = isElevation ? "m" : source.unit;
    return { grid, variable, variables, unit, warnings: warnings.map((warning) => `${file.name}: ${warning}`) };
  } finally {
    source.close?.();
  }
}

async function readInDegrees(source: SourceGrid, options: GridOptions, file: string) {
  const { projection, warnings: doubts } = await settleSystem(source, options, file);
  const { grid, warnings } = projection
    ? await resample(source, projection, options, file)
    : await readGeographic(source, options, file);
  return { grid, warnings: [...(source.warnings ?? []), ...doubts, ...warnings] };
}

function formatOf(file: GridFile): GridFormat {
  if (file.size === 0) throw new InputError("the file is empty.", { file: file.name });
  const format = FORMATS.find(({ recognises }) => recognises(file));
  if (format) return format;
  const names = FORMATS.map((known) => known.name).join(", ");
  const remedy = "Convert it, for example with gdal_translate -of netCDF.";
  throw new InputError(`this is not a grid in a format that Isogal reads (${names}). ${remedy}`, { file: file.name });
}
