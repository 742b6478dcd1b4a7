// Saves a small simulated project in the present format, with its block means, for the tests of every later version.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { printUntilInterrupted } from "../src/main/hosts/cli/printer.ts";
import { createSession } from "../src/main/operations/session.ts";
import { createInlineRunner } from "../src/main/operations/tasks/inline-runner.ts";
import { MIGRATIONS } from "../src/main/project/migrations.ts";
import { outlineOfRegion } from "../src/shared/domain/geometry.ts";

const resourcesFolder = join(import.meta.dirname, "../resources");
const stem = join(import.meta.dirname, `../test/fixtures/projects/format-${MIGRATIONS.length}`);
const folder = mkdtempSync(join(tmpdir(), "isogal-"));
const runner = createInlineRunner(resourcesFolder);
const { call, close } = createSession({
  host: "cli",
  resourcesFolder,
  userFolder: null,
  runner,
  printer: printUntilInterrupted,
});

/** Every few rows of one of the example's tables, round 111° W, 40° N. */
function excerptOf(name: string, stride: number): string {
  const isKept = (line: string, index: number) => {
    const [longitude, latitude] = line.split(",").map(Number);
    return Number.isNaN(latitude) || (index % stride === 0 && Math.hypot(longitude + 111, latitude - 40) < 3.5);
  };
  const lines = readFileSync(join(resourcesFolder, "example", name), "utf8").split("\n");
  writeFileSync(join(folder, name), lines.filter(isKept).join("\n"));
  return join(folder, name);
}

const outline = outlineOfRegion({ west: -113, east: -111, south: 38, north: 42 });
const blockIds = ["1d/-111/40"];
await call("project.create", { path: null, title: "Fixture (simulated)" });
await call("settings.update", {
  simulated: true,
  method: "nogap",
  region: { west: -113, east: -109, south: 38, north: 42 },
});
const source = await call("sources.import", { path: excerptOf("simulated-stations.csv", 2), kind: "stations" });
await call("grids.import", { path: excerptOf("simulated-moho.csv", 1), quantity: "field" });
await call("stations.reject", {
  rejections: [{ id: `${source.id}/3`, longitude: -111, latitude: 37, reason: "Doubtful" }],
});
const province = await call("provinces.draw", { outline });
await call("nogap.updatePredictor", { id: province.id, robust: true });
await call("structures.fitBody", await call("structures.draw", { outline }));
await call("profiles.draw", { start: [-112, 39], end: [-110, 41] });
await call("methods.update", { id: "collocation", localScale: false });
await call("blocks.exclude", { blockIds, reason: "Doubtful" });
await call("blocks.correct", { blockIds: ["1d/-110/39"], correction: { value: -7, error: 2, note: "Basin" } });
await call("blocks.pin", { blockIds, pin: { method: null, bouguer: { value: -220, error: 3 }, note: "" } });
await call("points.add", { position: [-111, 40] });
await call("altitude.update", { height: 8000 });
await call("notes.write", { text: "Kept – ünïcode" });
await call("notes.write", { text: "To be redone" });
await call("project.undo", {});
writeFileSync(`${stem}.csv`, (await call("exports.render", { kind: "blocks" })).text);
await call("project.saveAs", { path: `${stem}.isogal` });
close();
rmSync(folder, { recursive: true });

// The history is not to name whoever ran this.
const database = new Sqlite(`${stem}.isogal`);
database.exec("UPDATE edits SET author = 'fixture'; VACUUM");
database.close();
