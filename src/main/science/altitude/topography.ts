// What it costs to take data on the ground as lying in a plane, to first order in h, the ground's height above that plane.

import type { Grid } from "../../../shared/domain/grid.ts";
import { clamp } from "../../../shared/numbers.ts";
import { latitudeOfRow, sidesAt } from "./cells.ts";
import { continueByFourier, filterGrid, type Gain } from "./fourier.ts";
import { type Margin, withMargin } from "./margin.ts";

/** Each returns the effect in mGal at every node, as a function of the height in km. `relief` is h in km. */
export type TopographicEffect = (grid: Grid, relief: Float32Array, margin: Margin) => (height: number) => Float32Array;

function filtered(grid: Grid, margin: Margin, gain: Gain): Float32Array {
  return filterGrid(withMargin(grid, margin), gain, 0);
}

/** Each value is first brought down to the plane, by −h ∂Δg/∂z, and that change is continued. */
export const completeEffect: TopographicEffect = (grid, relief, margin) => {
  const values = filtered(grid, margin, (wavenumber) => wavenumber).map((gradient, node) => gradient * relief[node]);
  const extended = withMargin({ ...grid, values }, margin);
  return (height) => continueByFourier(extended, height);
};

/** div (h grad T), by differences. At an edge, the nearest node within stands in. */
function divergence(grid: Grid, relief: Float32Array, potential: Float32Array): Float32Array {
  const { columns, rows } = grid;
  const flow = (node: number, stride: number) =>
    ((relief[node] + relief[node + stride]) / 2) * (potential[node + stride] - potential[node]) || 0;
  return potential.map((_, index) => {
    const row = clamp(Math.floor(index / columns), 1, rows - 2);
    const node = row * columns + clamp(index % columns, 1, columns - 2);
    const [width, length] = sidesAt(grid, latitudeOfRow(grid, row));
    return (flow(node, 1) + flow(node, -1)) / width ** 2 + (flow(node, columns) + flow(node, -columns)) / length ** 2;
  });
}

/**
 * The last three terms of Moritz's (100). The two with the undulation add up to −½ div (h grad T), continued, where
 * T = γ ζ follows from the anomalies. The third is −½ ∂/∂H of h Δg, continued.
 */
export const printedEffect: TopographicEffect = (grid, relief, margin) => {
  const potential = filtered(grid, margin, (wavenumber) => (wavenumber === 0 ? 0 : 1 / wavenumber));
  const ofPotential = withMargin({ ...grid, values: divergence(grid, relief, potential) }, margin);
  const ofAnomaly = withMargin({ ...grid, values: relief.map((above, node) => above * grid.values[node]) }, margin);
  return (height) => {
    const last = filterGrid(ofAnomaly, (wavenumber) => wavenumber * Math.exp(-wavenumber * height), height);
    return continueByFourier(ofPotential, height).map((value, node) => (last[node] - value) / 2);
  };
};
