import { expect, test } from "vitest";
import { continueField } from "../../src/main/science/altitude/field.ts";
import { createPointContinuation } from "../../src/main/science/altitude/points.ts";
import { continuationOf, gridOf, simulateWaves } from "./altitude-fields.ts";
import { createRandom, rms, times } from "./made-up.ts";

const STEP = 0.05;
const SIDE_KM = STEP * 111.195;
const GEOMETRY = { west: 0, south: -0.8, longitudeStep: STEP, latitudeStep: STEP, columns: 40, rows: 32 };
const SIGNAL = { kind: "markov-2", variance: 400, range: 12 };
const FIELDS = 24;

/** From 2 mGal in the west to 10 in the east. */
const ERRORS = gridOf(GEOMETRY, (longitude) => 2 + 4 * longitude);

/** Errors of unit variance whose correlation, a Gaussian, falls to a half in so many km. */
function simulateErrors({ normal, uniform }, halfDistance) {
  if (halfDistance === 0) return () => normal();
  const spread = (111.195 * Math.sqrt(2 * Math.LN2)) / halfDistance;
  const waves = times(60, () => [spread * normal(), spread * normal(), 2 * Math.PI * uniform()]);
  return (x, y) =>
    waves.reduce((sum, [east, north, phase]) => sum + Math.cos(east * x + north * y + phase), 0) / Math.sqrt(30);
}

function simulate(
  seed,
  { areMeans = false, errorCorrelation = null, isEmpty = () => false, isFitted = false, ...options },
) {
  const random = createRandom(seed);
  const fieldAt = simulateWaves(random, SIGNAL);
  const [ground, noise] = [fieldAt(0, areMeans ? SIDE_KM : 0), simulateErrors(random, errorCorrelation ?? 0)];
  const errorAt = (x, y) => (errorCorrelation === null ? 0 : (2 + 4 * x) * noise(x, y));
  const grid = gridOf(GEOMETRY, (x, y) => (isEmpty(x, y, random) ? Number.NaN : ground(x, y) + errorAt(x, y)));
  const known = {
    areMeans,
    errors: errorCorrelation === null ? null : ERRORS,
    ...(!isFitted && { components: [SIGNAL] }),
  };
  return {
    random,
    truthAt: fieldAt(options.height / 1000),
    continuation: continuationOf(grid, { errorCorrelation, ...options }, known),
  };
}

function expectCalibrated(pairs) {
  const [real, stated] = [0, 1].map((part) => rms(pairs.map((pair) => pair[part])));
  const calibration = rms(pairs.map(([miss, error]) => miss / error));
  for (const ratio of [real / stated, calibration]) {
    expect(ratio).toBeGreaterThan(0.85);
    expect(ratio).toBeLessThan(1.15);
  }
}

const inHole = (x, y) => Math.hypot(x - 1, y) < 0.25;

test.each([
  ["independent errors", { method: "blocks", height: 6000, areMeans: true, errorCorrelation: 0 }],
  ["correlated errors", { method: "sphere", height: 8000, areMeans: true, errorCorrelation: 15 }],
  ["block means far below the block size", { method: "blocks", height: 500, areMeans: true }],
  ["the edges, by FFT", { method: "fft", height: 10_000 }],
  ["the edges, with a fitted covariance", { method: "blocks", height: 10_000, isFitted: true }],
  ["the template", { method: "template", height: 4000 }],
  ["a hole", { method: "blocks", height: 3000, isEmpty: inHole }],
  ["scattered empty blocks", { method: "blocks", height: 1500, isEmpty: (_, __, { uniform }) => uniform() < 0.2 }],
])("on simulated fields with %s, the real scatter is within 15 per cent of the stated error", (_, scenario) => {
  const pairs = times(FIELDS, (index) => {
    const { continuation, truthAt } = simulate(100 + index, scenario);
    const { values, errors } = continueField(continuation);
    return Array.from(gridOf(GEOMETRY, truthAt).values, (truth, node) => [values[node] - truth, errors[node]]);
  });
  expectCalibrated(pairs.flat());
});

test("so it is at points between the nodes", () => {
  const pairs = times(FIELDS, (index) => {
    const { continuation, truthAt, random } = simulate(200 + index, { height: 1000, areMeans: true });
    const continueTo = createPointContinuation(continuation);
    return times(25, () => {
      const position = [0.1 + 1.7 * random.uniform(), -0.7 + 1.3 * random.uniform()];
      const { value, error } = continueTo(position, 1000);
      return [value - truthAt(...position), error];
    });
  });
  expectCalibrated(pairs.flat());
});

test("a covariance that was fitted to very few nodes is doubted, and a typed one is not", () => {
  const warningsOn = (side, options) => {
    const grid = gridOf({ ...GEOMETRY, columns: side, rows: side }, simulateWaves(createRandom(1), SIGNAL)(0));
    return continueField(continuationOf(grid, { height: 5000, ...options })).warnings.join();
  };
  expect(warningsOn(3)).toContain("3 × 3 nodes are too few");
  expect(warningsOn(3, { covariance: { variance: 400, range: 20 } })).not.toContain("too few");
  expect(warningsOn(12)).not.toContain("too few");
});
