import type { Geometry } from "geojson";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { type AttributeTable, readAttributeTable } from "./attribute-table.ts";
import { complaintAbout, type ShapeReader, type SourceLayer } from "./source-layer.ts";

export type Sidecars = Partial<Record<"dbf" | "prj" | "cpg", Uint8Array>>;

const FILE_CODE = 9994;
const HEADER_BYTES = 100;
const LENGTH_OFFSET = 24;
const SHAPE_TYPE_OFFSET = 32;

/** Each plain, with heights, and with measures. */
export const POINT_TYPES = [1, 11, 21, 8, 18, 28];
export const LINE_TYPES = [3, 13, 23];
export const POLYGON_TYPES = [5, 15, 25];

export function isShapefile(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && Buffer.from(bytes.subarray(0, 4)).readInt32BE() === FILE_CODE;
}

export async function readShapefile<Shape>(
  file: InputFile,
  { dbf, prj, cpg }: Sidecars,
  reader: ShapeReader<Shape>,
): Promise<SourceLayer<Shape>> {
  const shapes = await readShapes(file, reader);
  const table = dbf
    ? await readAttributeTable(dbf, textOf(cpg), file.name)
    : blankTable(shapes.length, reader.withoutTable);
  if (table.rows.length !== shapes.length) {
    const cause = `there are ${shapes.length} shapes, but the .dbf has ${table.rows.length} rows.`;
    throw new InputError(`${cause} The two files do not belong together.`, { file: file.name });
  }
  const features = table.rows.flatMap((properties, index) => {
    if (!properties) return [];
    const number = index + 1;
    return [{ number, properties, shape: reader.fromShapefile(shapes[index], complaintAbout(number, file.name)) }];
  });
  return { features, holes: "by-winding", coordinateSystem: textOf(prj), warnings: table.warnings };
}

function textOf(bytes: Uint8Array | undefined): string | null {
  return new TextDecoder().decode(bytes).trim() || null;
}

function blankTable(length: number, warning: string): AttributeTable {
  return { rows: Array.from({ length }, () => ({})), warnings: [warning] };
}

async function readShapes(
  { name: file, bytes }: InputFile,
  reader: ShapeReader<unknown>,
): Promise<(Geometry | null)[]> {
  const copy = Buffer.from(bytes);
  // The header counts in 16-bit words.
  const length = copy.length < HEADER_BYTES ? HEADER_BYTES : 2 * copy.readUInt32BE(LENGTH_OFFSET);
  if (copy.length < length) {
    const cause = `the file is cut short: it has ${copy.length} of ${length} bytes.`;
    throw new InputError(`${cause} Copy or download it again.`, { file });
  }
  const type = copy.readInt32LE(SHAPE_TYPE_OFFSET);
  if (!reader.shapeTypes.includes(type)) throw new InputError(reader.otherShapeType, { file });
  // The library gives holes to outer rings by bounding box alone, which can be wrong. Lines have the same
  // layout as polygons, so relabelling the file gets the bare rings.
  if (POLYGON_TYPES.includes(type)) copy.writeInt32LE(LINE_TYPES[POLYGON_TYPES.indexOf(type)], SHAPE_TYPE_OFFSET);
  const { parseShp } = await import("shpjs");
  try {
    return parseShp(copy.subarray(0, length));
  } catch {
    throw new InputError("the shapefile is damaged. Copy or download it again.", { file });
  }
}
