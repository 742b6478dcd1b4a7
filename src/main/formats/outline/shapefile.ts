import type { Geometry } from "geojson";
import type { Position } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { type AttributeTable, readAttributeTable } from "./attribute-table.ts";
import type { SourceLayer, SourceRing } from "./source-layer.ts";

export type Sidecars = Partial<Record<"dbf" | "prj" | "cpg", Uint8Array>>;

const FILE_CODE = 9994;
const HEADER_BYTES = 100;
const LENGTH_OFFSET = 24;
const SHAPE_TYPE_OFFSET = 32;

const LINE_TYPE = 3;
/** Plain, with heights, and with measures. */
const POLYGON_TYPES = [5, 15, 25];

export function isShapefile(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && Buffer.from(bytes.subarray(0, 4)).readInt32BE() === FILE_CODE;
}

export async function readShapefile(file: InputFile, { dbf, prj, cpg }: Sidecars): Promise<SourceLayer> {
  const shapes = await readShapes(file);
  const table = dbf ? await readAttributeTable(dbf, textOf(cpg), file.name) : blankTable(shapes.length);
  if (table.rows.length !== shapes.length) {
    const cause = `there are ${shapes.length} shapes, but the .dbf has ${table.rows.length} rows.`;
    throw new InputError(`${cause} The two files do not belong together.`, { file: file.name });
  }
  const features = table.rows.flatMap((properties, index) =>
    properties ? [{ number: index + 1, properties, polygons: [shapes[index]] }] : [],
  );
  return { features, holes: "by-winding", coordinateSystem: textOf(prj), warnings: table.warnings };
}

function textOf(bytes: Uint8Array | undefined): string | null {
  return new TextDecoder().decode(bytes).trim() || null;
}

function blankTable(length: number): AttributeTable {
  return {
    rows: Array.from({ length }, () => ({})),
    warnings: ["there is no .dbf beside it, so the outlines are numbered instead of named."],
  };
}

/** The rings of each record. */
async function readShapes({ name: file, bytes }: InputFile): Promise<SourceRing[][]> {
  const copy = Buffer.from(bytes);
  // The header counts in 16-bit words.
  const length = copy.length < HEADER_BYTES ? HEADER_BYTES : 2 * copy.readUInt32BE(LENGTH_OFFSET);
  if (copy.length < length) {
    const cause = `the file is cut short: it has ${copy.length} of ${length} bytes.`;
    throw new InputError(`${cause} Copy or download it again.`, { file });
  }
  if (!POLYGON_TYPES.includes(copy.readInt32LE(SHAPE_TYPE_OFFSET))) {
    throw new InputError("the file holds no polygons: it is a shapefile of points, lines or surfaces.", { file });
  }
  // The library gives holes to outer rings by bounding box alone, which can be wrong. Lines have the same
  // layout as polygons, so relabelling the file gets the bare rings.
  copy.writeInt32LE(LINE_TYPE, SHAPE_TYPE_OFFSET);
  const { parseShp } = await import("shpjs");
  try {
    return parseShp(copy.subarray(0, length)).map(ringsOf);
  } catch {
    throw new InputError("the shapefile is damaged. Copy or download it again.", { file });
  }
}

function ringsOf(shape: Geometry | null): SourceRing[] {
  const ringOf = (line: number[][]) => line.map(([x, y]): Position => [x, y]);
  if (shape?.type === "LineString") return [ringOf(shape.coordinates)];
  return shape?.type === "MultiLineString" ? shape.coordinates.map(ringOf) : [];
}
