import { existsSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { textColumn } from "../../src/main/formats/output/table.ts";
import { writeOutput } from "../../src/main/formats/output/write.ts";
import { OFFERS } from "../../src/shared/domain/export-formats.ts";
import { startProject, writeLines } from "../support.ts";

// validation/exports.test.ts has GDAL and GMT read every format back.

const MEANS = { kind: "means", method: "simple" };

/** Two known blocks at opposite corners of four, on either side of 180°. */
async function startMeans() {
  const started = await startProject();
  const lines = ["longitude,latitude,height_m,bouguer_mgal", "179.5,66.5,300,-20", "-179.5,67.5,300,12.5"];
  await started.call("sources.import", { path: writeLines(started.folder, "stations.csv", lines), kind: "stations" });
  const encode = async (encoding) =>
    Buffer.from((await started.call("exports.encode", { what: MEANS, encoding })).bytes);
  return { ...started, encode };
}

test("a GRAVSOFT grid runs from the north-west, with 9999 for an empty block", async () => {
  const { encode } = await startMeans();
  const words = String(await encode({ format: "gravsoft", quantity: "bouguer" }))
    .trim()
    .split(/\s+/);
  expect(words.map(Number)).toEqual([66.5, 67.5, 179.5, 180.5, 1, 1, 9999, 12.5, -20, 9999]);
});

test("GeoJSON keeps a block beyond 180° within ±180°", async () => {
  const { encode } = await startMeans();
  const { geometry, properties } = JSON.parse(String(await encode({ format: "geojson" }))).features[1];
  expect(properties).toMatchObject({ longitude: 180.5, bouguer_mgal: 12.5, stations: 1, method: "simple" });
  expect(geometry.coordinates[0].join(" ")).toBe("-180,67 -179,67 -179,68 -180,68 -180,67");
});

test("no format records the time", async () => {
  const { encode } = await startMeans();
  const encodeAll = () => Promise.all(OFFERS.means.formats.map((format) => encode({ format })));
  const first = await encodeAll();
  // SQLite has a clock of its own, so a real second passes as well.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  vi.setSystemTime("2031-05-06T07:08:09Z");
  onTestFinished(() => vi.useRealTimers());
  const second = await encodeAll();
  expect(OFFERS.means.formats.filter((_, index) => !first[index].equals(second[index]))).toEqual([]);
});

const TYPED = ["=1+1", "@SUM(A1)", "<f>1</f>", `"'); DROP TABLE notes; --`];
const NOTES = {
  name: "notes",
  columns: { [TYPED[3]]: textColumn((text) => text) },
  rows: TYPED,
  places: { positionOf: () => [0, 0] },
};

test("users' text stays text in a workbook", async () => {
  const parts = unzipSync(await writeOutput({ table: NOTES }, { format: "xlsx" }));
  const sheet = strFromU8(parts["xl/worksheets/sheet1.xml"]);
  expect(sheet.match(/<c [^>]*t="s"/g)).toHaveLength(1 + TYPED.length);
  expect(sheet).not.toContain("<f>");
  expect(strFromU8(parts["xl/sharedStrings.xml"])).toContain(
    "<t>=1+1</t></si><si><t>@SUM(A1)</t></si><si><t>&lt;f&gt;",
  );
});

test("users' text stays text in a GeoPackage, even as a column's name", async () => {
  const database = new Sqlite(await writeOutput({ table: NOTES }, { format: "geopackage" }));
  onTestFinished(() => database.close());
  expect(
    database
      .prepare("SELECT * FROM notes")
      .all()
      .map((row) => row[TYPED[3]]),
  ).toEqual(TYPED);
});

test("a table too long for a sheet is refused", async () => {
  const table = { ...NOTES, rows: Array(2 ** 20).fill("") };
  await expect(writeOutput({ table }, { format: "xlsx" })).rejects.toThrow(/an Excel sheet holds 1,048,575/);
});

test.each([
  [{ what: { kind: "stations" }, encoding: { format: "netcdf" } }, /cannot be written as netcdf/],
  [{ what: MEANS, encoding: { format: "csv", quantity: "bouguer" } }, /csv is a table/],
  [{ what: MEANS, encoding: { format: "geotiff", quantity: "constructor" } }, /no quantity "constructor"/],
  [{ what: { kind: "image", format: "png", bytes: new Uint8Array(1) } }, /must end in \.png/],
])("%j is refused, and writes nothing", async (request, message) => {
  const { call, folder } = await startProject();
  const path = join(folder, "out");
  await expect(call("exports.save", { ...request, path })).rejects.toThrow(message);
  expect(existsSync(path)).toBe(false);
});
