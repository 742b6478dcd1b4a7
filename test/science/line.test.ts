import { median } from "d3-array";
import { describe, expect, it } from "vitest";
import { canFitLine, fitLine } from "../../src/main/science/regression/line.ts";
import { lineWeight } from "../../src/shared/domain/nogap.ts";
import { chosenFit, createRandom, mean, nogapOf, scatteredBlocks, times } from "./made-up.ts";
import { solveNormalEquations } from "./normal-equations.ts";

describe("the statistics of appendix D", () => {
  const x = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
  const y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];

  it("match those published for Anscombe's (1973) first set", () => {
    expect(fitLine(x, y)).toMatchObject({
      count: 11,
      alpha: expect.closeTo(3.0001, 4),
      beta: expect.closeTo(0.5001, 4),
      alphaError: expect.closeTo(1.1247, 4),
      betaError: expect.closeTo(0.1179, 4),
      scatter: expect.closeTo(1.237, 3),
      correlation: expect.closeTo(0.8164, 4),
      studentT: expect.closeTo(2.262, 3),
      lowestHeight: 4,
      highestHeight: 14,
    });
  });

  it("have the inverse of the normal matrix as their weight numbers", () => {
    const design = x.map((value) => [1, value]);
    const { cofactors, cofactorOf } = solveNormalEquations(design, y);
    const line = fitLine(x, y);
    expect(line.weightAlphaAlpha).toBeCloseTo(cofactors[0][0], 10);
    expect(line.weightAlphaBeta).toBeCloseTo(cofactors[0][1], 10);
    expect(line.weightBetaBeta).toBeCloseTo(cofactors[1][1], 10);
    expect(lineWeight(line, 30)).toBeCloseTo(cofactorOf([1, 30]), 10);
  });

  it("give a 95 % band that holds the true line 95 times in 100", () => {
    const random = createRandom(1);
    const heights = [100, 300, 400, 900, 1000, 1500];
    const hits = times(3000, () => {
      const anomalies = heights.map((height) => 5 - 0.1 * height + 10 * random.normal());
      const line = fitLine(heights, anomalies);
      const miss = line.alpha + line.beta * 2000 - (5 - 0.1 * 2000);
      return Number(Math.abs(miss) < line.studentT * line.scatter * Math.sqrt(lineWeight(line, 2000)));
    });
    expect(Math.abs(mean(hits) - 0.95)).toBeLessThan(0.015);
  });

  it("stay finite for a level, exact line", () => {
    expect(fitLine([0, 10, 20], [7, 7, 7])).toMatchObject({ alpha: 7, beta: 0, scatter: 0, correlation: 0 });
  });

  it("need three points and some relief", () => {
    const sets = [[], [0, 900], [500, 500, 500.5], [0, 0, 900]];
    expect(sets.map(canFitLine)).toEqual([false, false, false, true]);
  });
});

describe("the robust fit", () => {
  const random = createRandom(2);
  const control = scatteredBlocks(30, (index) => {
    const height = 50 * index;
    return { height, bouguer: 5 - 0.1 * height + 3 * random.normal() + (index === 28 ? 200 : 0) };
  });
  const lineOf = (robust, blocks = control) => chosenFit(nogapOf(blocks, { predictor: { robust } })).bands[0].line;

  it("resists a blunder that tilts least squares", () => {
    const withoutBlunder = lineOf(false, control.toSpliced(28, 1));
    expect(Math.abs(lineOf(false).beta - withoutBlunder.beta)).toBeGreaterThan(0.02);
    expect(Math.abs(lineOf(true).beta - withoutBlunder.beta)).toBeLessThan(0.002);
  });

  it("is Huber's estimate, as found by reweighted least squares", () => {
    const design = control.map((block) => [1, block.odm]);
    const observed = control.map((block) => block.measured.bouguer.value);
    let solution = solveNormalEquations(design, observed);
    for (let round = 0; round < 200; round++) {
      const limit = (1.345 * median(solution.residuals, Math.abs)) / 0.6745;
      const weights = solution.residuals.map((residual) => Math.min(1, limit / Math.abs(residual)));
      solution = solveNormalEquations(design, observed, weights);
    }
    expect(lineOf(true).alpha).toBeCloseTo(solution.coefficients[0], 3);
    expect(lineOf(true).beta).toBeCloseTo(solution.coefficients[1], 6);
  });

  it("finds an exact line behind one blunder, though the robust spread goes to zero", () => {
    const exact = scatteredBlocks(12, (index) => ({ height: 100 * index, bouguer: index === 9 ? 50 : -10 * index }));
    expect(lineOf(true, exact).beta).toBeCloseTo(-0.1, 5);
  });
});
