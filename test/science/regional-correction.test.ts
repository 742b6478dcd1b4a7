import { describe, expect, it } from "vitest";
import { chosenFit, createRandom, nogapOf, predictionFor, scatteredBlocks } from "./made-up.ts";
import { solveNormalEquations } from "./normal-equations.ts";

const BY_MOHO = { predictor: { regional: { kind: "field", gridId: "moho" } } };
const BY_CURVATURE = { predictor: { regional: { kind: "curvature" } } };

describe("a regional correction from a field", () => {
  const random = createRandom(3);
  const control = scatteredBlocks(60, () => {
    const height = 2000 * random.uniform();
    const moho = 33 + 0.005 * height + 4 * random.normal();
    return { height, fields: { moho }, bouguer: 150 - 0.07 * height - 4.5 * moho + 3 * random.normal() };
  });
  const multiple = solveNormalEquations(
    control.map((block) => [1, block.odm, block.fields.moho]),
    control.map((block) => block.measured.bouguer.value),
  );
  const [band] = chosenFit(nogapOf(control, BY_MOHO)).bands;

  it("recovers the true coefficient", () => {
    expect(Math.abs(band.regional.coefficient + 4.5)).toBeLessThan(0.3);
  });

  it("has the coefficient, error and scatter of a multiple regression", () => {
    expect(band.regional.coefficient).toBeCloseTo(multiple.coefficients[2], 7);
    expect(band.regional.coefficientError).toBeCloseTo(multiple.scatter * Math.sqrt(multiple.cofactors[2][2]), 7);
    expect(band.line.scatter).toBeCloseTo(multiple.scatter, 7);
  });

  it("predicts the multiple regression's value, with its variance shared between e_BP and e_R", () => {
    const { bouguer, terms } = predictionFor({ height: 1700, fields: { moho: 30 } }, control, BY_MOHO).prediction;
    expect(bouguer.value).toBeCloseTo(multiple.valueAt([1, 1700, 30]), 6);
    const cofactor = (terms.basic.error ** 2 + terms.regional.error ** 2) / terms.scatter.error ** 2;
    expect(cofactor).toBeCloseTo(multiple.cofactorOf([1, 1700, 30]), 7);
  });

  it("falls back on the plain line and its scatter where the field has no value", () => {
    const block = predictionFor({ height: 1000 }, control, BY_MOHO);
    const plain = predictionFor({ height: 1000 }, control);
    expect(block.flags).toEqual(["no-field"]);
    expect(block.bouguer.value).toBeCloseTo(plain.bouguer.value, 6);
    expect(block.bouguer.error / plain.bouguer.error).toBeCloseTo(1, 1);
  });

  it("is still fitted when some control lacks the field", () => {
    const patchy = control.map((block, index) => (index % 10 === 0 ? { ...block, fields: {} } : block));
    const [{ regional }] = chosenFit(nogapOf(patchy, BY_MOHO)).bands;
    expect(Math.abs(regional.coefficient + 4.5)).toBeLessThan(0.3);
  });

  it.each([
    ["repeats the elevation", (block) => ({ moho: 33 + 0.0075 * block.odm })],
    ["is constant", () => ({ moho: 35 })],
    ["is zero", () => ({ moho: 0 })],
    ["is missing", () => ({})],
  ])("is left out, with a warning, if the field %s", (_, fieldsOf) => {
    const blocks = control.map((block) => ({ ...block, fields: fieldsOf(block) }));
    const result = nogapOf(blocks, BY_MOHO);
    expect(chosenFit(result).bands[0].regional).toBeNull();
    expect(result.warnings).toEqual([expect.stringContaining("The regional correction is left out")]);
  });
});

describe("a regional correction from curvature", () => {
  const parabola = (height) => 10 - 0.05 * height - 2e-5 * height ** 2;
  const control = scatteredBlocks(21, (index) => ({ height: 100 * index, bouguer: parabola(100 * index) }));
  const predict = (height) => predictionFor({ height }, control, BY_CURVATURE).prediction;

  it("recovers a parabola", () => {
    expect(chosenFit(nogapOf(control, BY_CURVATURE)).bands[0].regional.coefficient).toBeCloseTo(-2e-5, 12);
    expect(predict(1234).bouguer.value).toBeCloseTo(parabola(1234), 6);
  });

  it("is held level beyond the control", () => {
    expect(predict(5000).terms.regional.value).toBeCloseTo(predict(2000).terms.regional.value, 9);
    expect(predict(2000).terms.regional.value).toBeLessThan(-10);
  });
});
