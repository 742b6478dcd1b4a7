import type { Grid } from "../../../shared/domain/grid.ts";
import { heightAt, isSea, type Terrain } from "../relief/terrain.ts";

/** The cells of an elevation grid, merged 2ⁿ by 2ⁿ. Heights are in metres. */
export interface ReliefLevel {
  columns: number;
  rows: number;
  mean: Float32Array;
  variance: Float32Array | null;
  /** The share that is sea. */
  wet: Float32Array;
}

/**
 * The grid and `count` ever coarser copies of it. Gaps are filled from the world grid. An odd last row or column is left
 * out of the next level.
 */
export function reliefPyramid(terrain: Terrain, grid: Grid, count: number): ReliefLevel[] {
  const levels = [finestLevel(terrain, grid)];
  while (levels.length <= count) levels.push(merged(levels[levels.length - 1]));
  return levels;
}

function finestLevel(terrain: Terrain, grid: Grid): ReliefLevel {
  const { columns, rows } = grid;
  const mean = Float32Array.from(grid.values);
  const wet = new Float32Array(mean.length);
  for (let cell = 0; cell < mean.length; cell++) {
    if (mean[cell] > 0) continue;
    const longitude = grid.west + (cell % columns) * grid.longitudeStep;
    const latitude = grid.south + Math.floor(cell / columns) * grid.latitudeStep;
    if (Number.isNaN(mean[cell])) mean[cell] = heightAt(terrain, longitude, latitude);
    wet[cell] = Number(isSea(terrain, mean[cell], longitude, latitude));
  }
  return { columns, rows, mean, variance: null, wet };
}

function merged(finer: ReliefLevel): ReliefLevel {
  const [columns, rows] = [finer.columns >> 1, finer.rows >> 1];
  const [mean, variance, wet] = [0, 1, 2].map(() => new Float32Array(columns * rows));
  const corners = [0, 1, finer.columns, finer.columns + 1];
  for (let cell = 0; cell < mean.length; cell++) {
    const first = 2 * (Math.floor(cell / columns) * finer.columns + (cell % columns));
    for (const corner of corners) {
      mean[cell] += finer.mean[first + corner] / 4;
      wet[cell] += finer.wet[first + corner] / 4;
    }
    for (const corner of corners) {
      variance[cell] += ((finer.variance?.[first + corner] ?? 0) + (finer.mean[first + corner] - mean[cell]) ** 2) / 4;
    }
  }
  return { columns, rows, mean, variance, wet };
}
