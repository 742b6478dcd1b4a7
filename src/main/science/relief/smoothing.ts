import type { Region } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { KM_PER_DEGREE, RADIANS } from "../../../shared/domain/sphere.ts";
import { spansGlobe } from "../grids/sampling.ts";
import { meanRelief, type Terrain } from "./terrain.ts";

/** A grid of cells, `step` degrees square, over a region and a margin round it in km, filled by a function of each cell. */
export function tabulateCells(
  region: Region,
  marginKm: number,
  step: number,
  valueIn: (cell: Region) => number,
): Grid<Float32Array> {
  const margin = marginKm / KM_PER_DEGREE;
  const [south, north] = [Math.max(region.south - margin, -90), Math.min(region.north + margin, 90)];
  const sideways = margin / Math.max(Math.cos(Math.max(-south, north) * RADIANS), 0.1);
  // Cell edges fall on multiples of the step, so that the values do not depend on the region.
  const [firstColumn, firstRow] = [Math.floor((region.west - sideways) / step), Math.floor(south / step + 1e-9)];
  const columns = Math.min(Math.ceil((region.east + sideways) / step) - firstColumn, Math.round(360 / step));
  const rows = Math.ceil(north / step - 1e-9) - firstRow;
  const values = Float32Array.from({ length: columns * rows }, (_, index) => {
    const [column, row] = [firstColumn + (index % columns), firstRow + Math.floor(index / columns)];
    return valueIn({ west: column * step, east: (column + 1) * step, south: row * step, north: (row + 1) * step });
  });
  return {
    west: (firstColumn + 0.5) * step,
    south: (firstRow + 0.5) * step,
    longitudeStep: step,
    latitudeStep: step,
    columns,
    rows,
    values,
  };
}

/** A Gaussian filter of standard deviation `sigmaKm`, along the parallels and then along the meridians. */
export function smooth(grid: Grid<Float32Array>, sigmaKm: number): Grid<Float32Array> {
  const { columns, rows, south, longitudeStep, latitudeStep } = grid;
  const wraps = spansGlobe(grid);
  const values = grid.values.slice();
  for (let row = 0; row < rows; row++) {
    const stepKm = longitudeStep * KM_PER_DEGREE * Math.cos((south + row * latitudeStep) * RADIANS);
    filterLine(values, row * columns, 1, columns, sigmaKm / stepKm, wraps);
  }
  for (let column = 0; column < columns; column++) {
    filterLine(values, column, columns, rows, sigmaKm / (latitudeStep * KM_PER_DEGREE), false);
  }
  return { ...grid, values };
}

function filterLine(
  values: Float32Array,
  start: number,
  stride: number,
  count: number,
  sigma: number,
  wraps: boolean,
): void {
  const line = new Float32Array(count).map((_, index) => values[start + index * stride]);
  const reach = Math.min(Math.ceil(3 * sigma), Math.floor(count / 2));
  const weights = Float64Array.from({ length: reach + 1 }, (_, offset) => Math.exp(-(offset ** 2) / (2 * sigma ** 2)));
  for (let index = 0; index < count; index++) {
    let sum = 0;
    let total = 0;
    const first = wraps ? -reach : Math.max(-reach, -index);
    const last = wraps ? reach : Math.min(reach, count - 1 - index);
    for (let offset = first; offset <= last; offset++) {
      const weight = weights[Math.abs(offset)];
      sum += weight * line[wraps ? (index + offset + count) % count : index + offset];
      total += weight;
    }
    values[start + index * stride] = sum / total;
  }
}

/** Degrees: the finest of these that gives at most half a million cells. */
const STEPS = [1 / 6, 1 / 4, 1 / 2];

// A blind test asks for the same grids in every trial.
const known = new WeakMap<Terrain, Map<string, Grid[]>>();

/** The relief over a region, with the sea as rock, smoothed at each of some scales in km. */
export function smoothedRelief(terrain: Terrain, region: Region, density: number, scales: number[]): Grid[] {
  const key = JSON.stringify([region, density, scales]);
  const grids = known.get(terrain) ?? new Map<string, Grid[]>();
  known.set(terrain, grids);
  if (!grids.has(key)) {
    const squareDegrees = (region.east - region.west) * (region.north - region.south);
    const step = STEPS.find((candidate) => squareDegrees / candidate ** 2 <= 500_000) ?? 1 / 2;
    const relief = tabulateCells(
      region,
      3 * Math.max(...scales),
      step,
      (cell) => meanRelief(terrain, cell, density).odm,
    );
    grids.set(
      key,
      scales.map((scale) => smooth(relief, scale)),
    );
  }
  return grids.get(key) ?? [];
}
