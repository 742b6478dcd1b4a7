// Seeded properties of collocation, on simulated surveys from stations 100 m apart to stations 300 km apart.
import { describe, expect, test } from "vitest";
import { runCollocation } from "../../src/main/science/collocation/collocation.ts";
import { createTabulator } from "../../src/main/science/kriging/covariance-table.ts";
import { createData } from "../../src/main/science/kriging/data.ts";
import { createLikelihood } from "../../src/main/science/kriging/likelihood.ts";
import { conditioningSets } from "../../src/main/science/kriging/ordering.ts";
import { positionsOf } from "../../src/main/science/kriging/points.ts";
import { blockAt, blockDegrees, idOfBlock } from "../../src/shared/domain/blocks.ts";
import { dot } from "../../src/shared/numbers.ts";
import { createRandom, mean, rms, times } from "./made-up.ts";
import {
  blocksInRegion,
  componentOf,
  inputOf,
  modelOf,
  placesIn,
  simulateGeology,
  simulateStations,
} from "./simulated-input.ts";

const squareOf = (degrees) => ({ west: 20, east: 20 + degrees, south: 40, north: 40 + degrees });

/** Each is a square of 12 × 12 blocks, but for the last. `larger` blocks hold a whole number of them. */
const SURVEYS = [
  { spacing: "250 m", blockSize: "30s", larger: "2m", region: squareOf(0.1), count: 1500 },
  { spacing: "2 km", blockSize: "5m", larger: "15m", region: squareOf(1), count: 2400 },
  { spacing: "15 km", blockSize: "15m", larger: "1d", region: squareOf(3), count: 400 },
  { spacing: "100 km", blockSize: "1d", larger: "5d", region: squareOf(10), count: 100 },
];

const NOISE = 0.3;

function collocate(stations, region, blockSize) {
  return runCollocation(inputOf(stations, region, { blockSize, settings: { datumError: 0 } }));
}

function simulate(seed, { region, count }) {
  const random = createRandom(seed);
  const field = simulateGeology(random);
  return { random, field, stations: simulateStations(random, region, count, field, NOISE) };
}

function scored(result, field) {
  return blocksInRegion(result).map((block) => {
    const places = placesIn(block, blockDegrees(result.size), 5);
    const miss = block.bouguer.value - mean(places.map(({ longitude, latitude }) => field(longitude, latitude)));
    return { block, miss, scaled: miss / block.bouguer.error };
  });
}

const rmsMiss = (scores) => rms(scores.map(({ miss }) => miss));

describe.each(SURVEYS)("stations $spacing apart, in blocks of $blockSize", (survey) => {
  const { blockSize, larger, region } = survey;
  const { field, stations } = simulate(1, survey);
  const result = collocate(stations, region, blockSize);
  const scores = scored(result, field);

  test("the stated errors match the real ones", () => {
    expect(rms(scores.map(({ scaled }) => scaled))).toBeGreaterThan(0.7);
    expect(rms(scores.map(({ scaled }) => scaled))).toBeLessThan(1.3);
  });

  test("more stations never make the answer worse", () => {
    const [fewest, fewer] = [16, 4].map((divisor) => {
      return rmsMiss(scored(collocate(stations.slice(0, stations.length / divisor), region, blockSize), field));
    });
    expect(fewer).toBeLessThan(fewest);
    expect(rmsMiss(scores)).toBeLessThan(fewer);
  });

  test("it beats the plain average of a block's stations", () => {
    const surveyed = scores.filter(({ block }) => block.measured);
    const ofAverage = surveyed.map(({ block, miss }) => miss + block.measured.bouguer.value - block.bouguer.value);
    expect(rmsMiss(surveyed)).toBeLessThan(rms(ofAverage));
  });

  test("small blocks average to the large one, within its error", () => {
    const groups = Map.groupBy(blocksInRegion(result), (block) =>
      idOfBlock(blockAt(larger, block.longitude, block.latitude)),
    );
    const large = blocksInRegion(collocate(stations, region, larger));
    expect(large).toHaveLength(groups.size);
    for (const { id, bouguer } of large) {
      const average = mean(groups.get(id).map((block) => block.bouguer.value));
      expect(Math.abs(bouguer.value - average), id).toBeLessThan(2 * bouguer.error);
    }
  });

  test("no station is taken for a blunder", () => {
    expect(result.blunders).toEqual([]);
  });

  test("the fitted variogram follows the empirical one over the shorter distances", () => {
    const { empirical, model } = result.fit.variogram;
    const ratios = model.map((value, index) => Math.log(value / empirical[index]));
    expect(rms(ratios.slice(0, ratios.length / 2))).toBeLessThan(0.35);
  });
});

test.each(["1m", "5m", "30m", "1d"])("a well-covered block of %s agrees with its own stations", (blockSize) => {
  const side = blockDegrees(blockSize);
  const random = createRandom(2);
  const field = simulateGeology(random);
  const centres = placesIn({ longitude: 20 + 2 * side, latitude: 40 + 2 * side }, 4 * side, 4);
  const stations = centres
    .flatMap((centre) => placesIn(centre, side, 12))
    .map((place) => ({
      ...place,
      height: 1000,
      bouguer: field(place.longitude, place.latitude) + NOISE * random.normal(),
    }));
  const blocks = blocksInRegion(collocate(stations, squareOf(4 * side), blockSize));
  const spread = rms(
    blocks.map(({ measured }) => measured.bouguer.value - mean(stations.map(({ bouguer }) => bouguer))),
  );
  expect(rms(blocks.map(({ bouguer, measured }) => bouguer.value - measured.bouguer.value))).toBeLessThan(
    0.03 * spread,
  );
});

describe("there are no seams", () => {
  const region = squareOf(64 / 60);
  const { field, stations } = simulate(3, { region, count: 700 });
  const withGap = stations.filter(({ longitude, latitude }) => Math.hypot(longitude - 20.5, latitude - 40.5) > 0.25);
  const scores = scored(collocate(withGap, region, "1m"), field);
  // Tiles are cut at multiples of a power of two blocks from Greenwich, and 20° is 1200 blocks.
  const isAtEdge = (index) => (1200 + (index % 64)) % 16 === 0;
  const ratioAtEdges = (values) =>
    rms(values.filter((_, index) => isAtEdge(index) && index % 64 > 1)) /
    rms(values.filter((_, index) => !isAtEdge(index) && index % 64 > 1));

  test("real and stated errors are no larger along the edges of tiles", () => {
    expect(ratioAtEdges(scores.map(({ scaled }) => scaled))).toBeLessThan(1.2);
  });

  test.each(["value", "error"])("the %s bends no more there than elsewhere, in a gap too", (part) => {
    const at = (index) => scores[Math.max(index, 0)].block.bouguer[part];
    expect(ratioAtEdges(scores.map((_, index) => at(index) - 2 * at(index - 1) + at(index - 2)))).toBeLessThan(1.2);
  });
});

test("a dense patch, a road traverse and scattered stations in one project each get their due", () => {
  const region = squareOf(5);
  const patch = { west: 21, east: 21.05, south: 41, north: 41.05 };
  const { random, field, stations: scattered } = simulate(4, { region, count: 40 });
  const road = times(1200, (step) => {
    const [longitude, latitude] = [22 + step / 800, 43 + 0.2 * Math.sin(step / 150)];
    return { longitude, latitude, height: 1000, bouguer: field(longitude, latitude) + NOISE * random.normal() };
  });
  const all = [...scattered, ...road, ...simulateStations(random, patch, 2000, field, NOISE)];

  const wide = scored(collocate(all, region, "15m"), field);
  expect(rmsMiss(wide)).toBeLessThan(rmsMiss(scored(collocate(scattered, region, "15m"), field)));
  expect(rms(wide.map(({ scaled }) => scaled))).toBeGreaterThan(0.7);
  expect(rms(wide.map(({ scaled }) => scaled))).toBeLessThan(1.3);
  // Each block of the patch holds some 55 stations.
  expect(rmsMiss(scored(collocate(all, patch, "30s"), field))).toBeLessThan((2 * NOISE) / Math.sqrt(55));
});

test("the likelihood's slopes are those that differences give", () => {
  const { stations } = simulate(5, { region: squareOf(1), count: 80 });
  const column = (Type, read) => Type.from(stations, read);
  const trend = [() => 1, ({ height }) => height / 1000].map((read) => ({
    spread: 30,
    values: column(Float32Array, read),
  }));
  const data = createData(
    positionsOf(stations),
    column(Float64Array, ({ bouguer }) => bouguer),
    new Float64Array(80),
    trend,
  );
  const { evaluate } = createLikelihood(data, conditioningSets(data).sets);
  const [long, short] = [30, 3].map((range) => createTabulator(null)(modelOf(0, componentOf("markov-2", 1, range))));
  const at = (variance, noise) =>
    evaluate(
      long.map((entry, index) => 100 * entry + variance * short[index]),
      noise,
    );
  const slopes = at(5, 1).slopes();
  const step = 1e-4;
  expect(dot(slopes.table, short)).toBeCloseTo((at(5 + step, 1).deviance - at(5 - step, 1).deviance) / (2 * step), 4);
  expect(slopes.noise).toBeCloseTo((at(5, 1 + step).deviance - at(5, 1 - step).deviance) / (2 * step), 4);
});
