import { describe, expect, it } from "vitest";
import { blindTest, byIsogal, describeScore } from "./blind-test.ts";
import { AFRICAN_STATIONS, dataFile, ETOPO1 } from "./isogal.ts";
import { gaps, loadMeans, loadStations } from "./scenarios.ts";

const NOGAP = ["--method", "nogap", "--elevation", ETOPO1];

function expectAccurateAndHonest({ rms, calibration }) {
  expect(rms).toBeLessThanOrEqual(13.5);
  expect(calibration).toBeGreaterThanOrEqual(0.75);
  expect(calibration).toBeLessThanOrEqual(1.3);
}

describe("NOGAP across gaps", () => {
  it("predicts southern Africa from stations", async () => {
    const score = await blindTest(await loadStations(AFRICAN_STATIONS), gaps(), byIsogal(...NOGAP));
    console.log(`Southern Africa, 3° gaps: ${describeScore(score)}`);
    expectAccurateAndHonest(score);
  });

  it("predicts North America from means, by province", async () => {
    const survey = await loadMeans(dataFile("north-america/means.csv"));
    const score = await blindTest(survey, gaps(), byIsogal(...NOGAP, "--provinces", dataFile("world/global_gprv.shp")));
    console.log(`North America, 5° gaps: ${describeScore(score)}`);
    expectAccurateAndHonest(score);
  });
});
