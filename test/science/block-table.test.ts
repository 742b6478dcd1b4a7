import { describe, expect, it } from "vitest";
import { tabulateBlocks } from "../../src/main/science/means/block-table.ts";
import { bestObservations, observeKnownMeans, observeStations } from "../../src/main/science/means/measured-means.ts";
import { reduceStations } from "../../src/main/science/reduction/anomalies.ts";
import { BLOCK_MINUTES, BLOCK_SIZES } from "../../src/shared/domain/blocks.ts";
import { DEFAULT_CONVENTIONS } from "../../src/shared/domain/conventions.ts";
import { InputError } from "../../src/shared/errors.ts";
import { gridOver, stationsOf, terrainOf, times, WORLD } from "./made-up.ts";

const terrain = terrainOf((_, y) => (y < -30 ? -2000 : 1000));
const DEFAULTS = {
  size: "1d",
  region: null,
  measuredOnly: false,
  fields: {},
  density: 2.67,
  elevationError: 30,
  useStationHeights: true,
};

function tabulate(observations, options = {}) {
  return tabulateBlocks({ ...DEFAULTS, terrain, checks: new Map(), observations, ...options });
}

function fromStations(rows) {
  const given = stationsOf(rows);
  const { stations } = reduceStations(given, DEFAULT_CONVENTIONS, terrain);
  return observeStations(stations, given.error, "1d", "modified-average");
}

function fromMeans(rows) {
  const names = ["longitude", "latitude", "height", "bouguer", "freeAir", "error"];
  const columns = names.map((name) => [name, Float64Array.from(rows, (row) => row[name] ?? Number.NaN)]);
  return observeKnownMeans({ blockSize: "1d", ...Object.fromEntries(columns) });
}

const INLAND = { longitude: 10.5, latitude: 10.5 };

describe("a measured mean", () => {
  it("on land is formed from Bouguer anomalies, so that stations in a valley do not bias free-air", () => {
    const { bouguer, freeAir } = tabulate(fromStations([{ ...INLAND, height: 400, bouguer: -90 }])).blocks[0].measured;
    expect(bouguer.value).toBeCloseTo(-90, 6);
    // The station's own free-air anomaly is 67 mGal lower.
    expect(freeAir.value).toBeCloseTo(-90 + 111.9, 1);
    expect(freeAir.error).toBeCloseTo(Math.hypot(bouguer.error, 0.1119 * 30), 6);
  });

  it("at sea is formed from free-air anomalies, with the block's water filled with rock", () => {
    const ship = { longitude: 10.5, latitude: -40.5, height: 0, freeAir: 12 };
    const { bouguer, freeAir } = tabulate(fromStations([ship])).blocks[0].measured;
    expect(freeAir.value).toBeCloseTo(12, 6);
    expect(bouguer.value).toBeCloseTo(12 + 0.04191 * 1.64 * 2000, 1);
  });

  it("that is known converts with its own elevation", () => {
    const [block] = tabulate(fromMeans([{ ...INLAND, height: 50, freeAir: 15.6 }])).blocks;
    expect(block).toMatchObject({ elevation: 50, odm: 50, coverage: 1 });
    expect(block.measured.bouguer.value).toBeCloseTo(10, 1);
  });

  it("that is known in both anomalies keeps both", () => {
    const [{ measured }] = tabulate(fromMeans([{ ...INLAND, bouguer: -80, freeAir: 3, error: 4 }])).blocks;
    expect(measured).toMatchObject({ bouguer: { value: -80, error: 4 }, freeAir: { value: 3, error: 4 } });
  });

  it("comes from the source of least error, in either order, and keeps the station count", () => {
    const sources = [
      fromStations([{ ...INLAND, height: 900, bouguer: -50 }]),
      fromMeans([{ ...INLAND, bouguer: -80 }]),
    ];
    for (const ordered of [sources, sources.toReversed()]) {
      expect(bestObservations(ordered).get("1d/10/10")).toMatchObject({ bouguer: -80, stations: 1 });
    }
  });
});

describe("the table", () => {
  it("is null without data or a region", () => {
    expect(tabulate(new Map())).toBeNull();
  });

  it.each(BLOCK_SIZES)("tiles a region across 180° and up to the pole with blocks of %s", (size) => {
    const side = BLOCK_MINUTES[size] / 60;
    const reach = BLOCK_MINUTES[size] < 5 ? 1 : 5;
    const region = { west: 180 - reach, east: 180 + reach, south: 90 - reach, north: 90 };
    const { blocks } = tabulate(new Map(), { size, region });
    expect(new Set(blocks.map((block) => block.id)).size).toBe(Math.round((2 * reach ** 2) / side ** 2));
    expect(blocks.every((block) => block.inRegion && Math.abs(block.me1 - 1000) < 1e-3)).toBe(true);
    expect(blocks[0].longitude).toBeCloseTo(region.west + side / 2, 9);
    expect(blocks.at(-1).longitude).toBeCloseTo(region.east - side / 2, 9);
    expect(blocks.at(-1).latitude).toBeCloseTo(90 - side / 2, 9);
  });

  it("lists each block of the whole world once", () => {
    const { blocks } = tabulate(new Map(), { size: "5d", region: { ...WORLD, west: 0, east: 360 } });
    expect(blocks.filter((block) => block.inRegion)).toHaveLength(72 * 36);
  });

  it("takes the short way round to hold its data", () => {
    const means = fromMeans([178.5, -177.5].map((longitude) => ({ longitude, latitude: 5.5, bouguer: 0 })));
    const { region, blocks } = tabulate(means);
    expect(region).toEqual({ west: 178, east: 183, south: 5, north: 6 });
    expect(blocks.map((block) => block.measured !== null)).toEqual([true, false, false, false, true]);
    expect(tabulate(means, { measuredOnly: true }).blocks).toHaveLength(2);
  });

  it("does not cross 180° for data that go nearly all the way round", () => {
    const longitudes = times(36, (step) => -179.5 + 10 * step).filter((longitude) => longitude !== -29.5);
    const { region } = tabulate(fromMeans(longitudes.map((longitude) => ({ longitude, latitude: 85.5, bouguer: 0 }))));
    expect(region).toMatchObject({ west: -180, east: 171 });
  });

  it("warns of a region far from the data, or without any where only means are wanted", () => {
    const means = fromMeans([{ ...INLAND, bouguer: -80 }]);
    const warningsAt = (west, measuredOnly = false) =>
      tabulate(means, { region: { west, east: west + 1, south: 10, north: 11 }, measuredOnly }).warnings;
    expect([warningsAt(13), warningsAt(370), warningsAt(10, true)]).toEqual([[], [], []]);
    expect(warningsAt(-11)).toEqual([expect.stringMatching(/^No data lie within 5° of the region.*They cover 10° E/)]);
    expect(warningsAt(13, true)).toEqual([expect.stringMatching(/^No data lie in the region/)]);
  });

  it("warns of a field that covers no block", () => {
    const fieldFrom = (west) => gridOver({ west, east: west + 4, south: 8, north: 12 }, 1, () => 35);
    const fields = { here: fieldFrom(8), there: fieldFrom(40) };
    expect(tabulate(fromMeans([{ ...INLAND, bouguer: -80 }]), { fields }).warnings).toEqual([
      expect.stringMatching(/field that spans 40.* covers no block/),
    ]);
  });

  it("keeps data outside the region, and check values apart from data", () => {
    const checks = fromMeans([{ longitude: 0.5, latitude: 0.5, bouguer: -70 }]);
    const region = { west: 0, east: 1, south: 0, north: 1 };
    expect(tabulate(fromMeans([{ ...INLAND, bouguer: -80 }]), { region, checks }).blocks).toMatchObject([
      { id: "1d/0/0", inRegion: true, measured: null, check: -70 },
      { id: "1d/10/10", inRegion: false, check: null },
    ]);
  });

  it("gives a block the mean of each field that covers it, and warns of a short elevation grid", () => {
    const grid = gridOver({ west: 0, east: 1, south: 0, north: 1 }, 0.25, (x) => 30 + 8 * x);
    const region = { west: 0, east: 2, south: 0, north: 1 };
    const { blocks, warnings } = tabulate(new Map(), { region, fields: { moho: grid }, terrain: { ...terrain, grid } });
    expect(blocks.map((block) => block.fields)).toEqual([{ moho: expect.closeTo(34, 5) }, {}]);
    expect(warnings).toEqual([expect.stringContaining("does not cover 1 block;")]);
  });

  it("refuses more blocks than it can hold", () => {
    expect(() => tabulate(new Map(), { size: "5m", region: WORLD })).toThrow(InputError);
  });

  it("estimates the error of mean elevations from five well-covered blocks, and assumes it with fewer", () => {
    const survey = (blockCount) =>
      times(36 * blockCount, (index) => ({
        longitude: Math.floor(index / 6) / 6,
        latitude: (index % 6) / 6,
        height: Math.floor(index / 36) % 2 ? 1025 : 975,
        bouguer: 0,
      }));
    const errorFrom = (count) => tabulate(fromStations(survey(count)), { elevationError: null }).elevationError;
    expect(errorFrom(5).origin).toBe("stations");
    // The assumed 50 m still count for a little, and less as the blocks grow in number.
    expect(errorFrom(100).metres).toBeCloseTo(25, -0.5);
    expect(errorFrom(4).origin).toBe("assumed");
  });
});
