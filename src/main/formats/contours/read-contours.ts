import type { Grid } from "../../../shared/domain/grid.ts";
import { countOf } from "../../../shared/text.ts";
import { type Contour, gridContours } from "../../science/grids/gridding.ts";
import type { InputFile } from "../input-file.ts";
import { isOgrGmt } from "../outline/gmt-layer.ts";
import { startOfText } from "../outline/json-text.ts";
import { isKml } from "../outline/kml.ts";
import { isShapefile, type Sidecars } from "../outline/shapefile.ts";
import { isZip } from "../outline/zipped-shapefile.ts";
import { describeGridding, gridInFile } from "../table/gridded.ts";
import { readGmtSegments, VALUE_HEADER } from "./gmt-segments.ts";
import { readLayerContours } from "./layer-contours.ts";
import type { ValueOptions } from "./values.ts";

const INSPECTED_BYTES = 65_536;

/** A file with such a name comes here even if it is damaged, to be told what is wrong with it. */
const LAYER_NAME = /\.(geojson|json|kml|shp|shx|dbf|prj|cpg|zip)$/i;

/** True for GeoJSON, KML, a shapefile, zipped or not, and GMT text with attributes or `> -Zvalue` headers. */
export function isContourFile(file: InputFile): boolean {
  if (LAYER_NAME.test(file.name) || isShapefile(file.bytes)) return true;
  // A spreadsheet is a zip archive too. The names of an archive's members are not compressed.
  if (isZip(file.bytes)) return /\.shp/i.test(Buffer.from(file.bytes.subarray(-INSPECTED_BYTES)).toString("latin1"));
  const start = startOfText(file.bytes);
  return /^\s*(\[\s*)?\{\s*"|"coordinates"\s*:/.test(start) || isKml(start) || isOgrGmt(start) || isGmtText(file);
}

/** Reads contour lines, points or both into a grid. `sidecars` are the files beside a .shp. */
export async function readContours(
  file: InputFile,
  sidecars: Sidecars,
  options: ValueOptions,
): Promise<{ grid: Grid<Float32Array>; valueName: string; warnings: string[] }> {
  const { contours, valueName, warnings } = isGmtText(file)
    ? readGmtSegments(file)
    : await readLayerContours(file, sidecars, options);
  const grid = gridInFile(() => gridContours(contours), file.name);
  const all = [...warnings, describeResult(contours, grid)];
  return { grid, valueName, warnings: all.map((warning) => `${file.name}: ${warning}`) };
}

function isGmtText(file: InputFile): boolean {
  return !isZip(file.bytes) && !isShapefile(file.bytes) && VALUE_HEADER.test(startOfText(file.bytes));
}

function describeResult(contours: Contour[], grid: Grid): string {
  const points = contours.filter(({ line }) => line.length === 1).length;
  const lines = contours.length - points;
  if (lines === 0) return `${countOf(points, "point")} were ${describeGridding("points", grid)}`;
  const andPoints = points > 0 ? ` and ${countOf(points, "point")}` : "";
  return `${countOf(lines, "contour line")}${andPoints} were ${describeGridding("contours", grid)}`;
}
