import { describe, expect, it } from "vitest";
import {
  blockOf,
  createRandom,
  createSmoothField,
  ELEVATION_ERROR,
  nogapOf,
  provinceOf,
  rms,
  times,
} from "./made-up.ts";

const SIDE = 18;

/** A line, a residual field correlated over about 3°, and noise. The heights that the method sees are in error. */
function simulate(random, isSurveyed, { residual = 12, offsetAt = () => 0 }) {
  const [relief, geology] = [createSmoothField(random, 3), createSmoothField(random, 1.2)];
  return times(SIDE * SIDE, (index) => {
    const [column, row] = [index % SIDE, Math.floor(index / SIDE)];
    const height = 1500 + 500 * relief(column, row);
    const unexplained = residual * (0.95 * geology(column, row) + 0.3 * random.normal());
    const bouguer = 10 - 0.1 * height + unexplained + offsetAt(column);
    const seen = { height: height + ELEVATION_ERROR * random.normal() };
    const block = blockOf(column, row, isSurveyed(column, row) ? { ...seen, bouguer } : seen);
    return { ...block, truth: { bouguer, freeAir: bouguer + 0.1119 * height } };
  });
}

/** The rms of real error ÷ stated error over many worlds; 1 is ideal. */
function calibrationOf(isSurveyed, describeWorld, decisions = {}) {
  const random = createRandom(9);
  const worlds = times(80, () => nogapOf(simulate(random, isSurveyed, describeWorld(random)), decisions));
  const predicted = worlds.flatMap(({ blocks }) => blocks.filter((block) => block.role === "prediction"));
  const score = (name, statedError) =>
    rms(predicted.map((block) => (block[name].value - block.truth[name]) / statedError(block)));
  return {
    bouguer: score("bouguer", (block) => block.bouguer.error),
    freeAir: score("freeAir", (block) => block.freeAir.error),
    printed: score("bouguer", (block) => block.prediction.printedErrors.bouguer),
  };
}

function expectHonest({ bouguer, freeAir }) {
  for (const calibration of [bouguer, freeAir]) {
    expect(calibration).toBeGreaterThan(0.75);
    expect(calibration).toBeLessThan(1.3);
  }
}

describe("stated errors in simulated worlds", () => {
  const plainWorld = () => ({});
  const westernHalf = (column) => column < SIDE / 2;

  it("hold across a wide gap, where the printed formula is far too hopeful", () => {
    const calibration = calibrationOf(westernHalf, plainWorld);
    expectHonest(calibration);
    expect(calibration.printed).toBeGreaterThan(2);
  });

  it("hold where the field is much rougher than the prior scatter", () => {
    expectHonest(calibrationOf(westernHalf, () => ({ residual: 30 })));
  });

  it("hold with control in one corner only", () => {
    expectHonest(calibrationOf((column, row) => column < 6 && row < 6, plainWorld));
  });

  it("hold in provinces that have levels of their own and too little control for a line", () => {
    const provinces = times(3, (index) => provinceOf(`Belt ${index}`, 6 * index, 6 * index + 6));
    const beltedWorld = (random) => {
      const offsets = times(3, () => 12 * random.normal());
      return { offsetAt: (column) => offsets[Math.floor(column / 6)] };
    };
    expectHonest(calibrationOf((column, row) => column % 6 === 2 && row % 4 === 0, beltedWorld, { provinces }));
  });
});
