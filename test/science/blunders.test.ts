import { describe, expect, test } from "vitest";
import { runAuto } from "../../src/main/science/auto/auto.ts";
import { runCollocation } from "../../src/main/science/collocation/collocation.ts";
import { runMethod } from "../../src/main/science/results/run-method.ts";
import { distanceKm } from "../../src/shared/domain/sphere.ts";
import { createRandom, rms } from "./made-up.ts";
import { blocksInRegion, inputOf, simulateGeology, simulateStations } from "./simulated-input.ts";

const REGION = { west: 20, east: 21, south: 40, north: 41 };
const random = createRandom(7);
/** Simulated, some 2.5 km apart. */
const CLEAN = simulateStations(random, REGION, 1500, simulateGeology(random), 0.3);

const inputFrom = (stations, work) => inputOf(stations, REGION, { blockSize: "5m", ...work });
const collocate = (stations, work) => runCollocation(inputFrom(stations, work));
const rowsOf = ({ blunders }) => blunders.map(({ index }) => index).sort((a, b) => a - b);
const withErrors = (errors) =>
  CLEAN.map((station, row) => ({ ...station, bouguer: station.bouguer + (errors.get(row) ?? 0) }));
const kmBetween = (one, other) => distanceKm([one.longitude, one.latitude], [other.longitude, other.latitude]);
const nearestTo = (row) =>
  [...CLEAN.keys()].sort((a, b) => kmBetween(CLEAN[a], CLEAN[row]) - kmBetween(CLEAN[b], CLEAN[row]));

const OF_CLEAN = blocksInRegion(collocate(CLEAN));
const changeIn = (result) =>
  rms(blocksInRegion(result).map(({ bouguer }, index) => bouguer.value - OF_CLEAN[index].bouguer.value));

describe("with blunders in 2 % of the stations", () => {
  const errors = new Map(Array.from({ length: 30 }, (_, count) => [50 * count, (25 + 6 * count) * (-1) ** count]));
  const spoilt = withErrors(errors);
  const result = collocate(spoilt);

  test("just those are found, with their sizes, and a warning counts them", () => {
    expect(rowsOf(result)).toEqual([...errors.keys()]);
    expect(rms(result.blunders.map(({ index, departure }) => departure - errors.get(index)))).toBeLessThan(3);
    expect(result.blunders[0].id).toBe("survey/1450");
    expect(result.warnings).toContainEqual(expect.stringContaining("30 likely blunders"));
  });

  test("the means hardly change, in auto too, unless the stations keep their full weight", () => {
    expect(changeIn(result)).toBeLessThan(0.2);
    expect(changeIn(runAuto(inputFrom(spoilt), runMethod))).toBeLessThan(0.2);
    const unweighted = collocate(spoilt, { options: { keepsBlunders: true } });
    expect(unweighted.blunders).toEqual([]);
    expect(changeIn(unweighted)).toBeGreaterThan(2);
  });

  test("one that the analyst keeps moves its block, and stays on the list", () => {
    const kept = runCollocation({ ...inputFrom(spoilt), keeps: ["survey/1450"] });
    expect(kept.blunders.filter(({ isKept }) => isKept)).toMatchObject([{ id: "survey/1450" }]);
    expect(kept.warnings).toContainEqual(expect.stringContaining("29 likely blunders"));
    expect(changeIn(kept)).toBeGreaterThan(5 * changeIn(result));
  });
});

test.each([
  ["the same sign", 90],
  ["opposite signs", -90],
])("two neighbouring blunders of %s do not hide each other", (_, second) => {
  const [first, , , near] = nearestTo(100);
  const errors = new Map([
    [first, 100],
    [near, second],
  ]);
  expect(rowsOf(collocate(withErrors(errors)))).toEqual([first, near].sort((a, b) => a - b));
});

test("of two readings at one place, the wrong one is found", () => {
  expect(rowsOf(collocate([...CLEAN, { ...CLEAN[200], bouguer: CLEAN[200].bouguer + 40 }]))).toEqual([CLEAN.length]);
});

test.each([100, 400, 900])("a sharp anomaly that a few stations show is kept, round station %i", (row) => {
  // 30 mGal, and half of that at the third nearest station.
  const halfWidth = kmBetween(CLEAN[row], CLEAN[nearestTo(row)[3]]);
  const errors = new Map(
    CLEAN.map((station, other) => [other, 30 * 0.5 ** ((kmBetween(station, CLEAN[row]) / halfWidth) ** 2)]),
  );
  expect(collocate(withErrors(errors)).blunders).toEqual([]);
});
