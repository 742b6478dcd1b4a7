import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createInlineRunner } from "../../src/main/operations/tasks/inline-runner.ts";
import { CancelledError } from "../../src/shared/errors.ts";
import { box, EXAMPLE, RESOURCES, startProject, startSurvey, withDatabase, writeLines } from "../support.ts";

function storedBouguer(path) {
  const query = "SELECT block, bouguer_mgal FROM results";
  return withDatabase(path, (database) => Object.fromEntries(database.prepare(query).raw().all()));
}

function bouguerOf({ blocks }) {
  return Object.fromEntries(blocks.map(({ id, bouguer }) => [id, bouguer.value]));
}

test("results are stored, and reopening finds the same without writing", async () => {
  const { call, path } = await startSurvey();
  const result = await call("nogap.result");
  expect(result.blocks).toHaveLength(414);
  expect(storedBouguer(path)).toEqual(bouguerOf(result));

  const bytes = readFileSync(path);
  await call("project.open", { path });
  expect(await call("nogap.result")).toEqual(result);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test("stored values that recomputing does not give are reported and replaced", async () => {
  const { call, path } = await startSurvey();
  const result = await call("nogap.result");
  withDatabase(path, (database) => database.exec("UPDATE results SET bouguer_mgal = 999 WHERE block = '1d/-110/40'"));
  await call("project.open", { path });
  expect((await call("nogap.result")).warnings[0]).toMatch(/changed the values stored for 1 block/);
  expect(storedBouguer(path)).toEqual(bouguerOf(result));
});

test("a result that an edit overtakes is not stored as the current one", async () => {
  const { call, path } = await startSurvey();
  const overtaken = call("nogap.result");
  await call("settings.update", { conventions: { normalGravity: "grs80", density: 2.2 } });
  await overtaken;
  expect(storedBouguer(path)).toEqual({});
});

const BLOCK = { blockIds: ["1d/-110/40"] };
const FROM_BLOCKS = ["tabulate", "nogap"];

test.each([
  ["notes.write", { text: "A note" }, []],
  ["settings.update", { title: "Renamed" }, []],
  ["project.visitStep", { method: "nogap", step: 2 }, []],
  ["blocks.exclude", { ...BLOCK, reason: "Blunder" }, ["nogap"]],
  ["blocks.mark", { ...BLOCK, role: "prediction" }, ["nogap"]],
  ["blocks.correct", { ...BLOCK, correction: { value: -9, error: 2, note: "" } }, ["nogap"]],
  ["provinces.draw", { outline: box(-115, -105, 35, 45) }, ["nogap"]],
  ["nogap.updatePredictor", { id: "region", robust: true }, ["nogap"]],
  ["settings.update", { coverageThreshold: 0.2 }, ["nogap"]],
  ["settings.update", { useSparseStations: false }, ["nogap"]],
  ["settings.update", { blockSize: "5d" }, FROM_BLOCKS],
  ["settings.update", { elevationError: 50 }, FROM_BLOCKS],
  ["settings.update", { region: { west: -115, east: -105, south: 35, north: 45 } }, FROM_BLOCKS],
  ["sources.import", { path: EXAMPLE.truth, kind: "means" }, FROM_BLOCKS],
  ["grids.import", { path: EXAMPLE.moho, quantity: "field" }, FROM_BLOCKS],
  ["grids.import", { path: EXAMPLE.moho, quantity: "elevation" }, ["reduce", ...FROM_BLOCKS]],
  ["settings.update", { conventions: { normalGravity: "grs67", density: 2.67 } }, ["reduce", ...FROM_BLOCKS]],
])("only the stages that depend on it follow %s, case %#", async (name, request, stages) => {
  const { call, tasks } = await startSurvey();
  await call("nogap.result");
  await call(name, request);
  tasks.length = 0;
  await Promise.all([call("nogap.result"), call("nogap.result")]);
  expect(tasks).toEqual(stages);
});

test("the same means imported again for another block size are not taken for the old ones", async () => {
  const { call, folder } = await startProject();
  const lines = ["longitude,latitude,bouguer_mgal", "-112.5,37.5,-200", "-107.5,42.5,-210"];
  const path = writeLines(folder, "means.csv", lines);
  const { id } = await call("sources.import", { path, kind: "means", options: { blockSize: "5d" } });
  expect(await call("nogap.result")).toBeNull();

  await call("sources.remove", { id });
  await call("sources.import", { path, kind: "means", options: { blockSize: "1d" } });
  expect(await call("nogap.result")).toMatchObject({ size: "1d" });
});

test("a cancelled stage is tried again when it is next asked for", async () => {
  const inline = createInlineRunner(RESOURCES);
  const toCancel = new Set(["tabulate"]);
  const run = (name, ...rest) =>
    toCancel.delete(name) ? Promise.reject(new CancelledError()) : inline.run(name, ...rest);
  const { call } = await startSurvey({ runner: { ...inline, run } });
  await expect(call("nogap.result")).rejects.toBeInstanceOf(CancelledError);
  expect((await call("nogap.result")).blocks).toHaveLength(414);
});
