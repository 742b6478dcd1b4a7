import { spawnSync } from "node:child_process";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { siteOf } from "../../src/main/science/collocation/collocation.ts";
import {
  collocate as collocateSites,
  POINTS_PER_SIDE,
  supportOf,
} from "../../src/main/science/collocation/collocator.ts";
import { setUpCollocation } from "../../src/main/science/collocation/set-up.ts";
import { createTabulator } from "../../src/main/science/kriging/covariance-table.ts";
import { solveLocally } from "../../src/main/science/kriging/local-system.ts";
import { pointOf } from "../../src/main/science/kriging/points.ts";
import { blockDegrees } from "../../src/shared/domain/blocks.ts";
import { evenSample } from "../../src/shared/even-sample.ts";
import { dot } from "../../src/shared/numbers.ts";
import { parseCsv, temporaryFolder, writeLines } from "../support.ts";
import { createRandom, mean } from "./made-up.ts";
import {
  blocksInRegion,
  componentOf,
  inputOf,
  modelOf,
  placesIn,
  plainOptions,
  positionOf,
  simulateField,
  simulateStations,
} from "./simulated-input.ts";

const hasGstat = spawnSync("Rscript", ["-e", "library(gstat)"]).status === 0;

/** mGal. */
const AGREEMENT = 0.01;
const REGION = { west: 20, east: 23, south: 40, north: 42 };

const GSTAT_MODELS = {
  gaussian: { name: "Gau", kappa: 0.5 },
  "markov-1": { name: "Exp", kappa: 0.5 },
  "markov-2": { name: "Mat", kappa: 1.5 },
};
const MODELS = [
  ["a Gaussian", modelOf(2, componentOf("gaussian", 400, 50))],
  ["a first-order Markov", modelOf(2, componentOf("markov-1", 400, 80))],
  ["a second-order Markov", modelOf(2, componentOf("markov-2", 400, 30))],
  [
    "a summed",
    modelOf(2, componentOf("markov-1", 30, 10), componentOf("gaussian", 100, 40), componentOf("markov-2", 300, 90)),
  ],
];

/** Each with an error of its own, from 0.5 to 4.5 mGal. */
function simulateSurvey(count) {
  const random = createRandom(1962);
  const field = simulateField(random, { variance: 400, range: 40 });
  const stations = simulateStations(random, REGION, count, field, 2);
  return stations.map((station, index) => ({ ...station, error: 0.5 + (index % 5) }));
}

function coordinatesOf(place) {
  const [x, y, z] = positionOf(place);
  return { x, y, z };
}

/** gstat's value and error for each case's targets, by simple kriging about its `level`, or else by ordinary kriging. */
function krige(cases, { components, noise }) {
  const tables = {
    stations: cases.flatMap(({ stations, level = "NA" }, survey) =>
      stations.map((station) => ({
        survey,
        level,
        ...coordinatesOf(station),
        value: station.bouguer,
        noise: noise + station.error ** 2,
      })),
    ),
    components: components.map(({ kind, variance, range }) => ({ ...GSTAT_MODELS[kind], variance, range })),
    nodes: cases
      .flatMap(({ targets }, survey) => targets.map((places) => ({ survey, places })))
      .flatMap(({ survey, places }, target) => places.map((place) => ({ survey, target, ...coordinatesOf(place) }))),
  };
  const folder = temporaryFolder();
  for (const [name, rows] of Object.entries(tables)) writeLines(folder, `${name}.csv`, [Papa.unparse(rows)]);
  const script = join(import.meta.dirname, "gstat.R");
  const { status, stdout, stderr } = spawnSync("Rscript", [script, folder], { encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const rows = parseCsv(stdout);
  return cases.map((_, survey) => rows.filter((row) => Number(row.survey) === survey));
}

/** Among the stations, far from them, and at some of them. */
function pointCase(model) {
  const stations = simulateSurvey(100);
  const places = [...placesIn({ longitude: 21.5, latitude: 41 }, 5, 4), ...stations.slice(0, 4)];
  const table = createTabulator(null)(model);
  const data = stations.map((station) => ({
    point: pointOf(station),
    value: station.bouguer,
    noise: model.noise + station.error ** 2,
  }));
  const { residuals, covariances } = solveLocally(
    { data, table },
    places.map((place) => [pointOf(place)]),
  );
  const ours = covariances.map((own) => ({ value: dot(own, residuals), error: Math.sqrt(table[0] - dot(own, own)) }));
  return { name: "points", stations, ours, targets: places.map((place) => [place]), level: 0 };
}

/** Up to seven blocks of a size, as the collocator predicts them from a project, and the places that stand for each. */
function collocate(stations, model, blockSize) {
  const input = inputOf(stations, REGION, { blockSize, options: { ...plainOptions(model), keepsBlunders: true } });
  const setUp = setUpCollocation(input);
  expect(setUp.kriging.residuals).toHaveLength(stations.length);
  const blocks = evenSample(blocksInRegion(input.nogap), 7);
  return {
    parts: collocateSites(setUp, blocks.map(siteOf), supportOf(setUp, blockSize)),
    targets: blocks.map((block) => placesIn(block, blockDegrees(blockSize), POINTS_PER_SIDE[blockSize])),
    level: setUp.model.trend.coefficients[0],
  };
}

function blockCase(model, blockSize) {
  const stations = simulateSurvey(100);
  const { parts, targets, level } = collocate(stations, model, blockSize);
  const ours = parts.map(({ trend, signal }) => ({ value: trend.value + signal.value, error: signal.error }));
  return { name: `${blockSize} means about the same level`, stations, ours, targets, level };
}

/** Each program fits a level of its own, and adds its error. Ours has a weak prior about zero, so the data are centred. */
function ownLevelCase(model, count) {
  const survey = simulateSurvey(count);
  const middle = mean(survey.map(({ bouguer }) => bouguer));
  const stations = survey.map((station) => ({ ...station, bouguer: station.bouguer - middle }));
  const { parts, targets } = collocate(stations, model, "1d");
  const ours = parts.map(({ trend, signal }) => ({
    value: trend.value + signal.value,
    error: Math.hypot(trend.error, signal.error),
  }));
  return { name: `1d means and the level from ${count} stations`, stations, ours, targets };
}

// .ci/run installs gstat, and stops without it. R is slow to start, so each model's cases go to it together.
test.runIf(hasGstat).each(MODELS)("gstat agrees on simulated stations, with %s covariance", (_, model) => {
  const cases = [
    pointCase(model),
    ...["5d", "1d", "5m"].map((blockSize) => blockCase(model, blockSize)),
    ownLevelCase(model, 12),
    // Beyond a dozen stations, the level is fitted by Vecchia's approximation.
    { ...ownLevelCase(model, 100), limit: 0.1 },
  ];
  for (const [index, theirs] of krige(cases, model).entries()) {
    const { name, ours, limit = AGREEMENT } = cases[index];
    expect(theirs).toHaveLength(ours.length);
    for (const part of ["value", "error"]) {
      const differences = ours.map((estimate, target) => Math.abs(estimate[part] - Number(theirs[target][part])));
      expect.soft(Math.max(...differences), `${name}: ${part}`).toBeLessThan(limit);
    }
  }
});
