import { describe, expect, test } from "vitest";
import { runCollocation } from "../../src/main/science/collocation/collocation.ts";
import { runMethod } from "../../src/main/science/results/run-method.ts";
import { isOpenSea } from "../../src/shared/present/colours.ts";
import { createRandom, gridOver, rms, terrainOf, times } from "./made-up.ts";
import {
  blocksInRegion,
  componentOf,
  hills,
  inputOf,
  SURROUNDINGS,
  simulateField,
  simulateStations,
  trueMean,
} from "./simulated-input.ts";

const COAST = 30;
const heightAt = (longitude, latitude) => hills(longitude, latitude) - (longitude < COAST ? 4000 : 0);
const terrain = terrainOf(heightAt, { grid: gridOver(SURROUNDINGS, 0.1, heightAt) });
const SEA = { west: 18, east: 26, south: 38, north: 46 };
const LAND = { west: 31, east: 35, south: 38, north: 46 };
const BOTH = { ...SEA, east: LAND.east };

/** Simulated readings at the surface, of a free-air field that follows the sea floor at 50 mGal/km. */
function simulateSea(seed, count, region = SEA) {
  const random = createRandom(seed);
  const signal = simulateField(random, componentOf("markov-2", 200, 40));
  const freeAirAt = (longitude, latitude) =>
    60 + 0.05 * (heightAt(longitude, latitude) + 3000) + signal(longitude, latitude);
  const readings = simulateStations(random, region, count, freeAirAt, 1).map(({ longitude, latitude, bouguer }) => {
    return { longitude, latitude, height: 0, freeAir: bouguer };
  });
  return { freeAirAt, readings };
}

function simulateLand() {
  const random = createRandom(7);
  return simulateStations(random, LAND, 300, simulateField(random, componentOf("markov-2", 400, 30)), 2);
}

const blockAt = (result, longitude, latitude) =>
  result.blocks.find((block) => block.longitude === longitude && block.latitude === latitude);

describe("collocation at sea", () => {
  test("recovers a simulated field's free-air means, with errors of the stated size", () => {
    const misses = times(4, (seed) => {
      const { freeAirAt, readings } = simulateSea(seed, 150);
      const blocks = blocksInRegion(runCollocation(inputOf(readings, SEA, { terrain })));
      expect(new Set(blocks.map(({ method }) => method))).toEqual(new Set(["collocation"]));
      return blocks.map((block) => [block.freeAir.value - trueMean(block, freeAirAt), block.freeAir.error]);
    }).flat();
    expect(rms(misses.map(([miss]) => miss))).toBeLessThan(5);
    expect(rms(misses.map(([miss, error]) => miss / error))).toBeGreaterThan(0.7);
    expect(rms(misses.map(([miss, error]) => miss / error))).toBeLessThan(1.3);
  });

  test("gives the same free-air means whether the readings carry a depth or not", () => {
    const { readings } = simulateSea(1, 100);
    const withDepths = readings.map((reading) => ({ ...reading, height: -2500 }));
    const freeAirOf = (rows) => runCollocation(inputOf(rows, SEA, { terrain })).blocks.map(({ freeAir }) => freeAir);
    expect(freeAirOf(withDepths)).toEqual(freeAirOf(readings));
  });

  test("puts the depth's error into the Bouguer mean, whose terms add up", () => {
    const result = runCollocation(inputOf(simulateSea(1, 100).readings, SEA, { terrain }));
    const { bouguer, freeAir, odm, prediction } = blockAt(result, 21.5, 41.5);
    expect(freeAir.value - bouguer.value).toBeCloseTo(0.11197 * odm, 0);
    expect(bouguer.error).toBeCloseTo(Math.hypot(freeAir.error, 0.112 * 20), 1);
    expect(Math.hypot(...Object.values(prediction.terms).map(({ error }) => error))).toBeCloseTo(bouguer.error, 6);
  });

  test("reaches 100 km from the data, and leaves the rest to isostasy", () => {
    const { readings } = simulateSea(2, 100, { ...SEA, east: 21 });
    const result = runCollocation(inputOf(readings, SEA, { terrain }));
    const [near, far] = [blockAt(result, 21.5, 41.5), blockAt(result, 23.5, 41.5)];
    expect([near.stations, near.method, isOpenSea(near)]).toEqual([0, "collocation", false]);
    expect([far.method, far.freeAir, isOpenSea(far)]).toEqual(["sea-zero", { value: 0, error: 29 }, true]);
  });

  test("fits the sea by itself, and leaves the land as it was", () => {
    const landOf = (result) => result.blocks.filter(({ land }) => land === 1).map(({ bouguer }) => bouguer);
    const alone = runCollocation(inputOf(simulateLand(), BOTH, { terrain }));
    const both = runCollocation(inputOf([...simulateLand(), ...simulateSea(3, 121).readings], BOTH, { terrain }));
    expect(landOf(both)).toEqual(landOf(alone));
    // Two of the readings at sea share a 2.5′ cell.
    expect([alone.seaFit, both.fit.observations, both.seaFit.observations]).toEqual([null, 300, 120]);
    expect(blockAt(alone, 21.5, 41.5).method).toBe("sea-zero");
  });

  test("borrows the land's covariance for a few readings", () => {
    const readings = times(5, (step) => ({ longitude: 21.1 + 0.2 * step, latitude: 41.5, height: 0, freeAir: 90 }));
    const result = runCollocation(inputOf([...simulateLand(), ...readings], BOTH, { terrain }));
    const { method, freeAir } = blockAt(result, 21.5, 41.5);
    expect([result.seaFit, method]).toEqual([null, "collocation"]);
    expect(Math.abs(freeAir.value - 90)).toBeLessThan(2 * freeAir.error);
  });

  test("takes the open sea from a satellite model", () => {
    const level = (value) => gridOver(SURROUNDINGS, 0.5, () => value);
    const rock = gridOver(SURROUNDINGS, 0.1, (x, y) => heightAt(x, y) * (x < COAST ? 1 - 1.03 / 2.67 : 1));
    const stations = simulateStations(createRandom(4), LAND, 200, () => 170, 2);
    const reference = { bouguer: level(170), height: rock, degree: 300 };
    const block = blockAt(runCollocation({ ...inputOf(stations, BOTH, { terrain }), reference }), 21.5, 41.5);
    expect([block.method, block.flags, isOpenSea(block)]).toEqual(["collocation", ["no-sea-data"], true]);
    expect(Math.abs(block.bouguer.value - 170)).toBeLessThan(2);
  });

  test("is auto's choice over the line on depth", () => {
    const input = inputOf(simulateSea(5, 60).readings, SEA, { terrain });
    const freeAirOf = (result) => result.blocks.map(({ freeAir }) => freeAir);
    expect(freeAirOf(runMethod("auto", input))).toEqual(freeAirOf(runCollocation(input)));
  });
});
