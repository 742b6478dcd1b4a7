import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openDatabase } from "../../src/main/project/database.ts";
import { MIGRATIONS } from "../../src/main/project/migrations.ts";
import { InputError } from "../../src/shared/errors.ts";
import { startProject, withDatabase } from "../support.ts";

async function closedProject() {
  const started = await startProject();
  await started.call("notes.write", { text: "Kept" });
  await started.call("project.close");
  return started;
}

const execute = (statement) => (path) => withDatabase(path, (database) => database.exec(statement));

test("a project and its copy carry the application id and the format in their headers", async () => {
  const { call, path, folder } = await startProject();
  const copy = join(folder, "copy.isogal");
  await call("project.saveAs", { path: copy });
  for (const header of [readFileSync(path), readFileSync(copy)]) {
    expect(header.toString("latin1", 68, 72)).toBe("ISOG");
    expect(header.readInt32BE(60)).toBe(MIGRATIONS.length);
  }
});

describe("migrations", () => {
  const addSurveys = (database) => database.exec("CREATE TABLE surveys AS SELECT body ->> 'text' AS name FROM notes");

  test("a later migration runs once, on the data that is there", async () => {
    const { path } = await closedProject();
    const migrations = [...MIGRATIONS, addSurveys];
    openDatabase(path, migrations).close();
    const migrated = readFileSync(path);
    openDatabase(path, migrations).close();

    expect(readFileSync(path).equals(migrated)).toBe(true);
    withDatabase(path, (database) => {
      expect(database.pragma("user_version", { simple: true })).toBe(migrations.length);
      expect(database.prepare("SELECT name FROM surveys").all()).toEqual([{ name: "Kept" }]);
    });
  });

  test("a failing migration takes back the ones before it too", async () => {
    const { path } = await closedProject();
    const before = readFileSync(path);
    const failing = (database) => database.exec("DELETE FROM notes; DROP TABLE absent");
    expect(() => openDatabase(path, [...MIGRATIONS, addSurveys, failing])).toThrow(/survey\.isogal: .*absent/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

test.each([
  ["a newer format", execute("PRAGMA user_version = 999"), /survey\.isogal: a newer Isogal saved it, in format 999/],
  ["another program's database", execute("PRAGMA application_id = 7"), /survey\.isogal: this is not an Isogal project/],
  ["a text file", (path) => writeFileSync(path, "longitude,latitude\n"), /not an Isogal project/],
  ["an empty file", (path) => truncateSync(path, 0), /not an Isogal project/],
  ["a file cut short", (path) => truncateSync(path, 6000), /survey\.isogal: the file is damaged/],
  ["an unreadable record", execute("UPDATE notes SET body = '{'"), /damaged: its table of notes/],
  ["a file without settings", execute("DELETE FROM settings"), /damaged: it has no settings/],
  ["a file without its history", execute("DROP TABLE changes; DROP TABLE edits"), /survey\.isogal: .*cannot be used/],
])("%s is refused untouched, and the open project stays open", async (_, spoil, message) => {
  const { call, contents, path } = await closedProject();
  spoil(path);
  const before = readFileSync(path);
  await call("project.create", { path: null, title: "Still open" });

  const error = await call("project.open", { path }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect((await contents()).settings.title).toBe("Still open");
});
