import { join } from "node:path";
import { altitudeField } from "../../src/main/operations/tasks/altitude.ts";
import { createTaskContext } from "../../src/main/operations/tasks/context.ts";
import { valuesAtNodes } from "../../src/main/science/altitude/source.ts";
import { DEFAULT_ALTITUDE } from "../../src/shared/domain/altitude.ts";
import { ROOT, secondsOf } from "../processes.ts";
import { type Bench, timeLimit } from "../report.ts";

const GEOMETRY = { west: 10, south: 40, longitudeStep: 1 / 120, latitudeStep: 1 / 120, columns: 2000, rows: 2000 };

/** With its errors, but without reading or writing a file. */
export async function timeContinuation({ report }: Bench): Promise<void> {
  const values = valuesAtNodes(
    GEOMETRY,
    (x, y) => 30 * Math.sin(3 * x + Math.cos(5 * y)) + 10 * Math.cos(17 * y - 11 * x),
  );
  const source = { values: { ...GEOMETRY, values }, errors: null };
  const context = createTaskContext(join(ROOT, "resources"), () => {});
  for (const height of [500, 20_000]) {
    const options = { ...DEFAULT_ALTITUDE, level: 0, height };
    const seconds = await secondsOf(() => altitudeField({ options, source, elevations: null }, context));
    report(timeLimit(`continuation of a simulated 2,000 × 2,000 grid to ${height} m`, seconds, 3));
  }
}
