import { readFile } from "node:fs/promises";
import { expect, it } from "vitest";
import { readField } from "../src/main/formats/table/field.ts";
import { readMeans } from "../src/main/formats/table/means.ts";
import { AFRICAN_STATIONS, dataFile, rowsFrom } from "./isogal.ts";
import { freeAirOf, largestMagnitude } from "./reference.ts";

/** The rows that start with a number, cut up without Isogal's readers. */
async function numbersIn(name) {
  const lines = (await readFile(dataFile(name), "utf8")).split("\n").filter((line) => /^\s*-?\d/.test(line));
  return lines.map((line) =>
    line
      .trim()
      .split(/[\s,]+/)
      .map(Number),
  );
}

const fileOf = async (name) => ({ name, bytes: await readFile(dataFile(name)) });
const valuesOf = (row) => [row.longitude, row.latitude, row.height_m, row.free_air_mgal];

it("reads the original African file as the prepared one on land, and its other rows as at sea", async () => {
  const original = await rowsFrom("reduce", dataFile("southern-africa/stations-original.ast"));
  const prepared = await rowsFrom("reduce", AFRICAN_STATIONS);
  const onLand = original.filter((row) => row.height_m >= 0);
  expect(onLand).toHaveLength(prepared.length);
  // The prepared file has heights rounded to 0.1 m, which is worth up to 0.0155 mGal.
  for (const name of ["free_air_mgal", "bouguer_mgal"]) {
    expect(largestMagnitude(onLand.map((row, index) => row[name] - prepared[index][name]))).toBeLessThan(0.017);
  }

  const written = await numbersIn("southern-africa/stations-original.ast");
  const differences = written.flatMap(([latitude, , height, gravity], index) => {
    const atSurface = freeAirOf({ latitude, height_sea_level_m: 0, gravity_mgal: gravity });
    return height < 0 ? [original[index].free_air_mgal - atSurface] : [];
  });
  expect(differences).toHaveLength(200);
  expect(largestMagnitude(differences)).toBeLessThan(0.001);
});

it("reads the GRAVSOFT list", async () => {
  const name = "new-mexico/free-air.dat";
  const expected = (await numbersIn(name)).map(([, latitude, longitude, ...rest]) => [longitude, latitude, ...rest]);
  expect((await rowsFrom("reduce", dataFile(name))).map(valuesOf)).toEqual(expected);
});

it("reads the Geosoft file by its degrees and by its map grid alike", async () => {
  const name = "formats/geosoft-airborne.xyz";
  const command = ["reduce", dataFile(name), "--column", "free-air=FA100s_GEOID", "--column", "height=DEM"];
  const expected = (await numbersIn(name)).map((row) => [row[10], row[9], row[15], row[33]]);
  expect((await rowsFrom(...command)).map(valuesOf)).toEqual(expected);

  const projected = await rowsFrom(...command, "--crs", "EPSG:28355");
  const offsets = projected.map((row, at) =>
    Math.hypot(row.longitude - expected[at][0], row.latitude - expected[at][1]),
  );
  expect(largestMagnitude(offsets)).toBeLessThan(1e-6);
});

it("reads the North American means", async () => {
  const { means } = readMeans(await fileOf("north-america/means.csv"), {});
  const rows = [...means.bouguer].map((value, at) => [
    means.longitude[at],
    means.latitude[at],
    means.height[at],
    value,
  ]);
  expect(rows).toEqual(await numbersIn("north-america/means.csv"));
});

it("reads CRUST1.0 node for node", async () => {
  const { grid } = readField(await fileOf("world/crust1.csv"), {}, "moho");
  const differences = (await numbersIn("world/crust1.csv")).map(([longitude, latitude, depth]) => {
    const column = (longitude - grid.west + 360) % 360;
    return grid.values[(latitude - grid.south) * grid.columns + column] - depth;
  });
  expect(differences).toHaveLength(grid.values.length);
  expect(largestMagnitude(differences)).toBeLessThan(1e-5);
});
