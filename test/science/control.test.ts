import { describe, expect, it } from "vitest";
import { areaOf, independentCountOf } from "../../src/main/science/nogap/independence.ts";
import { blockOf, chosenFit, nogapOf, predictionFor, provinceOf, scatteredBlocks, times } from "./made-up.ts";

const onLine = (index) => ({ height: 100 * index, bouguer: -10 * index });
const control = scatteredBlocks(20, onLine);
const slopeOf = (result) => chosenFit(result).bands[0].line.beta;

describe("the analyst's decisions", () => {
  const id = "1d/2/2";
  const withBasin = [...control, blockOf(2, 2, { height: 1800, bouguer: -180 - 40 })];

  it("leave a block out of the fit, but keep its mean and its residual", () => {
    const result = nogapOf(withBasin, { exclusions: [{ id, reason: "Basin" }] });
    expect(slopeOf(nogapOf(withBasin))).toBeLessThan(-0.103);
    expect(slopeOf(result)).toBeCloseTo(-0.1, 9);
    expect(result.blocks.at(-1)).toMatchObject({ role: "excluded", bouguer: { value: -220 } });
    expect(chosenFit(result).points.at(-1)).toMatchObject({ id, excluded: true, residual: expect.closeTo(-40, 6) });
  });

  it("take a geologic correction out of the control and put it back in the prediction", () => {
    const result = nogapOf(withBasin, { corrections: [{ id, value: -40, error: 5, note: "" }] });
    expect(slopeOf(result)).toBeCloseTo(-0.1, 9);
    expect(result.blocks.at(-1).prediction.bouguer.value).toBeCloseTo(-220, 6);
  });

  it("set a block's data aside altogether when it is marked for prediction", () => {
    const block = nogapOf(withBasin, { marks: [{ id, role: "prediction" }] }).blocks.at(-1);
    expect(block).toMatchObject({ role: "prediction", method: "nogap", measuredWeight: 0 });
    expect(block.bouguer.value).toBeCloseTo(-180, 6);
  });

  it("make control of a thinly covered block, but not of an empty one", () => {
    const marks = [{ id, role: "control" }];
    expect(predictionFor({ height: 900, bouguer: -70, coverage: 0.1 }, control, { marks }).role).toBe("control");
    const result = nogapOf([...control, blockOf(2, 2, { height: 900 })], { marks });
    expect(result.blocks.at(-1).role).toBe("prediction");
    expect(result.warnings).toEqual([expect.stringContaining("mark as control has no effect in 1 block")]);
  });

  it("give a block in two provinces to the one added last", () => {
    const provinces = [provinceOf("Craton", 0, 20), provinceOf("Rift", 3, 6)];
    const { blocks } = nogapOf(control, { provinces });
    expect([0, 1, 9].map((index) => blocks[index].provinceId)).toEqual(["Craton", "Rift", null]);
  });
});

describe("the coverage threshold", () => {
  const covered = (cells) => scatteredBlocks(20, (index) => ({ ...onLine(index), coverage: cells / 36 }));

  it.each([
    [18, 1 / 2],
    [17, 1 / 3],
    [6, 1 / 6],
    [5, 0],
  ])("falls until blocks with %d cells are control", (cells, threshold) => {
    const { coverageThreshold, derivations } = nogapOf(covered(cells));
    expect(coverageThreshold).toBe(threshold);
    expect(derivations[0].controlCount).toBe(20);
  });

  it("stays where the analyst puts it", () => {
    expect(nogapOf(covered(17), { settings: { coverageThreshold: 0.5 } }).derivations[0].controlCount).toBe(0);
  });
});

describe("stations in a block below the threshold", () => {
  const sparse = { height: 900, bouguer: -60, error: 6, coverage: 0.1 };

  it("are weighed against the prediction by inverse variances", () => {
    const { prediction, bouguer, freeAir, method } = predictionFor(sparse, control);
    const [predictedWeight, measuredWeight] = [prediction.bouguer.error ** -2, 6 ** -2];
    const total = predictedWeight + measuredWeight;
    expect(method).toBe("nogap+stations");
    expect(bouguer.value).toBeCloseTo((-90 * predictedWeight - 60 * measuredWeight) / total, 6);
    expect(bouguer.error).toBeCloseTo(total ** -0.5, 6);
    expect(freeAir.error).toBeCloseTo(Math.hypot(total ** -0.5, 0.1119 * 20), 6);
  });

  it("are ignored if the analyst says so", () => {
    const block = predictionFor(sparse, control, { settings: { useSparseStations: false } });
    expect(block).toMatchObject({ method: "nogap", bouguer: { value: expect.closeTo(-90, 6) } });
  });
});

describe("independent areas", () => {
  const countFor = (size, columns, rows, firstRow = 0) => {
    const idAt = (index) => `${size}/${index % columns}/${firstRow + Math.floor(index / columns)}`;
    return independentCountOf(times(columns * rows, (index) => areaOf(idAt(index))));
  };

  it("are 3° squares, whatever the block size", () => {
    expect([countFor("1d", 6, 3), countFor("30m", 12, 6), countFor("5d", 2, 1)]).toEqual([2, 2, 2]);
  });

  it("span twice the longitude at 60°", () => {
    expect(countFor("1d", 60, 3, 60) / countFor("1d", 60, 3)).toBeCloseTo(0.5, 1);
  });
});
