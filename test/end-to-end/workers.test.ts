import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installationAt } from "../../src/main/hosts/installation.ts";
import { createInlineRunner } from "../../src/main/operations/tasks/inline-runner.ts";
import { createWorkerPool } from "../../src/main/operations/tasks/worker-pool.ts";
import { CancelledError, InputError } from "../../src/shared/errors.ts";
import {
  BAD_STATION_LINES,
  EXAMPLE,
  RESOURCES,
  ROOT,
  startProject,
  startSession,
  startSurvey,
  temporaryFolder,
  writeLines,
} from "../support.ts";

const { workerPath } = installationAt(join(ROOT, "out/main"));
const onWorkers = () => ({ runner: createWorkerPool(workerPath, RESOURCES) });
const IMPORT = { path: EXAMPLE.stations, kind: "stations" };

test("workers give the same bytes as the calling thread, with more jobs at once than threads", async () => {
  const exports = [{ kind: "blocks" }, { kind: "stations" }, { kind: "report" }, { kind: "means", method: "simple" }];
  const renderAll = async ({ call }) => {
    await call("project.openExample");
    return Promise.all([...exports, ...exports].map((what) => call("exports.render", what)));
  };
  const [pooled, inline] = [await renderAll(startSession(onWorkers())), await renderAll(startSession())];
  for (const [index, { text }] of pooled.entries()) expect(text === inline[index].text, `export ${index}`).toBe(true);
});

test("a job reports rising progress, and then that it is over", async () => {
  const { call, events } = await startSurvey(onWorkers());
  await call("nogap.result");
  const lists = events.filter(({ type }) => type === "jobs").map(({ jobs }) => jobs);
  const reports = lists.flat().filter(({ label, fraction }) => label === "Forming block means" && fraction !== null);
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions.length).toBeGreaterThan(2);
  expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
  expect(lists.at(-1)).toEqual([]);
});

test("cancelling ends running and waiting jobs, changes nothing, and the next job works", async () => {
  const { call, path } = await startProject(onWorkers());
  const before = readFileSync(path);
  const imports = Array.from({ length: 8 }, () => call("sources.import", IMPORT).catch((error) => error));
  await call("jobs.cancel");
  for (const outcome of await Promise.all(imports)) expect(outcome).toBeInstanceOf(CancelledError);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect((await call("sources.import", IMPORT)).count).toBeGreaterThan(10_000);
});

test("a computation cancelled under way can be asked for again", async () => {
  const pool = createWorkerPool(workerPath, RESOURCES);
  let onProgress = () => {};
  const run = (name, input, { signal }) => pool.run(name, input, { signal, onProgress });
  const { call } = await startSurvey({ runner: { ...pool, run } });
  onProgress = () => call("jobs.cancel");
  await expect(call("nogap.result")).rejects.toBeInstanceOf(CancelledError);

  onProgress = () => {};
  expect((await call("nogap.result")).blocks).toHaveLength(414);
});

test("an import does not land in the project that was opened meanwhile", async () => {
  const { call, contents } = await startProject(onWorkers());
  const importing = call("sources.import", IMPORT).catch((error) => error);
  await call("project.create", { path: null });
  expect(await importing).toBeInstanceOf(CancelledError);
  expect((await contents()).sources).toEqual([]);
});

test("bad input keeps its kind and its words across the thread", async () => {
  const { call, folder } = await startProject(onWorkers());
  const path = writeLines(folder, "bad.csv", BAD_STATION_LINES);
  const error = await call("sources.import", { ...IMPORT, path }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^bad\.csv, line 4: /);
});

test("a large table that is read on another thread gives the same means, warnings and errors", async () => {
  const note = "x".repeat(400);
  const rows = Array.from(
    { length: 50_000 },
    (_, row) => `${-110 + (row % 300) / 100},${40 + row / 25_000},2000,${-(row % 97)},${note}`,
  );
  const lines = ["longitude,latitude,height_m,bouguer_mgal,note", ...rows, "-110,94,2000,5,far"];
  const path = writeLines(temporaryFolder(), "large.csv", lines);
  const meansBy = async (runner, options) => {
    const { call } = await startProject({ runner });
    return call("exports.render", { kind: "means", method: "simple", table: { path, options } });
  };
  const aside = createInlineRunner(RESOURCES, workerPath);
  const means = await meansBy(aside, { skipBadRows: true });
  expect(means.rows).toBe(6);
  expect(means).toEqual(await meansBy(createInlineRunner(RESOURCES), { skipBadRows: true }));
  await expect(meansBy(aside, {})).rejects.toThrow(/large\.csv.*50002.*is not a latitude/);
});
