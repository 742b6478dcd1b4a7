import fc from "fast-check";
import { expect, test } from "vitest";
import { PointTree } from "../../src/main/science/kriging/point-tree.ts";
import { axesOf, chord, pointOf, positionsOf } from "../../src/main/science/kriging/points.ts";
import { scrambledOrder } from "../../src/main/science/kriging/scrambling.ts";

// Whole degrees, so that many places are equally far, or the same.
const place = fc.record({ longitude: fc.integer({ min: 170, max: 190 }), latitude: fc.integer({ min: 70, max: 90 }) });
const places = fc.array(place, { maxLength: 400, size: "max" });

test("the tree finds the distances that trying every point does, across 180° and at the pole", () => {
  const reach = fc.constantFrom(Infinity, 500);
  const agrees = fc.property(places, place, fc.integer({ min: 1, max: 60 }), reach, (all, centre, most, within) => {
    const distanceTo = (other) => chord(pointOf(centre), pointOf(other));
    const found = new PointTree(axesOf(positionsOf(all))).nearest(pointOf(centre), most, { within });
    const expected = all.map(distanceTo).filter((distance) => distance <= within);
    expect(Array.from(found, (index) => distanceTo(all[index]))).toEqual(
      expected
        .sort((a, b) => a - b)
        .slice(0, most)
        .map((distance) => expect.closeTo(distance, 2)),
    );
    expect(new Set(found).size).toBe(found.length);
  });
  fc.assert(agrees, { seed: 1961 });
});

test("the scrambled order does not depend on the order of the rows", () => {
  const scramble = (rows) =>
    Array.from(
      scrambledOrder(
        positionsOf(rows),
        rows.map(({ value }) => value),
      ),
      (row) => rows[row],
    );
  const agrees = fc.property(places, (all) => {
    const rows = all.map((each, value) => ({ ...each, value }));
    expect(scramble(rows.toReversed())).toEqual(scramble(rows));
  });
  fc.assert(agrees, { seed: 1988 });
});
