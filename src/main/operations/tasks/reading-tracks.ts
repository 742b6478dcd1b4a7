import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Survey } from "../../../shared/domain/survey.ts";
import type { TableOptions, TablePreview } from "../../../shared/domain/tables.ts";
import { inNaturalOrder } from "../../../shared/text.ts";
import { unwrapAll } from "../../formats/archive/unwrap.ts";
import { loadTable, type TableFile } from "../../formats/table/open-table.ts";
import { previewTable } from "../../formats/table/preview.ts";
import { readBaseRecord } from "../../formats/tracks/base-record.ts";
import { openCruise } from "../../formats/tracks/mgd77.ts";
import { readTracks } from "../../formats/tracks/read-tracks.ts";
import { describeFile, explained, readInputFile } from "../files.ts";
import { sidecarsOf } from "../map-files.ts";
import { filesAt } from "../track-files.ts";
import type { TaskContext } from "./context.ts";
import { loadGeoid, loadTableFile } from "./reading.ts";

interface TrackFiles {
  paths: string[];
  options: TableOptions;
  quantity?: Survey["quantity"];
  usualQuantity?: Survey["quantity"];
}

async function loadTrackFiles({ paths, options, quantity }: TrackFiles): Promise<TableFile[]> {
  const loaded: TableFile[] = [];
  let geoid: ReturnType<typeof loadGeoid> | undefined;
  const loadGeoidOnce = () => {
    geoid ??= loadGeoid(options.geoid);
    return geoid;
  };
  for (const path of new Set(paths.flatMap(filesAt))) {
    const files = unwrapAll({ name: basename(path), bytes: explained(path, () => readFileSync(path)) });
    for (const file of files.sort((a, b) => inNaturalOrder(a.name, b.name))) {
      const table = openCruise(file, options, quantity);
      const beside = { sidecars: /\.shp$/i.test(path) ? sidecarsOf(path) : undefined, loadGeoid: loadGeoidOnce };
      loaded.push(table ? { ...file, table } : await loadTable(file, options, beside));
    }
  }
  return loaded;
}

export async function readTrackFiles(input: TrackFiles, context: TaskContext) {
  const files = await loadTrackFiles(input);
  const reading = readTracks(files, input.options, { ...input, onProgress: context.progress });
  return { ...reading, files: files.map(describeFile) };
}

/** Shows the rows of the first file that has any, and counts those of all. */
export async function previewTrackFiles(input: TrackFiles): Promise<TablePreview> {
  const files = await loadTrackFiles(input);
  const shown = files.find(({ table }) => table?.sample.length) ?? files[0];
  const attempt = () => {
    const { tracks, options, quantity, warnings } = readTracks(files, input.options, input);
    return { rowCount: tracks.record.length, options, quantity, warnings };
  };
  return previewTable(shown, "lines", input.options, attempt, input.quantity);
}

export async function readBaseFile({ path, options }: { path: string; options: TableOptions }) {
  const file = await loadTableFile(readInputFile(path), path, options);
  return { ...readBaseRecord(file, options), file: describeFile(file) };
}

export async function previewBaseFile({ path, options }: { path: string; options: TableOptions }) {
  const file = await loadTableFile(readInputFile(path), path, options);
  return previewTable(file, "base", options, () => {
    const { base, ...reading } = readBaseRecord(file, options);
    return { ...reading, rowCount: base.time.length };
  });
}
