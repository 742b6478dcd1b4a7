import { createHash } from "node:crypto";
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { isZipArchive, listZip } from "../formats/archive/zip.ts";
import { type GridFile, gridFileOf } from "../formats/grid/grid-file.ts";
import { gridFormatOf } from "../formats/grid/read-grid.ts";
import type { InputFile } from "../formats/input-file.ts";
import type { Sidecars } from "../formats/outline/shapefile.ts";
import { explained, readInputFile } from "./files.ts";

const HASHED_AT_ONCE = 2 ** 22;

/** A file named as a grid counts as one even if it is not, so that the reader can say what is wrong with it. */
const GRID_NAME = /\.(nc|nc4|cdf|grd|tiff?|gri|gdf)$/i;

export type MapFile = { grid: GridFile } | { other: InputFile };

/** A grid is left on the disk while `work` reads parts of it. Anything else, or a packed grid, is read whole. */
export async function withMapFile<Value>(path: string, work: (file: MapFile) => Value | Promise<Value>) {
  const status = explained(path, () => statSync(path));
  if (!status.isFile()) return work(readWhole(path));
  const descriptor = explained(path, () => openSync(path, "r"));
  try {
    const grid = gridFileOn(descriptor, path, status.size);
    return await work(gridFormatOf(grid) === null ? readWhole(path) : { grid });
  } finally {
    closeSync(descriptor);
  }
}

function readWhole(path: string): MapFile {
  const other = readInputFile(path);
  const grid = gridFileOf(other);
  return gridFormatOf(grid) !== null || GRID_NAME.test(other.name) ? { grid } : { other };
}

function gridFileOn(descriptor: number, path: string, size: number): GridFile {
  const read = (offset: number, length: number) => {
    const bytes = Buffer.from(new ArrayBuffer(Math.max(0, Math.min(length, size - offset))));
    for (let filled = 0; filled < bytes.length; ) {
      const count = explained(path, () => readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled));
      if (count === 0) return Buffer.from(bytes.buffer.slice(0, filled));
      filled += count;
    }
    return bytes;
  };
  return { name: basename(path), size, read };
}

/** As `describeFile`, without holding the whole file. */
export function describeGridFile({ name, size, read }: GridFile) {
  const hash = createHash("sha256");
  for (let offset = 0; offset < size; offset += HASHED_AT_ONCE) hash.update(read(offset, HASHED_AT_ONCE));
  return { name, sha256: hash.digest("hex"), bytes: size };
}

/** The .dbf, .prj and .cpg of a shapefile, each where it exists. Other files have none. */
export function companionsOf(path: string): (InputFile | undefined)[] {
  return /\.shp$/i.test(path) ? ["dbf", "prj", "cpg"].map((extension) => readSidecar(path, extension)) : [];
}

export function sidecarsOf(path: string): Sidecars {
  const [dbf, prj, cpg] = companionsOf(path).map((file) => file?.bytes);
  return { dbf, prj, cpg };
}

/** The text of a grid's .prj, from its zip archive or from beside it. `name` is the grid's own, once unpacked. */
export function projectionTextOf(path: string, name: string): string | undefined {
  const wanted = `${parse(name).name}.prj`.toLowerCase();
  const archive = /\.zip$/i.test(path) ? explained(path, () => readFileSync(path)) : undefined;
  const members = archive && isZipArchive(archive) ? listZip({ name: basename(path), bytes: archive }) : [];
  const packed = members.find((member) => basename(member.path).toLowerCase() === wanted)?.read();
  const bytes = packed ?? (readSidecar(path, "prj") ?? readSidecar(join(dirname(path), name), "prj"))?.bytes;
  return new TextDecoder().decode(bytes).trim() || undefined;
}

/** A file's companion, in whatever letter case it was saved. */
function readSidecar(path: string, extension: string): InputFile | undefined {
  const folder = dirname(path);
  const wanted = `${parse(path).name}.${extension}`.toLowerCase();
  const found = explained(folder, () => readdirSync(folder)).find((entry) => entry.toLowerCase() === wanted);
  return found === undefined ? undefined : readInputFile(join(folder, found));
}
