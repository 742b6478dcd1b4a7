import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodeWorldRelief } from "../../src/main/formats/world-relief.ts";
import { areaOfBlock, createMeanElevations } from "../../src/main/science/relief/mean-elevations.ts";
import { sampleRelief } from "../../src/main/science/relief/relief-image.ts";
import { meanRelief } from "../../src/main/science/relief/terrain.ts";
import { BLOCK_SIZES, blockAt, centreOfBlock } from "../../src/shared/domain/blocks.ts";
import { gridOver, terrainOf } from "./made-up.ts";

const heightsAt = (terrain, longitude, latitude, size = "1d") => {
  const block = blockAt(size, longitude, latitude);
  return { ...meanRelief(terrain, areaOfBlock(block), 2.67), ...createMeanElevations(terrain, size, 2.67)(block) };
};
const plain = terrainOf(() => 100);
const ROCK_SHARE = (2.67 - 1.03) / 2.67;

describe("ME₁ and ME₂", () => {
  const peak = terrainOf((x, y) => (x === 179.5 && y === 40.5 ? 1700 : 100));

  it.each([
    ["the centre", 179.5, 40.5, 2 / 10, 4 / 16],
    ["a side", 179.5, 41.5, 1 / 10, 2 / 16],
    ["a side across 180°", -179.5, 40.5, 1 / 10, 2 / 16],
    ["a corner", 178.5, 39.5, 1 / 10, 1 / 16],
    ["a block two away", 177.5, 40.5, 0, 0],
  ])("weigh %s as in figure 4-1", (_, longitude, latitude, first, second) => {
    const { me1, me2 } = heightsAt(peak, longitude, latitude);
    expect(me1).toBeCloseTo(100 + 1600 * first, 4);
    expect(me2).toBeCloseTo(100 + 1600 * second, 4);
  });

  it.each(["30m", "15m", "10m", "5m"])("still span 3° around blocks of %s", (size) => {
    expect(heightsAt(peak, 178.3, 40.5, size).me1).toBeGreaterThan(150);
    // Interpolated, the peak reaches half a cell farther than its own.
    expect(heightsAt(peak, 176.9, 40.5, size).me1).toBeCloseTo(100, 4);
  });

  const slope = (x, y) => 1000 + 40 * x + 20 * y;
  const tilted = { ...plain, grid: gridOver({ west: -5, east: 10, south: -5, north: 10 }, 1 / 12, slope) };

  it.each(BLOCK_SIZES)("equal the height at the centre of a %s block on an even slope", (size) => {
    const expected = slope(...centreOfBlock(blockAt(size, 2.2, 1.3)));
    const { odm, me1, me2 } = heightsAt(tilted, 2.2, 1.3, size);
    for (const height of [odm, me1, me2]) expect(height).toBeCloseTo(expected, 0);
  });
});

describe("mean relief", () => {
  const coast = terrainOf((x) => (x < 2 ? -2000 : 500));

  it("condenses sea water to rock for ODM, and keeps the depth in the elevation", () => {
    const { elevation, odm, land } = heightsAt(coast, 1, 1, "5d");
    expect(land).toBeCloseTo(0.6, 6);
    expect(elevation).toBeCloseTo(0.6 * 500 - 0.4 * 2000, 4);
    expect(odm).toBeCloseTo(0.6 * 500 - 0.4 * 2000 * ROCK_SHARE, 4);
  });

  it("keeps a depression dry, but not one deeper than any on land", () => {
    const basins = terrainOf((x) => (x < 0 ? -80 : -900), { isLand: () => true });
    expect(heightsAt(basins, -10, 0)).toMatchObject({ land: 1, odm: expect.closeTo(-80, 4) });
    expect(heightsAt(basins, 10, 0)).toMatchObject({ land: 0, odm: expect.closeTo(-900 * ROCK_SHARE, 4) });
  });

  it("fills what the analyst's grid lacks from the world grid, and notes it", () => {
    const grid = gridOver({ west: 0, east: 2, south: 0, north: 1 }, 0.5, (x) => (x < 1.5 ? 900 : Number.NaN));
    const blocks = [0.5, 1.5, 2.5].map((longitude) => heightsAt({ ...plain, grid }, longitude, 0.5));
    expect(blocks.map(({ odm }) => Math.round(odm))).toEqual([900, 500, 100]);
    expect(blocks.map(({ patched }) => patched)).toEqual([false, true, true]);
  });

  it("is drawn from the north-west corner", () => {
    const terrain = terrainOf((x, y) => (x < 0 ? -2000 : y > 0 ? 500 : 100));
    const { heights, sea } = sampleRelief(terrain, { west: -10, east: 10, south: -10, north: 10 }, 2, 2);
    expect([...heights]).toEqual([-2000, 500, -2000, 100]);
    expect([...sea]).toEqual([1, 0, 1, 0]);
  });
});

describe("the bundled world grid", () => {
  const world = decodeWorldRelief(readFileSync(new URL("../../resources/world-relief.bin", import.meta.url)));

  it.each(BLOCK_SIZES)("gives %s blocks an ice sheet at one pole and a deep sea at the other", (size) => {
    const [south, north] = [-90, 90].map((latitude) => heightsAt({ grid: null, world }, 179.99, latitude, size));
    expect([south.land, north.land]).toEqual([1, 0]);
    expect(south.me1).toBeGreaterThan(2000);
    expect(north.me1).toBeLessThan(-1000);
  });
});
