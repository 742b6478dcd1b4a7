import { expect, test } from "vitest";
import { contourSegments, drawSurface } from "../../src/shared/present/contours.ts";
import { gridOver, sum } from "../science/made-up.ts";

const REGION = { west: -2, east: 2, south: -2, north: 2 };

function surfaceOf(valueAt, provinceAt = () => 0) {
  return { ...gridOver(REGION, 0.1, valueAt), provinces: Int16Array.from(gridOver(REGION, 0.1, provinceAt).values) };
}

test("a cone's contour is a whole circle", () => {
  const segments = contourSegments(
    surfaceOf((x, y) => -10 * Math.hypot(x, y)),
    15,
  );
  for (const point of segments.flat()) expect(Math.hypot(...point)).toBeCloseTo(1.5, 2);
  const lengths = segments.map(([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  expect(sum(lengths)).toBeCloseTo(3 * Math.PI, 1);
});

test.each([
  [
    "a province boundary",
    surfaceOf(
      (x) => (x > 0 ? 55 : 5),
      (x) => Number(x > 0),
    ),
  ],
  ["a gap", surfaceOf((x) => (Math.abs(x) < 0.1 ? Number.NaN : 5 + 50 * (x > 0)))],
])("no contour is drawn for a step at %s", (_, surface) => {
  expect(contourSegments(surface, 10)).toEqual([]);
});

test("the picture starts in the north, is clear where there is no value, and survives a level field", () => {
  const { pixels, segments, region } = drawSurface(surfaceOf((_, y) => (y > 0 ? Number.NaN : -40)));
  expect(pixels[3]).toBe(0);
  expect(pixels.at(-1)).toBeGreaterThan(0);
  expect(segments).toEqual([]);
  for (const [edge, degrees] of Object.entries(REGION)) expect(region[edge]).toBeCloseTo(degrees, 9);
});
