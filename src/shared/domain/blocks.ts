import { z } from "zod";
import { type Position, type Region, wrapLongitude } from "./geometry.ts";
import type { GridGeometry } from "./grid.ts";

export const BLOCK_SIZES = ["5d", "1d", "30m", "15m", "10m", "5m", "2m", "1m", "30s"] as const;
export const blockSizeSchema = z.enum(BLOCK_SIZES);
export type BlockSize = z.infer<typeof blockSizeSchema>;

export const BLOCK_MINUTES: Record<BlockSize, number> = {
  "5d": 300,
  "1d": 60,
  "30m": 30,
  "15m": 15,
  "10m": 10,
  "5m": 5,
  "2m": 2,
  "1m": 1,
  "30s": 0.5,
};

export function describeBlockSize(size: BlockSize): string {
  return size.replace("d", "°").replace("m", "′").replace("s", "″");
}

export function blockDegrees(size: BlockSize): number {
  return BLOCK_MINUTES[size] / 60;
}

/** `size/column/row`, counted in blocks from Greenwich and the equator: `1d/17/-34` spans 17°–18° E, 34°–33° S. */
export const blockIdSchema = z.string().regex(/^(5d|1d|30m|15m|10m|5m|2m|1m|30s)\/-?\d+\/-?\d+$/);
export type BlockId = string;

export interface Block {
  size: BlockSize;
  column: number;
  row: number;
}

/** Keeps a coordinate that is on an edge, but for the rounding of binary fractions, in the block that owns the edge. */
const EDGE_TOLERANCE = 1e-9;

/** The index of the cell, `minutes` of arc wide, that owns a longitude. Cells own their west edges. */
export function columnAt(longitude: number, minutes: number): number {
  return wrapColumn(Math.floor((longitude * 60) / minutes + EDGE_TOLERANCE), minutes);
}

/** Cells own their south edges; the last row also owns the north pole. */
export function rowAt(latitude: number, minutes: number): number {
  const lastRow = (90 * 60) / minutes - 1;
  return Math.min(Math.floor((latitude * 60) / minutes + EDGE_TOLERANCE), lastRow);
}

function wrapColumn(column: number, minutes: number): number {
  if (column * minutes >= -180 * 60 && column * minutes < 180 * 60) return column;
  const halfCircle = (180 * 60) / minutes;
  return column - 2 * halfCircle * Math.floor((column + halfCircle) / (2 * halfCircle));
}

export function blockAt(size: BlockSize, longitude: number, latitude: number): Block {
  const minutes = BLOCK_MINUTES[size];
  return { size, column: columnAt(longitude, minutes), row: rowAt(latitude, minutes) };
}

export function idOfBlock({ size, column, row }: Block): BlockId {
  return `${size}/${wrapColumn(column, BLOCK_MINUTES[size])}/${row}`;
}

export function blockOfId(id: BlockId): Block {
  const [first, second] = [id.indexOf("/"), id.lastIndexOf("/")];
  const size = BLOCK_SIZES.find((each) => each.length === first && id.startsWith(each));
  if (!size) throw new Error(`${id} is no block's id.`);
  return { size, column: Number(id.slice(first + 1, second)), row: Number(id.slice(second + 1)) };
}

export function centreOfBlock({ size, column, row }: Block): Position {
  const minutes = BLOCK_MINUTES[size];
  return [((column + 0.5) * minutes) / 60, ((row + 0.5) * minutes) / 60];
}

/** Grows a region outwards to the nearest block edges. */
export function snapRegion(region: Region, size: BlockSize): Region {
  const minutes = BLOCK_MINUTES[size];
  const down = (degrees: number) => (Math.floor((degrees * 60) / minutes + 1e-3) * minutes) / 60;
  const up = (degrees: number) => (Math.ceil((degrees * 60) / minutes - 1e-3) * minutes) / 60;
  const west = down(region.west);
  const south = Math.min(down(region.south), 90 - blockDegrees(size));
  const east = Math.max(up(region.east), west + blockDegrees(size));
  const north = Math.max(up(region.north), south + blockDegrees(size));
  return { west, east: Math.min(east, west + 360), south, north };
}

/** The blocks of a region whose edges are block edges, as a range of columns and rows. */
export function latticeOf(region: Region, size: BlockSize) {
  const index = (degrees: number) => Math.round(degrees / blockDegrees(size));
  const [firstColumn, firstRow] = [index(region.west), index(region.south)];
  return { firstColumn, firstRow, columns: index(region.east) - firstColumn, rows: index(region.north) - firstRow };
}

/** The same blocks as a grid, with a node at the centre of each. */
export function gridOfBlocks(region: Region, size: BlockSize): GridGeometry {
  const side = blockDegrees(size);
  const { columns, rows } = latticeOf(region, size);
  const centre = { west: region.west + side / 2, south: region.south + side / 2 };
  return { ...centre, longitudeStep: side, latitudeStep: side, columns, rows };
}

export function describeLongitude(longitude: number, decimals = 3): string {
  const wrapped = wrapLongitude(longitude);
  return `${Number(Math.abs(wrapped).toFixed(decimals))}° ${wrapped < 0 ? "W" : "E"}`;
}

export function describeLatitude(latitude: number, decimals = 3): string {
  return `${Number(Math.abs(latitude).toFixed(decimals))}° ${latitude < 0 ? "S" : "N"}`;
}

/** Names a block by its centre, such as "33.5° S, 17.5° E". */
export function describeBlock(id: BlockId): string {
  const [longitude, latitude] = centreOfBlock(blockOfId(id));
  return `${describeLatitude(latitude)}, ${describeLongitude(longitude)}`;
}

export function describeRegion({ west, east, south, north }: Region): string {
  const longitudes =
    east - west === 360 ? "all longitudes" : `${describeLongitude(west)} to ${describeLongitude(east)}`;
  return `${longitudes}, ${describeLatitude(south)} to ${describeLatitude(north)}`;
}
