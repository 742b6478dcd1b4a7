import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { isZipArchive, listZip } from "../archive/zip.ts";
import type { InputFile } from "../input-file.ts";
import { isOgrGmt } from "../outline/gmt-layer.ts";
import { decodeJsonText } from "../outline/json-text.ts";
import { isKml } from "../outline/kml.ts";
import { isShapefile, type Sidecars } from "../outline/shapefile.ts";
import { openDelimited } from "./delimited.ts";
import { openPointLayer } from "./point-layer.ts";
import { loadProjection, type Projection } from "./projection.ts";
import type { Table } from "./table.ts";
import { withWktPoints } from "./wkt-points.ts";
import { isWorkbook, openWorkbook } from "./workbook.ts";

export interface Geoid {
  /** The grid's file name, without its folder. */
  name: string;
  /** Metres above the ellipsoid; NaN outside the grid. */
  heightAt(longitude: number, latitude: number): number;
}

/** A file with all that must be loaded before its rows can be read. Plain text in degrees needs none of it. */
export interface TableFile extends InputFile {
  table?: Table;
  projection?: Projection;
  geoid?: Geoid;
  /** Why the coordinate system or the geoid could not be loaded. The preview still shows the rows. */
  problem?: string;
}

/** Enough to get past the coordinate system in GDAL's GMT text. */
const INSPECTED_BYTES = 8192;

/** Turns a file of any table format into names and rows of cells. `sidecars` are the files beside a .shp. */
export async function openTable(file: InputFile, options: TableOptions, sidecars: Sidecars = {}): Promise<Table> {
  if (isZipArchive(file.bytes) && isWorkbook(file)) return withWktPoints(openWorkbook(file, options));
  return isLayer(file) ? openPointLayer(file, sidecars) : withWktPoints(openDelimited(file, options));
}

export async function loadTable(
  file: InputFile,
  options: TableOptions,
  beside: { sidecars?: Sidecars; loadGeoid?(): Promise<Geoid | undefined> } = {},
): Promise<TableFile> {
  const table = await openTable(file, options, beside.sidecars);
  const loaded: TableFile = { ...file, table };
  const system = options.crs ?? table.options.crs;
  try {
    loaded.projection = system ? await loadProjection(system) : undefined;
    loaded.geoid = await beside.loadGeoid?.();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    loaded.problem = error.message;
  }
  return loaded;
}

function isLayer(file: InputFile): boolean {
  if (isZipArchive(file.bytes)) return listZip(file).some(({ path }) => /\.shp$/i.test(path));
  if (isShapefile(file.bytes) || /\.(geojson|shp|shx|dbf|prj|cpg)$/i.test(file.name)) return true;
  const start = decodeJsonText(file.bytes.subarray(0, INSPECTED_BYTES)).text;
  // Without attributes, GDAL's GMT text is a plain table.
  const hasAttributes = isOgrGmt(start) && start.includes("@GPOINT") && /^#.*@N\S/m.test(start);
  return hasAttributes || isKml(start) || /^\s*(\[\s*)?\{\s*"/.test(start);
}
