import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import { isSea, rockEquivalent, type Terrain } from "../relief/terrain.ts";

/** Along one axis, a source cell covers this share of a lattice cell. */
interface Overlap {
  source: number;
  target: number;
  share: number;
}

/** For each lattice cell, the share of it that has data, and the sum of height × share. */
interface Cover {
  shares: Float32Array;
  sums: Float32Array;
}

/**
 * Heights in metres on a `globalLattice`, with the sea as rock equivalent. Every cell of the terrain counts,
 * because picking points would fold its short wavelengths into the long ones.
 */
export function terrainOnLattice(terrain: Terrain, lattice: GridGeometry, density: number): Grid<Float32Array> {
  const world = coverOf(terrain, terrain.world.heights, lattice, density);
  const means = world.sums.map((sum, node) => sum / world.shares[node]);
  if (terrain.grid) overlay(means, coverOf(terrain, terrain.grid, lattice, density));
  return { ...lattice, values: centreValues(means, lattice) };
}

function overlay(means: Float32Array, { shares, sums }: Cover): void {
  for (let node = 0; node < means.length; node++) {
    // A grid that repeats its first column covers some cells more than once.
    const share = shares[node];
    means[node] = share >= 1 ? sums[node] / share : sums[node] + (1 - share) * means[node];
  }
}

function coverOf(terrain: Terrain, grid: Grid, lattice: GridGeometry, density: number): Cover {
  const { columns, rows, longitudeStep, latitudeStep } = lattice;
  const cover = { shares: new Float32Array(columns * rows), sums: new Float32Array(columns * rows) };
  const across = overlapsOf(grid.columns, grid.west / longitudeStep, grid.longitudeStep / longitudeStep);
  for (const overlap of across) overlap.target = ((overlap.target % columns) + columns) % columns;
  const along = overlapsOf(grid.rows, (grid.south - lattice.south) / latitudeStep, grid.latitudeStep / latitudeStep);
  const heights = new Float32Array(grid.columns);
  for (const row of along) {
    if (row.target < 0 || row.target >= rows) continue;
    readRow(heights, terrain, grid, row.source, density);
    addRow(cover, heights, across, row.target * columns, row.share);
  }
  return cover;
}

/** `firstNode` and `step` are in lattice cells, from the lattice's first node. */
function overlapsOf(count: number, firstNode: number, step: number): Overlap[] {
  const overlaps: Overlap[] = [];
  for (let source = 0; source < count; source++) {
    const from = firstNode + (source - 0.5) * step + 0.5;
    const to = from + step;
    for (let target = Math.floor(from); target < to; target++) {
      overlaps.push({ source, target, share: Math.min(target + 1, to) - Math.max(target, from) });
    }
  }
  return overlaps;
}

function readRow(heights: Float32Array, terrain: Terrain, grid: Grid, row: number, density: number): void {
  const latitude = grid.south + row * grid.latitudeStep;
  for (let column = 0; column < grid.columns; column++) {
    const height = grid.values[row * grid.columns + column];
    const atSea = isSea(terrain, height, grid.west + column * grid.longitudeStep, latitude);
    heights[column] = atSea ? rockEquivalent(height, density) : height;
  }
}

function addRow(cover: Cover, heights: Float32Array, across: Overlap[], rowStart: number, rowShare: number): void {
  for (const { source, target, share } of across) {
    if (Number.isNaN(heights[source])) continue;
    cover.shares[rowStart + target] += rowShare * share;
    cover.sums[rowStart + target] += rowShare * share * heights[source];
  }
}

/** A cell's mean exceeds its centre value by 1/24 of the second differences, which would act as a second filter. */
function centreValues(means: Float32Array, { columns, rows }: GridGeometry): Float32Array {
  const values = new Float32Array(means.length);
  for (let row = 0; row < rows; row++) {
    const start = row * columns;
    const south = Math.max(row - 1, 0) * columns;
    const north = Math.min(row + 1, rows - 1) * columns;
    for (let column = 0; column < columns; column++) {
      const beside = means[start + ((column + columns - 1) % columns)] + means[start + ((column + 1) % columns)];
      const mean = means[start + column];
      values[start + column] = mean - (beside + means[south + column] + means[north + column] - 4 * mean) / 24;
    }
  }
  return values;
}
