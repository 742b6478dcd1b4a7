import { describe, expect, test } from "vitest";
import { runCollocation } from "../../src/main/science/collocation/collocation.ts";
import { empiricalCovariance, fitPolynomial, fitThroughPoints } from "../../src/main/science/collocation/empirical.ts";
import { rankNextStations } from "../../src/main/science/collocation/next-station.ts";
import { createTabulator, lookUp, slotOf } from "../../src/main/science/kriging/covariance-table.ts";
import { fitDistortion } from "../../src/main/science/kriging/local-metric.ts";
import { solveLocally } from "../../src/main/science/kriging/local-system.ts";
import { chord, pointOf } from "../../src/main/science/kriging/points.ts";
import { spectrumOf } from "../../src/main/science/kriging/spectra.ts";
import { COMPONENT_KINDS, CORRELATIONS } from "../../src/shared/domain/collocation.ts";
import { dot } from "../../src/shared/numbers.ts";
import { createRandom, gridOver, mean, provinceOf, rms, sum, times } from "./made-up.ts";
import {
  blocksInRegion,
  componentOf,
  hills,
  inputOf,
  modelOf,
  placesIn,
  plainOptions,
  SURROUNDINGS,
  simulateField,
  simulateStations,
  trueMean,
} from "./simulated-input.ts";

const REGION = { west: 20, east: 25, south: 40, north: 45 };
const SIGNAL = componentOf("markov-2", 400, 30);
const MODEL = modelOf(4, SIGNAL);
const PLAIN = { options: plainOptions(MODEL) };

const covarianceAt = (model, distance) => lookUp(createTabulator(null)(model), slotOf(distance));
const collocate = (stations, work, region = REGION) => runCollocation(inputOf(stations, region, work));
const missesOf = (result, valueAt) =>
  blocksInRegion(result).map((block) => block.bouguer.value - trueMean(block, valueAt));
const termNamed = ({ fit }, start) => fit.trend.find(({ name }) => name.startsWith(start));

/** A simulated field with the covariance and noise of MODEL, and `trendAt` added. */
function simulate(seed, count, { region = REGION, signal = SIGNAL, trendAt = () => -100 } = {}) {
  const random = createRandom(seed);
  const field = simulateField(random, signal);
  const valueAt = (longitude, latitude) => trendAt(longitude, latitude) + field(longitude, latitude);
  return { valueAt, stations: simulateStations(random, region, count, valueAt, 2) };
}

function largestChange(one, other, part) {
  const others = blocksInRegion(other);
  return Math.max(
    ...blocksInRegion(one).map(({ bouguer }, index) => Math.abs(bouguer[part] - others[index].bouguer[part])),
  );
}

describe("covariance functions", () => {
  test.each([
    ["markov-1", [100, 36.788, 13.534]],
    ["whittle", [100, 60.191, 27.973]],
    ["markov-2", [100, 73.576, 40.601]],
    ["hirvonen", [100, 50, 20]],
    ["gaussian", [100, 36.788, 1.832]],
  ])("%s at none, one and two ranges", (kind, values) => {
    const model = modelOf(9, componentOf(kind, 100, 40));
    for (const [ranges, value] of values.entries()) expect(covarianceAt(model, 40 * ranges)).toBeCloseTo(value, 2);
  });

  test("Whittle's correlation is its integral of exp(−t − x²/4t), on both sides of the seam at two ranges", () => {
    for (const ratio of [0.01, 0.5, 1.99, 2.01, 6]) {
      const steps = times(4000, (step) => Math.exp(-20 + step / 160));
      const integral = sum(steps.map((t) => (t * Math.exp(-t - ratio ** 2 / (4 * t))) / 160));
      expect(CORRELATIONS.whittle(ratio)).toBeCloseTo(integral, 6);
    }
  });

  test.each(COMPONENT_KINDS)("the spectrum of %s holds its whole variance", (kind) => {
    const wavenumbers = times(600, (step) => Math.exp(-16 + step / 25));
    const parts = wavenumbers.map((k) => (spectrumOf([componentOf(kind, 100, 40)], k) * k * k) / 25);
    expect(sum(parts)).toBeCloseTo(100, 1);
  });

  test("components add, as far as the antipode", () => {
    const model = modelOf(0, componentOf("hirvonen", 100, 5000), componentOf("markov-1", 50, 10));
    expect(covarianceAt(model, 10)).toBeCloseTo(100 + 50 / Math.E, 2);
    expect(covarianceAt(model, 12742)).toBeCloseTo(100 / (1 + (12742 / 5000) ** 2), 2);
  });

  test("Rapp's polynomial takes the components' place, and is zero beyond its reach", () => {
    const model = { ...MODEL, polynomial: { reach: 200, coefficients: [90, -80, 20] } };
    expect(covarianceAt(model, 100)).toBeCloseTo(55, 2);
    expect(covarianceAt(model, 210)).toBe(0);
  });

  test("Rapp's polynomial follows empirical values, without their noise", () => {
    const curve = (distance) => 300 / (1 + (distance / 150) ** 2);
    const distances = times(25, (step) => 20 * step);
    const overall = distances.map(curve).with(0, 300 + MODEL.noise);
    const fitted = fitPolynomial({ distances, overall }, MODEL);
    for (const distance of [0, 50, 170, 430]) expect(covarianceAt(fitted, distance)).toBeCloseTo(curve(distance), 0);
    expect(fitPolynomial({ distances: distances.slice(0, 8), overall: overall.slice(0, 8) }, MODEL)).toBeNull();
  });

  test("the fit through the points recovers the model that made them", () => {
    const distances = times(25, (step) => 20 * step);
    const overall = distances.map((distance) => 250 * Math.exp(-distance / 90)).with(0, 254);
    const start = modelOf(4, componentOf("markov-1", 700, 300));
    const curveOf = (model) => {
      const table = createTabulator(null)(model);
      return (distance) => lookUp(table, slotOf(distance));
    };
    const fitted = curveOf(fitThroughPoints({ distances, overall }, start, curveOf));
    for (const distance of [0, 30, 90, 180])
      expect(fitted(distance) / (250 * Math.exp(-distance / 90))).toBeCloseTo(1, 1);
  });

  test("simulated ridges that run north-east shorten distances that way", () => {
    const centre = { longitude: 20, latitude: 60 };
    const ridges = (longitude, latitude) => 20 * Math.sin(4 * ((longitude - 20) / 2 - (latitude - 60)));
    const members = simulateStations(createRandom(3), { west: 18, east: 22, south: 59, north: 61 }, 40, ridges).map(
      (station) => ({ point: pointOf(station), value: station.bouguer, noise: 1 }),
    );
    const distort = fitDistortion(centre, { data: members, table: createTabulator(null)(MODEL) });
    const distanceTo = (longitude) => chord(distort(pointOf(centre)), distort(pointOf({ longitude, latitude: 60.1 })));
    expect(distanceTo(20.2) / distanceTo(19.8)).toBeLessThan(0.65);
  });

  test("a satellite model takes a long-range variance and leaves a short-range one", () => {
    const tabulate = createTabulator(300);
    const left = (range, referenceVariance = 0) =>
      tabulate({ ...modelOf(0, componentOf("gaussian", 100, range)), referenceVariance })[0];
    expect(left(400, 7) - left(400)).toBeCloseTo(7, 9);
    expect(left(400)).toBeLessThan(3);
    expect(left(400)).toBeGreaterThan(0);
    expect(left(3)).toBeGreaterThan(99);
  });
});

describe("closed forms", () => {
  const table = createTabulator(null)(modelOf(0, componentOf("markov-1", 100, 50)));
  const datumAt = (km, value, noise = 0) => ({ point: [km, 0, 0], value, noise });

  function predict(data, noise, kilometres) {
    const units = data.map((_, one) => data.map((_, other) => Number(one === other)));
    const { residuals, covariances, columns } = solveLocally(
      { data: data.map((each) => ({ ...each, noise: each.noise + noise })), table },
      [kilometres.map((km) => [km, 0, 0])],
      units,
    );
    const [own] = covariances;
    return { value: dot(own, residuals), explained: dot(own, own), weights: columns.map((unit) => dot(unit, own)) };
  }

  test("one station, with the common noise and its own", () => {
    const { value, explained } = predict([datumAt(0, 10, 16)], 9, [50]);
    expect(value).toBeCloseTo((10 * 100) / Math.E / 125, 3);
    expect(explained).toBeCloseTo((100 / Math.E) ** 2 / 125, 3);
  });

  test("midway between two stations", () => {
    const { value, weights } = predict([datumAt(-50, 10), datumAt(50, 30)], 0, [0]);
    const weight = 1 / (2 * Math.cosh(1));
    expect([...weights]).toEqual([expect.closeTo(weight, 4), expect.closeTo(weight, 4)]);
    expect(value).toBeCloseTo(40 * weight, 3);
  });

  test("under a first-order Markov covariance, a station screens the one behind it", () => {
    const { weights } = predict([datumAt(50, 10), datumAt(80, 30)], 0, [0]);
    expect([...weights]).toEqual([expect.closeTo(1 / Math.E, 4), expect.closeTo(0, 4)]);
  });

  test("the mean along a line from a station", () => {
    const line = times(500, (step) => (step + 0.5) / 10);
    expect(predict([datumAt(0, 10)], 0, line).value).toBeCloseTo(10 * (1 - 1 / Math.E), 3);
  });
});

describe("empirical covariance", () => {
  const residualOf = (longitude, latitude, value) => {
    const place = { longitude, latitude };
    return { ...place, point: pointOf(place), value };
  };

  test("is the mean product by distance and direction", () => {
    const residuals = [residualOf(0, 0, 2), residualOf(1, 0, 3), residualOf(0, 1, -5), residualOf(30, 0, 0)];
    const { distances, overall, eastWest, northSouth } = empiricalCovariance(residuals, 480);
    expect(distances.map(Math.round)).toEqual([0, 111, 157]);
    expect(overall).toEqual([9.5, -2, -15]);
    expect(eastWest).toEqual([9.5, 6, Number.NaN]);
    expect(northSouth).toEqual([9.5, -10, Number.NaN]);
  });

  test("simulated ridges that run east and west keep their covariance that way, at a high latitude too", () => {
    const ridges = (_, latitude) => 10 * Math.sin(Math.PI * latitude);
    const stations = simulateStations(createRandom(1), { west: 0, east: 16, south: 56, north: 64 }, 800, ridges);
    const residuals = stations.map(({ longitude, latitude, bouguer }) => residualOf(longitude, latitude, bouguer));
    const { distances, eastWest, northSouth } = empiricalCovariance(residuals, 480);
    const halfWave = distances.findIndex((distance) => distance > 100);
    expect(eastWest[halfWave]).toBeGreaterThan(30);
    expect(northSouth[halfWave]).toBeLessThan(-40);
  });
});

describe("on simulated fields", () => {
  const WIDE = { west: 15, east: 27, south: 36, north: 46 };

  test("the fit recovers the covariance and the noise", () => {
    const { stations } = simulate(2, 1500, { region: WIDE });
    const { model } = collocate(stations, { options: plainOptions(null) }, WIDE).fit;
    const variogram = (own, distance) => own.noise + covarianceAt(own, 0) - covarianceAt(own, distance);
    for (const distance of [5, 15, 40, 100]) {
      expect(Math.abs(variogram(model, distance) / variogram(MODEL, distance) - 1), `${distance} km`).toBeLessThan(0.3);
    }
    expect(model.noise).toBeGreaterThan(2);
    expect(model.noise).toBeLessThan(6);
  });

  test("a station right on a pole does no harm", () => {
    const region = { west: -180, east: 180, south: -90, north: -80 };
    const { stations } = simulate(1, 60, { region });
    const pole = { longitude: 0, latitude: -90, height: 1000, bouguer: -100 };
    const { fit } = collocate([...stations, pole], { blockSize: "5d", options: { model: MODEL } }, region);
    expect(fit.observations).toBe(61);
  });

  test("with nothing given, the stated errors match the real ones", () => {
    const ratios = [3, 4].flatMap((seed) => {
      const { stations, valueAt } = simulate(seed, 300, { region: WIDE });
      const result = collocate(stations, {}, WIDE);
      const blocks = blocksInRegion(result);
      return missesOf(result, valueAt).map((miss, index) => miss / blocks[index].bouguer.error);
    });
    expect(rms(ratios)).toBeGreaterThan(0.8);
    expect(rms(ratios)).toBeLessThan(1.25);
  });

  test.each([
    ["one station fifty times", (stations) => times(50, () => stations[0])],
    ["every station again", (stations) => stations],
  ])("duplicates change nothing: %s", (_, copiesOf) => {
    const { stations } = simulate(5, 200);
    const [once, again] = [stations, [...stations, ...copiesOf(stations)]].map((rows) => collocate(rows, {}));
    expect(again.fit.observations).toBe(once.fit.observations);
    expect(largestChange(once, again, "value")).toBeLessThan(0.01);
    expect(largestChange(once, again, "error")).toBeLessThan(0.01);
  });

  test("stations that disagree at one place act as their mean, even with no noise", () => {
    const [first, ...rest] = simulate(5, 40).stations;
    const twins = [-8, 8].map((offset) => ({ ...first, bouguer: first.bouguer + offset }));
    const work = { options: { ...plainOptions(modelOf(0, componentOf("gaussian", 400, 40))), keepsBlunders: true } };
    const [single, double] = [[first], twins].map((rows) => collocate([...rows, ...rest], work));
    expect(blocksInRegion(double).every(({ method }) => method === "collocation")).toBe(true);
    expect(largestChange(single, double, "value")).toBeLessThan(0.001);
  });

  test("5′ means have no seams: they match a solution from all the stations at once, within a part of their error", () => {
    const { stations } = simulate(6, 600);
    const inner = { west: 21.5, east: 23.5, south: 41.5, north: 43.5 };
    const result = collocate(stations, { ...PLAIN, blockSize: "5m" }, inner);
    const level = termNamed(result, "Constant").value;
    const data = stations.map((station) => ({
      point: pointOf(station),
      value: station.bouguer - level,
      noise: MODEL.noise,
    }));
    const points = blocksInRegion(result).map((block) => placesIn(block, 1 / 12, 3).map(pointOf));
    const { residuals, covariances } = solveLocally({ data, table: createTabulator(null)(MODEL) }, points);
    const departures = blocksInRegion(result).map((block, index) => {
      const whole = level + dot(covariances[index], residuals);
      return Math.abs(block.bouguer.value - whole) / block.bouguer.error;
    });
    expect(departures).toHaveLength(24 * 24);
    expect(Math.max(...departures)).toBeLessThan(0.25);
  });

  function meansOf(count) {
    const { stations } = simulate(7, count);
    const [[large], small] = ["5d", "1d"].map((blockSize) =>
      blocksInRegion(collocate(stations, { ...PLAIN, blockSize })).map(({ bouguer }) => bouguer),
    );
    return { large, small };
  }

  test.each([100, 1500])("a 5° mean agrees with the mean of its 1° means, from %i stations", (count) => {
    const { large, small } = meansOf(count);
    expect(small).toHaveLength(25);
    expect(Math.abs(large.value - mean(small.map(({ value }) => value)))).toBeLessThan(0.5);
  });

  test("a densely surveyed 5° mean is no less certain than its 1° means", () => {
    const { large, small } = meansOf(1500);
    expect(large.error).toBeLessThan(mean(small.map(({ error }) => error)));
  });

  test("a blunder with a large stated error counts for as little as if it were absent", () => {
    const [first, ...rest] = simulate(8, 60).stations;
    const work = { options: { ...PLAIN.options, keepsBlunders: true } };
    const without = collocate(rest, work);
    const withError = (error) => collocate([{ ...first, bouguer: first.bouguer + 80, error }, ...rest], work);
    expect(largestChange(without, withError(1), "value")).toBeGreaterThan(10);
    expect(largestChange(without, withError(300), "value")).toBeLessThan(0.5);
  });

  test("a polynomial that is not positive definite gives way to a fitted covariance, with a warning", () => {
    const model = { ...MODEL, polynomial: { reach: 300, coefficients: [100, 400] } };
    const { fit, warnings } = collocate(simulate(9, 80).stations, { options: plainOptions(model) });
    expect(fit.model.polynomial).toBeNull();
    expect(warnings).toContainEqual(expect.stringContaining("not positive definite"));
  });

  test("too few stations leave the blocks to NOGAP, with a warning", () => {
    const input = inputOf(simulate(9, 3).stations, REGION);
    const { fit, blocks, warnings } = runCollocation(input);
    expect(fit).toBeNull();
    expect(blocks).toEqual(input.nogap.blocks);
    expect(warnings).toContainEqual(expect.stringMatching(/Collocation needs \d+ stations/));
  });
});

describe("the trend of a simulated field", () => {
  const signal = componentOf("markov-2", 9, 20);
  const options = plainOptions(modelOf(4, signal));
  /** The north of the region has no stations. */
  const survey = (trendAt) => simulate(10, 250, { region: { ...REGION, north: 43 }, signal, trendAt });

  function expectGain(withTerm, withoutTerm, valueAt) {
    expect(rms(missesOf(withTerm, valueAt))).toBeLessThan(3);
    expect(rms(missesOf(withoutTerm, valueAt))).toBeGreaterThan(6);
  }

  test("follows elevation into a gap", () => {
    const { stations, valueAt } = survey((x, y) => -0.08 * hills(x, y));
    const [fitted, flat] = [true, false].map((elevation) =>
      collocate(stations, { options: { ...options, elevation } }),
    );
    expectGain(fitted, flat, valueAt);
  });

  test("follows an imported field, unless that is omitted", () => {
    const depthAt = (x, y) => 35 + 5 * Math.sin(1.3 * x + y);
    const { stations, valueAt } = survey((x, y) => 100 - 6 * depthAt(x, y));
    const fields = [{ id: "moho", name: "Moho", grid: gridOver(SURROUNDINGS, 0.1, depthAt) }];
    const fitted = collocate(stations, { fields, options });
    expect(termNamed(fitted, "Moho").value).toBeCloseTo(-6, 0);
    expectGain(fitted, collocate(stations, { fields, options: { ...options, omittedFields: ["moho"] } }), valueAt);
  });

  test("leaves out a field that misses the stations, and says so", () => {
    const fields = [{ id: "corner", name: "Corner", grid: gridOver({ ...REGION, east: 21 }, 0.1, hills) }];
    const result = collocate(survey(() => 0).stations, { fields, options });
    expect(termNamed(result, "Corner")).toBeUndefined();
    expect(result.warnings).toContainEqual(expect.stringContaining("Corner is left out"));
  });

  test("steps at a province's edge", () => {
    const { stations, valueAt } = survey((x) => (x < 22 ? -100 : -70));
    const provinces = [provinceOf("West", 10, 22), provinceOf("East", 22, 30)];
    const [stepped, flat] = [true, false].map((isUsed) =>
      collocate(stations, { provinces, options: { ...options, provinces: isUsed } }),
    );
    expectGain(stepped, flat, valueAt);
  });

  test("a satellite model is removed and restored, unless it is switched off", () => {
    const longWaves = (x, y) => -100 + 40 * Math.sin(0.9 * x + 1.1 * y);
    const { stations, valueAt } = survey(longWaves);
    const [bouguer, height] = [longWaves, hills].map((at) => gridOver(SURROUNDINGS, 0.1, at));
    const [restored, plain] = [true, false].map((isUsed) =>
      collocate(stations, { reference: { bouguer, height, degree: 200 }, options: { ...options, reference: isUsed } }),
    );
    expectGain(restored, plain, valueAt);
  });
});

describe("where to measure next, in a simulated survey with a gap", () => {
  const region = { west: 20, east: 24, south: 40, north: 43 };
  const isInGap = ({ longitude, latitude }) => longitude > 22 && latitude > 41;
  const stations = simulate(11, 110, { region }).stations.filter((station) => !isInGap(station));
  const work = { options: plainOptions(modelOf(4, componentOf("markov-2", 400, 45))) };

  function totalVariance(rows) {
    const blocks = blocksInRegion(collocate(rows, work, region));
    return sum(blocks.map(({ prediction }) => prediction.terms.regional.error ** 2));
  }

  test("each place's gain is what adding a station there brings, and the best comes first", () => {
    const { places, ranked, totalVariance: stated } = rankNextStations(inputOf(stations, region, work));
    const before = totalVariance(stations);
    const gains = places.map(({ longitude, latitude }) => {
      return before - totalVariance([...stations, { longitude, latitude, height: 1000, bouguer: -100 }]);
    });
    expect(stated).toBeCloseTo(before, 3);
    expect(places).toHaveLength(12);
    for (const [index, { reduction }] of places.entries()) {
      expect(Math.abs(reduction - gains[index])).toBeLessThan(0.5 + 0.1 * gains[index]);
    }
    expect(ranked[0]).toEqual(places[gains.indexOf(Math.max(...gains))]);
    expect(isInGap(ranked[0])).toBe(true);
  });

  test("ranked places fall in value, and no two are in neighbouring blocks", () => {
    const { ranked } = rankNextStations(inputOf(stations, region, work));
    const blocksApart = (one, other) =>
      Math.max(...["longitude", "latitude"].map((axis) => Math.abs(Math.floor(one[axis]) - Math.floor(other[axis]))));
    expect(ranked.length).toBeGreaterThan(1);
    for (const [index, place] of ranked.entries()) {
      for (const later of ranked.slice(index + 1)) {
        expect(later.reduction).toBeLessThanOrEqual(place.reduction);
        expect(blocksApart(place, later)).toBeGreaterThan(1);
      }
    }
  });
});
