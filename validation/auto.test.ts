import { describe, expect, it } from "vitest";
import { blindTest, byIsogal, describeScore } from "./blind-test.ts";
import { AFRICAN_STATIONS, dataFile, ETOPO1 } from "./isogal.ts";
import { gaps, loadMeans, loadStations, sparse } from "./scenarios.ts";

const AUTO = ["--method", "auto", "--elevation", ETOPO1];

async function score(name, survey, scenario, options = []) {
  const result = await blindTest(survey, scenario, byIsogal(...AUTO, ...options));
  console.log(`auto, ${name}: ${describeScore(result)}`);
  expect(result.calibration).toBeGreaterThanOrEqual(0.8);
  expect(result.calibration).toBeLessThanOrEqual(1.25);
  return result.rms;
}

describe("auto", () => {
  it("predicts southern African gaps to 8.7 mGal, and to 4 with a satellite model", async () => {
    const survey = await loadStations(AFRICAN_STATIONS);
    const reference = ["--reference", dataFile("world/goce-tim-r6.gfc")];
    expect(await score("southern Africa, 3° gaps", survey, gaps())).toBeLessThanOrEqual(8.7);
    expect(await score("the same with GOCE", survey, gaps(), reference)).toBeLessThanOrEqual(4);
  });

  it("predicts southern Africa from five stations a block to 4 mGal", async () => {
    const survey = await loadStations(AFRICAN_STATIONS);
    expect(await score("southern Africa, 5 stations a block", survey, sparse(5))).toBeLessThanOrEqual(4);
  });

  it("predicts North American gaps to 10.5 mGal", async () => {
    const survey = await loadMeans(dataFile("north-america/means.csv"));
    expect(await score("North America, 5° gaps", survey, gaps())).toBeLessThanOrEqual(10.5);
  });
});
