import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadWorld } from "../src/main/operations/tasks/context.ts";
import { heightAt } from "../src/main/science/relief/terrain.ts";
import { plainTerrainCorrection } from "../test/science/plain-prisms.ts";
import { RESOURCES } from "../test/support.ts";
import { dataFile, rowsFrom } from "./isogal.ts";

const [STATIONS, ELEVATION] = ["free-air.dat", "elevation-30s.gri"].map((name) => dataFile(`new-mexico/${name}`));
/** A plain sum has 120,000 prisms, so only one station in this many is checked, and the roughest besides. */
const STRIDE = Number(process.env.ISOGAL_TERRAIN_STRIDE ?? 40);

function readGrid() {
  const [south, north, west, east, , , ...heights] = readFileSync(ELEVATION, "utf8").trim().split(/\s+/).map(Number);
  const step = 1 / 120;
  const [columns, rows] = [east - west, north - south].map((extent) => Math.round(extent / step) + 1);
  const beyond = { grid: null, world: loadWorld(RESOURCES) };
  const cellHeight = (longitude, latitude) => {
    const [column, row] = [longitude - west, north - latitude].map((degrees) => Math.round(degrees / step));
    const isInside = column >= 0 && column < columns && row >= 0 && row < rows;
    return isInside ? heights[row * columns + column] : heightAt(beyond, longitude, latitude);
  };
  return { lattice: { west, south, longitudeStep: step, latitudeStep: step }, cellHeight };
}

test.each([
  ["a plane", []],
  ["the sphere", ["--curvature"]],
])("New Mexico's terrain corrections on %s are a plain sum of prisms to 0.1 mGal", async (surface, flags) => {
  const rows = await rowsFrom("reduce", STATIONS, "--elevation", ELEVATION, "--terrain", ...flags);
  const roughest = rows.toSorted((a, b) => b.terrain_mgal - a.terrain_mgal).slice(0, 20);
  const checked = [...new Set([...roughest, ...rows.filter((_, index) => index % STRIDE === 0)])];
  const { lattice, cellHeight } = readGrid();
  const options = { density: 2.67, isSpherical: flags.length > 0 };
  const misses = checked.map((row) =>
    Math.abs(row.terrain_mgal - plainTerrainCorrection({ ...row, height: row.height_m }, lattice, cellHeight, options)),
  );
  const worst = Math.max(...misses);
  console.log(
    `On ${surface}, ${checked.length} of ${rows.length} stations: corrections up to ${roughest[0].terrain_mgal} mGal, ` +
      `worst difference ${worst.toFixed(3)} mGal`,
  );
  expect(worst).toBeLessThan(0.1);
});
