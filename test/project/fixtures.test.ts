import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MIGRATIONS } from "../../src/main/project/migrations.ts";
import { parseCsv, ROOT, startSession } from "../support.ts";

const FORMATS = MIGRATIONS.map((_, index) => index + 1);

/** Before this format, mean elevations came from the grid alone, and had one error for all blocks. */
const STATION_HEIGHTS_SINCE = 3;

/** On a copy that is set back to the grid's heights, all but the errors are what was saved. */
async function expectOldValues(path, saved) {
  const { call } = startSession();
  await call("project.open", { path, asCopy: true });
  await call("settings.update", { useStationHeights: false });
  const { text } = await call("exports.render", { kind: "blocks" });
  const withoutErrors = (row) => Object.fromEntries(Object.entries(row).filter(([name]) => !name.includes("error")));
  expect(parseCsv(text)).toMatchObject(saved.map(withoutErrors));
}

// A new format needs its file: run scripts/make-fixture.ts. The earlier ones are never made again.
test.each(FORMATS)("a project of format %i opens whole, with its history and its numbers", async (format) => {
  const { call, contents, folder } = startSession();
  const stem = join(ROOT, `test/fixtures/projects/format-${format}`);
  const path = join(folder, "old.isogal");
  copyFileSync(`${stem}.isogal`, path);
  expect(readFileSync(path).readInt32BE(60)).toBe(format);
  await call("project.open", { path });

  const opened = await contents();
  const filled = ["sources", "grids", "rejections", "provinces", "predictors", "structures", "profiles", "methods"];
  for (const collection of [...filled, "exclusions", "corrections", "pins"]) expect(opened[collection]).toHaveLength(1);
  const saved = parseCsv(readFileSync(`${stem}.csv`, "utf8"));
  if (format < STATION_HEIGHTS_SINCE) await expectOldValues(path, saved);
  else expect(parseCsv((await call("exports.render", { kind: "blocks" })).text)).toMatchObject(saved);
  expect(readdirSync(folder).includes(`old (format ${format}).isogal`)).toBe(format < FORMATS.length);

  await call("project.redo");
  expect((await contents()).notes.map((note) => note.text)).toEqual(["Kept – ünïcode", "To be redone"]);
  while ((await call("project.snapshot")).undoLabel) await call("project.undo");
  expect((await contents()).sources).toEqual([]);
});
