// Mean elevations from the bundled grid, as real stations correct them.
import { expect, it } from "vitest";
import { dataFile, readTable, rowsFrom } from "./isogal.ts";
import { freeAirOf, groupByCell, keyOf, nestedMean, rootMeanSquare } from "./reference.ts";

const byBlock = (rows) => new Map(rows.map((row) => [keyOf(row, 5), row]));

it.each(["predict", "means"])(
  "%s gives Ireland's 5′ free-air means within 1.5 mGal of the stations' own",
  async (command) => {
    const path = dataFile("northern-ireland/stations.csv");
    const blocks = byBlock(
      await rowsFrom(command, ...(command === "means" ? [path] : ["--stations", path]), "--block", "5m"),
    );
    const covered = [...groupByCell((await readTable(path)).rows, 5)].filter(
      ([, stations]) => groupByCell(stations, 1.25).size >= 14,
    );
    const misses = covered.map(
      ([key, stations]) => blocks.get(key).free_air_mgal - nestedMean(stations, [1.25], freeAirOf),
    );
    console.log(
      `Ireland, ${command}: ${misses.length} free-air means differ by ${rootMeanSquare(misses).toFixed(2)} mGal rms`,
    );
    expect(misses.length).toBeGreaterThan(200);
    expect(rootMeanSquare(misses)).toBeLessThanOrEqual(1.5);
  },
);

it("New Mexico's stations, which keep to the valleys, leave its 5′ means no farther from the 30″ grid's", async () => {
  const means = (...options) => rowsFrom("means", dataFile("new-mexico/stations.csv"), "--block", "5m", ...options);
  const fine = byBlock(await means("--grid-heights", "--elevation", dataFile("new-mexico/elevation-30s.gri")));
  const missesOf = (rows) => rows.map((row) => row.elevation_m - fine.get(keyOf(row, 5)).elevation_m);
  const blocks = await means();
  const [corrected, plain] = [blocks, await means("--grid-heights")].map((rows) => rootMeanSquare(missesOf(rows)));
  const calibration = rootMeanSquare(missesOf(blocks).map((miss, index) => miss / blocks[index].elevation_error_m));
  console.log(
    `New Mexico: ${corrected.toFixed(1)} m rms, calibration ${calibration.toFixed(2)}; the grid alone ${plain.toFixed(1)} m`,
  );
  expect(corrected).toBeLessThanOrEqual(Math.min(plain, 24));
});
