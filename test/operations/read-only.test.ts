import { randomUUID } from "node:crypto";
import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { startProject, startSession, startSurvey } from "../support.ts";

const readOnlyOf = async (call) => (await call("project.snapshot")).readOnly;

test("a project that is open elsewhere opens read-only, computes, and can be saved as a copy", async () => {
  const first = await startSurvey();
  const { call, contents, folder } = startSession();
  await call("project.open", { path: first.path });
  expect(await readOnlyOf(call)).toContain(`open elsewhere, by ${userInfo().username} on`);

  const before = readFileSync(first.path);
  await expect(call("notes.write", { text: "Refused" })).rejects.toThrow(/open elsewhere.*Save as/);
  await call("project.visitStep", { method: "nogap", step: 2 });
  expect((await call("nogap.result")).blocks.length).toBeGreaterThan(100);
  expect(readFileSync(first.path).equals(before)).toBe(true);
  await expect(call("project.saveAs", { path: first.path })).rejects.toThrow(/open elsewhere.*another name/);

  await call("project.saveAs", { path: join(folder, "mine.isogal") });
  await call("notes.write", { text: "Mine" });
  expect((await contents()).notes).toHaveLength(1);
  await first.call("notes.write", { text: "The first may still edit" });
});

test("it can be edited once the other has closed it, and after opening it again in the same session", async () => {
  const first = await startProject();
  const { call } = startSession();
  await call("project.open", { path: first.path });
  await first.call("project.close");
  for (const _ of [1, 2]) {
    await call("project.open", { path: first.path });
    expect(await readOnlyOf(call)).toBeNull();
  }
});

test.skipIf(process.platform === "win32")("the lock is open to every account that may edit the project", async () => {
  const { call, path } = await startProject();
  await call("project.close");
  chmodSync(path, 0o666);
  await call("project.open", { path });
  expect(statSync(join(dirname(path), `.${basename(path)}.lock`)).mode & 0o777).toBe(0o666);
});

test("a file without write permission opens read-only", async () => {
  const { call, path } = await startProject();
  await call("project.close");
  chmodSync(path, 0o444);
  await call("project.open", { path });
  await expect(call("notes.write", { text: "Refused" })).rejects.toThrow(/the file is read-only/);
});

test("a broken lock file keeps no one out, and the lock still holds", async () => {
  const { call, path, folder } = await startProject();
  await call("project.close");
  writeFileSync(join(folder, ".survey.isogal.lock"), "Not a database, and long enough to be taken for a header.");
  await call("project.open", { path });
  const second = startSession();
  await second.call("project.open", { path });
  expect([await readOnlyOf(call), await readOnlyOf(second.call)]).toEqual([null, expect.stringMatching(/elsewhere/)]);
});

test("a project dropped on a browser is a read-only copy, which goes with the session", async () => {
  const bytes = readFileSync((await startProject()).path);
  const { call, session } = startSession();
  const part = { drop: randomUUID(), name: "sent.isogal" };
  await call("files.receive", { ...part, bytes: bytes.subarray(0, 5000) });
  const { path } = await call("files.receive", { ...part, bytes: bytes.subarray(5000) });
  await call("project.open", { path });
  expect(await readOnlyOf(call)).toMatch(/only a copy/);
  await expect(call("files.receive", { ...part, name: "../sent.isogal", bytes })).rejects.toThrow(/slash/);
  session.close();
  expect(existsSync(path)).toBe(false);
});
