import fc from "fast-check";
import { expect, it } from "vitest";
import { readContours } from "../../src/main/formats/contours/read-contours.ts";
import { readGravityModel } from "../../src/main/formats/gfc.ts";
import { gridFileOf } from "../../src/main/formats/grid/grid-file.ts";
import { readGrid } from "../../src/main/formats/grid/read-grid.ts";
import type { InputFile } from "../../src/main/formats/input-file.ts";
import { readOutlines } from "../../src/main/formats/outline/read-outlines.ts";
import { readTalwani } from "../../src/main/formats/talwani.ts";
import { outlineSchema } from "../../src/shared/domain/geometry.ts";
import { gridGeometrySchema } from "../../src/shared/domain/grid.ts";
import { InputError } from "../../src/shared/errors.ts";
import { gravityModelLines } from "../support.ts";
import { fixtureFile } from "./files.ts";

type Reader = (file: InputFile) => unknown;

const fixture = (path: string) => fixtureFile(path).bytes;

const asGrid: Reader = async (file) => {
  const { grid } = await readGrid(gridFileOf(file), { quantity: "field", crs: "EPSG:32734" });
  gridGeometrySchema.parse(grid);
  expect(grid.values).toHaveLength(grid.columns * grid.rows);
};
const asOutlines: Reader = async (file) => {
  for (const { outline } of (await readOutlines(file, {}, {})).features) outlineSchema.parse(outline);
};
const asSidecar = (extension: string): Reader => {
  const shapes = { name: "utm.shp", bytes: fixture("outlines/utm.shp") };
  return ({ bytes }) => readOutlines(shapes, { prj: fixture("outlines/utm.prj"), [extension]: bytes }, {});
};

const GRIDS =
  "classic.nc rows-as-records.nc flat-gmt.nc deflated.nc plane-utm.nc lzw.tif tiled.tif packed.tif plane-albers.tif surfer-6.grd surfer-7.grd surfer-ascii.grd esri.asc plane-utm.xyz";
const OUTLINES = "provinces.geojson provinces.shp provinces.shp.zip provinces.kml provinces.gmt utm.gmt";
const ICGEM =
  "latlimit_north 1\nlatlimit_south 0\nlonglimit_west 0\nlonglimit_east 1\nlatitude_parallels 2\nlongitude_parallels 2\nend_of_head\n0 0 1\n1 0 2\n0 1 3\n1 1 4\n";

const SAMPLES: [name: string, bytes: Uint8Array, read: Reader][] = [
  ...GRIDS.split(" ").map((name) => [name, fixture(`grids/${name}`), asGrid]),
  ...OUTLINES.split(" ").map((name) => [name, fixture(`outlines/${name}`), asOutlines]),
  ["utm.dbf", fixture("outlines/utm.dbf"), asSidecar("dbf")],
  ["utm.prj", fixture("outlines/utm.prj"), asSidecar("prj")],
  ["a.gri", Buffer.from("0 1 0 2 1 1\n1 2 3\n4 5 6\n"), asGrid],
  ["a.gdf", Buffer.from(ICGEM), asGrid],
  ["a.gmt", Buffer.from("> -Z10\n0 0\n0.1 0\n> -Z20\n0 0.1\n0.1 0.1\n"), (file) => readContours(file, {}, {})],
  ["a.gfc", Buffer.from(gravityModelLines().join("\n")), readGravityModel],
  ["section.txt", Buffer.from("> 300\n0 1000\n5000 1000\n5000 3000\n0 3000\n"), (file) => readTalwani(file, {})],
];

/** A changed value may still be a valid file, so a reader may succeed; it may fail only with a message for the analyst. */
it.each(SAMPLES)("%s, cut or corrupted, is read or clearly refused", async (name, whole, read) => {
  await read({ name, bytes: whole });
  const place = fc.noBias(fc.nat(whole.length - 1));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255, ...Buffer.from("9-e \n")));
  const cut = place.map((length) => whole.subarray(0, length));
  const corrupted = fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 4 }).map((changes) => {
    const bytes = Buffer.from(whole);
    for (const [at, value] of changes) bytes[at] = value;
    return bytes;
  });
  const property = fc.asyncProperty(fc.oneof(cut, corrupted, corrupted), async (bytes) => {
    try {
      await read({ name, bytes });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  await fc.assert(property, { seed: 4, numRuns: name === "a.gmt" ? 25 : 90, endOnFailure: true });
});
