import { InputError } from "../../../shared/errors.ts";
import { type GridFile, requireLength, startsWith } from "./grid-file.ts";
import { checkSides, evenCoordinates, type SourceGrid } from "./source-grid.ts";

/** Surfer blanks a node with 1.70141e38, which its writers round in various ways. */
export const SURFER_BLANK = 1.7014e38;

const VERSION_6_HEADER_BYTES = 56;

/** Version 7 is a chain of sections, each led by a name and a length of four bytes each. */
const TAG_BYTES = 8;
const GRID_SECTION_BYTES = 72;
const MOST_SECTIONS = 100;

interface Layout {
  x: Float64Array;
  y: Float64Array;
  /** Of the first value. Rows run from the south, and numbers are little-endian. */
  offset: number;
  Values: Float32ArrayConstructor | Float64ArrayConstructor;
  isBlank(value: number): boolean;
}

export function isSurfer6(file: GridFile): boolean {
  return startsWith(file, "DSBB");
}

export function isSurfer7(file: GridFile): boolean {
  return startsWith(file, "DSRB");
}

export function openSurfer6(file: GridFile): SourceGrid {
  requireLength(file, VERSION_6_HEADER_BYTES, "the header");
  const header = file.read(0, VERSION_6_HEADER_BYTES);
  const [columns, rows] = [header.readUInt16LE(4), header.readUInt16LE(6)];
  const [west, east, south, north] = [8, 16, 24, 32].map((offset) => header.readDoubleLE(offset));
  checkSides(columns, rows, file.name);
  // Nothing else would show a wrong count of columns, which shears the whole grid.
  if (file.size >= VERSION_6_HEADER_BYTES + 4 * (columns * rows + Math.min(columns, rows))) throw damagedError(file);
  return sourceOf(file, {
    x: evenCoordinates(west, (east - west) / (columns - 1), columns),
    y: evenCoordinates(south, (north - south) / (rows - 1), rows),
    offset: VERSION_6_HEADER_BYTES,
    Values: Float32Array,
    isBlank: (value) => value >= SURFER_BLANK,
  });
}

export function openSurfer7(file: GridFile): SourceGrid {
  const [grid, data] = [findSection(file, "GRID"), findSection(file, "DATA")];
  if (grid.length < GRID_SECTION_BYTES) throw damagedError(file);
  const header = file.read(grid.offset, GRID_SECTION_BYTES);
  const [rows, columns] = [header.readInt32LE(0), header.readInt32LE(4)];
  // The range of the values and a rotation, which Surfer itself does not use, come before the blank.
  const [west, south, xStep, yStep, blank] = [8, 16, 24, 32, 64].map((offset) => header.readDoubleLE(offset));
  checkSides(columns, rows, file.name);
  if (data.length !== (8 * columns * rows) % 2 ** 32) throw damagedError(file);
  const blanksAllAbove = file.read(TAG_BYTES, 4).readInt32LE() === 1 && blank > 0;
  return sourceOf(file, {
    x: evenCoordinates(west, xStep, columns),
    y: evenCoordinates(south, yStep, rows),
    offset: data.offset,
    Values: Float64Array,
    isBlank: (value) => value === blank || value >= SURFER_BLANK || (blanksAllAbove && value > blank),
  });
}

function findSection(file: GridFile, name: string): { offset: number; length: number } {
  let start = 0;
  for (let section = 0; section < MOST_SECTIONS; section++) {
    const offset = start + TAG_BYTES;
    requireLength(file, offset, "the header");
    const tag = file.read(start, TAG_BYTES);
    const length = tag.readUInt32LE(4);
    if (tag.toString("latin1", 0, 4) === name) {
      requireLength(file, offset + length, `the ${name} section`);
      return { offset, length };
    }
    start = offset + length;
  }
  throw damagedError(file);
}

function damagedError({ name }: GridFile): InputError {
  return new InputError("the Surfer header does not match the data. Copy or download the file again.", { file: name });
}

function sourceOf(file: GridFile, { x, y, offset, Values, isBlank }: Layout): SourceGrid {
  const width = Values.BYTES_PER_ELEMENT;
  requireLength(file, offset + width * x.length * y.length, "the grid");
  const read: SourceGrid["read"] = (across, up) => {
    const values = new Float32Array(across.count * up.count);
    for (let row = 0; row < up.count; row++) {
      const start = offset + width * ((up.first + row) * x.length + across.first);
      const stored = new Values(file.read(start, width * across.count).buffer);
      for (let column = 0; column < across.count; column++) {
        values[row * across.count + column] = isBlank(stored[column]) ? Number.NaN : stored[column];
      }
    }
    return values;
  };
  return { variable: "z", unit: null, system: { kind: "unstated" }, x, y, read };
}
