import { expect, test } from "vitest";
import { createTabulator, lookUp, slotOf } from "../../src/main/science/kriging/covariance-table.ts";
import { covarianceOf, createInterpolator, summariseCovariance } from "../../src/main/science/kriging/samples.ts";
import { smooth } from "../../src/main/science/relief/smoothing.ts";
import { distanceKm, KM_PER_DEGREE, RADIANS } from "../../src/shared/domain/sphere.ts";
import { createRandom, gridOver, mean, rms, sum, times, WORLD } from "./made-up.ts";
import { dot, invert } from "./normal-equations.ts";

const COVARIANCE = { sill: 100, range: 60 };

function modelOf(isSmooth) {
  const components = [{ kind: isSmooth ? "markov-2" : "markov-1", variance: COVARIANCE.sill, range: COVARIANCE.range }];
  return { components, noise: 4, polynomial: null };
}

function nodesOf(west, south) {
  const offsets = times(6, (step) => (step + 0.5) / 6);
  return offsets.flatMap((east) => offsets.map((north) => ({ longitude: west + east, latitude: south + north })));
}

/** A field of covariance 100 exp(−d / 60 km) near the equator, from waves drawn from its Cauchy spectrum. */
function createRoughField({ normal, uniform }) {
  const waves = times(400, () => {
    const scale = KM_PER_DEGREE / (COVARIANCE.range * Math.abs(normal()));
    return [scale * normal(), scale * normal(), 2 * Math.PI * uniform()];
  });
  return ({ longitude, latitude }) =>
    Math.sqrt((2 * COVARIANCE.sill) / waves.length) *
    sum(waves.map(([east, north, phase]) => Math.cos(east * longitude + north * latitude + phase)));
}

function simulate(seed, count) {
  const random = createRandom(seed);
  const field = createRoughField(random);
  const samples = times(count, () => {
    const place = { longitude: 8 * random.uniform(), latitude: 8 * random.uniform() - 4 };
    return { ...place, value: field(place) + 2 * random.normal() };
  });
  return { field, samples };
}

test.each([
  [false, 10],
  [true, 10],
  [false, 179.5],
])("kriging agrees with a direct solve (smooth: %s, from longitude %d)", (isSmooth, west) => {
  const { uniform, normal } = createRandom(3);
  const samples = times(14, (index) => {
    const longitude = west - 0.3 + 1.6 * uniform();
    const place = { longitude: longitude > 180 ? longitude - 360 : longitude, latitude: 49.7 + 1.6 * uniform() };
    return { ...place, value: 10 * normal(), noise: index % 3 };
  });
  const targets = nodesOf(west, 50);
  const between = (one, other) => {
    const ratio = distanceKm([one.longitude, one.latitude], [other.longitude, other.latitude]) / 60;
    return 100 * (isSmooth ? 1 + ratio : 1) * Math.exp(-ratio);
  };
  const inverse = invert(
    samples.map((one) => samples.map((other) => between(one, other) + (one === other ? 4 + one.noise : 0))),
  );
  const weightsFor = (covariances) => inverse.map((row) => dot(row, covariances));
  const toTarget = (target) => samples.map((sample) => between(sample, target));
  const toMean = samples.map((sample) => mean(targets.map((target) => between(sample, target))));
  const ownVariance = mean(targets.flatMap((one) => targets.map((other) => between(one, other))));
  const observed = samples.map(({ value }) => value);

  expect(createInterpolator(samples, modelOf(isSmooth))(targets)).toEqual({
    values: targets.map((target) => expect.closeTo(dot(weightsFor(toTarget(target)), observed), 2)),
    meanError: expect.closeTo(Math.sqrt(ownVariance - dot(weightsFor(toMean), toMean)), 2),
    priorWeight: expect.closeTo(1 - sum(weightsFor(toMean)), 3),
  });
});

test("the stated error of a block mean holds on simulated fields, with the covariance fitted to each", () => {
  const scaledMisses = times(6, (seed) => {
    const { field, samples } = simulate(seed, 200);
    const interpolate = createInterpolator(samples, covarianceOf(samples));
    return times(64, (index) => {
      const targets = nodesOf(index % 8, Math.floor(index / 8) - 4);
      const { values, meanError } = interpolate(targets);
      return (mean(values) - mean(targets.map(field))) / meanError;
    });
  });
  expect(rms(scaledMisses.flat())).toBeGreaterThan(0.85);
  expect(rms(scaledMisses.flat())).toBeLessThan(1.15);
});

test("the fit finds a planted covariance, whatever the order of the samples", () => {
  const { samples } = simulate(11, 800);
  const fitted = covarianceOf(samples);
  const { sill } = summariseCovariance(fitted);
  expect(Math.abs(Math.log(sill / COVARIANCE.sill))).toBeLessThan(0.4);
  const variogram = (model, distance) => {
    const table = createTabulator(null)(model);
    return model.noise + table[0] - lookUp(table, slotOf(distance));
  };
  for (const distance of [10, 30, 60, 120]) {
    expect(Math.abs(variogram(fitted, distance) / variogram(modelOf(false), distance) - 1)).toBeLessThan(0.25);
  }
  expect(covarianceOf(samples.toReversed())).toEqual(fitted);
});

test("without samples the prior stands, and samples in one place are averaged", () => {
  const place = { longitude: 5, latitude: 5 };
  expect(createInterpolator([], modelOf(false))([place])).toEqual({ values: [0], meanError: 10, priorWeight: 1 });
  const repeated = times(50, (index) => ({ ...place, value: index % 2 === 0 ? 9 : 11 }));
  const { values } = createInterpolator(repeated, covarianceOf(repeated))([place]);
  expect(values[0]).toBeCloseTo(10, 1);
});

test("smoothing damps a wave as a Gaussian does, at its latitude and across 180°", () => {
  const wave = (longitude) => Math.cos(30 * longitude * RADIANS);
  const grid = gridOver({ ...WORLD, south: 59.5, north: 60.5 }, 0.25, wave);
  const wavenumber = (30 * RADIANS) / (KM_PER_DEGREE * Math.cos(60 * RADIANS));
  const { values } = smooth(grid, 100);
  const first = grid.columns;
  expect(values[first] / grid.values[first]).toBeCloseTo(Math.exp(-((100 * wavenumber) ** 2) / 2), 1);
  expect(values[first]).toBeCloseTo(values[first + grid.columns / 2], 5);
});
