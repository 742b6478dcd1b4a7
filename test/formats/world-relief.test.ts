import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  alignLandHeights,
  decodeWorldRelief,
  encodeWorldRelief,
  type WorldRelief,
} from "../../src/main/formats/world-relief.ts";
import type { Grid } from "../../src/shared/domain/grid.ts";

const bytes = readFileSync(new URL("../../resources/world-relief.bin", import.meta.url));
const { heights, land } = decodeWorldRelief(bytes);

function valueAt(grid: Grid, longitude: number, latitude: number): number {
  const column = Math.round((longitude - grid.west) / grid.longitudeStep);
  const row = Math.round((latitude - grid.south) / grid.latitudeStep);
  return grid.values[row * grid.columns + column];
}

function smallRelief(values: Int16Array): WorldRelief {
  const geometry = { west: -135, south: -60, longitudeStep: 90, latitudeStep: 60, columns: 4, rows: 3 };
  return {
    heights: { ...geometry, values },
    land: { ...geometry, values: Uint8Array.from(values, (height) => Number(height > 0)) },
  };
}

describe("the relief format", () => {
  it("returns any heights exactly", () => {
    fc.assert(
      fc.property(fc.int16Array({ minLength: 12, maxLength: 12 }), (values) => {
        expect(decodeWorldRelief(encodeWorldRelief(smallRelief(values)))).toEqual(smallRelief(values));
      }),
    );
  });

  it("refuses a cut or foreign file", () => {
    expect(() => decodeWorldRelief(bytes.subarray(0, 5000))).toThrow("damaged");
    expect(() => decodeWorldRelief(new Uint8Array(100))).toThrow("damaged");
  });

  it("aligns land eastwards, across 180° too, and leaves coasts and depths alone", () => {
    const relief = smallRelief(Int16Array.of(1, 2, 3, 4, -9, 5, 6, -8, -1, -2, 0, -4));
    expect([...alignLandHeights(relief).heights.values]).toEqual([4, 1, 2, 3, -9, 5, 5, -8, -1, -2, 0, -4]);
  });
});

describe("the bundled relief", () => {
  it("tiles the globe with 5′ cells in under 10 MB", () => {
    expect(bytes.length).toBeLessThan(10_000_000);
    expect([heights.columns, heights.rows]).toEqual([4320, 2160]);
    expect(heights.columns * heights.longitudeStep).toBeCloseTo(360, 9);
    expect(heights.west).toBeCloseTo(-180 + 1 / 24, 9);
    expect(heights.south).toBeCloseTo(-90 + 1 / 24, 9);
  });

  it.each([
    ["Tibet", 88, 33, 1, 4500, 5800],
    ["the Altiplano", -67.5, -20.2, 1, 3500, 4000],
    ["Lake Eyre", 137.3, -28.4, 1, -30, -1],
    ["the Dead Sea shore", 35.52, 31.8, 1, -430, -200],
    ["Flevoland", 5.52, 52.52, 1, -10, -1],
    ["the south pole", 10, -89.99, 1, 2700, 2900],
    ["Chukotka west of 180°", 179.99, 67.52, 1, 100, 1500],
    ["Chukotka east of 180°", -179.99, 67.52, 1, 100, 1500],
    ["the Mariana Trench", 142.3, 11.35, 0, -11000, -8000],
    ["the north pole", 10, 89.99, 0, -4500, -4000],
    ["the Atlantic at the latitude of Fiji", -20, -16.6, 0, -6000, -3000],
  ])("knows %s", (_place, longitude, latitude, isLand, lowest, highest) => {
    expect(valueAt(land, longitude, latitude)).toBe(isLand);
    expect(valueAt(heights, longitude, latitude)).toBeGreaterThanOrEqual(lowest);
    expect(valueAt(heights, longitude, latitude)).toBeLessThanOrEqual(highest);
  });

  it("makes 29% of the Earth land", () => {
    let landArea = 0;
    let area = 0;
    for (let row = 0; row < land.rows; row++) {
      const weight = Math.cos(((land.south + row * land.latitudeStep) * Math.PI) / 180);
      const cells = land.values.subarray(row * land.columns, (row + 1) * land.columns);
      landArea += weight * cells.reduce((sum, cell) => sum + cell, 0);
      area += weight * land.columns;
    }
    expect(landArea / area).toBeCloseTo(0.29, 2);
  });
});
