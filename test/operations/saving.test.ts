import { execFileSync } from "node:child_process";
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkWritable, replaceFile } from "../../src/main/operations/files.ts";
import { ignoresPermissions, startProject, temporaryFolder, writeLines } from "../support.ts";

const STATIONS = { kind: "stations" };

test("Save as carries on in the copy, history and all, and leaves the original", async () => {
  const { call, contents, path, folder } = await startProject();
  await call("notes.write", { text: "Before" });
  const copy = join(folder, "copy.isogal");
  await call("project.saveAs", { path: copy });
  await call("project.undo");
  expect((await contents()).notes).toEqual([]);

  await call("project.open", { path });
  expect((await contents()).notes).toMatchObject([{ text: "Before" }]);
  expect((await call("project.recent")).map((entry) => entry.path)).toEqual([path, copy]);
});

test("neither an export nor a new project takes the place of the open one", async () => {
  const { call, path } = await startProject();
  await expect(call("exports.save", { what: STATIONS, path })).rejects.toThrow(/that is an Isogal project/);
  await expect(call("project.create", { path })).rejects.toThrow(/that is the open project/);
});

test("a write that fails leaves the old file and nothing else", () => {
  const folder = temporaryFolder();
  const path = writeLines(folder, "means.csv", ["old"]);
  const failHalfWay = (temporaryPath) => {
    writeLines("", temporaryPath, ["half"]);
    throw Object.assign(new Error(), { code: "ENOSPC" });
  };
  expect(() => replaceFile(path, failHalfWay)).toThrow(/means\.csv: the disk is full/);
  expect(readdirSync(folder)).toEqual(["means.csv"]);
  expect(readFileSync(path, "utf8")).toBe("old\n");
});

test("a path that leads through a file is refused in words", async () => {
  const { call, folder } = await startProject();
  const path = join(writeLines(folder, "plain.txt", []), "stations.csv");
  await expect(call("exports.save", { what: STATIONS, path })).rejects.toMatchObject({ name: "InputError" });
});

test.skipIf(ignoresPermissions)("a writable file in a read-only folder is refused before any work", () => {
  const folder = join(temporaryFolder(), "locked");
  mkdirSync(folder);
  const path = writeLines(folder, "means.csv", ["old"]);
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));
  expect(() => checkWritable(path)).toThrow(/locked: permission denied/);
});

describe.skipIf(process.platform === "win32")("links and pipes", () => {
  test("an export is written through a link, which stays", async () => {
    const { call, folder } = await startProject();
    const [target, link] = [writeLines(folder, "target.csv", ["old"]), join(folder, "link.csv")];
    symlinkSync(target, link);
    await call("exports.save", { what: STATIONS, path: link });
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(readFileSync(target, "utf8")).toMatch(/^longitude,/);
  });

  test("the open project is known by way of a link", async () => {
    const { call, folder } = await startProject();
    symlinkSync(folder, join(folder, "alias"));
    const path = join(folder, "alias/survey.isogal");
    await expect(call("project.create", { path })).rejects.toThrow(/that is the open project/);
  });

  test("a project does not replace a pipe", async () => {
    const { call, folder } = await startProject();
    const path = join(folder, "pipe");
    execFileSync("mkfifo", [path]);
    await expect(call("project.saveAs", { path })).rejects.toThrow(/a device or a pipe/);
    expect(lstatSync(path).isFIFO()).toBe(true);
  });
});
