import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { createRandom } from "../science/made-up.ts";
import { startProject, withDatabase } from "../support.ts";

const ANALYST = join(import.meta.dirname, "busy-analyst.ts");
const linesOf = (text) => text.split("\n").slice(0, -1);

async function closedProject() {
  const started = await startProject();
  await started.call("project.close");
  return started;
}

/** Opening also checks every page, record and array of the file. */
async function expectWhole({ call, contents }, path, confirmed) {
  await call("project.open", { path });
  expect((await call("project.snapshot")).readOnly).toBeNull();
  const { sources, notes } = await contents();
  const present = new Set([...sources.map(({ name }) => name), ...notes.map(({ text }) => text)]);
  expect(confirmed.filter((name) => !present.has(name))).toEqual([]);
  // No half of an edit: each record has its entry in the history, after that of the project's creation.
  expect(await call("project.history")).toHaveLength(present.size + 1);
  await call("project.close");
}

async function killAfter(milliseconds, { path, folder }, tag) {
  const env = { ...process.env, NODE_COMPILE_CACHE: join(folder, "cache") };
  const child = spawn(process.execPath, [ANALYST, path, folder, tag], { env, stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  child.stdout.on("data", (part) => (output += part));
  const closed = once(child, "close");
  await Promise.race([once(child.stdout, "data"), closed]);
  await setTimeout(milliseconds);
  child.kill("SIGKILL");
  expect((await closed)[1]).toBe("SIGKILL");
  return linesOf(output);
}

test("100 kills at random moments lose no confirmed edit", { timeout: 10 * 60_000 }, async () => {
  const project = await closedProject();
  const { uniform } = createRandom(11);
  const confirmed = [];
  let withinTransactions = 0;
  for (let round = 0; round < 100; round++) {
    confirmed.push(...(await killAfter(60 * uniform(), project, `round${round}`)));
    if (existsSync(`${project.path}-journal`)) withinTransactions++;
    await expectWhole(project, project.path, confirmed);
  }
  console.log(`${confirmed.length} edits confirmed; ${withinTransactions} kills fell within a transaction.`);
  expect(withinTransactions).toBeGreaterThan(0);
  expect(withDatabase(project.path, (database) => database.pragma("integrity_check", { simple: true }))).toBe("ok");
});

/** A disk of 600 kB that only this process sees. The project is copied off it at the end. */
const ON_SMALL_DISK = `mount -t tmpfs -o size=600k none "$1" && cp "$2" "$1" && "$3" "$4" "$1/survey.isogal" "$5" full && cp "$1"/* "$5"`;
const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", import.meta.dirname]).status === 0;

test.skipIf(!canMount)("a full disk refuses the edit in words, and loses none before it", async () => {
  const project = await closedProject();
  const { path, folder } = project;
  const disk = join(folder, "disk");
  mkdirSync(disk);
  const words = ["-rm", "sh", "-c", ON_SMALL_DISK, "sh", disk, path, process.execPath, ANALYST, folder];
  const { status, stdout, stderr } = spawnSync("unshare", words, { encoding: "utf8" });
  expect([status, stderr]).toEqual([0, "InputError: survey.isogal: the disk is full, so nothing was changed.\n"]);
  expect(linesOf(stdout).length).toBeGreaterThan(10);
  await expectWhole(project, path, linesOf(stdout));
});

test.skipIf(process.platform === "win32")("so does a limit on the size of files", async () => {
  const project = await closedProject();
  const { path, folder } = project;
  const words = ["-c", 'ulimit -f 1200 && exec "$@"', "sh", process.execPath, ANALYST, path, folder, "limit"];
  const { stdout, stderr } = spawnSync("sh", words, { encoding: "utf8" });
  expect(stderr).toMatch(/^InputError: survey\.isogal: the disk is full.*nothing was changed/);
  expect(linesOf(stdout).length).toBeGreaterThan(10);
  await expectWhole(project, path, linesOf(stdout));
});
