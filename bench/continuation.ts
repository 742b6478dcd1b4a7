// Times the continuation of a simulated 2,000 × 2,000 grid at 30″, with its errors. Run with Node 24.
import { join } from "node:path";
import { altitudeField } from "../src/main/operations/tasks/altitude.ts";
import { createTaskContext } from "../src/main/operations/tasks/context.ts";
import { valuesAtNodes } from "../src/main/science/altitude/source.ts";
import { DEFAULT_ALTITUDE } from "../src/shared/domain/altitude.ts";

const geometry = { west: 10, south: 40, longitudeStep: 1 / 120, latitudeStep: 1 / 120, columns: 2000, rows: 2000 };
const values = valuesAtNodes(
  geometry,
  (x, y) => 30 * Math.sin(3 * x + Math.cos(5 * y)) + 10 * Math.cos(17 * y - 11 * x),
);
const context = createTaskContext(join(import.meta.dirname, "../resources"), () => {});

for (const height of [500, 5000, 20_000]) {
  const options = { ...DEFAULT_ALTITUDE, level: 0, height };
  const start = performance.now();
  altitudeField({ options, source: { values: { ...geometry, values }, errors: null }, elevations: null }, context);
  console.log(`To ${height} m: ${((performance.now() - start) / 1000).toFixed(2)} s`);
}
