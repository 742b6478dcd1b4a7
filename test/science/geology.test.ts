import { describe, expect, test } from "vitest";
import { empiricalValue, evaluateStructures } from "../../src/main/science/geology/corrections.ts";
import { coveredShare } from "../../src/main/science/geology/cover.ts";
import { solveColumn } from "../../src/main/science/geology/crustal-column.ts";
import { fitBody } from "../../src/main/science/geology/fit-body.ts";
import { DEFAULT_COLUMN, ISOSTATIC_MODELS } from "../../src/shared/domain/geology.ts";
import { containsTest } from "../../src/shared/domain/geometry.ts";
import { KM_PER_DEGREE, RADIANS } from "../../src/shared/domain/sphere.ts";
import { box } from "../support.ts";
import { blockOf, sum, times } from "./made-up.ts";
import { structureOver } from "./made-up-survey.ts";

const BLOCK = { west: 10, east: 11, south: 0, north: 1 };
const TABLE = { blocks: [9, 10, 11, 40].map((column) => blockOf(column, 0, { height: 500 })) };

const columnOf = (changes) => solveColumn({ ...DEFAULT_COLUMN, ...changes });

describe("crustal columns", () => {
  test.each([
    [5, 2.87, 3.34, -5.45, -6.86],
    [6, 2.87, 3.32, -4.4, -5.54],
    [7, 2.87, 3.3, -3.25, -4.09],
    [8, 2.93, 3.34, -1.42, -1.79],
    [9, 2.93, 3.3, 1.57, 1.98],
  ])("table 3-5, case %i", (_, crustDensity, mantleDensity, atSeaLevel, atOneKilometre) => {
    const rootAt = (elevation) =>
      columnOf({ model: "airy-woollard", crustDensity, mantleDensity, elevation }).rootFromDensities;
    expect(rootAt(0)).toBeCloseTo(atSeaLevel, 2);
    expect(rootAt(1000)).toBeCloseTo(atOneKilometre, 2);
  });

  test("a kilometre of ground has a root of 4.45 km (3.10-32), or 7.5 km by Woollard's densities", () => {
    expect(columnOf({}).root).toBeCloseTo(4.45, 6);
    expect(columnOf({ model: "airy-woollard" }).root).toBeCloseTo(7.5, 1);
  });

  test("50 m of erosion gives −5.6 mGal, and 300 m of melted ice −11.5 (3.10-33)", () => {
    const eroded = columnOf({ elevation: 950, eroded: 50 });
    expect(eroded.root).toBeCloseTo(4.45, 6);
    expect(eroded.correction).toBeCloseTo(-5.6, 1);
    expect(eroded.bouguer).toBeCloseTo(-111.9, 1);
    expect(columnOf({ elevation: 700, iceLost: 300 }).correction).toBeCloseTo(-11.5, 1);
  });

  test.each(ISOSTATIC_MODELS)("%s needs no correction in balance, and the same for lost ice", (model) => {
    expect(columnOf({ model }).correction).toBeCloseTo(0, 9);
    expect(columnOf({ model }).bouguer).toBeCloseTo(-111.9, 1);
    expect(columnOf({ model, iceLost: 300 }).correction).toBeCloseTo(-11.5, 1);
  });

  test("a measured Moho 2 km below balance takes the place of the lost loads", () => {
    expect(columnOf({ mohoDepth: 36.45, eroded: 500 }).correction).toBeCloseTo(-41.91 * 0.6 * 2, 1);
  });
});

describe("covered share", () => {
  test("agrees with counting points, for a concave outline with a hole, however its rings wind", () => {
    const ringOf = (x, y) => x.map((longitude, index) => [longitude, y[index]]);
    const outer = ringOf([8, 17, 12, 16, 9, 8], [58, 61, 62.5, 67, 64, 58]);
    const [[hole]] = box(9.5, 11, 61, 62);
    const area = { west: 10, east: 15, south: 60, north: 65 };
    const contains = containsTest([[outer, hole]]);
    const steps = times(400, (step) => (step + 0.5) / 80);
    const weightOf = (north) => Math.cos((60 + north) * RADIANS);
    const rows = steps.map((north) => weightOf(north) * steps.filter((east) => contains(10 + east, 60 + north)).length);
    const counted = sum(rows) / (steps.length * sum(steps.map(weightOf)));

    for (const outerRing of [outer, outer.toReversed()]) {
      for (const innerRing of [hole, hole.toReversed()]) {
        expect(coveredShare([[outerRing, innerRing]], area)).toBeCloseTo(counted, 3);
      }
    }
  });

  test("reaches both sides of 180°, whole or cut in two", () => {
    const cut = [...box(179.75, 180, 0, 1), ...box(-180, -179.5, 0, 1)];
    for (const outline of [box(179.75, 180.5, 0, 1), box(-180.25, -179.5, 0, 1), cut]) {
      expect(coveredShare(outline, { ...BLOCK, west: 179, east: 180 })).toBeCloseTo(0.25, 9);
      expect(coveredShare(outline, { ...BLOCK, west: -180, east: -179 })).toBeCloseTo(0.5, 9);
    }
  });

  test("is nothing for a neighbour, and for a block within a hole", () => {
    expect(coveredShare(box(11, 12, 0, 1), BLOCK)).toBeCloseTo(0, 9);
    expect(coveredShare([[box(0, 20, -9, 9)[0][0], box(9, 12, -1, 2)[0][0]]], BLOCK)).toBeCloseTo(0, 9);
  });
});

describe("structures", () => {
  test("three quarters of basin and a quarter of minor horst give −10 mGal (4.4.3.2)", () => {
    const basin = structureOver({ ...BLOCK, east: 10.75 }, { name: "Basin", type: "2a1", sedimentThickness: 3048 });
    const horst = structureOver({ ...BLOCK, west: 10.75 }, { name: "Horst", type: "4a3" });
    expect(evaluateStructures(TABLE, [basin, horst]).corrections).toEqual([
      { id: "1d/10/0", value: expect.closeTo(-10), error: expect.closeTo(Math.hypot(7.5, 2.5)), note: "Basin, Horst" },
    ]);
  });

  test.each([
    [{ type: "2a1", sedimentThickness: 1524 }, -10],
    [{ type: "2a1", sedimentThickness: 9000 }, -20],
    [{ type: "2a2", sedimentThickness: 1524 }, -5],
    [{ type: "2c-young", sedimentThickness: 1524 }, 5],
    [{ type: "1a", sedimentThickness: 1 }, -50],
    [{ type: "1a", overruled: { value: -33, note: "Surveyed" } }, -33],
  ])("the table gives %j a value of %i mGal", (properties, value) => {
    expect(empiricalValue(structureOver(BLOCK, properties))).toBeCloseTo(value, 9);
  });

  test("the body is used before the column, and that before the table, unless the analyst chooses", () => {
    const tabled = structureOver(BLOCK, { type: "1a" });
    const withColumn = { ...tabled, column: { ...DEFAULT_COLUMN, eroded: 50 } };
    const withBody = { ...withColumn, body: fitBody(tabled) };
    const correctionOf = (structure) =>
      evaluateStructures(TABLE, [structure]).corrections.find(({ id }) => id === "1d/10/0")?.value;

    expect(correctionOf(withColumn)).toBeCloseTo(-5.6, 1);
    // A little short of the plate's 41.9 × 0.17 × 3.
    expect(correctionOf(withBody)).toBeGreaterThan(-21.4);
    expect(correctionOf(withBody)).toBeLessThan(-19);
    expect(correctionOf({ ...withBody, use: "empirical" })).toBeCloseTo(-50, 6);
    expect(correctionOf({ ...withBody, use: "none" })).toBeUndefined();
    expect(evaluateStructures(TABLE, [withBody]).corrections.map(({ id }) => id)).toEqual([
      "1d/9/0",
      "1d/10/0",
      "1d/11/0",
    ]);
  });

  test("a first body takes the outline's place, size and strike, across 180° too", () => {
    const body = fitBody(structureOver({ west: 179, east: 181, south: -0.25, north: 0.25 }));
    expect(body).toMatchObject({ longitude: expect.closeTo(180), latitude: expect.closeTo(0), strike: 90 });
    expect(body.length).toBeCloseTo(2 * KM_PER_DEGREE, 0);
    expect(body.width).toBeCloseTo(0.5 * KM_PER_DEGREE, 0);
  });
});
