import type { Grid } from "../../../shared/domain/grid.ts";
import { latitudeOfRow, sidesAt } from "./cells.ts";
import { type Covariance, varianceOfSum } from "./covariance.ts";

const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** For each node, the steps in one direction to the next that has a value; 0 if there is none. */
function stepsToData({ columns, rows, values }: Grid, [east, north]: number[]): Int32Array {
  const steps = new Int32Array(values.length);
  const stride = east + north * columns;
  for (let count = 0; count < values.length; count++) {
    const node = stride > 0 ? values.length - 1 - count : count;
    const [column, row] = [(node % columns) + east, Math.floor(node / columns) + north];
    if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
    if (!Number.isNaN(values[node + stride])) steps[node] = 1;
    else if (steps[node + stride] > 0) steps[node] = steps[node + stride] + 1;
  }
  return steps;
}

export interface Filled {
  grid: Grid;
  /** mGal; zero but at the filled nodes. Null if there are none. */
  errors: Float32Array | null;
  /** Km: about as far as the errors of filled nodes go together. */
  reach: number;
}

/**
 * Fills each gap from the nearest values to its north, south, east and west, weighted by nearness. For a lone empty block
 * that is the mean of its four neighbours (Moritz 1962, 3.1.5), and its error is his (50).
 */
export function fillGaps(given: Grid, covariance: Covariance, ownErrors: Float32Array | null): Filled {
  if (!given.values.includes(Number.NaN)) return { grid: given, errors: null, reach: 0 };
  const grid = { ...given, values: Float32Array.from(given.values) };
  const errors = new Float32Array(given.values.length);
  const sums = { variance: 0, reach: 0 };
  // A gap with no data in its row or column, as in the corner of an empty border, waits for the second pass.
  fillInLine(grid, errors, covariance, ownErrors, sums);
  if (grid.values.some(Number.isNaN)) fillInLine(grid, errors, covariance, ownErrors, sums);
  return { grid, errors, reach: sums.reach / sums.variance || 0 };
}

/** Fills, in place, the gaps that have a value in their row or column. `sums` gathers their reach, weighted by variance. */
function fillInLine(
  grid: Grid<Float32Array>,
  errors: Float32Array,
  covariance: Covariance,
  ownErrors: Float32Array | null,
  sums: { variance: number; reach: number },
): void {
  const { columns, values } = grid;
  const allSteps = DIRECTIONS.map((direction) => stepsToData(grid, direction));
  const errorAt = (node: number) => errors[node] || (ownErrors?.[node] ?? 0);
  for (let node = 0; node < values.length; node++) {
    if (!Number.isNaN(values[node])) continue;
    const [width, height] = sidesAt(grid, latitudeOfRow(grid, Math.floor(node / columns)));
    const found = DIRECTIONS.flatMap(([east, north], index) => {
      const steps = allSteps[index][node];
      const [x, y] = [east * steps * width, north * steps * height];
      return steps > 0 ? [{ x, y, weight: 1 / steps, node: node + steps * (east + north * columns) }] : [];
    });
    if (found.length === 0) continue;
    const total = found.reduce((sum, { weight }) => sum + weight, 0);
    for (const neighbour of found) neighbour.weight /= total;
    values[node] = found.reduce((sum, each) => sum + each.weight * values[each.node], 0);
    const inherited = found.reduce((sum, each) => sum + (each.weight * errorAt(each.node)) ** 2, 0);
    const variance = inherited + varianceOfSum(covariance.at, [{ x: 0, y: 0, weight: -1 }, ...found]);
    errors[node] = Math.sqrt(variance);
    sums.variance += variance;
    sums.reach += variance * Math.min(covariance.halfDistance, ...found.map(({ x, y }) => Math.hypot(x, y)));
  }
}
