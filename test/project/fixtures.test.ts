import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MIGRATIONS } from "../../src/main/project/migrations.ts";
import { parseCsv, ROOT, startSession } from "../support.ts";

const FORMATS = MIGRATIONS.map((_, index) => index + 1);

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
  const { text } = await call("exports.render", { kind: "blocks" });
  expect(parseCsv(text)).toMatchObject(parseCsv(readFileSync(`${stem}.csv`, "utf8")));
  expect(readdirSync(folder).includes(`old (format ${format}).isogal`)).toBe(format < FORMATS.length);

  await call("project.redo");
  expect((await contents()).notes.map((note) => note.text)).toEqual(["Kept – ünïcode", "To be redone"]);
  while ((await call("project.snapshot")).undoLabel) await call("project.undo");
  expect((await contents()).sources).toEqual([]);
});
