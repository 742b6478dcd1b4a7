import { expect, test } from "vitest";
import { supportedBlockSize } from "../../src/main/science/means/supported-size.ts";
import { adviseOnElevations } from "../../src/main/science/results/advice.ts";
import { blockDegrees } from "../../src/shared/domain/blocks.ts";
import { DEFAULT_SETTINGS } from "../../src/shared/domain/records.ts";
import { createRandom, createSmoothField, gridOver, mean, rms, stationsOf, terrainOf, times } from "./made-up.ts";
import { blocksInRegion, inputOf, placesIn, simulateStations } from "./simulated-input.ts";

const REGION = { west: 20, east: 21, south: 40, north: 41 };
const AROUND = { west: 19, east: 22, south: 39, north: 42 };
const meanOver = (place, degrees, heightAt) =>
  mean(placesIn(place, degrees, 6).map((at) => heightAt(at.longitude, at.latitude)));

/** A 5′ grid of the ground's own means, with `errorAt` added. */
function terrainFor(groundAt, errorAt = () => 0) {
  const grid = gridOver(
    AROUND,
    1 / 12,
    (longitude, latitude) => meanOver({ longitude, latitude }, 1 / 12, groundAt) + errorAt(longitude, latitude),
  );
  return terrainOf(() => 500, { grid, isLand: () => false });
}

const placesOf = (count, region = REGION) => simulateStations(createRandom(1), region, count, () => 0);
const onGround = (places, groundAt) =>
  places.map((place) => ({ ...place, height: groundAt(place.longitude, place.latitude) }));

function tabulate(stations, terrain, blockSize = "5m", settings = {}) {
  return inputOf(stations, REGION, { blockSize, terrain, settings: { elevationError: null, ...settings } }).nogap;
}

function missesOf(table, groundAt) {
  return blocksInRegion(table).map((block) => block.elevation - meanOver(block, blockDegrees(table.size), groundAt));
}

const rolling = createSmoothField(createRandom(2), 0.06);
const hillsAt = (longitude, latitude) => 600 + 50 * rolling(longitude, latitude);
const wrong = createSmoothField(createRandom(3), 0.15);
const WRONG_GRID = terrainFor(hillsAt, (longitude, latitude) => 80 * wrong(longitude, latitude));

test.each(["15m", "5m", "1m"])(
  "a dense survey corrects a wrong grid in blocks of %s, unless that is turned off",
  (size) => {
    const stations = onGround(placesOf(7000), hillsAt);
    const [corrected, plain] = [true, false].map((useStationHeights) =>
      tabulate(stations, WRONG_GRID, size, { useStationHeights }),
    );
    expect(rms(missesOf(corrected, hillsAt))).toBeLessThan(0.4 * rms(missesOf(plain, hillsAt)));
  },
);

test("each block has an error of its own, which is smaller where there are stations", () => {
  const table = tabulate(onGround(placesOf(3500, { ...REGION, east: 20.5 }), hillsAt), WRONG_GRID);
  const [blocks, misses] = [blocksInRegion(table), missesOf(table, hillsAt)];
  const [surveyed, empty] = [true, false].map((hasStations) =>
    [...blocks.keys()].filter((at) => blocks[at].stations > 0 === hasStations),
  );
  const statedIn = (members) => rms(members.map((at) => blocks[at].elevationError));
  expect(statedIn(surveyed)).toBeLessThan(0.5 * statedIn(empty));
  expect(Math.abs(Math.log(rms(empty.map((at) => misses[at])) / statedIn(empty)))).toBeLessThan(0.4);
  for (const { elevationError, measured } of surveyed.map((at) => blocks[at])) {
    expect(measured.freeAir.error).toBeCloseTo(Math.hypot(measured.bouguer.error, 0.1119 * elevationError), 6);
  }
});

test.each([400, 3000])("%i stations in the valleys of a mountain range do not drag its means down", (count) => {
  const ridges = createSmoothField(createRandom(4), 0.04);
  const groundAt = (longitude, latitude) => 2000 + 400 * ridges(longitude, latitude);
  const inValleys = onGround(placesOf(5 * count), groundAt)
    .sort((a, b) => a.height - b.height)
    .slice(0, count);
  expect(mean(inValleys.map(({ height }) => height))).toBeLessThan(1600);
  expect(Math.abs(mean(missesOf(tabulate(inValleys, terrainFor(groundAt)), groundAt)))).toBeLessThan(25);
});

test("stations in a gorge that a good grid cannot show leave its means alone", () => {
  const inGorge = ({ longitude, latitude }) => Math.abs(latitude - 40.505) < 0.004 && Math.abs(longitude - 20.5) < 0.1;
  const stations = onGround(placesOf(9000), hillsAt).map((each) =>
    inGorge(each) ? { ...each, height: each.height - 150 } : each,
  );
  const terrain = terrainOf(() => 500, { grid: gridOver(AROUND, 1 / 120, hillsAt) });
  expect(stations.filter(inGorge).length).toBeGreaterThan(5);
  expect(Math.min(...missesOf(tabulate(stations, terrain, "1m"), hillsAt))).toBeGreaterThan(-10);
});

test.each(["5m", "1m"])("stations show land where the grid has sea, in blocks of %s, but a ship's do not", (size) => {
  const terrain = terrainFor((longitude) => (longitude < 20.5 ? 200 : -90));
  const isInner = ({ longitude, latitude }) =>
    longitude > 20.6 && longitude < 20.9 && latitude > 40.1 && latitude < 40.9;
  const blocksFrom = (height) =>
    blocksInRegion(
      tabulate(
        onGround(placesOf(9000), () => height),
        terrain,
        size,
      ),
    ).filter(isInner);
  const onLand = blocksFrom(200);
  expect(mean(onLand.map(({ land }) => land))).toBeGreaterThan(0.95);
  expect(mean(onLand.map(({ elevation }) => elevation))).toBeGreaterThan(185);
  expect(mean(blocksFrom(4).map(({ land }) => land))).toBe(0);
});

test("a better grid is advised only where the elevation is the largest term", () => {
  const table = tabulate(onGround(placesOf(400), hillsAt), WRONG_GRID);
  const withBouguerError = (error) => ({
    ...table,
    blocks: table.blocks.map((block) => ({ ...block, bouguer: { error } })),
  });
  expect(adviseOnElevations(withBouguerError(1), DEFAULT_SETTINGS)).toEqual([
    expect.stringContaining("A finer elevation grid"),
  ]);
  expect(adviseOnElevations(withBouguerError(20), DEFAULT_SETTINGS)).toEqual([]);
});

test("the proposed block is the smallest with about four stations, and one that traverses fill too", () => {
  const sizeFor = (places) => supportedBlockSize(stationsOf(places));
  expect([3, 30, 100, 700, 5000, 20_000].map((count) => sizeFor(placesOf(count)))).toEqual([
    "1d",
    "30m",
    "15m",
    "5m",
    "2m",
    "1m",
  ]);
  expect(sizeFor(placesOf(3000, { west: 20, east: 20.1, south: 40, north: 40.1 }))).toBe("30s");
  const roads = times(4000, (step) => ({
    longitude: 20 + (step % 1000) / 1000,
    latitude: 40.1 + Math.floor(step / 1000) / 4,
  }));
  expect(["15m", "10m"]).toContain(sizeFor(roads));
});
