import { describe, expect, test } from "vitest";
import { continueField } from "../../src/main/science/altitude/field.ts";
import { createPointContinuation } from "../../src/main/science/altitude/points.ts";
import { completeEffect, printedEffect } from "../../src/main/science/altitude/topography.ts";
import { NODE_FLAGS } from "../../src/shared/domain/altitude.ts";
import { continuationOf, gridOf, pointMass } from "./altitude-fields.ts";
import { terrainOf } from "./made-up.ts";

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const differences = (one, other) => one.map((value, node) => value - other[node]);

/** 110 × 81 cells of about 2 × 2.5 km, with a mass 12 km deep that is off their centre. */
function surveyAt(longitude, latitude) {
  const longitudeStep = 0.018 / Math.cos((latitude * Math.PI) / 180);
  const [west, south] = [longitude - 47.3 * longitudeStep, latitude - 1];
  const geometry = { west, south, longitudeStep, latitudeStep: 0.0225, columns: 110, rows: 81 };
  return { geometry, field: pointMass([longitude, latitude], 12) };
}

describe.each([
  ["at 33° S", 20, -33],
  ["across 180° at 78° N", 179.9, 78],
])("a buried point mass %s", (_, longitude, latitude) => {
  const { geometry, field } = surveyAt(longitude, latitude);
  const above = gridOf(geometry, (x, y) => field(x, y, 8)).values;

  test.each([
    ["blocks", 0.01],
    ["fft", 0.01],
    ["sphere", 0.01],
    ["template", 0.05],
  ])("is continued by %s to %f of its peak, at nodes and between", (method, share) => {
    const continuation = continuationOf(gridOf(geometry, field), { method, height: 8000 });
    const miss = largest(differences(continueField(continuation).values, above)) / largest(above);
    expect(miss).toBeLessThan(share);
    const { value } = createPointContinuation(continuation)([longitude + 0.03, latitude + 0.01], 6500);
    expect(Math.abs(value - field(longitude + 0.03, latitude + 0.01, 6.5))).toBeLessThan(share * largest(above));
  });
});

test("block sums go over a pole, which FFT refuses", () => {
  const geometry = { west: -178.5, south: 85.025, longitudeStep: 3, latitudeStep: 0.05, columns: 120, rows: 100 };
  const field = pointMass([40, 89.7], 40);
  const above = gridOf(geometry, (x, y) => field(x, y, 20)).values;
  const { values } = continueField(continuationOf(gridOf(geometry, field), { height: 20_000 }));
  expect(largest(differences(values, above))).toBeLessThan(0.01 * largest(above));
  expect(() => continuationOf(gridOf(geometry, field), { method: "fft" })).toThrow(/beyond 85°/);
});

test("on the sphere, a harmonic of degree n weakens by the power n + 2 of the radius", () => {
  const geometry = { west: -178.5, south: -88.5, longitudeStep: 3, latitudeStep: 3, columns: 120, rows: 60 };
  const harmonic = (x, y) => 50 * Math.cos((y * Math.PI) / 180) ** 3 * Math.sin((3 * x * Math.PI) / 180);
  const grid = gridOf(geometry, harmonic);
  const { values } = continueField(continuationOf(grid, { method: "sphere", height: 900_000 }));
  expect(
    largest(
      differences(
        values,
        grid.values.map((value) => value * (6371 / 7271) ** 5),
      ),
    ),
  ).toBeLessThan(0.1);
});

describe("on a small grid", () => {
  const geometry = { west: 10, south: 45, longitudeStep: 0.05, latitudeStep: 0.05, columns: 21, rows: 15 };
  const sloping = (x, y) => 8 * x - 5 * y;

  test.each(["blocks", "fft", "template"])("%s keeps a constant field, up to the edges", (method) => {
    const { values } = continueField(
      continuationOf(
        gridOf(geometry, () => -150),
        { method, height: 9000 },
      ),
    );
    expect(largest(values.map((value) => value + 150))).toBeLessThan(1e-3);
  });

  test("an empty block takes the mean of its four neighbours, and is flagged", () => {
    const grid = gridOf(geometry, (x, y) => Math.sin(9 * x) + Math.cos(7 * y));
    const node = 7 * 21 + 4;
    grid.values[node] = Number.NaN;
    const { below, flags, warnings } = continueField(continuationOf(grid, { height: 1000 }));
    expect(below[node]).toBeCloseTo([1, -1, 21, -21].reduce((sum, step) => sum + grid.values[node + step], 0) / 4, 5);
    expect([...flags.keys()].filter((each) => flags[each] & NODE_FLAGS.filled)).toEqual([node]);
    expect(warnings).toContain("At 1 node, the ground has no data, and was filled.");
  });

  test("heights at or below the ground, and points by or beyond the edge, are refused in words", () => {
    const grid = gridOf(geometry, sloping);
    expect(() => continuationOf(grid, { height: 0 })).toThrow(/0 m is at or below the ground/);
    const hill = (x) => (Math.abs(x - 10.5) < 0.15 ? 3000 : 500);
    const terrain = terrainOf(hill, { grid: gridOf(geometry, hill) });
    const continuation = continuationOf(grid, { level: null, height: 2500 }, { terrain });
    const continueTo = createPointContinuation(continuation);
    expect(continueTo([10.5, 45.3], 2500).problem).toMatch(/below the ground, at 3,000 m/);
    expect(continueTo([10.2, 45.3], 2500).problem).toBeNull();
    expect(continueTo([10, 45.3], 9000).problem).toMatch(/too near the data's edge/);
    expect(continueTo([9, 45.3], 9000).problem).toMatch(/outside the data/);
    const { values, warnings } = continueField(continuation);
    expect([values[10], Number.isNaN(values[2])]).toEqual([Number.NaN, false]);
    expect(warnings[0]).toMatch(/at or below the ground/);
  });
});

describe("topography", () => {
  const { geometry, field } = surveyAt(20, 0);
  const margin = { columns: 10, rows: 10 };

  test("the first-order effect accounts for what a hill does to the continued field", () => {
    const hill = (x, y) => 0.6 * Math.exp(-((x - 20.05) ** 2 + y ** 2) / 0.15 ** 2);
    const onHill = gridOf(geometry, (x, y) => field(x, y, hill(x, y)));
    const continued = (grid) => continueField(continuationOf(grid, { method: "fft", height: 8000 })).values;
    const real = differences(continued(gridOf(geometry, field)), continued(onHill));
    const effect = completeEffect(onHill, gridOf(geometry, hill).values, margin)(8);
    expect(largest(real)).toBeGreaterThan(1);
    expect(largest(differences(effect, real))).toBeLessThan(0.1 * largest(real));
  });

  test("on a plateau, (100) as printed gives the vertical gradient times its height", () => {
    const effect = printedEffect(gridOf(geometry, field), gridOf(geometry, () => 0.1).values, margin)(8);
    const real = gridOf(geometry, (x, y) => field(x, y, 7.95) - field(x, y, 8.05)).values;
    expect(largest(differences(effect, real))).toBeLessThan(0.05 * largest(real));
  });
});
