import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";

export function spansGlobe(grid: GridGeometry): boolean {
  return Math.abs(grid.columns * grid.longitudeStep - 360) < grid.longitudeStep / 2;
}

/** A longitude in columns from the first node, from −0.5 (the west edge of its cell) upwards. */
function columnPosition(grid: GridGeometry, longitude: number): number {
  return (wrapLongitude(longitude, grid.west - grid.longitudeStep / 2) - grid.west) / grid.longitudeStep;
}

/** Degrees. Another grid's nodes often lie right on this one's cell edges, and rounding must not pick the side. */
const EDGE_TOLERANCE = 1e-9;

/** The value of the cell that holds a point; NaN outside the grid. A cell owns its south and west edges. */
export function cellValueAt(grid: Grid, longitude: number, latitude: number): number {
  const column = Math.round(columnPosition(grid, longitude + EDGE_TOLERANCE));
  const row = Math.round((latitude + EDGE_TOLERANCE - grid.south) / grid.latitudeStep);
  if (row < 0 || row >= grid.rows) return Number.NaN;
  if (column >= grid.columns && !spansGlobe(grid)) return Number.NaN;
  return grid.values[row * grid.columns + (column % grid.columns)];
}

/** Bilinear between the nodes, level across the outer half cell, and NaN beyond it or beside a gap. */
export function interpolate(grid: Grid, longitude: number, latitude: number): number {
  const x = columnPosition(grid, longitude);
  const y = (latitude - grid.south) / grid.latitudeStep;
  const wraps = spansGlobe(grid);
  // A pole lies right on a global grid's edge.
  const reach = 0.5 + EDGE_TOLERANCE / grid.latitudeStep;
  if (y < -reach || y > grid.rows - 1 + reach || (!wraps && x > grid.columns - 0.5)) return Number.NaN;

  const column = Math.floor(x);
  const row = Math.floor(y);
  const last = grid.columns - 1;
  const west = column >= 0 ? Math.min(column, last) : wraps ? last : 0;
  const east = column < last ? column + 1 : wraps ? 0 : last;
  const south = Math.max(row, 0) * grid.columns;
  const north = Math.min(row + 1, grid.rows - 1) * grid.columns;
  const southern = between(grid.values[south + west], grid.values[south + east], x - column);
  const northern = between(grid.values[north + west], grid.values[north + east], x - column);
  return between(southern, northern, y - row);
}

function between(from: number, to: number, fraction: number): number {
  return from + fraction * (to - from);
}
