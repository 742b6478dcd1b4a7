import fc from "fast-check";
import { expect, test } from "vitest";
import { METHOD_NAMES } from "../../src/shared/domain/methods.ts";
import { InputError } from "../../src/shared/errors.ts";
import { box, startProject, startSession } from "../support.ts";
import { writeSurvey } from "./simulated-project.ts";

const REGION = { west: -103, east: -101, south: 38, north: 40 };
/** Every survey has a blunder in this row. */
const BLUNDER = 5;
const blockIds = (number) => [`30m/${-205 + (number % 3)}/77`];
const verdictOn = ({ sources }) => [
  { id: `${sources[0]?.id}/${BLUNDER}`, longitude: -102, latitude: 39, reason: "Doubt" },
];

/** For each operation, a request made from the present contents and a small number. */
const editsWith = (paths) => [
  ["settings.update", (_, number) => ({ method: METHOD_NAMES[number % METHOD_NAMES.length] })],
  ["settings.update", (_, number) => ({ datumError: number % 3 })],
  ["settings.update", (_, number) => ({ useStationHeights: number % 2 === 0 })],
  ["settings.update", (_, number) => ({ conventions: { normalGravity: "grs80", density: 2.4 + number / 50 } })],
  ["settings.update", (_, number) => ({ blockSize: number % 2 ? "1d" : "30m" })],
  ["sources.import", (_, number) => ({ path: paths[number % 2], kind: "stations" })],
  ["sources.remove", ({ sources }) => ({ id: sources.length > 1 ? sources[0].id : "absent" })],
  ["sources.update", ({ sources }, shift) => ({ id: sources[0].id, adjustment: { shift, scale: 1, error: null } })],
  ["sources.applyOffsets", () => ({})],
  ["stations.keep", (contents) => ({ keeps: verdictOn(contents) })],
  ["stations.reject", (contents) => ({ rejections: verdictOn(contents) })],
  ["methods.update", (_, number) => ({ id: "collocation", keepsBlunders: number % 2 === 0, elevation: number < 7 })],
  ["blocks.exclude", (_, number) => ({ blockIds: blockIds(number), reason: "Doubt" })],
  ["blocks.pin", (_, number) => ({ blockIds: blockIds(number), pin: { method: "ungap", bouguer: null, note: "" } })],
  ["provinces.draw", (_, number) => ({ outline: box(-104, -102.5 + number / 14, 37, 41) })],
  ["points.add", (_, number) => ({ position: [-102, 38.5 + number / 14] })],
  ["altitude.update", (_, number) => ({ height: 6000 + 100 * number })],
  ["project.undo", () => ({})],
  ["project.redo", () => ({})],
];

async function startSmallSurvey() {
  const started = await startProject();
  const paths = [0, 9].map((offset, seed) => {
    const errorAt = (row) => offset + (row === BLUNDER ? 150 : 0);
    return writeSurvey(started.folder, `${seed}.csv`, { seed: seed + 1, count: 120, region: REGION, errorAt });
  });
  await started.call("settings.update", { blockSize: "30m", region: REGION });
  await started.call("sources.import", { path: paths[0], kind: "stations" });
  return { ...started, paths };
}

const refusalOf = (error) => (error instanceof InputError ? error.message : Promise.reject(error));

async function resultsOf({ call, contents }) {
  const { method } = (await contents()).settings;
  const asked = [
    ["methods.result", { method }],
    ["methods.result", { method: "collocation" }],
    ["sources.offsets"],
    ["points.result"],
    ["altitude.field"],
  ];
  const results = [];
  for (const [name, request] of asked) results.push(await call(name, request).catch(refusalOf));
  return results;
}

async function freshResultsOf({ path }) {
  const fresh = startSession();
  await fresh.call("project.open", { path, asCopy: true });
  return resultsOf(fresh);
}

test("after any sequence of edits, undos and changes of method, every cached result equals a fresh one", {
  timeout: 300_000,
}, async () => {
  const steps = fc.array(fc.tuple(fc.nat(editsWith([]).length - 1), fc.nat(13)), { minLength: 12, maxLength: 12 });
  const isNeverStale = fc.asyncProperty(steps, async (sequence) => {
    const project = await startSmallSurvey();
    await resultsOf(project);
    for (const [kind, number] of sequence) {
      const [name, requestFrom] = editsWith(project.paths)[kind];
      const contents = await project.contents();
      await project
        .call(
          contents.sources.length > 0 ? name : "project.redo",
          contents.sources.length > 0 ? requestFrom(contents, number) : {},
        )
        .catch(refusalOf);
      expect(await resultsOf(project), `after ${name}`).toEqual(await freshResultsOf(project));
    }
  });
  await fc.assert(isNeverStale, { seed: 1974, numRuns: 5, endOnFailure: true });
});

test("each method has a fingerprint of its own, so that Altitude follows a change from one to another", async () => {
  const project = await startSmallSurvey();
  const { fingerprints } = await project.call("project.snapshot");
  expect(new Set(METHOD_NAMES.map((method) => fingerprints[method])).size).toBe(METHOD_NAMES.length);
  const fieldBy = async (method) => {
    await project.call("settings.update", { method });
    return (await project.call("altitude.field")).values;
  };
  const [ofUngap, ofGrade] = [await fieldBy("ungap"), await fieldBy("grade")];
  expect(ofGrade).not.toEqual(ofUngap);
  expect(ofGrade).toEqual((await freshResultsOf(project)).at(-1).values);
});
