import { expect, test } from "vitest";
import { addPropagated } from "../../src/main/science/altitude/error-map.ts";
import { createPropagation } from "../../src/main/science/altitude/propagation.ts";

test("sharing evaluations far from a hole changes the error by under 2 % of its largest", () => {
  const grid = { west: 0, south: 0, longitudeStep: 0.01, latitudeStep: 0.01, columns: 101, rows: 83 };
  const isInHole = (node) => Math.hypot((node % 101) - 20, Math.floor(node / 101) - 30) < 5;
  const layer = { errors: new Float32Array(101 * 83).map((_, node) => (isInHole(node) ? 4 : 0)), halfDistance: 3 };
  const variances = new Float32Array(101 * 83);
  addPropagated(variances, grid, layer, 6);
  const along = createPropagation(grid, layer);
  const byRow = Array.from({ length: 83 }, (_, row) => along(row, 6));
  const exact = variances.map((_, node) => Math.sqrt(byRow[Math.floor(node / 101)](node % 101)));
  const misses = exact.map((error, node) => Math.abs(error - Math.sqrt(variances[node])));
  expect(Math.max(...misses)).toBeLessThan(0.02 * Math.max(...exact));
  expect(Math.min(...variances)).toBeGreaterThan(0);
});
