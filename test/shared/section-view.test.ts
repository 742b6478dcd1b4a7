import { expect, test } from "vitest";
import { panView, zoomView } from "../../src/shared/present/section-view.ts";

const whole = { from: 0, to: 100, shallow: 0, deep: 8 };

test("a zoom keeps the place under the pointer where it is", () => {
  expect(zoomView(whole, whole, 4, [20, 2])).toEqual({ from: 15, to: 40, shallow: 1.5, deep: 3.5 });
});

test("a view never leaves the section, and zooming out ends at the whole", () => {
  const corner = { from: 75, to: 100, shallow: 0, deep: 2 };
  expect(panView(corner, whole, [30, -1])).toEqual(corner);
  expect(panView(corner, whole, [-90, 1])).toEqual({ from: 0, to: 25, shallow: 1, deep: 3 });
  expect(zoomView(corner, whole, 0.5, [80, 1])).toEqual({ from: 50, to: 100, shallow: 0, deep: 4 });
  expect(zoomView(corner, whole, 0.25, [80, 1])).toBeNull();
});

test("zooming in stops before the scale loses its meaning", () => {
  const { from, to } = zoomView(whole, whole, 1e9, [50, 4]);
  expect(to - from).toBeCloseTo(0.5);
});
