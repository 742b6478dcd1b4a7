import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Project } from "../../src/main/project/project.ts";
import { temporaryFolder, withDatabase } from "../support.ts";

const EDITOR = { author: "analyst", host: "window" };

function open(path) {
  const project = Project.open(path, EDITOR);
  onTestFinished(() => project.close());
  return project;
}

function createProject() {
  const folder = temporaryFolder();
  const path = join(folder, "survey.isogal");
  const blank = Project.inMemory("Survey", EDITOR);
  blank.copyTo(path);
  blank.close();
  return { project: open(path), path, folder };
}

function putSource(edit, id, values) {
  const arrays = edit.storeArrays({ values });
  const file = { name: id, sha256: "", bytes: 0 };
  const source = { id, name: id, file, warnings: [], arrays, count: values.length };
  edit.put("sources", { ...source, kind: "stations", options: {}, use: "data" });
}

function addSource(project, id, values) {
  project.edit(`Import ${id}`, (edit) => putSource(edit, id, values));
  return project.contents().sources.at(-1).arrays.values;
}

function addNote(project, id) {
  project.edit("Add a note", (edit) => edit.put("notes", { id, text: id }));
}

function storedKeys(path) {
  return withDatabase(path, (database) => database.prepare("SELECT key FROM arrays").pluck().all());
}

test("an edit that fails half way changes nothing, and spares what could be redone", () => {
  const { project, path } = createProject();
  addNote(project, "first");
  project.step("undo");
  const [bytes, contents] = [readFileSync(path), project.contents()];
  const failing = (edit) => {
    putSource(edit, "half", Float64Array.of(1, 2));
    project.contents();
    edit.put("marks", { id: "not a block", role: "control" });
  };

  expect(() => project.edit("Fail", failing)).toThrow();
  expect(project.contents()).toEqual(contents);
  expect(project.nextLabel("redo")).toBe("Add a note");
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test("an array of several parts comes back whole, and a missing part is noticed", () => {
  const { project, path } = createProject();
  const values = new Float64Array(2_200_000).map((_, index) => index || Number.NaN);
  const key = addSource(project, "large", values);
  expect(storedKeys(path)).toEqual([key, key]);

  const loaded = open(path).array(key, Float64Array, values.length);
  expect(Buffer.from(loaded.buffer).equals(Buffer.from(values.buffer))).toBe(true);
  withDatabase(path, (database) => database.exec("DELETE FROM arrays WHERE part = 1"));
  expect(() => project.array(key, Float64Array, values.length)).toThrow(/damaged/);
});

test("a view of an array is stored without the rest of its buffer", () => {
  const { project } = createProject();
  const key = addSource(project, "view", Float32Array.of(1, 2, 3, 4).subarray(1, 3));
  expect(project.array(key, Float32Array, 2)).toEqual(Float32Array.of(2, 3));
});

test("an array is dropped once neither undo nor redo can need it", () => {
  const { project, path } = createProject();
  const removed = addSource(project, "removed", Float64Array.of(1));
  project.edit("Remove", (edit) => edit.remove("sources", "removed"));
  addSource(project, "twin", Float64Array.of(1));
  const abandoned = addSource(project, "abandoned", Float64Array.of(2));
  project.step("undo");
  project.step("undo");
  expect(storedKeys(path)).toContain(abandoned);

  addNote(project, "ends the redo");
  expect(storedKeys(path)).toEqual([removed]);
});

test("a project is one file and its lock between edits, and one file after closing", () => {
  const { project, folder } = createProject();
  addSource(project, "stations", Float64Array.of(1));
  expect(readdirSync(folder)).toEqual([".survey.isogal.lock", "survey.isogal"]);
  project.close();
  expect(readdirSync(folder)).toEqual(["survey.isogal"]);
});

test("another program's edit is seen", () => {
  const { project, path } = createProject();
  expect(project.contents().notes).toEqual([]);
  const body = JSON.stringify({ id: "theirs", text: "theirs" });
  withDatabase(path, (database) => database.prepare("INSERT INTO notes VALUES ('theirs', 1, ?)").run(body));
  expect(project.contents().notes).toEqual([{ id: "theirs", text: "theirs" }]);
});

test.skipIf(process.platform === "win32")("an edit to a file that has been moved away says so", () => {
  const { project, path, folder } = createProject();
  renameSync(path, join(folder, "moved.isogal"));
  expect(() => addNote(project, "late")).toThrow(/survey\.isogal: the file was moved/);
});
