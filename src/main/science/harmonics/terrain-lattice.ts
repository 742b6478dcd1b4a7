import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import { clamp } from "../../../shared/numbers.ts";
import { isSea, rockEquivalent, type Terrain } from "../relief/terrain.ts";

/** Along one axis, cell `sources[i]` of a grid covers `shares[i]` of cell `targets[i]` of the lattice. */
interface Overlaps {
  sources: Int32Array;
  targets: Int32Array;
  shares: Float64Array;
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
  const means = new Float32Array(lattice.columns * lattice.rows);
  overlay(means, coverOf(terrain, terrain.world.heights, lattice, density));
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

function emptyCover(cells: number): Cover {
  return { shares: new Float32Array(cells), sums: new Float32Array(cells) };
}

function coverOf(terrain: Terrain, grid: Grid, lattice: GridGeometry, density: number): Cover {
  const { columns, rows, longitudeStep, latitudeStep } = lattice;
  const across = overlapsOf(grid.columns, grid.west / longitudeStep, grid.longitudeStep / longitudeStep);
  across.targets = across.targets.map((column) => ((column % columns) + columns) % columns);
  const along = overlapsOf(grid.rows, (grid.south - lattice.south) / latitudeStep, grid.latitudeStep / latitudeStep);
  const [cover, rowCover] = [emptyCover(columns * rows), emptyCover(columns)];
  const heights = new Float32Array(grid.columns);
  for (const [index, row] of along.sources.entries()) {
    if (row !== along.sources[index - 1]) {
      readRow(heights, terrain, grid, row, density);
      gatherRow(rowCover, heights, across);
    }
    // A row of nodes on a pole reaches half a cell beyond it.
    const target = clamp(along.targets[index], 0, rows - 1);
    addRow(cover, rowCover, target * columns, along.shares[index]);
  }
  return cover;
}

/** `firstNode` and `step` are in lattice cells, from the lattice's first node. */
function overlapsOf(count: number, firstNode: number, step: number): Overlaps {
  const [sources, targets, shares]: number[][] = [[], [], []];
  for (let source = 0; source < count; source++) {
    const from = firstNode + (source - 0.5) * step + 0.5;
    const to = from + step;
    for (let target = Math.floor(from); target < to; target++) {
      sources.push(source);
      targets.push(target);
      shares.push(Math.min(target + 1, to) - Math.max(target, from));
    }
  }
  return { sources: Int32Array.from(sources), targets: Int32Array.from(targets), shares: Float64Array.from(shares) };
}

function readRow(heights: Float32Array, terrain: Terrain, grid: Grid, row: number, density: number): void {
  const { west, longitudeStep, columns } = grid;
  const latitude = grid.south + row * grid.latitudeStep;
  const rockPerMetre = rockEquivalent(1, density);
  heights.set(grid.values.subarray(row * columns, (row + 1) * columns));
  for (let column = 0; column < columns; column++) {
    if (isSea(terrain, heights[column], west + column * longitudeStep, latitude)) heights[column] *= rockPerMetre;
  }
}

function gatherRow(rowCover: Cover, heights: Float32Array, { sources, targets, shares }: Overlaps): void {
  rowCover.shares.fill(0);
  rowCover.sums.fill(0);
  for (let index = 0; index < sources.length; index++) {
    const height = heights[sources[index]];
    if (Number.isNaN(height)) continue;
    rowCover.shares[targets[index]] += shares[index];
    rowCover.sums[targets[index]] += shares[index] * height;
  }
}

function addRow(cover: Cover, { shares, sums }: Cover, rowStart: number, rowShare: number): void {
  for (let column = 0; column < shares.length; column++) {
    cover.shares[rowStart + column] += rowShare * shares[column];
    cover.sums[rowStart + column] += rowShare * sums[column];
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
      const west = column === 0 ? columns - 1 : column - 1;
      const east = column === columns - 1 ? 0 : column + 1;
      const around = means[start + west] + means[start + east] + means[south + column] + means[north + column];
      const mean = means[start + column];
      values[start + column] = mean - (around - 4 * mean) / 24;
    }
  }
  return values;
}
