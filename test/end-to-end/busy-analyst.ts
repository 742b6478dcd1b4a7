// Run as a process of its own: imports and edits until it is killed or refused, and prints each edit once it is confirmed.
import { writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { createSession } from "../../src/main/operations/session.ts";
import { createInlineRunner } from "../../src/main/operations/tasks/inline-runner.ts";

const [path, scratchFolder, tag] = process.argv.slice(2);
const resourcesFolder = join(import.meta.dirname, "../../resources");
const runner = createInlineRunner(resourcesFolder);
const { call } = createSession({ host: "cli", resourcesFolder, userFolder: null, runner });
const confirm = (text) => writeSync(1, `${text}\n`);

async function importStations(name) {
  const rows = Array.from({ length: 500 }, () => `${20 + Math.random()},${Math.random()},400,${-50 * Math.random()}`);
  const table = join(scratchFolder, name);
  writeFileSync(table, ["longitude,latitude,height_m,bouguer_mgal", ...rows].join("\n"));
  await call("sources.import", { path: table, kind: "stations" });
}

try {
  await call("project.open", { path });
  for (let step = 0; ; step++) {
    const name = `${tag}-${step}.csv`;
    if (step % 3 === 0) await importStations(name);
    else await call("notes.write", { text: name });
    confirm(name);
  }
} catch (error) {
  console.error(`${error.name}: ${error.message}`);
  await call("project.snapshot", {});
  await call("project.close", {});
}
