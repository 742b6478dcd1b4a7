import { range, sum } from "d3-array";
import type { GridGeometry } from "../../../shared/domain/grid.ts";
import { sidesAt } from "./cells.ts";
import { createPropagation, createSummer, type ErrorLayer } from "./propagation.ts";

/** A tile's side, in strides. */
const TILE = 8;
/** How many tiles from any error a tile must lie for one evaluation to do for all of it. */
const CLEAR_TILES = 3;
const MOST_EVALUATIONS = 150_000;

/** The errors change little within a fifth of the height. Where that would be too much work, within one height will do. */
function strideFor(grid: GridGeometry, { errors }: ErrorLayer, height: number): number {
  const cellsInHeight = height / Math.max(...sidesAt(grid, 0));
  const affordable = Math.ceil(Math.sqrt(sum(errors, (error) => Number(error > 0)) / MOST_EVALUATIONS));
  return Math.max(Math.floor(cellsInHeight / 5), Math.min(affordable, Math.floor(cellsInHeight)), 1);
}

/** Adds the variance that a layer of errors causes above every node. Each square of nodes shares one evaluation. */
export function addPropagated(variances: Float32Array, grid: GridGeometry, layer: ErrorLayer, height: number): void {
  const { columns, rows } = grid;
  const along = createPropagation(grid, layer);
  const marks = layer.errors.map(Math.sign);
  const countErring = createSummer(grid, marks);
  const stride = strideFor(grid, layer, height);
  const tile = TILE * stride;
  const [before, after] = [CLEAR_TILES * tile, (CLEAR_TILES + 1) * tile];

  function addSquares(wests: number[], south: number, side: number): void {
    if (wests.length === 0) return;
    const middleOf = (first: number, count: number) => Math.min(first + Math.floor(side / 2), count - 1);
    const varianceAt = along(middleOf(south, rows), height);
    for (const west of wests) {
      const variance = varianceAt(middleOf(west, columns));
      for (let row = south; row < Math.min(south + side, rows); row++) {
        for (let column = west; column < Math.min(west + side, columns); column++)
          variances[row * columns + column] += variance;
      }
    }
  }

  const stepsAcross = (first: number, count: number) => range(first, Math.min(first + tile, count), stride);
  const tiles = range(0, columns, tile);
  for (const south of range(0, rows, tile)) {
    const isNear = (west: number) => countErring(west - before, west + after, south - before, south + after) > 0;
    const far = tiles.filter((west) => !isNear(west));
    const near = tiles.filter(isNear).flatMap((west) => stepsAcross(west, columns));
    addSquares(far, south, tile);
    for (const row of stepsAcross(south, rows)) addSquares(near, row, stride);
  }
}
