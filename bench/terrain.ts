// Times the terrain corrections of all the New Mexico stations. Run it with `node bench/terrain.ts DATA_FOLDER`.
import { loadavg } from "node:os";
import { join, resolve } from "node:path";
import { createSession } from "../src/main/operations/session.ts";
import { createInlineRunner } from "../src/main/operations/tasks/inline-runner.ts";
import type { Reductions } from "../src/shared/domain/reductions.ts";

const TARGET_SECONDS = 5;

const dataFolder = resolve(process.argv[2] ?? join(import.meta.dirname, "../../shared/data"), "new-mexico");
const resourcesFolder = join(import.meta.dirname, "../resources");
const { call, close } = createSession({
  host: "cli",
  resourcesFolder,
  userFolder: null,
  runner: createInlineRunner(resourcesFolder),
  printer: () => Promise.reject(new Error("The benchmark prints nothing.")),
});

/** CPU time, which a busy machine changes less than it does the clock. */
async function secondsFor(label: string, changes: Partial<Reductions>): Promise<number> {
  await call("stations.setReductions", changes);
  const start = process.cpuUsage();
  await call("stations.terms", {});
  const { user, system } = process.cpuUsage(start);
  const seconds = (user + system) / 1e6;
  console.log(`${label}: ${seconds.toFixed(2)} s`);
  return seconds;
}

await call("project.create", { path: null });
const { count } = await call("sources.import", { path: join(dataFolder, "free-air.dat"), kind: "stations" });
await call("grids.import", { path: join(dataFolder, "elevation-30s.gri"), quantity: "elevation" });
console.log(`${count} stations, in CPU time; the target for terrain corrections is under ${TARGET_SECONDS} s`);
const onPlane = await secondsFor("terrain, on a plane", { terrain: true });
const onSphere = await secondsFor("terrain, on the sphere", { curvature: true });
await secondsFor("Airy-Heiskanen", { airy: true });
await secondsFor("Pratt-Hayford", { pratt: true });
console.log(`load over the last minute: ${loadavg()[0].toFixed(1)}`);
close();
if (Math.max(onPlane, onSphere) >= TARGET_SECONDS) process.exitCode = 1;
