import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ELEVATION_FORMS } from "../../src/shared/domain/records.ts";
import {
  blockOf,
  chosenFit,
  createRandom,
  ELEVATION_ERROR,
  nogapOf,
  predictionFor,
  provinceOf,
  rms,
  SEEDED,
  scatteredBlocks,
  sum,
} from "./made-up.ts";

/** Control that obeys Wilcox's model in one form of mean elevation, from which the other two stray. */
function controlOn(form, noise = 0) {
  const random = createRandom(8);
  return scatteredBlocks(30, (index) => {
    const height = 200 + 50 * index;
    const [odm, me1, me2] = ELEVATION_FORMS.map((each) => height + (each === form ? 0 : 150 * random.normal()));
    return { height, odm, me1, me2, bouguer: 12 - 0.1 * height - 0.013 * (odm - height) + noise * random.normal() };
  });
}

describe("a prediction on land", () => {
  it.each(ELEVATION_FORMS)("proposes %s when the field follows it, and recovers the line", (form) => {
    const result = nogapOf(controlOn(form));
    expect(result.derivations[0]).toMatchObject({ proposedForm: form, form, line: "own", fallbackReason: null });
    expect(chosenFit(result).bands[0].line).toMatchObject({
      alpha: expect.closeTo(12, 6),
      beta: expect.closeTo(-0.1, 9),
    });
  });

  it("follows the analyst's form instead", () => {
    const { derivations, blocks } = nogapOf(controlOn("me1"), { predictor: { form: "odm" } });
    expect(derivations[0]).toMatchObject({ proposedForm: "me1", form: "odm" });
    expect(blocks[0].prediction.terms.elevation.value).toBeCloseTo(0, 9);
  });

  it("is the sum of 4.1-1, turned into free-air by 4.1-2", () => {
    const corrections = [{ id: "1d/2/2", value: -10, error: 4, note: "Basin" }];
    const block = predictionFor({ height: 1000, odm: 1400 }, controlOn("me1"), { corrections });
    expect(block.method).toBe("nogap");
    expect(block.prediction.terms.elevation.value).toBeCloseTo(-5.2, 6);
    expect(block.bouguer.value).toBeCloseTo(-88 - 10 - 5.2, 6);
    expect(block.freeAir.value).toBeCloseTo(-103.2 + 0.1119 * 1400, 6);
  });

  it("shows the errors of 4.6-1 to 4.6-4 as printed", () => {
    const control = controlOn("me1", 5);
    const { beta, betaError } = chosenFit(nogapOf(control)).bands[0].line;
    const corrections = [{ id: "1d/2/2", value: -10, error: 4, note: "" }];
    const { printedErrors } = predictionFor({ height: 1000 }, control, { corrections }).prediction;
    const meanVariance = (8 * 0.1 ** 2 + 0.2 ** 2) * ELEVATION_ERROR ** 2;
    const basicVariance = (1000 * betaError) ** 2 + beta ** 2 * meanVariance;
    const variance = basicVariance + 4 ** 2 + 0.01 ** 2 * (ELEVATION_ERROR ** 2 + meanVariance);
    expect(printedErrors.bouguer).toBeCloseTo(Math.sqrt(variance), 6);
    expect(printedErrors.freeAir).toBeCloseTo(Math.sqrt(variance + (0.1119 * ELEVATION_ERROR) ** 2), 6);
  });

  it("is flagged, and less sure, beyond the control's heights", () => {
    const control = controlOn("me1", 5);
    const blocks = [100, 200, 900, 1650, 4000].map((height) => predictionFor({ height }, control));
    expect(blocks.map((block) => block.flags)).toEqual([["extrapolated"], [], [], [], ["extrapolated"]]);
    expect(blocks[4].bouguer.error).toBeGreaterThan(1.4 * blocks[2].bouguer.error);
    expect(nogapOf([...control, blockOf(2, 2, { height: 4000 })]).warnings).toEqual([
      "The line is extrapolated beyond the range of its control in 1 block.",
    ]);
  });
});

describe("the coast", () => {
  it("parts land from sea at half the block", () => {
    const blocks = [1, 0.5, 0.49, 0].map((land) => predictionFor({ height: 300, land }, controlOn("me1")));
    expect(blocks.map((block) => block.method)).toEqual(["nogap", "nogap", "sea-zero", "sea-zero"]);
    expect(blocks.map((block) => block.flags)).toEqual([[], ["coastal"], ["coastal"], []]);
  });

  it("has free-air zero beyond it, and says so", () => {
    const { blocks, warnings } = nogapOf([...controlOn("me1"), blockOf(2, 2, { height: -2000, land: 0 })]);
    expect(blocks.at(-1).freeAir).toEqual({ value: 0, error: 29 });
    expect(blocks.at(-1).bouguer.value).toBeCloseTo(223.8, 6);
    expect(warnings).toEqual([expect.stringContaining("At sea, free-air is predicted as zero")]);
  });

  it("keeps a mean measured at sea out of the line", () => {
    const result = nogapOf([...controlOn("me1"), blockOf(2, 2, { height: -2000, land: 0, bouguer: 100 })]);
    expect(result.blocks.at(-1)).toMatchObject({ role: "measured", bouguer: { value: 100 } });
    expect(chosenFit(result).bands[0].line.count).toBe(30);
  });
});

describe("check values", () => {
  it("score only the predicted land blocks of the region", () => {
    const checked = [{ check: -91 }, { check: -84 }, { check: 0, inRegion: false }, { check: 0, land: 0 }];
    const extra = checked.map((overrides, column) => blockOf(column, 2, { height: 1000, ...overrides }));
    const { check, blocks } = nogapOf([...controlOn("me1").map((block) => ({ ...block, check: 0 })), ...extra]);
    expect(check).toEqual({
      count: 2,
      bias: expect.closeTo(-0.5, 6),
      rms: expect.closeTo(rms([3, 4]), 6),
      calibration: expect.closeTo(rms([3, 4]) / blocks[30].bouguer.error, 6),
    });
  });
});

describe("any table under any choices", () => {
  const description = fc.record({
    height: fc.oneof(fc.constantFrom(0, 500, 502), fc.integer({ min: -400, max: 5000 })),
    odm: fc.option(fc.integer({ min: 0, max: 5000 }), { nil: 500 }),
    bouguer: fc.option(fc.integer({ min: -500, max: 300 }), { nil: undefined }),
    coverage: fc.constantFrom(1 / 36, 0.4, 1, 1),
    land: fc.constantFrom(0, 0.6, 1, 1, 1),
    fields: fc.option(fc.record({ moho: fc.integer({ min: 30, max: 33 }) }), { nil: {} }),
  });
  const predictor = fc.record({
    robust: fc.boolean(),
    form: fc.constantFrom(null, ...ELEVATION_FORMS),
    line: fc.constantFrom(null, "own", "wider", "average"),
    breaks: fc.array(fc.constantFrom(0, 500, 501, 2000), { maxLength: 4 }),
    regional: fc.constantFrom({ kind: "none" }, { kind: "curvature" }, { kind: "field", gridId: "moho" }),
  });
  const provinces = [provinceOf("West", 0, 10), provinceOf("East", 10, 30)];
  const forEveryResult = (check) => {
    const property = fc.property(fc.array(description, { maxLength: 50, size: "max" }), predictor, (rows, chosen) => {
      const blocks = scatteredBlocks(rows.length, (index) => rows[index]);
      check(nogapOf(blocks, { predictor: chosen, provinces }));
    });
    fc.assert(property, { ...SEEDED, numRuns: 300 });
  };

  it("gives finite numbers throughout", () => {
    forEveryResult((result) => {
      const faults = [];
      JSON.stringify(result, (key, value) => {
        if (typeof value === "number" && !Number.isFinite(value)) faults.push(key);
        return value;
      });
      expect(faults).toEqual([]);
    });
  });

  it("gives terms that add up, errors that add in squares, and anomalies one plate apart", () => {
    forEveryResult(({ blocks }) => {
      for (const { prediction, bouguer, freeAir, odm } of blocks) {
        const terms = Object.values(prediction.terms);
        expect(sum(terms.map((term) => term.value))).toBeCloseTo(prediction.bouguer.value, 6);
        expect(Math.sqrt(sum(terms.map((term) => term.error ** 2)))).toBeCloseTo(prediction.bouguer.error, 6);
        expect(freeAir.value - bouguer.value).toBeCloseTo(0.1119 * odm, 6);
        expect(Math.min(bouguer.error, freeAir.error)).toBeGreaterThan(0);
      }
    });
  });
});
