import { expect, test } from "vitest";
import { runChang } from "../../src/main/science/variations/chang.ts";
import { plateGradient } from "../../src/shared/domain/conventions.ts";
import { blockOf, createRandom, ELEVATION_ERROR, rms, times } from "./made-up.ts";
import { reducedOf, smallInput } from "./small-input.ts";

const PLATE = plateGradient(2.67);

function run(blocks, rows, options = {}) {
  const methods = [{ id: "chang", model: 3, slopes: "class", ...options }];
  return runChang(smallInput(blocks, { stations: reducedOf(rows, PLATE), methods }));
}

const valuesOf = ({ models }) => models.map((model) => model?.value ?? null);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));

/** On the meridian through the centre of the block at 2.5° N, 2.5° E. */
const station = (degreesNorth, height, freeAir) => ({ longitude: 2.5, latitude: 2.5 + degreesNorth, height, freeAir });
const HILL = blockOf(2, 2, { height: 700 });

/** Δg = 10 + 0.05 h, with residuals of 2, −4 and 2 that leave the line as it is. They lie 1, 2 and 3 steps from the centre. */
const THREE = [station(0.1, 200, 22), station(-0.2, 400, 26), station(0.3, 600, 42)];

test("the five models are Chang's formulas", () => {
  const weights = [1, 2 ** -3.5, 3 ** -3.5];
  const weighted = ([a, b, c]) =>
    (a * weights[0] + b * weights[1] + c * weights[2]) / (weights[0] + weights[1] + weights[2]);
  const expected = [
    10 + 0.05 * 700,
    30,
    30 + 0.05 * (700 - 400),
    weighted([22, 26, 42]),
    weighted([12, 6, 12]) + 0.05 * 700,
  ];
  expect(valuesOf(run([HILL], THREE).rows[0])).toEqual(closeTo(expected));
});

test.each([1, 2, 3, 4, 5])("model %i gives the block its mean when it is chosen", (model) => {
  const {
    blocks: [block],
    rows: [row],
  } = run([HILL], THREE, { model });
  expect({ value: block.freeAir.value, error: block.prediction.printedErrors.freeAir }).toEqual(row.models[model - 1]);
  expect(block.bouguer.value).toBeCloseTo(block.freeAir.value - PLATE * 700, 9);
});

test("errors are propagated from the scatter, the slope and the mean height", () => {
  const {
    rows: [{ models }],
    terrains,
  } = run([HILL], THREE, { slopes: "block" });
  const [variance, sumOfSquaredHeights, rise] = [24 / (3 - 2), 80_000, 300];
  const third = Math.sqrt(variance / 3 + (variance / sumOfSquaredHeights) * rise ** 2 + (0.05 * ELEVATION_ERROR) ** 2);
  expect(models[2].error).toBeCloseTo(third, 9);
  expect(models[1].error).toBeCloseTo(Math.sqrt(variance / 3 + (0.05 * rise) ** 2), 9);
  // With the block's own line, models 1 and 3 are one, as Chang remarks.
  expect([models[0].value, models[0].error]).toEqual(closeTo([models[2].value, third]));
  expect(terrains.map(({ blocks }) => blocks)).toEqual([0, 1, 0]);
  expect(terrains[1].errors[2]).toBeCloseTo(third, 9);
});

test("the classes part at 100 m and 1000 m, and recover the lines of Chang's table 1", () => {
  const lines = [
    [-1.8585, 0.1091],
    [13.733, 0.0281],
    [-63.8362, 0.1195],
  ];
  const heights = [
    [10, 40, 70, 100],
    [101, 400, 700, 1000],
    [1001, 1500, 2000, 3000],
  ];
  const rows = lines.flatMap(([a, b], index) => heights[index].map((height) => station(0.1, height, a + b * height)));
  const empty = [100, 1000, 1001].map((height, index) => blockOf(10 + index, 2, { height }));
  const result = run(empty, rows, { model: 1 });
  expect(result.terrains.map(({ line }) => [line.alpha, line.beta])).toEqual(lines.map(closeTo));
  expect(result.rows.map(({ terrain }) => terrain)).toEqual(["plain", "hill", "mountain"]);
  expect(valuesOf(result.rows[1])).toEqual([expect.closeTo(13.733 + 28.1, 6), null, null, null, null]);
});

test("a block takes its own slope only if asked, and only if its stations have relief", () => {
  const level = times(3, (index) => ({ ...station(0.1 * index, 400, 60), longitude: 5.5 }));
  const blocks = [HILL, blockOf(5, 2, { height: 700 })];
  const steep = [200, 400, 600].map((height) => ({ ...station(0, height, 0.15 * height), longitude: 8.5 }));
  const thirdModels = (slopes) =>
    run(blocks, [...THREE, ...level, ...steep], { slopes }).rows.map((row) => valuesOf(row)[2]);
  // The class's slope is the mean of 0.05 and 0.15.
  expect(thirdModels("class")).toEqual(closeTo([30 + 0.1 * 300, 60 + 0.1 * 300]));
  expect(thirdModels("block")).toEqual(closeTo([30 + 0.05 * 300, 60 + 0.1 * 300]));
});

test("NOGAP stands in where the model needs stations and there are none", () => {
  const result = run([HILL, blockOf(10, 2, { height: 500 })], THREE);
  expect(result.blocks.map(({ method }) => method === "chang")).toEqual([true, false]);
  expect(result.warnings).toContain("NOGAP stands in for 1 block without stations.");
});

test("a station at the very centre takes all the weight", () => {
  const [, , , fourth] = valuesOf(run([HILL], [station(0, 400, 30), ...THREE]).rows[0]);
  expect(fourth).toBeCloseTo(30, 6);
});

test.each([
  ["all over", 1],
  ["in a corner of", 0.4],
])("the stated error holds on a simulated field, with stations %s each block", (_, reach) => {
  const random = createRandom(7);
  const blocks = times(300, (index) => blockOf(index % 60, Math.floor(index / 60), { height: 700 }));
  const surveys = blocks.map((block) => {
    // Many steps across random lines add up to a nearly Gaussian field with a linear variogram.
    const steps = times(160, () => [
      2 * Math.PI * random.uniform(),
      1.5 * random.uniform() - 0.75,
      8 * random.uniform() - 4,
    ]);
    const field = (east, north) =>
      steps.reduce(
        (sum, [angle, offset, size]) => sum + (east * Math.cos(angle) + north * Math.sin(angle) > offset ? size : 0),
        0,
      );
    const rows = times(12, () => {
      const [east, north] = times(2, () => reach * random.uniform() - 0.5);
      const height = 600 + 200 * random.uniform();
      return {
        longitude: block.longitude + east,
        latitude: block.latitude + north,
        height,
        bouguer: field(east, north),
      };
    });
    const nodes = times(400, (node) => field((node % 20) / 20 - 0.475, Math.floor(node / 20) / 20 - 0.475));
    return { rows, truth: nodes.reduce((sum, value) => sum + value) / nodes.length };
  });
  const result = run(
    blocks,
    surveys.flatMap(({ rows }) => rows),
  );
  const calibration = rms(
    result.blocks.map(({ bouguer }, index) => (bouguer.value - surveys[index].truth) / bouguer.error),
  );
  expect(calibration).toBeGreaterThan(0.8);
  expect(calibration).toBeLessThan(1.25);
});
