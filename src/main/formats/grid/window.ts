import { describeRegion } from "../../../shared/domain/blocks.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import { extentOfNodes, type GridGeometry } from "../../../shared/domain/grid.ts";
import { GridQuestion, MAXIMUM_NODES, type Span } from "./source-grid.ts";

/** Part of a lattice. On one that circles the Earth, `across` may run past the last column and on from the first. */
export interface Cut {
  across: Span;
  up: Span;
  geometry: GridGeometry;
  warnings: string[];
}

export interface WindowOptions {
  window?: Region;
  /** What is read, with a margin, if there is no window and the whole is over the limit. */
  projectRegion?: Region;
}

/** Degrees, the widest first. Mean elevations of a block draw on its neighbours. */
const MARGINS = [5, 3, 2, 1, 0];

/** In steps. An edge this near a node lies on it. */
const ON_NODE = 1e-4;

export function chooseCut(whole: GridGeometry, { window, projectRegion }: WindowOptions, file: string): Cut {
  if (window) return cutTo(whole, window, file);
  if (!projectRegion || fits(whole)) {
    const [across, up] = [whole.columns, whole.rows].map((count) => ({ first: 0, count }));
    return { across, up, geometry: whole, warnings: [] };
  }
  const cutWith = (margin: number) => cutTo(whole, widen(projectRegion, margin), file);
  const margin = MARGINS.find((degrees) => fits(cutWith(degrees).geometry)) ?? 0;
  const cause = `the whole grid is over the limit of ${MAXIMUM_NODES / 1e6} million nodes`;
  const warning = `${cause}, so only the region and ${margin}° round it were read. --grid-window chooses another part.`;
  return { ...cutWith(margin), warnings: [warning] };
}

function fits({ columns, rows }: GridGeometry): boolean {
  return columns * rows <= MAXIMUM_NODES;
}

function widen({ west, east, south, north }: Region, degrees: number): Region {
  return { west: west - degrees, east: east + degrees, south: south - degrees, north: north + degrees };
}

/** The nodes in the window, and the next beyond any edge that falls between two. */
function cutTo(whole: GridGeometry, window: Region, file: string): Cut {
  const { west, south, longitudeStep, latitudeStep, rows } = whole;
  const across = columnsWithin(whole, window);
  const up = clip(spanBetween(window.south - south, window.north - south, latitudeStep), rows);
  if (across.count < 2 || up.count < 2) {
    const cause = `the grid covers ${describeRegion(extentOfNodes(whole))}, and ${describeRegion(window)} lies outside it.`;
    throw new GridQuestion("window", `${cause} Choose a part of it with --grid-window W/E/S/N.`, file);
  }
  const corner = { west: west + across.first * longitudeStep, south: south + up.first * latitudeStep };
  return { across, up, geometry: { ...whole, ...corner, columns: across.count, rows: up.count }, warnings: [] };
}

function columnsWithin({ west, longitudeStep, columns }: GridGeometry, window: Region): Span {
  const spanAt = (shift: number) => spanBetween(window.west + shift - west, window.east + shift - west, longitudeStep);
  if (Math.abs(columns * longitudeStep - 360) < ON_NODE * longitudeStep) {
    const { first, count } = spanAt(0);
    return { first: ((first % columns) + columns) % columns, count: Math.min(count, columns) };
  }
  // A window may meet both ends of a wide grid; then all between them is read too.
  const overlaps = [-720, -360, 0, 360, 720]
    .map((shift) => clip(spanAt(shift), columns))
    .filter(({ count }) => count > 0);
  if (overlaps.length === 0) return { first: 0, count: 0 };
  const [{ first }, last] = [overlaps[0], overlaps[overlaps.length - 1]];
  return { first, count: last.first + last.count - first };
}

/** `low` and `high` are measured from the first node. */
export function spanBetween(low: number, high: number, step: number): Span {
  const first = Math.floor(low / step + ON_NODE);
  return { first, count: Math.ceil(high / step - ON_NODE) - first + 1 };
}

export function clip({ first, count }: Span, length: number): Span {
  const start = Math.max(first, 0);
  return { first: start, count: Math.min(first + count, length) - start };
}
