import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pointMass } from "../science/altitude-fields.ts";
import { times } from "../science/made-up.ts";
import { parseCsv, ROOT, temporaryFolder, writeLines } from "../support.ts";

const field = pointMass([24.9, 74.42], 12);
const PEAK = field(24.9, 74.42, 8);

/** An ESRI grid, which is stored north first: 96 × 70 cells of 4′ × 1′, with the mass off their centre. */
function writeGrid(folder, name = "mass.asc", valueAt = field) {
  const header = ["ncols 96", "nrows 70", "xllcenter 22", "yllcenter 73.9", `dx ${1 / 15}`, `dy ${1 / 60}`];
  const rows = times(70, (row) =>
    times(96, (column) => valueAt(22 + column / 15, 73.9 + (69 - row) / 60).toFixed(4)).join(" "),
  );
  return writeLines(folder, name, [...header, ...rows]);
}

const isogal = (...words) =>
  spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), "continue", ...words], { encoding: "utf8" });
const missOf = (row, height = 8) =>
  Math.abs(row.anomaly_mgal - field(Number(row.longitude), Number(row.latitude), height));

test.each([
  ["blocks", 0.01],
  ["fft", 0.01],
  ["sphere", 0.01],
  ["template", 0.05],
])("%s gives a point mass at 74° N to %f of its peak", (method, share) => {
  const { stdout } = isogal(writeGrid(temporaryFolder()), "--height", "8000", "--method", method);
  expect(stdout).toMatch(/^longitude,latitude,anomaly_mgal,error_mgal,/);
  const rows = parseCsv(stdout);
  expect(rows).toHaveLength(96 * 70);
  expect(Math.max(...rows.map((row) => missOf(row)))).toBeLessThan(share * PEAK);
  expect(rows.every((row) => row.error_mgal > 0)).toBe(true);
});

test("three bare columns are longitude, latitude and value, and coarse cells keep the peak", () => {
  const mass = pointMass([21.3, -28.6], 15);
  const places = times(61 * 51, (node) => [20 + (node % 61) / 20, -27.5 - Math.floor(node / 61) / 20]);
  const path = writeLines(
    temporaryFolder(),
    "mass.xyz",
    places.map((place) => [...place, mass(...place)].join(" ")),
  );
  const { stdout, stderr } = isogal(path, "--height", "5000");
  expect(stderr).toContain("read as longitude, latitude and value");
  const misses = parseCsv(stdout).map((row) => row.anomaly_mgal - mass(Number(row.longitude), Number(row.latitude), 5));
  expect(misses).toHaveLength(places.length);
  expect(Math.max(...misses.map(Math.abs))).toBeLessThan(0.002 * mass(21.3, -28.6, 5));
});

test("the table that predict writes is continued as its project is", () => {
  const folder = temporaryFolder();
  const rows = times(108, (cell) =>
    [(cell % 12) / 6 + 1 / 12, Math.floor(cell / 12) / 6 + 20 + 1 / 12, 20 * Math.sin(cell / 5), 3].join(),
  );
  const means = writeLines(folder, "means.csv", ["longitude,latitude,free_air_mgal,error_mgal", ...rows]);
  const [table, project] = ["blocks.csv", "blocks.isogal"].map((name) => join(folder, name));
  const words = ["--means", means, "--block", "10m", "--region", "0/2/20/21.5", "--out", table, "--project", project];
  expect(spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), "predict", ...words]).status).toBe(0);
  const [ofTable, ofProject] = [table, project].map((path) =>
    parseCsv(isogal(path, "--height", "9000", "--hirvonen", "200/60").stdout),
  );
  expect(ofTable).toHaveLength(108);
  for (const [node, row] of ofProject.entries()) {
    expect(Number(ofTable[node].anomaly_mgal)).toBeCloseTo(Number(row.anomaly_mgal), 1);
    expect(Number(ofTable[node].error_mgal)).toBeCloseTo(Number(row.error_mgal), 1);
  }
});

test("a grid of errors enters the error, and a level is taken off the height", () => {
  const folder = temporaryFolder();
  const words = [writeGrid(folder), "--level", "1000", "--height", "9000", "--at", "24.9/74.42"];
  const errors = ["--errors", writeGrid(folder, "errors.asc", () => 5), "--error-correlation", "5000"];
  const [[plain], [withErrors]] = [[], errors].map((more) => parseCsv(isogal(...words, ...more).stdout));
  expect(missOf(plain)).toBeLessThan(0.01 * PEAK);
  // An error common to all blocks stays, but for the tenth of the weight that lies beyond them.
  expect(Math.sqrt(withErrors.error_mgal ** 2 - plain.error_mgal ** 2)).toBeCloseTo(4.5, 0);
});

test("airborne values are compared at their own heights, and the summary plans a survey", () => {
  const folder = temporaryFolder();
  const readings = times(30, (step) => [24 + step / 15, 74.4, 3000 + 50 * step]);
  const rows = readings.map(([x, y, height]) => [x, y, height, field(x, y, height / 1000) + 2].join());
  const flight = writeLines(folder, "flight.csv", ["longitude,latitude,height_m,free_air_mgal", ...rows]);
  const { flights, plan } = JSON.parse(
    isogal(writeGrid(folder), "--height", "4000", "--measured", flight, "--accuracy", "1", "--json").stdout,
  );
  expect(flights).toMatchObject([{ compared: 30, mean: expect.closeTo(2, 0) }]);
  expect(plan.side.numerical).toBeGreaterThan(0);
});

test.each([
  [["--height", "0"], /height of 0 m is at or below the ground/],
  [["--height", "-200"], /at or below the ground/],
  [["--height", "8000", "--at", "22/74.4"], /74.4° N, 22° E. It is too near the data's edge/],
  [["--height", "8000", "--at", "10/74.4"], /outside the data/],
  [["--height", "8000", "--at", "74.4/124"], /latitude within ±90/],
])("%j is refused in words, and nothing is written", (words, message) => {
  const folder = temporaryFolder();
  const { status, stderr } = isogal(writeGrid(folder), ...words, "--out", join(folder, "up.csv"));
  expect([status, existsSync(join(folder, "up.csv"))]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});
