import { expect, test } from "vitest";
import { startProject, writeLines } from "../support.ts";
import { PLAINS, writeSurvey } from "./simulated-project.ts";

async function withSurveys(...surveys) {
  const started = await startProject();
  await started.call("settings.update", { blockSize: "15m", method: "collocation" });
  for (const [index, survey] of surveys.entries()) {
    const path = writeSurvey(started.folder, `${"abc"[index]}.csv`, { seed: index + 1, ...survey });
    await started.call("sources.import", { path, kind: "stations" });
  }
  return started;
}

const warningsOf = async (call) => (await call("methods.result", { method: "collocation" })).warnings.join(" ");

test("a survey on the Potsdam datum is found out despite blunders, and is shifted only on request", async () => {
  const { call, contents } = await withSurveys({}, { count: 200, errorAt: (row) => 14 + (row % 50 === 0 ? 120 : 0) });
  const [{ value, error, isSignificant }] = await call("sources.offsets");
  expect(isSignificant).toBe(true);
  expect(error).toBeLessThan(0.5);
  expect(Math.abs(value - 14)).toBeLessThan(3 * error);
  expect(await warningsOf(call)).toMatch(
    /b\.csv reads 1[34]\.\d.* higher than a\.csv .*b\.csv may be on the Potsdam datum/,
  );
  expect((await contents()).sources[1].adjustment).toBeUndefined();

  await call("sources.applyOffsets");
  expect((await contents()).sources[1].adjustment.shift).toBeCloseTo(-value, 1);
  expect(await warningsOf(call)).not.toContain("Potsdam");
  expect((await call("report.render", { format: "html", sections: ["decisions"] })).content).toMatch(
    /shifted by −1[34].*Offsets between sources/s,
  );
  await call("project.undo");
  expect((await call("sources.offsets"))[0].value).toBe(value);
});

test("surveys that agree get no warning, and ones that do not overlap get no estimate", async () => {
  const agreeing = await withSurveys({}, {});
  expect(await agreeing.call("sources.offsets")).toMatchObject([{ isSignificant: false }]);
  expect(await agreeing.call("sources.applyOffsets")).toEqual([]);
  const apart = await withSurveys({}, { region: { ...PLAINS, south: 39.5, north: 40.5 }, errorAt: () => 14 });
  expect(await apart.call("sources.offsets")).toEqual([]);
});

test("a survey that overlaps only a shifted one moves with it", async () => {
  const from = (west) => ({ ...PLAINS, west, east: west + 1 });
  const { call, contents } = await withSurveys(
    {},
    { region: from(-101.4), errorAt: () => -6 },
    { region: from(-100.8), errorAt: () => -6 },
  );
  await call("sources.applyOffsets");
  const shifts = (await contents()).sources.map(({ adjustment }) => adjustment?.shift ?? 0);
  expect(shifts).toEqual([0, expect.closeTo(6, 0), expect.closeTo(6, 0)]);
});

test("a survey is tied through one that was imported after it", async () => {
  const from = (west) => ({ ...PLAINS, west, east: west + 1 });
  const { call, contents } = await withSurveys(
    {},
    { region: from(-100.8), errorAt: () => -5 },
    { region: from(-101.4), errorAt: () => 14 },
  );
  await call("sources.applyOffsets");
  const shifts = (await contents()).sources.map(({ adjustment }) => adjustment?.shift ?? 0);
  expect(shifts).toEqual([0, expect.closeTo(5, 0), expect.closeTo(-14, 0)]);
});

test("a scale stretches observed gravity and anomalies of one table each about its own mean", async () => {
  const { call, folder } = await startProject();
  const path = writeLines(folder, "mixed.csv", [
    "longitude,latitude,height_m,gravity_mgal,bouguer_mgal",
    "-101.1,38.1,1000,979600,",
    "-101.2,38.2,1000,979800,",
    "-101.3,38.3,1000,,-112",
    "-101.4,38.4,1000,,-92",
  ]);
  const { id } = await call("sources.import", { path, kind: "stations" });
  const anomalies = async () => [...(await call("stations.reduced")).stations.bouguer];
  const before = await anomalies();
  await call("sources.update", { id, adjustment: { scale: 1.0005, shift: 0, error: null } });
  const changes = (await anomalies()).map((value, row) => value - before[row]);
  expect(changes).toEqual([-0.05, 0.05, -0.005, 0.005].map((change) => expect.closeTo(change, 6)));
});
