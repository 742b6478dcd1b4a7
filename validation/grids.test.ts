import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readOutlineFile } from "../src/main/operations/tasks/reading.ts";
import { readGridFile } from "../src/main/operations/tasks/reading-grids.ts";
import { containsTest } from "../src/shared/domain/geometry.ts";
import { dataFile, inTemporaryFolder } from "./isogal.ts";

const lacks = (program: string) => spawnSync(program, ["--version"]).error !== undefined;

function run(program: string, words: string[]): string {
  return execFileSync(program, words, { encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" });
}

function numbersIn(lines: string[]): number[][] {
  return lines
    .filter((line) => line.trim() !== "")
    .map((line) =>
      line
        .trim()
        .split(/[\s,]+/)
        .map(Number),
    );
}

/** Every node must be among the points, each given as longitude, latitude and value, and must have that value. */
async function expectNodes(name: string, points: number[][], extra = {}) {
  const { grid } = await readGridFile({ path: dataFile(name), quantity: "field", ...extra });
  const seen = new Set<number>();
  const wrong = points.filter(([longitude, latitude, value]) => {
    const place = [(longitude - grid.west) / grid.longitudeStep, (latitude - grid.south) / grid.latitudeStep];
    const node = Math.round(place[1]) * grid.columns + (Math.round(place[0]) % grid.columns);
    const expected = Math.abs(value) < 1e38 ? Math.fround(value) : Number.NaN;
    seen.add(node);
    const isSame = Number.isNaN(expected)
      ? Number.isNaN(grid.values[node])
      : Math.abs(grid.values[node] - expected) < 1e-3;
    return !isSame || place.some((steps) => Math.abs(steps - Math.round(steps)) > 0.01);
  });
  console.log(`${name}: ${wrong.length} of ${points.length} nodes differ`);
  expect(wrong.slice(0, 5)).toEqual([]);
  expect(seen.size).toBe(grid.values.length);
}

it
  .skipIf(lacks("gdal_translate"))
  .each([
    "formats/elevation-netcdf3.nc",
    "formats/elevation.tif",
    "formats/elevation.asc",
    "formats/surfer-ascii.grd",
    "formats/surfer-6.grd",
    "formats/surfer-7.grd",
  ])("%s has the nodes that GDAL reads", async (name) => {
  const text = run("gdal_translate", ["-q", "-of", "XYZ", dataFile(name), "/vsistdout/"]);
  await expectNodes(name, numbersIn(text.split("\n")));
});

it.skipIf(lacks("gmt"))("a window of the netCDF-4 world across 180° has the nodes that GMT reads", async () => {
  const name = "world/etopo1-10arcmin.nc";
  const text = run("gmt", ["grd2xyz", dataFile(name), "-R160/200/-50/-10", "-fg", "--GMT_HISTORY=false"]);
  const points = numbersIn(text.split("\n")).map(([longitude, ...rest]) => [(longitude + 360) % 360, ...rest]);
  await expectNodes(name, points, { window: { west: 160, east: 200, south: -50, north: -10 } });
});

it.skipIf(lacks("gmt"))("the GRAVSOFT grid has the nodes that GMT makes of its bare values", async () => {
  const name = "new-mexico/elevation-30s.gri";
  const [south, north, west, east, , , ...values] = readFileSync(dataFile(name), "utf8").trim().split(/\s+/);
  await inTemporaryFolder(async (folder) => {
    const [list, grid, quiet] = [join(folder, "values.txt"), join(folder, "grid.nc"), "--GMT_HISTORY=false"];
    // Five coarser grids follow the first.
    writeFileSync(list, `${values.slice(0, 360 * 420).join("\n")}\n`);
    run("gmt", ["xyz2grd", list, `-R${west}/${east}/${south}/${north}`, "-I30s", "-ZTLa", `-G${grid}`, quiet]);
    await expectNodes(name, numbersIn(run("gmt", ["grd2xyz", grid, quiet]).split("\n")));
  });
});

it.each([
  ["formats/icgem-sample.gdf", /end_of_head.*/, {}],
  ["world/crust1.csv", /^.*/, { name: "moho" }],
])("%s has the nodes that its lines list", async (name, header, extra) => {
  const [, body] = readFileSync(dataFile(name), "utf8").split(header);
  await expectNodes(name, numbersIn(body.split("\n")), extra);
});

it.skipIf(lacks("ogr2ogr"))(
  "the world's provinces are the same from the shapefile and from GDAL's KMZ and GMT text",
  async () => {
    const read = (path: string) => readOutlineFile({ path, nameField: "prov_name", region: null });
    const shapefile = dataFile("world/global_gprv.shp");
    const places = Array.from({ length: 2000 }, (_, index) => [((index * 137.508) % 360) - 180, index * 0.089 - 89]);
    const cover = ({ features }) =>
      features.map(({ name, outline }) => {
        const contains = containsTest(outline);
        return [name, places.filter(([longitude, latitude]) => contains(longitude, latitude))];
      });
    const expected = cover(await read(shapefile));
    await inTemporaryFolder(async (folder) => {
      for (const name of ["provinces.kmz", "provinces.gmt"]) {
        run("ogr2ogr", ["-select", "prov_name", join(folder, name), shapefile]);
        expect(cover(await read(join(folder, name)))).toEqual(expected);
      }
    });
    console.log(`${expected.length} provinces cover the same of ${places.length} places in three formats`);
  },
);
