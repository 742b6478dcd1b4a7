import fc from "fast-check";
import { expect, test } from "vitest";
import { RECORD_SCHEMAS } from "../../src/shared/domain/records.ts";
import { InputError } from "../../src/shared/errors.ts";
import { box, EXAMPLE, gravityModelLines, plotTitled, startProject, temporaryFolder, writeLines } from "../support.ts";

const pick = (records, number) => records[number % records.length]?.id ?? "absent";
const blocks = (number) => [`1d/-110/${40 + (number % 3)}`, "1d/-111/40"];
const square = (number) => box(-120, -110 + number, 35, 45);

/** For each editing operation, a request made from the present contents and a small number. */
function requestMakers(stationsPath, modelPath) {
  return {
    "settings.update": (_, number) => ({ coverageThreshold: number / 10 }),
    "sources.import": () => ({ path: stationsPath, kind: "stations" }),
    "sources.update": ({ sources }, number) => ({ id: pick(sources, number), name: `Survey ${number}`, use: "off" }),
    "grids.import": (_, number) => ({ path: EXAMPLE.moho, quantity: number % 2 ? "field" : "elevation" }),
    "provinces.import": () => ({ path: EXAMPLE.provinces, onlyNearby: false }),
    "provinces.draw": (_, number) => ({ outline: square(number) }),
    "provinces.rename": ({ provinces }, number) => ({ id: pick(provinces, number), name: `Range ${number}` }),
    "provinces.reshape": ({ provinces }, number) => ({
      shapes: [{ id: pick(provinces, number), outline: square(number) }],
    }),
    "nogap.updatePredictor": ({ provinces, grids }, number) => ({
      id: pick(provinces, number),
      regional: number % 2 ? { kind: "field", gridId: pick(grids, number) } : { kind: "curvature" },
    }),
    "provinces.split": ({ provinces }, number) => ({
      id: pick(provinces, number),
      line: [
        [-115, 30],
        [-114, 50],
      ],
    }),
    "provinces.merge": ({ provinces }, number) => ({ ids: [pick(provinces, number + 1), pick(provinces, number)] }),
    "blocks.mark": (_, number) => ({ blockIds: blocks(number), role: [null, "control", "prediction"][number % 3] }),
    "blocks.exclude": (_, number) => ({ blockIds: blocks(number), reason: `Reason ${number}` }),
    "blocks.include": (_, number) => ({ blockIds: blocks(number + 1) }),
    "blocks.correct": (_, number) => ({
      blockIds: blocks(number),
      correction: number % 2 ? { value: number, error: 1, note: "" } : null,
    }),
    "plots.save": (_, number) => ({ caption: "Plot", plot: plotTitled(`Plot ${number}`) }),
    "plots.caption": ({ plots }, number) => ({ id: pick(plots, number), caption: `Caption ${number}` }),
    "notes.write": ({ notes }, number) => ({ id: notes[number]?.id, text: `Note ${number}` }),
    "structures.draw": (_, number) => ({ outline: square(number) }),
    "structures.update": ({ structures }, number) => ({
      id: pick(structures, number),
      sedimentThickness: 100 * number,
    }),
    "structures.fitBody": ({ structures }, number) => ({ id: pick(structures, number) }),
    "structures.remove": ({ structures }, number) => ({ ids: [pick(structures, number)] }),
    "profiles.draw": (_, number) => ({ start: [-111, 40], end: [-109, 40 + number] }),
    "profiles.update": ({ profiles }, number) => ({ id: pick(profiles, number), corridor: 1 + number }),
    "profiles.remove": ({ profiles }, number) => ({ id: pick(profiles, number) }),
    "methods.update": (_, number) => ({ id: "ungap", line: number % 2 ? "merged" : "fitted" }),
    "models.import": () => ({ path: modelPath }),
    "models.remove": () => ({}),
    "blocks.pin": (_, number) => ({
      blockIds: blocks(number),
      pin: number % 2 ? { method: null, bouguer: { value: -number, error: 2 }, note: "" } : null,
    }),
    "blocks.estimate": (_, number) => ({
      blockIds: blocks(number),
      estimate: number % 2 ? { value: -number, error: 5, isFreeAir: false, note: "" } : null,
    }),
    "stations.reject": ({ sources }, number) => ({
      rejections: [0, 1].map((row) => ({
        id: `${pick(sources, number)}/${row}`,
        longitude: -110.5 + row,
        latitude: 40.5 + row,
        reason: `Reason ${number}`,
      })),
    }),
    "stations.keep": ({ sources }, number) => ({
      keeps: [{ id: `${pick(sources, number)}/0`, longitude: -110.5, latitude: 40.5, reason: `Doubt ${number}` }],
    }),
    "altitude.update": (_, number) => ({ height: 5000 + number }),
    "points.add": (_, number) => ({ position: [-110, 40 + number] }),
    "surveys.import": () => ({ paths: [EXAMPLE.cruise], options: {} }),
    "lines.update": ({ surveys }, number) => ({ id: pick(surveys, number), processing: { maxGapKm: 5 + number } }),
    "lines.send": ({ surveys }, number) => ({ id: pick(surveys, number) }),
    "lines.remove": ({ surveys }, number) => ({ id: pick(surveys, number) }),
    "stations.restore": ({ rejections }, number) => ({ ids: [pick(rejections, number)] }),
    "sources.remove": ({ sources }, number) => ({ id: pick(sources, number) }),
    "grids.remove": ({ grids }, number) => ({ id: pick(grids, number) }),
    "provinces.remove": ({ provinces }, number) => ({ ids: [pick(provinces, number)] }),
    "points.clear": () => ({}),
    "plots.remove": ({ plots }, number) => ({ id: pick(plots, number) }),
    "notes.remove": ({ notes }, number) => ({ id: pick(notes, number) }),
  };
}

function createMakers() {
  const lines = ["longitude,latitude,height_m,bouguer_mgal", "-110.5,40.5,2000,-220", "-109.5,41.5,2100,-230"];
  const folder = temporaryFolder();
  return requestMakers(writeLines(folder, "stations.csv", lines), writeLines(folder, "model.gfc", gravityModelLines()));
}

/** A project beside a model of its history: the list of states that it has been through, and its place in that list. */
async function startModel(makers) {
  const { call, contents, path } = await startProject();
  const states = [await contents()];
  let place = 0;

  async function step(direction) {
    await call(`project.${direction}`);
    place = direction === "undo" ? Math.max(place - 1, 0) : Math.min(place + 1, states.length - 1);
  }

  async function edit(name, number) {
    const isRefused = await call(name, makers[name](states[place], number)).then(
      () => false,
      (error) => error instanceof InputError || Promise.reject(error),
    );
    const after = await contents();
    if (isRefused || JSON.stringify(after) === JSON.stringify(states[place])) return;
    place++;
    states.splice(place, states.length, after);
  }

  async function perform(name, number) {
    if (name === "reopen") await call("project.open", { path });
    else if (name === "undo" || name === "redo") await step(name);
    else await edit(name, number);
    const snapshot = await call("project.snapshot");
    expect(snapshot.contents).toEqual(states[place]);
    expect(snapshot.undoLabel !== null).toBe(place > 0);
    expect(snapshot.redoLabel !== null).toBe(place < states.length - 1);
  }

  async function walkBackAndForth() {
    for (const direction of ["undo", "redo"]) {
      await perform("reopen");
      for (const _ of states) await perform(direction);
    }
  }

  return { perform, walkBackAndForth, states };
}

test("every kind of edit is one step, which undo and redo take exactly after reopening", async () => {
  const makers = createMakers();
  const { perform, walkBackAndForth, states } = await startModel(makers);
  for (const name of Object.keys(makers)) {
    const count = states.length;
    await perform(name, 1);
    expect(states.length, name).toBe(count + 1);
  }
  const untouched = Object.keys(RECORD_SCHEMAS).filter((name) => states.every((state) => state[name].length === 0));
  expect(untouched).toEqual([]);
  await walkBackAndForth();
});

test("any sequence of edits, undos, redos and reopenings follows the model", async () => {
  const makers = createMakers();
  const names = fc.oneof(
    { arbitrary: fc.constantFrom(...Object.keys(makers)), weight: 3 },
    { arbitrary: fc.constantFrom("undo", "undo", "redo", "reopen"), weight: 1 },
  );
  const sequences = fc.array(fc.tuple(names, fc.nat(5)), { minLength: 30, maxLength: 60 });
  const followsModel = fc.asyncProperty(sequences, async (sequence) => {
    const { perform, walkBackAndForth } = await startModel(makers);
    for (const [name, number] of sequence) await perform(name, number);
    await walkBackAndForth();
  });
  await fc.assert(followsModel, { seed: 1974, numRuns: 8 });
});

test("the history says what was done, from which host, and what is undone", async () => {
  const { call } = await startProject();
  await call("settings.update", { blockSize: "30m" });
  await call("project.undo");
  expect(await call("project.history")).toMatchObject([
    { label: "Create the project", host: "window", undone: false },
    { label: "Change the block size", host: "window", undone: true },
  ]);
});
