import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { NODE_FLAGS } from "../../src/shared/domain/altitude.ts";
import { fixtureFile } from "../formats/files.ts";
import { zipOf } from "../formats/made-up-archives.ts";
import { times } from "../science/made-up.ts";
import { parseCsv, startProject, writeLines } from "../support.ts";

/** 12 × 9 known 10′ means at sea, but for one. */
async function startMeans() {
  const started = await startProject();
  const rows = times(108, (cell) =>
    [-30 + ((cell % 12) + 0.5) / 6, 10 + (Math.floor(cell / 12) + 0.5) / 6, 20 * Math.sin(cell / 5), 3].join(),
  );
  const path = writeLines(started.folder, "means.csv", [
    "longitude,latitude,free_air_mgal,error_mgal",
    ...rows.toSpliced(53, 1),
  ]);
  await started.call("settings.update", { blockSize: "10m", method: "nogap" });
  await started.call("sources.import", { path, kind: "means" });
  return started;
}

test("just above the ground, the field is the block means, with at least their errors", async () => {
  const { call } = await startMeans();
  await call("altitude.update", { height: 1 });
  const [{ blocks }, { values, errors, flags, warnings }] = [await call("nogap.result"), await call("altitude.field")];
  expect(warnings[0]).toContain("only 1 m above the data, whose cells are 18.5 km");
  for (const [node, { freeAir }] of blocks.entries()) {
    expect(values[node]).toBeCloseTo(freeAir.value, 1);
    expect(errors[node]).toBeGreaterThan(0.99 * freeAir.error);
  }
  expect([...flags.keys()].filter((node) => flags[node] & NODE_FLAGS.filled)).toEqual([53]);

  await call("altitude.update", { filling: "neighbours" });
  const neighbours = [52, 54, 41, 65].reduce((sum, node) => sum + blocks[node].freeAir.value, 0) / 4;
  expect((await call("altitude.field")).values[53]).toBeCloseTo(neighbours, 1);
});

test("adding a point leaves the field as computed, and a flight takes no part in the blocks", async () => {
  const { call, tasks, folder } = await startMeans();
  await call("altitude.field");
  const path = writeLines(folder, "flight.csv", ["longitude,latitude,height_m,gravity_mgal", "-29,10.7,10000,975130"]);
  await call("sources.import", { path, kind: "stations", use: "flight", options: { inFlight: true } });
  await call("altitude.update", { points: [[-29, 10.7]] });
  await call("altitude.field");
  expect(tasks.filter((task) => ["altitudeField", "tabulate"].includes(task))).toHaveLength(2);

  const [point, flown] = parseCsv((await call("exports.render", { kind: "points" })).text);
  expect(flown.anomaly_mgal).toBe(point.anomaly_mgal);
  // GRS80 at 10.7° is 978210.7 mGal on the ellipsoid, and 3080.3 less at 10 km.
  expect(Number(flown.measured_mgal)).toBeCloseTo(975130 - 978210.7 + 3080.3, 0);
});

test("a project with only a grid gets its report, which tells of a height below the ground", async () => {
  const { call, contents, folder } = await startProject();
  const rows = times(80, (cell) => [20 + (cell % 10) / 10, Math.floor(cell / 10) / 10, cell % 7].join());
  const path = writeLines(folder, "<b>.csv", ["longitude,latitude,value", ...rows]);
  const { id: gridId } = await call("grids.import", { path, quantity: "continued" });
  await call("altitude.update", { gridId, level: 0, height: 3000 });
  const report = async () => (await call("exports.render", { kind: "report" })).text;
  expect(await report()).toMatch(/&lt;b&gt;\.csv.*continued to 3,000 m.*Error budget/s);
  expect(await report()).not.toContain("NaN");
  await call("altitude.update", { level: 3000 });
  expect(await report()).toContain("at or below the ground");
  await call("grids.remove", { id: gridId });
  expect((await contents()).altitudes[0].gridId).toBeNull();
});

async function continueTable(rows, options = {}) {
  const { call, folder } = await startProject();
  const path = writeLines(folder, "grid.csv", ["longitude,latitude,value", ...rows.map((row) => row.join())]);
  const { id: gridId } = await call("grids.import", { path, quantity: "continued", options });
  await call("altitude.update", { gridId, level: 0, height: 100_000 });
  return call("altitude.field");
}

test("a table that gives both −180° and 180° is one grid round the globe, in mGal", async () => {
  const rows = times(37 * 19, (node) => [-180 + 10 * (node % 37), -90 + 10 * Math.floor(node / 37), 200]);
  const { geometry, values, flags } = await continueTable(rows, { gravityUnit: "um/s2" });
  expect(geometry.columns).toBe(36);
  expect(flags.every((bits) => bits === 0)).toBe(true);
  expect(values[9 * 36]).toBeCloseTo(20, 3);
});

test("the corners of an empty border are filled from nearby, not with the mean", async () => {
  const valueAt = (column, row) => (column === 0 || row === 0 ? "NaN" : column + row > 8 ? 100 : 5);
  const rows = times(100, (node) => [node % 10, Math.floor(node / 10), valueAt(node % 10, Math.floor(node / 10))]);
  const { below, errors } = await continueTable(rows);
  expect(below[0]).toBeCloseTo(5, 3);
  expect(errors[0]).toBeGreaterThan(errors[11]);
});

test("values that no anomaly reaches draw a warning, unless their unit explains them", async () => {
  const rows = times(100, (node) => [node % 10, Math.floor(node / 10), 1500]);
  const warningsIn = async (gravityUnit) => (await continueTable(rows, { gravityUnit })).warnings.join();
  expect(await warningsIn("mGal")).toContain("reach 1,500 mGal");
  expect(await warningsIn("um/s2")).not.toContain("no gravity anomaly");
});

test.each(["zip", "asc.gz"])("a projected grid in a .%s is placed by its .prj", async (extension) => {
  const { call, folder, contents } = await startProject();
  const [grid, prj] = ["asc", "prj"].map((end) => fixtureFile(`grids/plane-utm.${end}`).bytes);
  const path = join(folder, `a.${extension}`);
  writeFileSync(path, extension === "zip" ? zipOf({ "d/b.asc": grid, "d/b.prj": prj }) : gzipSync(grid));
  if (extension !== "zip") writeFileSync(join(folder, "a.prj"), prj);
  await call("grids.import", { path, quantity: "field" });
  // The grid starts 100 km west of the zone's meridian, 21° E.
  expect(JSON.stringify((await contents()).grids)).toMatch(/"west":(19\.9|20\.0)/);
});
