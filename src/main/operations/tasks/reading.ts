import { readdirSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import type { Region } from "../../../shared/domain/geometry.ts";
import type { GridRecord, Source } from "../../../shared/domain/records.ts";
import type { TableKind, TableOptions } from "../../../shared/domain/tables.ts";
import { isContourFile, readContours } from "../../formats/contours/read-contours.ts";
import { readGravityModel } from "../../formats/gfc.ts";
import { isGridFile, readGrid } from "../../formats/grid/read-grid.ts";
import type { InputFile } from "../../formats/input-file.ts";
import { readOutlines } from "../../formats/outline/read-outlines.ts";
import { readField } from "../../formats/table/field.ts";
import { readMeans } from "../../formats/table/means.ts";
import { type Geoid, loadTable } from "../../formats/table/open-table.ts";
import { previewTable } from "../../formats/table/preview.ts";
import { readStations } from "../../formats/table/stations.ts";
import { type DensityUnit, readTalwani } from "../../formats/talwani.ts";
import { interpolate } from "../../science/grids/sampling.ts";
import { overlapsRegion } from "../../science/provinces/editing.ts";
import { describeFile, readInputFile } from "../files.ts";
import type { TaskContext } from "./context.ts";

function loadTableFile(file: InputFile, path: string, options: TableOptions) {
  return loadTable(file, options, { sidecars: sidecarsOf(path), loadGeoid: () => loadGeoid(options.geoid) });
}

async function loadGeoid(path: string | undefined): Promise<Geoid | undefined> {
  if (path === undefined) return undefined;
  const { file, grid } = await readGridFile({ path, quantity: "field", name: "geoid", options: {} });
  return { name: file.name, heightAt: (longitude, latitude) => interpolate(grid, longitude, latitude) };
}

export async function previewTableFile({
  path,
  kind,
  options,
}: {
  path: string;
  kind: TableKind;
  options: TableOptions;
}) {
  return previewTable(await loadTableFile(readInputFile(path), path, options), kind, options);
}

export async function readSourceFile(
  input: { path: string; kind: Source["kind"]; options: TableOptions },
  context: TaskContext,
) {
  const file = await loadTableFile(readInputFile(input.path), input.path, input.options);
  if (input.kind === "stations") {
    const { stations, options, warnings } = readStations(file, input.options, context.progress);
    return { file: describeFile(file), columns: { ...stations }, options, warnings };
  }
  const { means, options, warnings } = readMeans(file, input.options);
  const { blockSize, ...columns } = means;
  return { file: describeFile(file), columns, options: { ...options, blockSize }, warnings };
}

interface GridFileInput {
  path: string;
  quantity: GridRecord["quantity"];
  name?: string;
  variable?: string;
  options: TableOptions;
}

/** A file named as netCDF counts even if it is not, so that its reader can say what is wrong with it. */
function isBinaryGrid(file: InputFile): boolean {
  return isGridFile(file.bytes) || /\.(nc|nc4|cdf|grd)$/i.test(file.name);
}

export function classifyGridFile({ path }: { path: string }) {
  const file = readInputFile(path);
  return { isTable: !isBinaryGrid(file) && !isContourFile(file) };
}

export async function readGridFile({ path, quantity, name, variable, options }: GridFileInput) {
  const file = readInputFile(path);
  if (isBinaryGrid(file)) {
    const { grid, warnings } = await readGrid(file, {
      quantity: quantity === "elevation" ? quantity : "field",
      variable,
    });
    return { file: describeFile(file), grid, name: file.name, warnings };
  }
  const { grid, valueName, warnings } = isContourFile(file)
    ? await readContours(file, sidecarsOf(path), { valueField: variable, nameHint: name })
    : readField(await loadTableFile(file, path, options), options, name);
  return { file: describeFile(file), grid, name: quantity === "field" ? valueName : file.name, warnings };
}

/** Each outline is marked `isNearby` if it reaches the region, or if there is no region. */
export async function readOutlineFile(input: { path: string; nameField?: string; region: Region | null }) {
  const { path, nameField, region } = input;
  const file = readInputFile(path);
  const reading = await readOutlines(file, sidecarsOf(path), { nameField });
  const companions = ["dbf", "prj", "cpg"].flatMap((extension) => readSidecar(path, extension) ?? []);
  const features = reading.features.map((feature) => ({
    ...feature,
    isNearby: !region || overlapsRegion(feature.outline, region),
  }));
  return { ...reading, features, files: [file, ...companions].map(describeFile) };
}

export function readModelFile({ path }: { path: string }) {
  const file = readInputFile(path);
  return { file: describeFile(file), ...readGravityModel(file) };
}

export function readSectionFile({ path, densityUnit }: { path: string; densityUnit?: DensityUnit }) {
  const file = readInputFile(path);
  return { section: readTalwani(file, { densityUnit }), files: [describeFile(file)] };
}

function sidecarsOf(path: string) {
  return {
    dbf: readSidecar(path, "dbf")?.bytes,
    prj: readSidecar(path, "prj")?.bytes,
    cpg: readSidecar(path, "cpg")?.bytes,
  };
}

/** A shapefile's companion, in whatever letter case it was saved. */
function readSidecar(path: string, extension: string): InputFile | undefined {
  const { name, ext } = parse(path);
  if (ext.toLowerCase() !== ".shp") return undefined;
  const wanted = `${name}.${extension}`.toLowerCase();
  const found = readdirSync(dirname(path)).find((entry) => entry.toLowerCase() === wanted);
  return found === undefined ? undefined : readInputFile(join(dirname(path), found));
}
