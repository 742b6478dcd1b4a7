import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkOutline, mergeOutlines, overlapsRegion, splitOutline } from "../../src/main/science/provinces/editing.ts";
import { containsTest, outlineOfRegion } from "../../src/shared/domain/geometry.ts";
import { SEEDED, sum } from "./made-up.ts";

const box = (west, east, south = 0, north = 10) => outlineOfRegion({ west, east, south, north });
const closed = (points) => [[[...points, points[0]]]];

/** Positions from "x y, x y". */
const path = (text) => text.split(",").map((pair) => pair.trim().split(" ").map(Number));

/** By trapezoids. */
function areaOf(outline) {
  const ringArea = (ring) => sum(ring.slice(1).map(([x, y], index) => (x - ring[index][0]) * (y + ring[index][1])));
  const parts = outline.map((rings) => rings.map((ring) => Math.abs(ringArea(ring)) / 2));
  return sum(parts.map(([outer, ...holes]) => outer - sum(holes)));
}

describe("splitting", () => {
  it("carries a short stroke on to the edges, and puts the larger part first", () => {
    const [larger, smaller] = splitOutline(box(0, 10), path("3 4, 3 4, 3 5"));
    expect([areaOf(larger), areaOf(smaller)]).toEqual([expect.closeTo(70, 9), expect.closeTo(30, 9)]);
  });

  it.each(["2 11, 2 6, 7 6, 7 11", "7 11, 7 6, 2 6, 2 11"])("follows the bent line %s", (line) => {
    expect(areaOf(splitOutline(box(0, 10), path(line))[1])).toBeCloseTo(20, 9);
  });

  it("cuts a province across 180° with a line in western longitudes", () => {
    const [, smaller] = splitOutline(box(170, 190), path("-175 -1, -175 11"));
    expect(areaOf(smaller)).toBeCloseTo(50, 9);
    expect(containsTest(smaller)(187, 5)).toBe(true);
  });

  it("refuses a line that misses, runs along an edge or is a point", () => {
    expect(() => splitOutline(box(0, 10), path("20 0, 20 10"))).toThrow("does not cross");
    expect(() => splitOutline(box(0, 10), path("10 0, 10 10"))).toThrow("does not cross");
    expect(() => splitOutline(box(0, 10), path("5 5, 5 5"))).toThrow("Draw a line across");
  });

  it("conserves the area of any star, wound either way, and merging restores it", () => {
    const radii = fc.array(fc.integer({ min: 3, max: 9 }), { minLength: 5, maxLength: 12 });
    const property = fc.property(radii, fc.boolean(), fc.integer({ min: 0, max: 359 }), (lengths, reverse, degrees) => {
      const towards = (angle, length) => [20 + length * Math.cos(angle), length * Math.sin(angle)];
      const points = lengths.map((length, index) => towards((2 * Math.PI * index) / lengths.length, length));
      const star = closed(reverse ? points.toReversed() : points);
      const parts = splitOutline(star, [[20.1, 0.2], towards((degrees * Math.PI) / 180, 1)]);
      expect(sum(parts.map(areaOf))).toBeCloseTo(areaOf(star), 7);
      expect(areaOf(mergeOutlines(parts))).toBeCloseTo(areaOf(star), 7);
    });
    fc.assert(property, SEEDED);
  });
});

describe("merging", () => {
  it("counts an overlap once and keeps a hole", () => {
    const merged = mergeOutlines([box(0, 3), box(7, 10), box(0, 10, 0, 3), box(0, 10, 7, 10)]);
    expect(areaOf(merged)).toBeCloseTo(84, 9);
    expect(containsTest(merged)(5, 5)).toBe(false);
  });

  it("joins two halves that meet at 180°", () => {
    const merged = mergeOutlines([box(170, 180), box(-180, -175)]);
    expect(merged).toHaveLength(1);
    expect(areaOf(merged)).toBeCloseTo(150, 9);
  });
});

describe("the check of a drawn outline", () => {
  const bowTie = closed(path("0 0, 4 4, 4 0, 0 4"));

  it("accepts either winding order", () => {
    const corners = path("0 0, 4 0, 2 1, 2 5");
    expect(() => checkOutline(closed(corners))).not.toThrow();
    expect(() => checkOutline(closed(corners.toReversed()))).not.toThrow();
  });

  it("refuses a crossing, unless the outline came with it", () => {
    const lopsided = closed(path("0 0, 9 9, 9 0, 0 2"));
    expect(() => checkOutline(bowTie)).toThrow("crosses itself");
    expect(() => checkOutline(lopsided)).toThrow("crosses itself");
    expect(() => checkOutline(lopsided, lopsided)).not.toThrow();
  });

  it.each(["0 0, 1 1, 2 2", "1 1, 1 1, 1 1"])("refuses %s, which encloses nothing", (text) => {
    expect(() => checkOutline(closed(path(text)))).toThrow("encloses no area");
  });
});

describe("overlap with a region", () => {
  const region = { west: 170, east: 190, south: 0, north: 10 };

  it("is found across 180°, and needs more than a shared edge or overlapping bounds", () => {
    expect(overlapsRegion(box(-175, -160), region)).toBe(true);
    expect(overlapsRegion(box(-170, -160), region)).toBe(false);
    expect(overlapsRegion(closed(path("160 5, 160 30, 185 30")), region)).toBe(false);
  });

  it("is found at either end of a province that circles the globe", () => {
    const wedge = (tallEnd) => closed([...path("-180 -20, 180 -20"), [tallEnd, 5]]);
    expect(overlapsRegion(wedge(180), region)).toBe(true);
    expect(overlapsRegion(wedge(-180), region)).toBe(true);
  });
});
