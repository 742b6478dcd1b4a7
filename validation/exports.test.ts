import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { AFRICAN_STATIONS, isogal } from "./isogal.ts";

// GDAL and GMT read each export back, and must find the CSV's values at the CSV's coordinates.

const GRID_COLUMNS = {
  free_air: "free_air_mgal",
  free_air_error: "free_air_error_mgal",
  bouguer: "bouguer_mgal",
  bouguer_error: "bouguer_error_mgal",
  elevation: "elevation_m",
};
const AWKWARD_NAME = `=1+1 <b>"Ä"</b> & '); DROP TABLE blocks; --`;

let folder;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "isogal-validation-"));
});
afterAll(() => rm(folder, { recursive: true, force: true }));

/** A warning counts as a failure, but for the one that GDAL gives for every netCDF grid of one row or column. */
async function run(program, ...words) {
  const { stdout, stderr } = await promisify(execFile)(program, words, { cwd: folder, maxBuffer: 2 ** 28 });
  expect(stderr.replace(/^Warning 1: 1-pixel width.*\n/gm, "")).toBe("");
  return stdout;
}

const parseCsv = (text) => Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
const numbersOf = (line) => line.trim().split(/\s+/).map(Number);
const nodesOf = (text) => text.trim().split("\n").map(numbersOf);
const wrap = (longitude) => ((longitude + 540) % 360) - 180;
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 6));

async function exported(command, name, ...options) {
  await isogal(...command, "--out", join(folder, name), ...options);
  return name;
}

/** Simulated stations, whose anomaly differs from place to place. */
async function simulatedStations(name, places) {
  const lines = places.map(
    ([longitude, latitude], index) => `${longitude},${latitude},${100 + index},${7 * index - 20}`,
  );
  await writeFile(join(folder, name), ["longitude,latitude,height_m,free_air_mgal", ...lines].join("\n"));
  return join(folder, name);
}

function expectNodes(nodes, rows, column) {
  const lineOf = (x, y, value) => `${(wrap(x) + 180).toFixed(5)} ${(y + 90).toFixed(5)} ${value.toFixed(2)}`;
  const found = nodes.filter(([, , value]) => !Number.isNaN(value)).map(([x, y, value]) => lineOf(x, y, value));
  expect(rows.length).toBeGreaterThan(0);
  expect(found.sort()).toEqual(rows.map((row) => lineOf(row.longitude, row.latitude, row[column])).sort());
}

async function expectGdalGrid(source, edges, rows, column) {
  const { cornerCoordinates, coordinateSystem, bands } = JSON.parse(await run("gdalinfo", "-json", source));
  const [[west, north], [east, south]] = [cornerCoordinates.upperLeft, cornerCoordinates.lowerRight];
  expect([west, east, south, north]).toEqual(near(edges));
  expect(coordinateSystem.wkt).toContain('ID["EPSG",4326]');
  expect(String(bands[0].noDataValue)).toMatch(/nan/i);
  expectNodes(nodesOf(await run("gdal_translate", "-q", "-of", "XYZ", source, "/vsistdout/")), rows, column);
}

async function expectGmtGrid(source, edges, rows, column) {
  const facts = numbersOf(await run("gmt", "grdinfo", "-Cn", source));
  expect(facts.slice(0, 4)).toEqual(near(edges));
  expect(facts.slice(-2), "pixel registration, and geographic").toEqual([1, 1]);
  expectNodes(nodesOf(await run("gmt", "grd2xyz", source)), rows, column);
}

/** Neither program knows GRAVSOFT's label, so it becomes GMT's options, and GMT places the values. */
async function gravsoftNodes(name) {
  const [south, north, west, east, up, across, ...values] = numbersOf(await readFile(join(folder, name), "utf8"));
  await writeFile(join(folder, "values.txt"), values.join("\n"));
  const edges = [west - across / 2, east + across / 2, south - up / 2, north + up / 2].map((edge) => edge.toFixed(9));
  const [columns, rows] = [(east - west) / across, (north - south) / up].map((steps) => Math.round(steps) + 1);
  const lattice = [`-R${edges.join("/")}`, `-I${columns}+n/${rows}+n`, "-rp"];
  await run("gmt", "xyz2grd", "values.txt", ...lattice, "-ZTLa", "-di9999", "-Gvalues.nc");
  return nodesOf(await run("gmt", "grd2xyz", "values.nc"));
}

/** The features as GDAL reads them. Without a side they are points. */
async function expectFeatures(name, rows, side) {
  const { features } = JSON.parse(await run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", name));
  // GDAL leaves out a sheet's empty cells.
  const blank = Object.fromEntries(Object.keys(rows[0]).map((column) => [column, null]));
  expect(features.map(({ properties }) => ({ ...blank, ...properties }))).toEqual(rows);
  if (name.endsWith(".xlsx")) return;
  expect(await run("ogrinfo", "-so", "-al", name)).toContain('ID["EPSG",4326]');
  const corners = side
    ? [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
        [-1, -1],
      ]
    : [[0, 0]];
  const half = (side ?? 0) / 2;
  const misses = features.flatMap(({ geometry }, index) => {
    const { longitude, latitude } = rows[index];
    const expected = corners.flatMap(([x, y]) => [wrap(longitude) + x * half, latitude + y * half]);
    const found = geometry.coordinates.flat(2);
    return expected.filter((degrees, place) => !(Math.abs(found[place] - degrees) < 1e-6));
  });
  expect(misses).toEqual([]);
}

const CASES = [
  { name: "southern Africa", block: "30m", side: 0.5, edges: [15, 33, -35, -22] },
  {
    name: "across 180°",
    block: "5m",
    side: 1 / 12,
    edges: [179.5, 180.75, -17, -16],
    places: [
      [179.52, -16.98],
      [179.99, -16.5],
      [-179.99, -16.5],
      [-179.3, -16.02],
    ],
  },
  {
    name: "pole to pole",
    block: "5d",
    side: 5,
    edges: [-180, 180, -90, 90],
    places: [
      [-179, 89],
      [179, 88],
      [1, -89],
      [20, 3],
    ],
  },
  {
    name: "one row",
    block: "1d",
    side: 1,
    edges: [20, 23, -30, -29],
    places: [
      [20.2, -29.3],
      [22.2, -29.3],
    ],
  },
  {
    name: "one column",
    block: "1d",
    side: 1,
    edges: [20, 21, -32, -29],
    places: [
      [20.2, -29.3],
      [20.2, -31.3],
    ],
  },
  { name: "one block", block: "1d", side: 1, edges: [20, 21, -30, -29], places: [[20.2, -29.3]] },
];

describe.each(CASES)("means of $name", ({ block, side, edges, places }) => {
  let command;
  let rows;
  beforeAll(async () => {
    const stations = places ? await simulatedStations("simulated.csv", places) : AFRICAN_STATIONS;
    command = ["means", stations, "--block", block, `--region=${edges.join("/")}`];
    rows = parseCsv(await isogal(...command));
  });

  it("netCDF", async () => {
    const name = await exported(command, "means.nc");
    for (const [variable, column] of Object.entries(GRID_COLUMNS)) {
      await expectGdalGrid(`NETCDF:${name}:${variable}`, edges, rows, column);
      await expectGmtGrid(`${name}?${variable}`, edges, rows, column);
    }
    await expectGmtGrid(name, edges, rows, "free_air_mgal");
  });

  it("GeoTIFF", async () => {
    const name = await exported(command, "means.tif", "--quantity", "bouguer");
    await expectGdalGrid(name, edges, rows, "bouguer_mgal");
    await expectGmtGrid(name, edges, rows, "bouguer_mgal");
  });

  it("GRAVSOFT", async () => {
    expectNodes(await gravsoftNodes(await exported(command, "means.gri")), rows, "free_air_mgal");
  });

  it.each(["geojson", "gpkg"])("%s", async (extension) => {
    await expectFeatures(await exported(command, `means.${extension}`), rows, side);
  });
});

describe.each(["xlsx", "geojson", "gpkg"])("%s", (extension) => {
  it("holds the stations of southern Africa", async () => {
    const command = ["reduce", AFRICAN_STATIONS];
    await expectFeatures(await exported(command, `stations.${extension}`), parseCsv(await isogal(...command)));
  });

  it("holds predicted blocks, and a province's name as it was typed", async () => {
    const ring = [
      [20, -32],
      [26, -32],
      [26, -26],
      [20, -26],
      [20, -32],
    ];
    const province = {
      type: "Feature",
      properties: { name: AWKWARD_NAME },
      geometry: { type: "Polygon", coordinates: [ring] },
    };
    const provinces = join(folder, "provinces.geojson");
    await writeFile(provinces, JSON.stringify(province));
    const command = ["predict", "--stations", AFRICAN_STATIONS, "--method", "nogap", "--provinces", provinces];
    const rows = parseCsv(await isogal(...command));
    expect(rows.filter((row) => row.province === `'${AWKWARD_NAME}`)).toHaveLength(36);
    const asTyped = rows.map((row) => ({ ...row, province: row.province && AWKWARD_NAME }));
    await expectFeatures(await exported(command, `blocks.${extension}`), asTyped, 1);
  });
});

it("a netCDF file of one quantity opens without the variable's name", async () => {
  const command = ["predict", "--stations", AFRICAN_STATIONS, "--method", "nogap", "--region=18/30/-33/-24"];
  const name = await exported(command, "error.grd", "--format", "netcdf", "--quantity", "bouguer-error");
  const rows = parseCsv(await isogal(...command));
  await expectGdalGrid(name, [18, 30, -33, -24], rows, "bouguer_error_mgal");
  await expectGmtGrid(name, [18, 30, -33, -24], rows, "bouguer_error_mgal");
});
