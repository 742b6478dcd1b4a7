import { mean, range } from "d3-array";
import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import { clamp } from "../../../shared/numbers.ts";
import { spansGlobe } from "../grids/sampling.ts";
import { latitudeOfRow, middleSides } from "./cells.ts";

/** What is assumed beyond the data: each edge value fades to one level, over so many columns and rows. */
export interface Margin {
  columns: number;
  rows: number;
}

/** The share of a grid's side that its margin may take. */
const WIDEST = 0.12;

/** The field forgets its edge values at about the pace of its covariance. */
export function marginFor(grid: Grid, halfDistanceKm: number): Margin {
  const [width, height] = middleSides(grid);
  const cells = (count: number, side: number) =>
    Math.max(Math.round(Math.min((2 * halfDistanceKm) / side, WIDEST * count)), 1);
  const roomRoundGlobe = Math.max(Math.floor((360 / grid.longitudeStep - grid.columns) / 2), 0);
  return {
    columns: spansGlobe(grid) ? 0 : Math.min(cells(grid.columns, width), roomRoundGlobe),
    rows: cells(grid.rows, height),
  };
}

/** The share of an edge value that is left so many cells out. */
export function fading(cellsOut: number, marginCells: number): number {
  return cellsOut > marginCells ? 0 : Math.cos((Math.PI / 2) * (cellsOut / (marginCells + 1))) ** 2;
}

/** Which edges have anything beyond them. A grid round the globe has no sides, and may close over a pole. */
export function openEdges(grid: GridGeometry) {
  const sides = !spansGlobe(grid);
  const isOpen = (edgeRow: number) => sides || Math.abs(latitudeOfRow(grid, edgeRow)) < 90 - 1e-6;
  return { sides, south: isOpen(-0.5), north: isOpen(grid.rows - 0.5) };
}

/** The mean of the outermost nodes. Unlike the mean of all, it is not raised by an anomaly that lies within. */
function borderLevel(grid: Grid): number {
  const { columns, rows, values } = grid;
  const { sides, south, north } = openEdges(grid);
  const border = [
    ...(south ? values.subarray(0, columns) : []),
    ...(north ? values.subarray((rows - 1) * columns) : []),
    ...range(sides ? rows : 0).flatMap((row) => [values[row * columns], values[row * columns + columns - 1]]),
  ];
  return mean(border) ?? mean(values) ?? 0;
}

/** A grid without gaps, less its level and with its margin, which stops at the poles. Beyond that it is zero. */
export function withMargin(inner: Grid, margin: Margin) {
  const rowsToPole = (degrees: number) => Math.min(Math.floor(degrees / inner.latitudeStep + 1e-6), margin.rows);
  const firstRow = rowsToPole(inner.south + 90);
  const rows = firstRow + inner.rows + rowsToPole(90 - latitudeOfRow(inner, inner.rows - 1));
  const columns = inner.columns + 2 * margin.columns;
  const level = borderLevel(inner);
  const along = (count: number, first: number, innerCount: number, width: number) =>
    Array.from({ length: count }, (_, index) => {
      const nearest = clamp(index - first, 0, innerCount - 1);
      return { nearest, share: fading(Math.abs(index - first - nearest), width) };
    });
  const acrossColumns = along(columns, margin.columns, inner.columns, margin.columns);
  const values = new Float32Array(columns * rows);
  for (const [row, { nearest, share }] of along(rows, firstRow, inner.rows, margin.rows).entries()) {
    for (let column = 0; column < columns; column++) {
      const edge = inner.values[nearest * inner.columns + acrossColumns[column].nearest];
      values[row * columns + column] = share * acrossColumns[column].share * (edge - level);
    }
  }
  const [west, south] = [inner.west - margin.columns * inner.longitudeStep, latitudeOfRow(inner, -firstRow)];
  const grid: Grid<Float32Array> = { ...inner, west, south, columns, rows, values };
  return { grid, inner, level, firstColumn: margin.columns, firstRow };
}

export type Extended = ReturnType<typeof withMargin>;
