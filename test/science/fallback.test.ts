import { describe, expect, it } from "vitest";
import { DEFAULT_PREDICTOR } from "../../src/shared/domain/records.ts";
import { blockOf, chosenFit, nogapOf, predictionFor, provinceOf, scatteredBlocks } from "./made-up.ts";

const provinces = [provinceOf("Craton", 0, 50), provinceOf("Rift", 50, 100)];
const craton = scatteredBlocks(40, (index) => ({ height: 50 * index, bouguer: -5 * index + (index % 2 ? 4 : -4) }));

/** The Rift's derivation and its prediction at 1000 m, given its control. */
function riftWith(count, describeBlock, decisions = {}) {
  const blocks = [...craton, ...scatteredBlocks(count, describeBlock, 50), blockOf(60, 2, { height: 1000 })];
  const result = nogapOf(blocks, { provinces, ...decisions });
  return { result, derivation: result.derivations[2], block: result.blocks.at(-1) };
}

const ownLine = (index) => ({ height: 200 * index, bouguer: 30 - 0.06 * 200 * index });

describe("a province", () => {
  it("with enough control takes its own line", () => {
    const { derivation, block } = riftWith(10, ownLine);
    expect(derivation).toMatchObject({ line: "own", predictedCount: 1, offset: null });
    expect(block.bouguer.value).toBeCloseTo(-30, 6);
  });

  it("without control takes the whole region's line, and says why", () => {
    const { result, block } = riftWith(0, ownLine);
    const { alpha, beta } = chosenFit(result).bands[0].line;
    expect(block.method).toBe("nogap-wider");
    expect(block.bouguer.value).toBeCloseTo(alpha + 1000 * beta, 6);
    expect(result.derivations[0].predictedCount).toBe(1);
    expect(result.warnings).toEqual(["Rift uses the whole region's line, because it has no control."]);
  });

  it.each([
    ["it has 7 control blocks, and a line needs 8", 7, ownLine],
    ["its control has no relief", 10, () => ({ height: 500, bouguer: -40 })],
    ["too little relief to fix a slope", 10, (index) => ({ height: 500 + 5 * index, bouguer: -40 + 6 * (index % 2) })],
  ])("falls back when %s", (reason, count, describeBlock) => {
    const { result, derivation } = riftWith(count, describeBlock);
    expect(derivation.line).toBe("wider");
    expect(result.warnings).toContainEqual(expect.stringContaining(reason));
  });

  it("shifts the borrowed line by k / (k + 1) of its mean residual", () => {
    const { result, derivation, block } = riftWith(3, () => ({ height: 1000, bouguer: -60 }));
    const { alpha, beta } = chosenFit(result).bands[0].line;
    const borrowed = alpha + 1000 * beta;
    expect(derivation.offset.value).toBeCloseTo(0.75 * (-60 - borrowed), 6);
    expect(block.bouguer.value).toBeCloseTo(0.25 * borrowed + 0.75 * -60, 6);
  });

  it.each([
    ["own", 4, "nogap"],
    ["own", 2, "nogap-wider"],
    ["wider", 10, "nogap-wider"],
    ["average", 10, "average-predictor"],
  ])("told to take the %s line, with %d control blocks, predicts by %s", (line, count, method) => {
    const predictors = [{ ...DEFAULT_PREDICTOR, id: "Rift", line }];
    expect(riftWith(count, ownLine, { predictors }).block.method).toBe(method);
  });

  it("is counted and not named among many that fall back", () => {
    const many = [50, 54, 58, 62].map((west) => provinceOf(`Terrane ${west}`, west, west + 4));
    const { warnings } = nogapOf([...craton, ...scatteredBlocks(4, () => ({ height: 900 }), 50)], { provinces: many });
    expect(warnings).toEqual([expect.stringContaining("4 provinces lack a line of their own")]);
  });
});

describe("the average predictor", () => {
  it("is 5.1-1 with the local elevation correction, where there is no control at all", () => {
    const { blocks, warnings } = nogapOf([blockOf(2, 2, { height: 1000, odm: 1200 })], { provinces });
    expect(blocks[0].method).toBe("average-predictor");
    expect(blocks[0].bouguer).toEqual({ value: expect.closeTo(-89.4 - 2.6, 6), error: 25 });
    expect(warnings).toContain("Craton uses the average predictor, −0.0894 ME₁, because it has no control.");
  });

  it("is not shifted when the analyst asks for it", () => {
    const block = predictionFor({ height: 1000 }, craton, { predictor: { line: "average" } });
    expect(block.bouguer.value).toBeCloseTo(-89.4, 6);
  });
});
