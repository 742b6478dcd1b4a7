import { expect, test } from "vitest";
import { createRandom, rms } from "../science/made-up.ts";
import { placesIn, simulateStations } from "../science/simulated-input.ts";
import { parseCsv, startProject, writeLines } from "../support.ts";
import { fieldAt, PLAINS, writeSurvey } from "./simulated-project.ts";

async function withSurvey() {
  const started = await startProject();
  await started.call("settings.update", { datumError: 0 });
  await started.call("sources.import", {
    path: writeSurvey(started.folder, "survey.csv", { count: 900 }),
    kind: "stations",
  });
  return started;
}

const valuesOf = async (call) => (await call("points.result")).points;

test("points come out in their order, with the errors of a new measurement there", async () => {
  const { call, folder } = await withSurvey();
  const measured = simulateStations(createRandom(5), PLAINS, 300, fieldAt, 0.3);
  const rows = measured.map(({ longitude, latitude }, row) => `P${row},${latitude},${longitude},980`);
  await call("points.import", { path: writeLines(folder, "points.csv", ["name,lat,lon,height_m", ...rows]) });
  const { text } = await call("exports.render", { kind: "pointValues" });
  expect(text).toMatch(
    /^longitude,latitude,height_m,bouguer_mgal,bouguer_error_mgal,free_air_mgal,free_air_error_mgal\n/,
  );
  const written = parseCsv(text);
  const scaled = written.map((row, at) => (row.bouguer_mgal - measured[at].bouguer) / row.bouguer_error_mgal);
  expect(rms(scaled)).toBeGreaterThan(0.85);
  expect(rms(scaled)).toBeLessThan(1.15);
  for (const row of written) {
    expect(row.free_air_mgal - row.bouguer_mgal).toBeCloseTo(0.1119 * 980, 2);
    expect(row.free_air_error_mgal).toBe(row.bouguer_error_mgal);
  }
});

test("a point's value depends on no other point, and the datum error adds in squares", async () => {
  const { call } = await withSurvey();
  await call("points.add", { position: [-101.5, 38.5], height: 1000 });
  const [alone] = await valuesOf(call);
  await call("points.add", { position: [-101.51, 38.52], height: 1000 });
  await call("settings.update", { datumError: 2 });
  const [{ bouguer }] = await valuesOf(call);
  expect(bouguer).toEqual({ value: alone.bouguer.value, error: expect.closeTo(Math.hypot(alone.bouguer.error, 2), 9) });
});

test("a point without a height takes the grid's and its error; distant ones and ones at sea get wide errors", async () => {
  const { call, folder } = await withSurvey();
  await call("points.import", { path: writeLines(folder, "bare.txt", ["-101.5 38.5", "100.5 50.5", "-40.5 30.5"]) });
  const {
    points: [near, distant, atSea],
    warnings,
  } = await call("points.result");
  expect(Math.abs(near.height - 1000)).toBeLessThan(100);
  expect(near.freeAir.error).toBeGreaterThan(near.bouguer.error);
  expect(distant.bouguer.error).toBeGreaterThan(10);
  expect(atSea.freeAir).toEqual({ value: 0, error: 29 });
  expect(atSea.bouguer.value).toBeCloseTo(-0.04191 * 1.64 * atSea.height, 0);
  expect(warnings).toContainEqual(expect.stringContaining("3 points without a height"));
  expect(warnings).toContainEqual(expect.stringContaining("No data lie within 500 km of 1 point"));
});

test("points survive reopening, show in the report, and a bad row is named", async () => {
  const { call, folder, path } = await withSurvey();
  await call("points.add", { position: [-101.4321, 38.5] });
  const before = await valuesOf(call);
  await call("project.close");
  await call("project.open", { path });
  expect(await valuesOf(call)).toEqual(before);
  expect((await call("report.render", { format: "html", sections: ["points"] })).content).toContain("101.4321");
  const bad = writeLines(folder, "bad.csv", ["longitude,latitude", "-101,38", "-101,98"]);
  await expect(call("points.import", { path: bad })).rejects.toThrow(/bad\.csv, line 3/);
  await call("points.clear");
  await expect(call("exports.render", { kind: "pointValues" })).rejects.toThrow(/no points yet/);
});

test("beside many known means, a blunder is still found, and a point has its block's scatter in its error", async () => {
  const { call, folder } = await startProject();
  const centres = placesIn({ longitude: -102, latitude: 39 }, 14, 14);
  const rows = centres.map(({ longitude, latitude }) => [longitude, latitude, fieldAt(longitude, latitude)].join());
  await call("sources.import", {
    path: writeLines(folder, "means.csv", ["longitude,latitude,bouguer_mgal", ...rows]),
    kind: "means",
  });
  const path = writeSurvey(folder, "survey.csv", { count: 90, errorAt: (row) => (row === 3 ? 200 : 0) });
  await call("sources.import", { path, kind: "stations" });
  await call("points.add", { position: [-105.5, 42.5], height: 2000 });
  const { points, blunders } = await call("points.result");
  expect(blunders.map(({ index }) => index)).toEqual([3]);
  expect(points[0].bouguer.error).toBeGreaterThan(10);
});
