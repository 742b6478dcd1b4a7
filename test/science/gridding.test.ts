import { describe, expect, it } from "vitest";
import { type Contour, gridContours, gridScattered } from "../../src/main/science/grids/gridding.ts";
import { interpolate } from "../../src/main/science/grids/sampling.ts";
import { type Position, wrapLongitude } from "../../src/shared/domain/geometry.ts";
import type { Grid } from "../../src/shared/domain/grid.ts";
import { InputError } from "../../src/shared/errors.ts";
import { createRandom } from "./made-up.ts";

type Surface = (longitude: number, latitude: number) => number;

function pointsOf(rows: number[][]) {
  const column = (index: number) => Float64Array.from(rows, (row) => row[index]);
  return { longitude: column(0), latitude: column(1), value: column(2) };
}

function scatter(count: number, west: number, surface: Surface): number[][] {
  const { uniform } = createRandom(6);
  return Array.from({ length: count }, () => {
    const [longitude, latitude] = [west + 4 * uniform(), 40 + 3 * uniform()];
    return [wrapLongitude(longitude), latitude, surface(longitude, latitude)];
  });
}

function nodesOf(grid: Grid) {
  const nodes = Array.from(grid.values, (value, node) => ({
    longitude: grid.west + (node % grid.columns) * grid.longitudeStep,
    latitude: grid.south + Math.floor(node / grid.columns) * grid.latitudeStep,
    value,
  }));
  return nodes.filter(({ value }) => !Number.isNaN(value));
}

function largestMiss(grid: Grid, surface: Surface): number {
  const misses = nodesOf(grid).map(({ longitude, latitude, value }) => Math.abs(value - surface(longitude, latitude)));
  expect(misses.length).toBeGreaterThan(1000);
  return misses.reduce((most, miss) => Math.max(most, miss));
}

function circle(value: number, radius: number, [east, north]: Position = [0, 0]): Contour {
  const line = Array.from({ length: 91 }, (_, corner): Position => {
    const angle = (2 * Math.PI * corner) / 90;
    return [wrapLongitude(east + radius * Math.cos(angle)), north + radius * Math.sin(angle)];
  });
  return { value, line };
}

/** Values along the equator must rise at every step. */
function expectRise(grid: Grid, from: number, to: number): void {
  const values = Array.from({ length: 21 }, (_, index) => interpolate(grid, from + ((to - from) * index) / 20, 0));
  const rises = values.slice(1).map((value, index) => value - values[index]);
  expect(Math.min(...rises)).toBeGreaterThan(0);
}

describe("gridScattered", () => {
  const plane: Surface = (longitude, latitude) => 0.5 * longitude - 2 * latitude;

  it.each([20, -2, 178])("recovers a plane that starts at %i°", (west) => {
    const grid = gridScattered(pointsOf(scatter(200, west, plane)));
    expect(grid.columns * grid.longitudeStep).toBeLessThan(4.1);
    expect(largestMiss(grid, plane)).toBeLessThan(1e-5);
  });

  it("fills the hull to its edges and no further", () => {
    const grid = gridScattered(
      pointsOf([
        [0, 0, 1],
        [1, 0, 1],
        [0, 1, 1],
      ]),
    );
    expect(grid).toMatchObject({ west: 0, south: 0, longitudeStep: 0.005, columns: 201, rows: 201 });
    expect(nodesOf(grid)).toHaveLength((201 * 202) / 2);
  });

  it("averages points in one place and leaves out those without a value", () => {
    const grid = gridScattered(
      pointsOf([
        [180, 0, 1],
        [-180, 0, 5],
        [179, 0, 0],
        [179, 1, 0],
        [170, 9, Number.NaN],
      ]),
    );
    expect([grid.west, grid.values[grid.columns - 1]]).toEqual([179, 3]);
  });

  it("measures neighbours on the ground, not in degrees", () => {
    const grid = gridScattered(
      pointsOf([
        [-2, 75, 1],
        [2, 75, 1],
        [0, 74, 0],
        [0, 76, 0],
      ]),
    );
    expect(interpolate(grid, 0, 75)).toBeCloseTo(1, 5);
  });

  it("does not depend on the order of the points", () => {
    const rows = scatter(50, 0, (longitude, latitude) => Math.sin(longitude * latitude));
    expect(gridScattered(pointsOf(rows.toReversed()))).toEqual(gridScattered(pointsOf(rows)));
  });

  it("keeps to a million nodes when a dense survey has far outliers", () => {
    const grid = gridScattered(pointsOf([...scatter(5000, 0, plane), [-80, -60, 0], [80, -60, 0]]));
    expect(grid.values.length).toBeLessThanOrEqual(1e6);
    expect(grid.latitudeStep).toBe(0.2);
  });

  it.each([
    [/three or more/, []],
    [
      /three or more/,
      [
        [0, 0, 1],
        [0, 0, 2],
        [1, 1, 3],
      ],
    ],
    [
      /one line/,
      [
        [0, 0, 1],
        [1, 1, 2],
        [2, 2, 3],
      ],
    ],
    [
      /one line/,
      [
        [0, 0, 1],
        [1, 0.3333, 2],
        [2, 0.6667, 3],
      ],
    ],
  ])("refuses points that span no area: %s", (message, rows) => {
    expect(() => gridScattered(pointsOf(rows))).toThrow(InputError);
    expect(() => gridScattered(pointsOf(rows))).toThrow(message);
  });
});

describe("gridContours", () => {
  const bowl = (centre: Position) =>
    [100, 200, 300, 400, 500].map((value) => circle(value, Math.sqrt((value - 40) / 100), centre));

  it("recovers a plane from straight lines of two corners", () => {
    const lines = [0, 1, 2, 3].map(
      (x): Contour => ({
        value: 100 * x,
        line: [
          [x, 50],
          [x + 1, 52],
        ],
      }),
    );
    const plane: Surface = (longitude, latitude) => 100 * longitude - 50 * (latitude - 50);
    expect(largestMiss(gridContours(lines), plane)).toBeLessThan(0.01);
  });

  it.each<Position>([
    [20, 0],
    [180, -10],
    [20, 60],
  ])("recovers a bowl and its floor at %i°, %i°", (east, north) => {
    const surface: Surface = (x, y) => 40 + 100 * (wrapLongitude(x - east) ** 2 + (y - north) ** 2);
    expect(largestMiss(gridContours(bowl([east, north])), surface)).toBeLessThan(2);
  });

  it("raises a summit, whose contours may be fractions", () => {
    const grid = gridContours(bowl([0, 0]).flatMap(({ value, line }) => Array(3).fill({ value: -value / 1000, line })));
    expect(interpolate(grid, 0, 0)).toBeCloseTo(-0.04, 2);
  });

  it("keeps a wide floor under steep walls within one interval, and still not flat", () => {
    const grid = gridContours([circle(100, 2), circle(200, 2.1), circle(300, 2.2)]);
    expect(nodesOf(grid).filter(({ value }) => value <= 0 || value > 300)).toEqual([]);
    expectRise(grid, 0, 2.1);
  });

  it("leaves no terrace on a plain beside a scarp", () => {
    const grid = gridContours([circle(100, 0.5), circle(200, 0.6), circle(300, 3)]);
    expectRise(grid, 0.6, 2.9);
  });

  it("slopes along a valley, where a contour's nearest neighbour is itself", () => {
    const lines = [0, 1, 2, 3].map((tip): Contour => {
      const latitudes = Array.from({ length: 41 }, (_, index) => index / 20 - 1);
      return { value: 100 * tip, line: latitudes.map((y) => [tip - 4 * y * y, y]) };
    });
    const grid = gridContours(lines);
    expectRise(grid, 0, 2.9);
    expect(Math.abs(interpolate(grid, 1.5, 0) - 150)).toBeLessThan(10);
  });

  it("leaves no terrace in the bays of a winding contour beside a scarp", () => {
    const winding = Array.from({ length: 201 }, (_, index): Position => {
      const latitude = index / 100 - 1;
      return [2 + 0.6 * Math.cos(3 * Math.PI * latitude), latitude];
    });
    const straight = [0, 1].map(
      (level): Contour => ({
        value: 100 * level,
        line: [
          [level / 20, -1],
          [level / 20, 1],
        ],
      }),
    );
    const grid = gridContours([...straight, { value: 200, line: winding }]);
    expectRise(grid, 0.1, 2.55);
  });

  it("does not depend on the direction of the lines", () => {
    const lines = bowl([20, 30]);
    const reversed = lines.map(({ value, line }) => ({ value, line: line.toReversed() }));
    const [forwards, backwards] = [lines, reversed].map((each) => nodesOf(gridContours(each)));
    expect(forwards.filter(({ value }, node) => !(Math.abs(value - backwards[node].value) < 1e-3))).toEqual([]);
  });

  it("honours a spot value", () => {
    const grid = gridContours([...bowl([0, 0]), { value: 10, line: [[0, 0]] }]);
    expect(Math.abs(interpolate(grid, 0, 0) - 10)).toBeLessThan(2);
  });

  it("refuses contours of one value", () => {
    expect(() => gridContours([circle(5, 1), circle(5, 2)])).toThrow(/All contours have the value 5/);
  });
});
