import { describe, expect, it } from "vitest";
import { classifyBlocks, controlOf } from "../../src/main/science/nogap/control.ts";
import { testSameLine } from "../../src/main/science/nogap/same-line.ts";
import { blockOf, createRandom, mean, scatteredBlocks, times } from "./made-up.ts";
import { solveNormalEquations } from "./normal-equations.ts";

function compare(first, second, exclusions = []) {
  const decisions = { provinces: [], marks: [], corrections: [], exclusions };
  const named = (name, blocks) => ({ name, control: controlOf(classifyBlocks(blocks, decisions, 0.5)) });
  return testSameLine(named("Craton", first), named("Rift", second), "odm");
}

function survey(random, count, offset) {
  return scatteredBlocks(count, () => {
    const height = 1500 * random.uniform();
    return { height, bouguer: offset - 0.1 * height + 8 * random.normal() };
  });
}

describe("the test of one line against two", () => {
  it("gives the F of a regression with dummy variables, and its closed-form probability", () => {
    const random = createRandom(4);
    const [first, second] = [survey(random, 14, 0), survey(random, 10, 7)];
    const blocks = [...first, ...second];
    const observed = blocks.map((block) => block.measured.bouguer.value);
    const shared = blocks.map((block) => [1, block.odm]);
    const apart = shared.map((row, index) => [...row, ...(index < first.length ? [0, 0] : row)]);
    const [restricted, full] = [shared, apart].map((design) => solveNormalEquations(design, observed));
    const statistic = (restricted.squares - full.squares) / 2 / full.scatter ** 2;

    const result = compare(first, second);
    expect(result.statistic).toBeCloseTo(statistic, 7);
    // The tail of F(2, m) is (1 + 2F / m)^(−m / 2), and here m = 20.
    expect(result.probability).toBeCloseTo((1 + statistic / 10) ** -10, 7);
  });

  it("rejects a shared line 5 times in 100, and an offset of three scatters always", () => {
    const random = createRandom(5);
    const rejects = (offset) => Number(compare(survey(random, 12, 0), survey(random, 12, offset)).probability < 0.05);
    expect(Math.abs(mean(times(1000, () => rejects(0))) - 0.05)).toBeLessThan(0.02);
    expect(mean(times(50, () => rejects(24)))).toBe(1);
  });

  it("is less sure of neighbouring blocks, and silent where they make too few areas", () => {
    const random = createRandom(6);
    const packed = (count, west, offset) =>
      survey(random, count, offset).map(({ odm, measured }, index) =>
        blockOf(west + Math.floor(index / 3), index % 3, { height: odm, bouguer: measured.bouguer.value }),
      );
    const result = compare(packed(36, 0, 0), packed(36, 12, 8));
    expect(result.probability).toBeLessThan(0.01);
    expect(result.correlatedProbability).toBeGreaterThan(0.1);
    expect(compare(packed(9, 0, 0), packed(9, 3, 8)).correlatedProbability).toBeNull();
  });

  it("finds no difference between two copies of an exact line", () => {
    const exact = scatteredBlocks(5, (index) => ({ height: 100 * index, bouguer: 3 - 11 * index }));
    expect(compare(exact, exact).probability).toBeCloseTo(1, 6);
  });

  it("names a province that has too little control once blocks are left out", () => {
    const random = createRandom(7);
    const exclusions = [{ id: "1d/0/-20", reason: "Blunder" }];
    expect(() => compare(survey(random, 9, 0), survey(random, 3, 0), exclusions)).toThrow("Rift has 2 control blocks");
  });
});
