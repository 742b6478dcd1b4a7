import { expect, test } from "vitest";
import { times } from "../science/made-up.ts";
import { startProject, writeLines } from "../support.ts";

const LIMITS = { separation: 0.4, sigmas: 4 };
const ID = "1d/-110/40";

/** 36 stations, one in each 10′ cell of a block, at −200 ± 1 mGal but for the blunders, which are given by row. */
async function importSurvey({ call, folder }, name, west, blunders = {}) {
  const rows = times(36, (row) => {
    const [longitude, latitude] = [west + ((row % 6) + 0.5) / 6, 40 + (Math.floor(row / 6) + 0.5) / 6];
    return `${longitude},${latitude},2000,${blunders[row] ?? (row % 2 ? -199 : -201)}`;
  });
  const path = writeLines(folder, name, ["longitude,latitude,height_m,bouguer_mgal", ...rows]);
  return (await call("sources.import", { path, kind: "stations" })).id;
}

const anomalies = async (call) => [...(await call("stations.reduced")).stations.bouguer];
const reject = (call, suspects) =>
  call("stations.reject", {
    rejections: suspects.map(({ id, longitude, latitude }) => ({ id, longitude, latitude, reason: "Misread" })),
  });
const blockBy = async (call, method, id = ID) =>
  (await call("methods.result", { method })).blocks.find((block) => block.id === id);

test("a source is scaled about its mean and shifted, alone, and undo takes that back", async () => {
  const project = await startProject();
  const { call } = project;
  const id = await importSurvey(project, "first.csv", -110);
  await importSurvey(project, "second.csv", -109);
  const before = await anomalies(call);
  await call("sources.update", { id, adjustment: { shift: -14, scale: 2, error: null } });
  const after = await anomalies(call);
  expect(after.slice(0, 2)).toEqual([expect.closeTo(-216, 6), expect.closeTo(-212, 6)]);
  expect(after.slice(36)).toEqual(before.slice(36));
  await call("project.undo");
  expect(await anomalies(call)).toEqual(before);
});

test("a source's error enters its block's mean, and outlasts switching the source off and on", async () => {
  const project = await startProject();
  const { call } = project;
  const id = await importSurvey(project, "survey.csv", -110);
  const before = (await blockBy(call, "nogap")).measured.bouguer.error;
  await call("sources.update", { id, adjustment: { shift: 0, scale: 1, error: 12 } });
  await call("sources.update", { id, use: "off" });
  await call("sources.update", { id, use: "data" });
  expect((await blockBy(call, "nogap")).measured.bouguer.error).toBeCloseTo(Math.hypot(before, 12 / 6), 9);
  await expect(call("sources.update", { id, adjustment: { shift: 0, scale: 0, error: null } })).rejects.toThrow(
    /0.5 to 2/,
  );
});

test("a suspect keeps its id as others are rejected, and comes back when restored", async () => {
  const project = await startProject();
  const { call, contents } = project;
  const first = await importSurvey(project, "first.csv", -110, { 7: -150 });
  const second = await importSurvey(project, "second.csv", -109, { 28: -260 });
  const suspects = await call("stations.screen", LIMITS);
  expect(suspects.map(({ id }) => id)).toEqual([`${first}/7`, `${second}/28`]);

  await reject(call, suspects.slice(0, 1));
  expect(await anomalies(call)).toHaveLength(71);
  expect(Math.max(...(await anomalies(call)))).toBeCloseTo(-199, 6);
  expect((await call("stations.screen", LIMITS)).map(({ id }) => id)).toEqual([`${second}/28`]);

  await call("stations.restore", { ids: [suspects[0].id] });
  expect(await call("stations.screen", LIMITS)).toEqual(suspects);

  await reject(call, suspects);
  await call("sources.remove", { id: first });
  expect((await contents()).rejections.map(({ id }) => id)).toEqual([`${second}/28`]);
});

test("a kept suspect stays in use and is reported, until it is undone, rejected, restored or its source goes", async () => {
  const project = await startProject();
  const { call, contents } = project;
  const source = await importSurvey(project, "survey.csv", -110, { 7: -150 });
  const [{ id, longitude, latitude }] = await call("stations.screen", LIMITS);
  const keeps = [{ id, longitude, latitude, reason: "Over the ore body" }];
  await call("stations.keep", { keeps });
  expect(await anomalies(call)).toHaveLength(36);
  expect((await call("exports.render", { kind: "report" })).text).toMatch(/1 suspect kept.*Over the ore body/s);
  await call("stations.restore", { ids: [id] });

  for (const takeBack of [
    () => call("project.undo"),
    () => reject(call, keeps),
    () => call("stations.restore", { ids: [id] }),
    () => call("sources.remove", { id: source }),
  ]) {
    await call("stations.keep", { keeps });
    expect(await contents()).toMatchObject({ keeps, rejections: [] });
    await takeBack();
    expect((await contents()).keeps).toEqual([]);
  }
});

test("an empty block follows an imported map, its error, and a typed estimate until that is cleared", async () => {
  const project = await startProject();
  const { call, folder } = project;
  await importSurvey(project, "survey.csv", -110);
  await call("settings.update", { region: { west: -110, east: -108, south: 40, north: 41 } });
  const empty = "1d/-109/40";
  const nodes = times(81, (node) => `${-109.5 + (node % 9) / 4},${39.5 + Math.floor(node / 9) / 4},-180`);
  const path = writeLines(folder, "map.csv", ["longitude,latitude,value", ...nodes]);
  const { id } = await call("grids.import", { path, quantity: "bouguer" });
  await call("grids.setError", { id, error: 3 });
  const fromMap = { method: "dmaac-3", bouguer: { value: expect.closeTo(-180, 4), error: 3 } };
  expect(await blockBy(call, "dmaac", empty)).toMatchObject(fromMap);

  await call("blocks.estimate", { blockIds: [empty], estimate: { value: 25, error: 4, isFreeAir: true, note: "" } });
  expect(await blockBy(call, "dmaac", empty)).toMatchObject({ method: "dmaac-4", freeAir: { value: 25, error: 4 } });
  await call("blocks.estimate", { blockIds: [empty], estimate: null });
  expect(await blockBy(call, "dmaac", empty)).toMatchObject(fromMap);
});

test("a surveyed block has an average of predicted 5′ blocks, which a typed estimate does not predict again", async () => {
  const project = await startProject();
  await importSurvey(project, "survey.csv", -110);
  await project.call("methods.update", { id: "dmaac", omittedCodes: ["6", "M"] });
  const { method, bouguer } = await blockBy(project.call, "dmaac");
  expect(method).toBe("dmaac-A");
  expect(Math.abs(bouguer.value + 200)).toBeLessThan(3 * bouguer.error);
  await project.call("blocks.estimate", {
    blockIds: [ID],
    estimate: { value: -150, error: 30, isFreeAir: false, note: "" },
  });
  expect((await blockBy(project.call, "dmaac")).bouguer).toEqual(bouguer);
  expect(project.tasks.filter((task) => task === "smallerBlocks")).toHaveLength(1);
});

test("the report lists adjustments, rejections, typed estimates and pins", async () => {
  const project = await startProject();
  const { call } = project;
  const id = await importSurvey(project, "survey.csv", -110, { 7: -150 });
  await call("sources.update", { id, adjustment: { shift: -14, scale: 1.001, error: 2 } });
  await reject(call, await call("stations.screen", LIMITS));
  await call("blocks.estimate", {
    blockIds: [ID],
    estimate: { value: -210, error: 4, isFreeAir: false, note: "Sheet 12" },
  });
  await call("blocks.pin", { blockIds: [ID], pin: { method: "chang", bouguer: null, note: "Steep ground" } });
  await call("settings.update", { method: "dmaac" });
  const { text } = await call("exports.render", { kind: "report" });
  expect(text).toContain("survey.csv is scaled by 1.001, shifted by −14 mGal, given an error of 2 mGal.");
  for (const words of ["1 station rejected", "Misread", "Sheet 12", "Steep ground", "M: Modified average"])
    expect(text).toContain(words);
  expect(text).not.toContain("NaN");
});
