import { describe, expect, it } from "vitest";
import { blindTest, byIsogal, describeScore } from "./blind-test.ts";
import { AFRICAN_STATIONS, ETOPO1 } from "./isogal.ts";
import { loadStations, sparse } from "./scenarios.ts";

const GRADE = byIsogal("--method", "grade", "--elevation", ETOPO1);

describe("GRADE between sparse stations", () => {
  it.each([
    [2, 7],
    [5, 5],
    [10, 3.5],
  ])("predicts southern Africa from %i stations a block to %d mGal", async (stationsPerBlock, limit) => {
    const score = await blindTest(await loadStations(AFRICAN_STATIONS), sparse(stationsPerBlock), GRADE);
    console.log(`Southern Africa, ${stationsPerBlock} stations a block: ${describeScore(score)}`);
    expect(score.rms).toBeLessThanOrEqual(limit);
    expect(score.calibration).toBeGreaterThanOrEqual(0.75);
    expect(score.calibration).toBeLessThanOrEqual(1.3);
  });
});
