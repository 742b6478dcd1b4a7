import { describe, expect, test } from "vitest";
import { createBodyEffect } from "../../src/main/science/attraction/body.ts";
import { fitBody } from "../../src/main/science/geology/fit-body.ts";
import { errorCovariance } from "../../src/main/science/nogap/error-covariance.ts";
import { fitMultiple } from "../../src/main/science/regression/multiple.ts";
import { AVERAGE_PREDICTORS } from "../../src/main/science/variations/average-predictor.ts";
import { DEFAULT_PREDICTOR } from "../../src/shared/domain/records.ts";
import { createRandom, createSmoothField, mean, times } from "./made-up.ts";
import {
  blockNamed,
  fieldOf,
  hills,
  largestMiss,
  runMethod,
  scatterStations,
  stationAt,
  structureOver,
  trueMean,
} from "./made-up-survey.ts";
import { solveNormalEquations } from "./normal-equations.ts";

const onLine = (x, y) => 15 - 0.09 * hills(x, y);
const unexplained = createSmoothField(createRandom(8), 1);
const offLine = (x, y) => onLine(x, y) + 6 * unexplained(x, y);
const ON_ODM = [{ ...DEFAULT_PREDICTOR, form: "odm" }];

const BASIN_AREA = { west: 22.1, east: 22.6, south: 1.1, north: 1.9 };
const BASIN = structureOver(BASIN_AREA, { body: fitBody(structureOver(BASIN_AREA)) });
const basinAt = createBodyEffect(BASIN.body, BASIN.outline).at;

const isInBasinBlock = ({ longitude, latitude }) => Math.floor(longitude) === 22 && Math.floor(latitude) === 1;
const controlOf = ({ blocks }) => blocks.filter(({ role }) => role === "control");

describe("corrected average predictor", () => {
  test.each([
    [0, 22.3],
    [1000, -75.4],
    [2000, -178.4],
  ])("5.1-5 gives at %i m %d mGal", (height, anomaly) => {
    expect(AVERAGE_PREDICTORS.demnitskaya(height)).toBeCloseTo(anomaly, 1);
  });

  test("the other formulas are as printed, and all have a value on the highest ground", () => {
    const atTwoKilometres = ["recommended", "durbin", "woollard", "airy"].map((name) => AVERAGE_PREDICTORS[name](2000));
    expect(atTwoKilometres).toEqual([-178.8, -195.428, -176.4, -181.2].map((value) => expect.closeTo(value)));
    for (const formula of Object.values(AVERAGE_PREDICTORS)) expect(formula(7000)).toBeLessThan(-500);
  });

  test("a typed level overrules the control's", () => {
    const options = { distant: false, typed: { region: { value: -30, error: 4 } } };
    const [{ prediction, odm, me1 }] = runMethod("average-predictor", scatterStations(2, onLine), { options }).blocks;
    expect(prediction.bouguer.value).toBeCloseTo(-0.0894 * me1 - 30 - 0.013 * (odm - me1), 6);
  });
});

describe("multiple regression", () => {
  test("agrees with the normal equations", () => {
    const { normal } = createRandom(4);
    const rows = times(40, () => [1000 + 300 * normal(), 35 + 4 * normal(), 0.01 * normal()]);
    const observed = rows.map(([height, moho, small]) => 9 - 0.08 * height - 2 * moho + 300 * small + 5 * normal());
    const direct = solveNormalEquations(
      rows.map((row) => [1, ...row]),
      observed,
    );
    const fit = fitMultiple(rows, observed);

    expect(fit.scatter).toBeCloseTo(direct.scatter, 8);
    for (const [index, { value, error }] of [fit.intercept, ...fit.coefficients].entries()) {
      expect(value).toBeCloseTo(direct.coefficients[index], 6);
      expect(error).toBeCloseTo(direct.scatter * Math.sqrt(direct.cofactors[index][index]), 6);
    }
    expect(fit.weightAt([2500, 20, 0.03])).toBeCloseTo(direct.cofactorOf([1, 2500, 20, 0.03]), 8);
  });

  test.each([
    ["a level variable", (index) => [index, 7]],
    ["a variable that is all zeros", (index) => [index, 0]],
    ["a sum of the others", (index) => [index, index ** 2, 2 * index + index ** 2]],
  ])("%s gives no fit", (_, rowOf) => {
    expect(fitMultiple(times(12, rowOf), times(12, Math.sin))).toBeNull();
  });

  test("warns of a field that all but repeats elevation, and not of one that does not", () => {
    const warningsWith = (valueAt) => {
      const work = { fields: [fieldOf("Moho", valueAt)], options: { variables: ["odm", "Moho"] } };
      return runMethod("multiple", scatterStations(20, offLine), work).warnings.join();
    };
    expect(warningsWith((x, y) => 30 + hills(x, y) / 200 + unexplained(x, y) / 10)).toMatch(/collinearity in .*Moho/);
    expect(warningsWith((x, y) => 30 + unexplained(x, y))).not.toMatch(/collinearity|no fit/);
  });
});

describe("GAPFREE", () => {
  const stations = scatterStations(20, offLine);

  test.each(["odm", "me1"])("agrees with a direct regression of free-air means on %s", (form) => {
    const result = runMethod("gapfree", stations, { predictors: [{ ...DEFAULT_PREDICTOR, form, line: "own" }] });
    const control = controlOf(result);
    const correctionOf = (block) => (0.1119 - 0.013) * (block.odm - block[form]);
    const direct = solveNormalEquations(
      control.map((block) => [1, block[form]]),
      control.map((block) => block.measured.freeAir.value - correctionOf(block)),
    );
    const [{ line }] = result.derivations[0].fits[form].bands;
    expect(line.beta).toBeCloseTo(direct.coefficients[1], 4);
    expect(line.scatter).toBeCloseTo(direct.scatter, 2);
    for (const block of result.blocks) {
      const { freeAir, terms } = block.prediction;
      expect(freeAir.value).toBeCloseTo(direct.valueAt([1, block[form]]) + correctionOf(block), 1);
      expect(terms.basic.value + terms.elevation.value).toBeCloseTo(freeAir.value, 6);
    }
  });

  test("does not put its name to the worldwide average that serves where there is no line", () => {
    const { blocks, warnings } = runMethod("gapfree", stations.slice(0, 20));
    expect(blocks.at(-1).method).toBe("average-predictor");
    expect(warnings).toContain("NOGAP stands in for 23 blocks without a line.");
  });

  test("keeps NOGAP's scatter when there is a regional correction", () => {
    const predictors = [{ ...DEFAULT_PREDICTOR, regional: { kind: "field", gridId: "Moho" } }];
    const work = { predictors, fields: [fieldOf("Moho", unexplained)] };
    const bandOf = (method) => runMethod(method, stations, work).derivations[0].fits.odm.bands[0];
    expect(bandOf("nogap").regional).not.toBeNull();
    expect(bandOf("gapfree").line.scatter).toBeCloseTo(bandOf("nogap").line.scatter, 6);
  });
});

describe("lines through a block's own stations", () => {
  test.each([
    ["in", 22.35],
    ["beside", 22.9],
  ])("EXGAP puts the block's mean effect back, from a station %s the basin", (_, longitude) => {
    const anomalyAt = (x, y) => onLine(x, y) + basinAt(x, y);
    const around = scatterStations(60, anomalyAt).filter((station) => !isInBasinBlock(station));
    const stations = [...around, stationAt(longitude, 1.5, anomalyAt)];
    const block = blockNamed(runMethod("exgap", stations, { structures: [BASIN], predictors: ON_ODM }), "1d/22/1");
    expect(block.method).toBe("exgap");
    expect(block.prediction.terms.geologic.value).toBeCloseTo(trueMean(block, basinAt), 1);
    expect(largestMiss([block], anomalyAt)).toBeLessThan(1);
  });

  test.each(["local-free-air", "local-bouguer"])("%s reads a planted line at the mean elevation", (method) => {
    const { blocks } = runMethod(method, scatterStations(8, onLine));
    expect(blocks.filter((block) => block.method === method).length).toBeGreaterThan(20);
    expect(largestMiss(blocks, onLine)).toBeLessThan(0.1);
  });

  test("an impossible free-air slope gives way to Voss's 0.080", () => {
    const stations = scatterStations(8, (x, y) => -0.2 * hills(x, y));
    const [line] = runMethod("local-free-air", stations).lines;
    expect(line).toMatchObject({ slopeFrom: "average", beta: expect.closeTo(0.08, 6) });
  });
});

describe("UNGAP", () => {
  const largestPredictionMiss = ({ blocks }, valueAt) =>
    Math.max(...blocks.map((block) => Math.abs(block.prediction.bouguer.value - trueMean(block, valueAt))));

  test("finds a planted line, with θ steeper by 0.3086 − 0.1119", () => {
    const result = runMethod("ungap", scatterStations(2, onLine));
    expect(result.fits[0].line).toMatchObject({ alpha: expect.closeTo(15), beta: expect.closeTo(-0.09 - 0.1967, 4) });
    expect(largestPredictionMiss(result, onLine)).toBeLessThan(0.1);
  });

  test("merging takes the blocks' own slope, whatever their levels", () => {
    const levelAt = (x, y) => -0.05 * hills(Math.floor(x) + 0.5, Math.floor(y) + 0.5);
    const stations = scatterStations(8, (x, y) => levelAt(x, y) - 0.02 * hills(x, y));
    const slopeOf = (line) => runMethod("ungap", stations, { options: { line } }).fits[0].line.beta + 0.1967;
    expect(slopeOf("merged")).toBeCloseTo(-0.02, 4);
    expect(slopeOf("fitted")).toBeLessThan(-0.04);
  });

  test("says so if there is nothing to merge", () => {
    const warningsFor = (perBlock) =>
      runMethod("ungap", scatterStations(perBlock, onLine), { options: { line: "merged" } }).warnings.join();
    expect(warningsFor(2)).toContain("so the line is fitted");
    expect(warningsFor(8)).not.toContain("so the line is fitted");
  });

  test("takes out of the stations all that it adds to the blocks, where a body reaches other corrections", () => {
    const granite = structureOver({ west: 22, east: 23, south: 1, north: 2 }, { type: "1a" });
    const anomalyAt = (x, y) => onLine(x, y) + basinAt(x, y) - 50 * isInBasinBlock({ longitude: x, latitude: y });
    const result = runMethod("ungap", scatterStations(6, anomalyAt), { structures: [BASIN, granite] });
    expect(result.fits[0].line.scatter).toBeLessThan(0.1);
    expect(largestPredictionMiss(result, anomalyAt)).toBeLessThan(0.2);
  });
});

test("B-20 is the covariance of the residuals, without the blocks that are left out", () => {
  const { normal } = createRandom(6);
  const control = times(30, (column) => {
    const height = 1000 + 400 * normal();
    return { id: `1d/${column + 165 - (column < 15 ? 0 : 360)}/0`, height, anomaly: -0.1 * height + 9 * normal() };
  });
  const { residuals, coefficients } = solveNormalEquations(
    control.map(({ height }) => [1, height]),
    control.map(({ anomaly }) => anomaly),
  );
  const { beta, rows } = errorCovariance([...control, { id: "1d/170/1", height: 0, anomaly: 900, excluded: true }]);

  expect(beta).toBeCloseTo(coefficients[1], 9);
  expect(rows).toHaveLength(13);
  for (const [lag, { pairs, error }] of rows.entries()) {
    expect(pairs).toBe(30 - lag);
    expect(error).toBeCloseTo(mean(residuals.slice(lag).map((residual, index) => residual * residuals[index])), 6);
  }
});
