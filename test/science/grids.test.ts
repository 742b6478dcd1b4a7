import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { areaMean, visitCells } from "../../src/main/science/grids/area-mean.ts";
import { cellValueAt, interpolate } from "../../src/main/science/grids/sampling.ts";
import { gridOver, SEEDED, WORLD } from "./made-up.ts";

const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
const SQUARE = { west: 10, east: 20, south: 0, north: 10 };
const hemispheres = gridOver(WORLD, 1, (x) => (x > 0 ? 100 : 400));

/** Nodes on the poles and on 180°, as in a node-registered world grid. */
const nodeRegistered = gridOver({ west: -180.5, east: 179.5, south: -90.5, north: 90.5 }, 1, (_, y) =>
  Math.abs(y) === 90 ? 1000 : 0,
);

describe("area means", () => {
  it("share out exactly the whole of any rectangle on the globe", () => {
    const hundredths = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
    const rectangles = fc.tuple(hundredths(-360, 360), hundredths(1, 30), hundredths(-90, 89), hundredths(1, 30));
    const property = fc.property(rectangles, fc.boolean(), ([west, width, south, height], onNodes) => {
      const area = { west, east: west + width, south, north: Math.min(south + height, 90) };
      let total = 0;
      visitCells(onNodes ? nodeRegistered : hemispheres, area, (value, share) => {
        total += Number.isFinite(value) ? Math.abs(share) : Number.NaN;
      });
      expect(total).toBeCloseTo(1, 9);
    });
    fc.assert(property, SEEDED);
  });

  it("weigh by area on the sphere: the mean of sin φ over a hemisphere is a half", () => {
    const grid = gridOver(WORLD, 1, (_, y) => sine(y));
    expect(areaMean(grid, { ...WORLD, south: 0 })).toBeCloseTo(0.5, 4);
  });

  it.each([179, -181, 539])("cross 180° from %d°", (west) => {
    expect(areaMean(hemispheres, { west, east: west + 4, south: 0, north: 1 })).toBeCloseTo(325, 6);
  });

  it("find a regional grid that lies past 180° by its western longitudes", () => {
    const grid = gridOver({ ...SQUARE, west: 170, east: 190 }, 0.5, (x) => x);
    expect(areaMean(grid, { west: -175, east: -174, south: 1, north: 2 })).toBeCloseTo(185.5, 6);
  });

  it.each([89, -90])("give a node on the pole only its cap, from %d°", (south) => {
    const capShare = (1 - sine(89.5)) / (1 - sine(89));
    expect(areaMean(nodeRegistered, { west: 0, east: 1, south, north: south + 1 })).toBeCloseTo(1000 * capShare, 6);
  });

  it("need data in half of the area", () => {
    const grid = gridOver(SQUARE, 1, (x) => (x < 12 ? Number.NaN : 7));
    const from = (west) => areaMean(grid, { west, east: west + 1, south: 1, north: 2 });
    expect([from(11.4), from(19.6), from(40), from(-170)]).toEqual([null, null, null, null]);
    expect(from(11.6)).toBeCloseTo(7, 9);
    expect(from(19.4)).toBeCloseTo(7, 9);
  });
});

describe("sampling", () => {
  const saddle = (x, y) => 3 + 2 * x - 5 * y + x * y;
  const grid = gridOver(SQUARE, 1, saddle);

  it("reproduces a bilinear surface between the nodes", () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(within(10.5, 19.5), within(0.5, 9.5), (x, y) => {
      expect(interpolate(grid, x, y)).toBeCloseTo(saddle(x, y), 6);
    });
    fc.assert(property, SEEDED);
  });

  it("is level over the outer half cell and has no value beyond it", () => {
    expect(interpolate(grid, 10.1, 0.1)).toBeCloseTo(saddle(10.5, 0.5), 6);
    expect(interpolate(grid, 19.9, 9.9)).toBeCloseTo(saddle(19.5, 9.5), 6);
    for (const sample of [interpolate, cellValueAt]) {
      const outside = [sample(grid, 9.9, 5), sample(grid, 20.1, 5), sample(grid, 15, -0.1), sample(grid, 15, 10.1)];
      expect(outside).toEqual([Number.NaN, Number.NaN, Number.NaN, Number.NaN]);
    }
  });

  it("gives a point on a cell's corner to the cell north-east of it, however its position was rounded", () => {
    const numbered = gridOver(SQUARE, 1 / 12, (x, y) => 1000 * Math.floor(12 * x) + Math.floor(12 * y));
    for (let node = 0; node < 60; node++) {
      const expected = 1000 * (120 + 2 * node) + 2 * node;
      expect(cellValueAt(numbered, 10 + node / 6, node / 6)).toBe(expected);
      expect(cellValueAt(numbered, -180 + (1140 + node) * (1 / 6), -90 + (540 + node) * (1 / 6))).toBe(expected);
    }
  });

  it("joins a world grid at 180°", () => {
    expect(interpolate(hemispheres, 179.75, 0)).toBeCloseTo(175, 6);
    expect(interpolate(hemispheres, -179.75, 0)).toBeCloseTo(325, 6);
    expect([cellValueAt(hemispheres, 179.9, 0), cellValueAt(hemispheres, 180.1, 0)]).toEqual([100, 400]);
  });
});
