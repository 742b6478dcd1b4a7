import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openDatabase } from "../../src/main/project/database.ts";
import { MIGRATIONS } from "../../src/main/project/migrations.ts";
import { InputError } from "../../src/shared/errors.ts";
import { EXAMPLE, startProject, withDatabase } from "../support.ts";

async function closedProject() {
  const started = await startProject();
  await started.call("notes.write", { text: "Kept" });
  await started.call("sources.import", { path: EXAMPLE.truth, kind: "means" });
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
  const addFutureTable = (database) =>
    database.exec("CREATE TABLE future AS SELECT body ->> 'text' AS name FROM notes");

  test("a later migration runs once, on the data that is there", async () => {
    const { path } = await closedProject();
    const migrations = [...MIGRATIONS, addFutureTable];
    openDatabase(path, { migrations }).close();
    const migrated = readFileSync(path);
    openDatabase(path, { migrations }).close();

    expect(readFileSync(path).equals(migrated)).toBe(true);
    withDatabase(path, (database) => {
      expect(database.pragma("user_version", { simple: true })).toBe(migrations.length);
      expect(database.prepare("SELECT name FROM future").all()).toEqual([{ name: "Kept" }]);
    });
  });

  test("a backup in the old format is kept beside the file, and opens", async () => {
    const { call, contents, path, folder } = await closedProject();
    openDatabase(path, { migrations: [...MIGRATIONS, addFutureTable] }).close();
    await call("project.open", { path: join(folder, `survey (format ${MIGRATIONS.length}).isogal`) });
    expect((await contents()).notes).toMatchObject([{ text: "Kept" }]);
  });

  test("a read-only file is upgraded in memory alone", async () => {
    const { path, folder } = await closedProject();
    const before = readFileSync(path);
    const database = openDatabase(path, { readOnly: true, migrations: [...MIGRATIONS, addFutureTable] });
    expect(database.prepare("SELECT name FROM future").all()).toEqual([{ name: "Kept" }]);
    database.close();
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(["home", "survey.isogal"]);
  });

  test("a failing migration takes back the ones before it too, and leaves no backup", async () => {
    const { path, folder } = await closedProject();
    const before = readFileSync(path);
    const failing = (database) => database.exec("DELETE FROM notes; DROP TABLE absent");
    expect(() => openDatabase(path, { migrations: [...MIGRATIONS, addFutureTable, failing] })).toThrow(
      /survey\.isogal: .*absent/,
    );
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(["home", "survey.isogal"]);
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
  ["a file without its history", execute("DROP TABLE changes; DROP TABLE edits"), /damaged: its table edits/],
  ["a trigger", execute("CREATE TRIGGER t AFTER INSERT ON notes BEGIN DELETE FROM sources; END"), /holds a trigger/],
  [
    "a view in a table's place",
    execute("DROP TABLE notes; CREATE VIEW notes AS SELECT 1 AS id, 1 AS position, 1 AS body"),
    /its table notes is missing or has been redefined/,
  ],
  ["a record under another's id", execute("UPDATE notes SET id = 'other'"), /damaged: its table of notes/],
  ["data that have changed", execute("UPDATE arrays SET bytes = zeroblob(length(bytes))"), /data of simulated-truth/],
  [
    "a false count",
    execute("UPDATE sources SET body = json_set(body, '$.count', 4000000000)"),
    /data of simulated-truth/,
  ],
])("%s is refused untouched, and the open project stays open", async (_, spoil, message) => {
  const { call, contents, path, folder } = await closedProject();
  spoil(path);
  const before = readFileSync(path);
  await call("project.create", { path: null, title: "Still open" });

  const error = await call("project.open", { path }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(["home", "survey.isogal"]);
  expect((await contents()).settings.title).toBe("Still open");
});

test("a bad record in the history is not put back by undo", async () => {
  const { call, contents, path } = await closedProject();
  execute("UPDATE changes SET before = '{}' WHERE collection = 'sources'")(path);
  await call("project.open", { path });
  await expect(call("project.undo")).rejects.toThrow(/damaged/);
  expect((await contents()).sources).toHaveLength(1);
});

test("with bytes spoilt at random, a project is refused in words or opens with its data unchanged", async () => {
  const { call, contents, path } = await closedProject();
  const whole = readFileSync(path);
  await call("project.open", { path, readOnly: true });
  const { arrays } = (await contents()).sources[0];
  const spoilt = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 40 });
  const property = fc.asyncProperty(fc.noBias(spoilt), async (changes) => {
    await call("project.close");
    const bytes = Buffer.from(whole);
    for (const [place, value] of changes) bytes[place] = value;
    writeFileSync(path, bytes);
    const error = await call("project.open", { path }).catch((thrown) => thrown);
    if (error) expect(error).toBeInstanceOf(InputError);
    else expect(Object.values((await contents()).sources[0].arrays)).toEqual(Object.values(arrays));
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});
