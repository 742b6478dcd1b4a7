import { expect, it } from "vitest";
import { AFRICAN_STATIONS, dataFile, ETOPO1, rowsFrom } from "./isogal.ts";
import { largestMagnitude } from "./reference.ts";

// A degree inside the netCDF-3 cut, so that the neighbours behind ME₁ and ME₂ lie in it too.
// Station heights are left out: their weight is fitted to all stations, and some lie beyond the cut.
const PREDICT = [
  "predict",
  "--stations",
  AFRICAN_STATIONS,
  "--region=16/32/-34/-18",
  "--method",
  "nogap",
  "--grid-heights",
];

it("a cut of ETOPO1, as netCDF-3, GeoTIFF or ESRI ASCII, gives the block heights of the netCDF-4 world file", async () => {
  const fromWorld = await rowsFrom(...PREDICT, "--elevation", ETOPO1);
  const largestDifference = (rows) => {
    const columns = ["elevation_m", "odm_m", "me1_m", "me2_m"];
    return largestMagnitude(rows.flatMap((row, index) => columns.map((name) => row[name] - fromWorld[index][name])));
  };
  const fromCut = await rowsFrom(...PREDICT, "--elevation", dataFile("formats/elevation-netcdf3.nc"));
  console.log(`Heights of ${fromCut.length} blocks: largest difference ${largestDifference(fromCut).toFixed(1)} m`);
  expect(fromCut).toHaveLength(16 * 16);
  expect(largestDifference(fromCut)).toBeLessThan(0.11);
  for (const name of ["elevation.tif", "elevation.asc"]) {
    const rows = await rowsFrom(...PREDICT, "--elevation", dataFile(`formats/${name}`));
    expect(rows.map(({ text }) => text)).toEqual(fromCut.map(({ text }) => text));
  }
  // They would also agree if both files were ignored for the bundled grid.
  expect(largestDifference(await rowsFrom(...PREDICT))).toBeGreaterThan(10);
});
