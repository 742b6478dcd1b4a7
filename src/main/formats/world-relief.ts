import { deflateSync, inflateSync } from "node:zlib";
import { type Grid, type GridGeometry, gridGeometrySchema } from "../../shared/domain/grid.ts";

/** Two grids on one lattice, whose columns span 360° without a repeat. */
export interface WorldRelief {
  /** Metres above sea level; depths are negative. */
  heights: Grid<Int16Array>;
  /** 1 for land, which may lie below sea level; 0 for sea. */
  land: Grid<Uint8Array>;
}

/*
 * The file is this signature, the geometry as one line of JSON, and one zlib stream of three planes with a
 * byte a node: the low bytes of the height residuals, their high bytes, and the land mask.
 */
const SIGNATURE = "Isogal world relief 1\n";
const PLANES = 3;

export function encodeWorldRelief({ heights, land }: WorldRelief): Uint8Array {
  const geometry = gridGeometrySchema.parse(heights);
  const nodes = geometry.columns * geometry.rows;
  if (heights.values.length !== nodes || land.values.length !== nodes) {
    throw new Error("The heights and the land mask must fill the same lattice.");
  }
  const planes = new Uint8Array(PLANES * nodes);
  packHeights(heights, planes);
  planes.set(land.values, 2 * nodes);
  const header = Buffer.from(`${SIGNATURE}${JSON.stringify(geometry)}\n`);
  return Buffer.concat([header, deflateSync(planes, { level: 9 })]);
}

export function decodeWorldRelief(bytes: Uint8Array): WorldRelief {
  try {
    const { geometry, planes } = unwrapFile(bytes);
    const nodes = geometry.columns * geometry.rows;
    return {
      heights: { ...geometry, values: unpackHeights(planes, geometry) },
      land: { ...geometry, values: planes.subarray(2 * nodes) },
    };
  } catch (cause) {
    throw new Error("The bundled world relief is damaged. Install Isogal again.", { cause });
  }
}

/**
 * ETOPO5's land, but not its sea floor, lies about one more cell west of where it belongs. This moves the
 * heights above sea level one column east, within their own coasts.
 */
export function alignLandHeights({ heights, land }: WorldRelief): WorldRelief {
  const values = heights.values.slice();
  for (let start = 0; start < values.length; start += heights.columns) {
    shiftLandEast(values.subarray(start, start + heights.columns));
  }
  return { heights: { ...heights, values }, land };
}

function shiftLandEast(row: Int16Array): void {
  let westHeight = row[row.length - 1];
  for (let column = 0; column < row.length; column++) {
    const height = row[column];
    if (height > 0 && westHeight > 0) row[column] = westHeight;
    westHeight = height;
  }
}

function unwrapFile(bytes: Uint8Array): { geometry: GridGeometry; planes: Uint8Array } {
  const text = new TextDecoder();
  if (text.decode(bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE) throw new Error("wrong signature");
  const headerEnd = bytes.indexOf("\n".charCodeAt(0), SIGNATURE.length);
  const geometry = gridGeometrySchema.parse(JSON.parse(text.decode(bytes.subarray(SIGNATURE.length, headerEnd))));
  const length = PLANES * geometry.columns * geometry.rows;
  // One chunk with room to spare saves zlib from joining thousands of small ones.
  const inflated = inflateSync(bytes.subarray(headerEnd + 1), { chunkSize: length + 1024 });
  if (inflated.length !== length) throw new Error("wrong length");
  return { geometry, planes: new Uint8Array(inflated.buffer, inflated.byteOffset, length) };
}

/**
 * A residual is a node's rise from the row to the south, less the same rise one column to the west. It is
 * zero on a plane and small nearly everywhere. Sums wrap at 16 bits, so any heights come back exactly.
 */
function packHeights({ values, columns, rows }: Grid<Int16Array>, planes: Uint8Array): void {
  const nodes = columns * rows;
  let previousRise = 0;
  for (let node = 0; node < nodes; node++) {
    const rise = values[node] - (node < columns ? 0 : values[node - columns]);
    const code = foldSign(wrapTo16Bits(rise - previousRise));
    planes[node] = code & 0xff;
    planes[nodes + node] = code >> 8;
    previousRise = rise;
  }
}

function unpackHeights(planes: Uint8Array, { columns, rows }: GridGeometry): Int16Array {
  const nodes = columns * rows;
  const values = new Int16Array(nodes);
  let rise = 0;
  for (let node = 0; node < nodes; node++) {
    const code = planes[node] | (planes[nodes + node] << 8);
    rise = wrapTo16Bits(rise + unfoldSign(code));
    values[node] = rise + (node < columns ? 0 : values[node - columns]);
  }
  return values;
}

function wrapTo16Bits(value: number): number {
  return (value << 16) >> 16;
}

/** Maps 0, −1, 1, −2… to 0, 1, 2, 3…, so that a small residual of either sign has a high byte of zero. */
function foldSign(residual: number): number {
  return (residual << 1) ^ (residual >> 31);
}

function unfoldSign(code: number): number {
  return (code >> 1) ^ -(code & 1);
}
