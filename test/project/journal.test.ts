import { copyFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../src/main/project/database.ts";
import { Project } from "../../src/main/project/project.ts";
import { ROOT, startProject, temporaryFolder, withDatabase } from "../support.ts";

const EDITOR = { author: "analyst", host: "window" };
const journalModeOf = (path) => withDatabase(path, (database) => database.pragma("journal_mode", { simple: true }));
const notesOf = (project) => project.contents().notes.map(({ text }) => text);

async function projectWithNote() {
  const { call, path } = await startProject();
  await call("notes.write", { text: "Before" });
  await call("project.close");
  return path;
}

/** Another client, which turns on the write-ahead log and leaves a change in it. */
function editInLog(path) {
  const client = new Sqlite(path);
  onTestFinished(() => client.close());
  client.pragma("journal_mode = WAL");
  client.exec("UPDATE notes SET body = json_set(body, '$.text', 'After')");
  return client;
}

test.each(["open", "openReadOnly", "openCopy"])(
  "%s sees what another client left in a write-ahead log",
  async (how) => {
    const path = await projectWithNote();
    editInLog(path);
    const project = Project[how](path, EDITOR);
    onTestFinished(() => project.close());
    expect(notesOf(project)).toEqual(["After"]);
  },
);

test("once that client has gone, opening for editing makes the project one file again", async () => {
  const path = await projectWithNote();
  editInLog(path).close();
  expect(journalModeOf(path)).toBe("wal");
  const project = Project.open(path, EDITOR);
  project.edit("Add a note", (edit) => edit.put("notes", { id: "later", text: "Later" }));
  expect(notesOf(project).toSorted()).toEqual(["After", "Later"]);
  project.close();
  expect(journalModeOf(path)).toBe("delete");
});

const FIXTURES = join(ROOT, "test/fixtures");
const released = readdirSync(FIXTURES, { recursive: true }).filter((name) => name.endsWith(".isogal"));

test.each(released)("%s with a write-ahead log reads as it does without", (name) => {
  const path = join(temporaryFolder(), "old.isogal");
  copyFileSync(join(FIXTURES, name), path);
  const contentsOf = () => {
    const project = Project.openReadOnly(path, EDITOR);
    const contents = project.contents();
    project.close();
    return contents;
  };
  const before = contentsOf();
  withDatabase(path, (database) => database.pragma("journal_mode = WAL"));
  expect(contentsOf()).toEqual(before);
});

test("commits are synced as SQLite requires for them to survive a power cut", async () => {
  const database = openDatabase(await projectWithNote());
  onTestFinished(() => database.close());
  const EXTRA = 3;
  expect(database.pragma("synchronous", { simple: true })).toBe(EXTRA);
  expect(database.pragma("fullfsync", { simple: true })).toBe(1);
});
