import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { observeStations } from "../../src/main/science/means/measured-means.ts";
import { blockMeanError, modifiedAverageError } from "../../src/main/science/means/modified-average.ts";
import { BLOCK_SIZES } from "../../src/shared/domain/blocks.ts";
import { SEEDED, sum, times } from "./made-up.ts";

/** Rows are longitude, latitude, anomaly and error. */
function observe(rows, size = "1d", method = "modified-average") {
  const column = (index) => Float64Array.from(rows, (row) => row[index] ?? Number.NaN);
  const [longitude, latitude, bouguer, errors] = times(4, column);
  const stations = { longitude, latitude, bouguer, freeAir: bouguer, height: errors, heightMisfit: errors };
  return observeStations(stations, errors, size, method);
}

const everyCell = (error) => times(36, (cell) => [(cell % 6) / 6, Math.floor(cell / 6) / 6, cell, error]);

describe("the modified average", () => {
  // One quarter has 10′ means of 20 and 60, and another a single station: ((20 + 60) / 2 + 100) / 2.
  const uneven = [
    [0.01, 0.01, 10],
    [0.02, 0.02, 20],
    [0.03, 0.03, 30],
    [0.3, 0.3, 60],
    [0.9, 0.9, 100],
  ];

  it("averages stations to 10′, those to 30′, and those to 1°", () => {
    const expected = { bouguer: expect.closeTo(70, 9), stations: 5, coverage: 3 / 36 };
    expect(observe(uneven).get("1d/0/0")).toMatchObject(expected);
  });

  it("differs from the simple average, which counts every station alike", () => {
    const expected = { bouguer: expect.closeTo(44, 9), coverage: 3 / 36 };
    expect(observe(uneven, "1d", "simple").get("1d/0/0")).toMatchObject(expected);
  });

  it("goes on through 1° means to a 5° mean", () => {
    expect(observe([...uneven, [4.5, 4.5, 0]], "5d").get("5d/0/0").bouguer).toBeCloseTo(35, 9);
  });

  it("puts stations on cell corners into the cells to their north-east", () => {
    const observations = observe(everyCell());
    expect([...observations.keys()]).toEqual(["1d/0/0"]);
    expect(observations.get("1d/0/0")).toMatchObject({ coverage: 1, bouguer: expect.closeTo(17.5, 9) });
  });

  it("takes 359.5° and −0.5° for one place", () => {
    const rows = [359.5, -0.5].map((longitude) => [longitude, 0.5, 1]);
    expect(observe(rows).get("1d/-1/0")).toMatchObject({ stations: 2, coverage: 1 / 36 });
  });

  it.each(BLOCK_SIZES)("counts each station once and keeps a constant field in blocks of %s", (size) => {
    const near = (centre) => fc.integer({ min: -100, max: 100 }).map((step) => centre + step / 240);
    const property = fc.property(fc.array(fc.tuple(near(180), near(0), fc.constant(42))), (rows) => {
      const blocks = [...observe(rows, size).values()];
      expect(sum(blocks.map((block) => block.stations))).toBe(rows.length);
      for (const { bouguer, coverage } of blocks) {
        expect(bouguer).toBeCloseTo(42, 9);
        expect(coverage).toBeLessThanOrEqual(1);
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 30 });
  });
});

describe("its error", () => {
  it("is DMAAC's 13.2 mGal with 25 cells empty, 19 with all and 2/6 with none", () => {
    expect(observe(everyCell().slice(25)).get("1d/0/0").error).toBeCloseTo(13.2, 1);
    expect(modifiedAverageError(0, "1d")).toBeCloseTo(19, 9);
    expect(modifiedAverageError(1, "1d")).toBeCloseTo(2 / 6, 9);
  });

  it("takes in the stations' own errors", () => {
    expect(observe(everyCell(12)).get("1d/0/0").error).toBeCloseTo(Math.hypot(2 / 6, 12 / 6), 9);
  });
});

it("a block of one cell is the less certain the fewer stations it has", () => {
  const emptyCell = 19 / Math.sqrt(12);
  expect(blockMeanError(1, 1, "5m")).toBeCloseTo(emptyCell / Math.SQRT2, 9);
  expect(blockMeanError(1, 3, "5m")).toBeCloseTo(emptyCell / 2, 9);
  expect(blockMeanError(1, 50, "5m")).toBe(2);
  expect(blockMeanError(1 / 36, 1, "1d")).toBe(modifiedAverageError(1 / 36, "1d"));
});
