import type { ZipItem } from "but-unzip";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { isShapefile, readShapefile } from "./shapefile.ts";
import type { ShapeReader, SourceLayer } from "./source-layer.ts";

/** An archive ends with a record of this signature and size, and perhaps a comment. */
const END_RECORD = { signature: "PK\x05\x06", bytes: 22 };

export function isZip(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 2)) === "PK" && bytes[2] < 8;
}

export async function readZippedShapefile<Shape>(
  { name: file, bytes }: InputFile,
  reader: ShapeReader<Shape>,
): Promise<SourceLayer<Shape>> {
  // The library searches a small archive for ever if this record is missing.
  if (!hasEndRecord(bytes)) throw damagedError(file);
  const { unzip } = await import("but-unzip");
  const entries = await unpack(() => unzip(bytes), file);
  const stem = findShapefile(entries, file).slice(0, -".shp".length).toLowerCase();
  const read = (extension: string) => {
    const entry = entries.find(({ filename }) => filename.toLowerCase() === `${stem}.${extension}`);
    return unpack(() => entry?.read(), file);
  };
  const [shp, dbf, prj, cpg] = await Promise.all(["shp", "dbf", "prj", "cpg"].map(read));
  if (!shp || !isShapefile(shp)) throw damagedError(file);
  return readShapefile({ name: file, bytes: shp }, { dbf, prj, cpg }, reader);
}

function hasEndRecord(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).lastIndexOf(END_RECORD.signature);
  return start >= 0 && start + END_RECORD.bytes <= bytes.length;
}

function findShapefile(entries: ZipItem[], file: string): string {
  // macOS adds a "._" twin of each file, which holds no shapes.
  const names = entries
    .map(({ filename }) => filename)
    .filter((name) => /\.shp$/i.test(name) && !/(^|\/)\._/.test(name));
  if (names.length === 1) return names[0];
  if (names.length === 0) throw new InputError("the archive holds no shapefile (.shp).", { file });
  throw new InputError(`the archive holds several shapefiles: ${names.join(", ")}. Unpack it and choose one.`, {
    file,
  });
}

async function unpack<Value>(work: () => Value | Promise<Value>, file: string): Promise<Value> {
  try {
    return await work();
  } catch {
    throw damagedError(file);
  }
}

function damagedError(file: string): InputError {
  const cause = "the archive is cut short, damaged, encrypted or packed by an unusual method.";
  return new InputError(`${cause} Unpack it and choose the .shp, or download it again.`, { file });
}
