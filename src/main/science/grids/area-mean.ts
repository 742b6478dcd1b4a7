import { type Region, wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { spansGlobe } from "./sampling.ts";

export type CellVisitor = (value: number, share: number, longitude: number, latitude: number) => void;

/**
 * Visits each cell that overlaps a rectangle, with the share of the rectangle's area on the sphere that it covers.
 * The shares add up to 1 where the grid covers all of it.
 */
export function visitCells(grid: Grid, area: Region, visit: CellVisitor): void {
  const { longitudeStep, latitudeStep } = grid;
  const width = area.east - area.west;
  const wholeBand = Math.sin(area.north * RADIANS) - Math.sin(area.south * RADIANS);
  const gridWestEdge = grid.west - longitudeStep / 2;
  // Of the rectangle's copies round the globe, take the first whose east edge lies past the grid's west edge.
  const east = wrapLongitude(area.east - 1e-9, gridWestEdge) + 1e-9;
  const from = (east - width - gridWestEdge) / longitudeStep;
  const to = (east - gridWestEdge) / longitudeStep;
  const wraps = spansGlobe(grid);
  const firstColumn = wraps ? Math.floor(from) : Math.max(Math.floor(from), 0);
  const endColumn = wraps ? Math.ceil(to) : Math.min(Math.ceil(to), grid.columns);
  const firstRow = Math.max(Math.round((area.south - grid.south) / latitudeStep), 0);
  const lastRow = Math.min(Math.round((area.north - grid.south) / latitudeStep), grid.rows - 1);

  for (let row = firstRow; row <= lastRow; row++) {
    const latitude = grid.south + row * latitudeStep;
    const south = Math.max(latitude - latitudeStep / 2, area.south);
    const north = Math.min(latitude + latitudeStep / 2, area.north);
    if (north <= south) continue;
    const rowShare = (Math.sin(north * RADIANS) - Math.sin(south * RADIANS)) / wholeBand;
    for (let column = firstColumn; column < endColumn; column++) {
      const columnShare = (Math.min(column + 1, to) - Math.max(column, from)) / (to - from);
      const value = grid.values[row * grid.columns + ((column + grid.columns) % grid.columns)];
      visit(value, rowShare * columnShare, grid.west + column * longitudeStep, latitude);
    }
  }
}

/** The area-weighted mean over a rectangle; null if the grid has data for less than half of it. */
export function areaMean(grid: Grid, area: Region): number | null {
  let sum = 0;
  let covered = 0;
  visitCells(grid, area, (value, share) => {
    if (Number.isNaN(value)) return;
    sum += value * share;
    covered += share;
  });
  return covered >= 0.5 ? sum / covered : null;
}
