// Hides tiles of real ship tracks, and scores the 5′ free-air means there against the hidden readings.
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { mean } from "d3-array";
import { expect, it } from "vitest";
import { dataFile, ETOPO1, inTemporaryFolder, rowsFrom } from "./isogal.ts";
import { rootMeanSquare } from "./reference.ts";

const TILE_DEGREES = 0.5;

const blockOf = ({ longitude, latitude }) => [(longitude + 360) % 360, latitude].map((x) => Math.floor(12 * x)).join();
const quarterOf = ({ longitude, latitude }) =>
  [longitude, latitude].map((degrees) => Math.floor(degrees / TILE_DEGREES) & 1).join();

/** Lines that start with longitude and latitude, and end with the free-air anomaly. */
async function readTracks(paths) {
  const texts = await Promise.all(paths.map((path) => readFile(path, "utf8")));
  return texts
    .flatMap((text) => text.trim().split("\n"))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .map((cells) => ({ longitude: cells[0], latitude: cells[1], freeAir: cells.at(-1) }))
    .filter(({ longitude, freeAir }) => Number.isFinite(longitude + freeAir));
}

async function missesIn(quarter, readings, region) {
  const shown = readings.filter((reading) => quarterOf(reading) !== quarter);
  const lines = shown.map(({ longitude, latitude, freeAir }) => [longitude, latitude, 0, freeAir].join());
  const blocks = await inTemporaryFolder(async (folder) => {
    const path = join(folder, "shown.csv");
    await writeFile(path, ["longitude,latitude,height_m,free_air_mgal", ...lines].join("\n"));
    return rowsFrom("predict", "--stations", path, "--block", "5m", `--region=${region}`, "--elevation", ETOPO1);
  });
  const hidden = Map.groupBy(
    readings.filter((reading) => quarterOf(reading) === quarter),
    blockOf,
  );
  return blocks
    .filter((block) => block.stations === 0 && hidden.has(blockOf(block)))
    .map((block) => {
      const truth = mean(hidden.get(blockOf(block)), ({ freeAir }) => freeAir);
      return { truth, miss: block.free_air_mgal - truth, stated: block.free_air_error_mgal };
    });
}

async function filesIn(folder) {
  return (await readdir(folder)).map((name) => join(folder, name));
}

it.each([
  ["the x2sys tracks", () => filesIn(dataFile("lines/x2sys/clean")), "181/185/0/3"],
  ["a cruise off Hawaii", () => [dataFile("lines/c2308.txt")], "-160/-157/18/25"],
])("predicts gaps in %s better than a free-air anomaly of zero does", async (name, listFiles, region) => {
  const readings = await readTracks(await listFiles());
  const misses = [];
  for (const quarter of ["0,0", "0,1", "1,0", "1,1"]) misses.push(...(await missesIn(quarter, readings, region)));
  const [ofZero, ofAuto, calibration] = [
    ({ truth }) => truth,
    ({ miss }) => miss,
    ({ miss, stated }) => miss / stated,
  ].map((read) => rootMeanSquare(misses.map(read)));
  console.log(
    `At sea, ${name}: ${misses.length} blocks, rms ${ofAuto.toFixed(1)} against zero's ${ofZero.toFixed(1)}, ` +
      `calibration ${calibration.toFixed(2)}`,
  );
  expect(ofAuto).toBeLessThan((2 / 3) * ofZero);
  // A track's mean is not quite its block's, which adds to the misses and not to the stated errors.
  expect(calibration).toBeGreaterThanOrEqual(0.75);
  expect(calibration).toBeLessThanOrEqual(1.3);
});
