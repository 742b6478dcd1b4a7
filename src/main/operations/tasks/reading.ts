import type { Region } from "../../../shared/domain/geometry.ts";
import type { Source } from "../../../shared/domain/records.ts";
import type { TableKind, TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { readGravityModel } from "../../formats/gfc.ts";
import type { InputFile } from "../../formats/input-file.ts";
import { readOutlines } from "../../formats/outline/read-outlines.ts";
import { readMeans } from "../../formats/table/means.ts";
import { type Geoid, loadTable } from "../../formats/table/open-table.ts";
import { readPlaces } from "../../formats/table/places.ts";
import { previewTable } from "../../formats/table/preview.ts";
import { readStations } from "../../formats/table/stations.ts";
import { type DensityUnit, readTalwani } from "../../formats/talwani.ts";
import { interpolate } from "../../science/grids/sampling.ts";
import { supportedBlockSize } from "../../science/means/supported-size.ts";
import { overlapsRegion } from "../../science/provinces/editing.ts";
import { describeFile, readInputFile } from "../files.ts";
import { companionsOf, sidecarsOf } from "../map-files.ts";
import type { TaskContext } from "./context.ts";
import { readGridFile } from "./reading-grids.ts";

export function loadTableFile(file: InputFile, path: string, options: TableOptions) {
  return loadTable(file, options, { sidecars: sidecarsOf(path), loadGeoid: () => loadGeoid(options.geoid) });
}

export async function loadGeoid(path: string | undefined): Promise<Geoid | undefined> {
  if (path === undefined) return undefined;
  const reading = await readGridFile({ path, quantity: "field", name: "geoid" });
  if (reading.question) throw new InputError(reading.question.message);
  const { file, grid } = reading;
  return { name: file.name, heightAt: (longitude, latitude) => interpolate(grid, longitude, latitude) };
}

export async function previewTableFile({
  path,
  kind,
  options,
}: {
  path: string;
  kind: Exclude<TableKind, "lines" | "base">;
  options: TableOptions;
}) {
  const file = await loadTableFile(readInputFile(path), path, options);
  if (kind !== "stations") return previewTable(file, kind, options);
  return previewTable(file, kind, options, () => {
    const { stations, ...reading } = readStations(file, options);
    return { ...reading, rowCount: stations.value.length, supportedBlockSize: supportedBlockSize(stations) };
  });
}

export async function readPointFile({ path, options }: { path: string; options: TableOptions }) {
  const file = await loadTableFile(readInputFile(path), path, options);
  return { file: describeFile(file), ...readPlaces(file, options) };
}

export async function readSourceFile(
  input: { path: string; kind: Source["kind"]; options: TableOptions },
  context: TaskContext,
) {
  const file = await loadTableFile(readInputFile(input.path), input.path, input.options);
  if (input.kind === "stations") {
    const { stations, options, warnings } = readStations(file, input.options, context.progress);
    context.giveAway(Object.values(stations));
    return { file: describeFile(file), columns: { ...stations }, options, warnings };
  }
  const { means, options, warnings } = readMeans(file, input.options);
  const { blockSize, ...columns } = means;
  return { file: describeFile(file), columns, options: { ...options, blockSize }, warnings };
}

/** Each outline is marked `isNearby` if it reaches the region, or if there is no region. */
export async function readOutlineFile(input: { path: string; nameField?: string; region: Region | null }) {
  const { path, nameField, region } = input;
  const file = readInputFile(path);
  const reading = await readOutlines(file, sidecarsOf(path), { nameField });
  const companions = companionsOf(path).filter((companion) => companion !== undefined);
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
