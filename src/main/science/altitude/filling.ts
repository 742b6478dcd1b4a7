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
  if (!given.values.some(Number.isNaN)) return { grid: given, errors: null, reach: 0 };
  const { columns } = given;
  const allSteps = DIRECTIONS.map((direction) => stepsToData(given, direction));
  const [values, errors] = [Float32Array.from(given.values), new Float32Array(given.values.length)];
  const known = values.filter((value) => !Number.isNaN(value));
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
  const sums = { variance: 0, reach: 0 };

  for (let node = 0; node < values.length; node++) {
    if (!Number.isNaN(values[node])) continue;
    const [width, height] = sidesAt(given, latitudeOfRow(given, Math.floor(node / columns)));
    const found = DIRECTIONS.flatMap(([east, north], index) => {
      const steps = allSteps[index][node];
      const [x, y] = [east * steps * width, north * steps * height];
      return steps > 0 ? [{ x, y, weight: 1 / steps, node: node + steps * (east + north * columns) }] : [];
    });
    const total = found.reduce((sum, { weight }) => sum + weight, 0);
    for (const neighbour of found) neighbour.weight /= total;
    values[node] = total > 0 ? found.reduce((sum, each) => sum + each.weight * given.values[each.node], 0) : mean;
    const inherited = found.reduce((sum, each) => sum + (each.weight * (ownErrors?.[each.node] ?? 0)) ** 2, 0);
    const variance = inherited + varianceOfSum(covariance.at, [{ x: 0, y: 0, weight: -1 }, ...found]);
    errors[node] = Math.sqrt(variance);
    sums.variance += variance;
    sums.reach += variance * Math.min(covariance.halfDistance, ...found.map(({ x, y }) => Math.hypot(x, y)));
  }
  return { grid: { ...given, values }, errors, reach: sums.reach / sums.variance || 0 };
}
