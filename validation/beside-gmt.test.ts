// A quick part of the blind tests. The bounds are the goals that `auto` is held to, on any survey.
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { describeScore } from "./blind-test.ts";
import { scoreBesideGmt } from "./cases.ts";

const hasGmt = spawnSync("gmt", ["--version"]).status === 0;

async function score(name) {
  const { own, gmt } = await scoreBesideGmt(name);
  console.log(`${name}: ${describeScore(own)}; GMT ${gmt.rms.toFixed(2)}`);
  return { ...own, ofGmt: gmt.rms };
}

// .ci/run installs GMT, and stops without it.
describe.runIf(hasGmt)("auto beside GMT", () => {
  it.each(["africa 15m points", "ireland 5m gap", "ireland 2m points", "new-mexico 15m gap", "auvergne 15m sparse-2"])(
    "%s: within 1.05 times its error, and calibrated",
    async (name) => {
      const { rms, ofGmt, calibration } = await score(name);
      expect(rms).toBeLessThanOrEqual(1.05 * ofGmt);
      expect(calibration).toBeGreaterThanOrEqual(0.75);
      expect(calibration).toBeLessThanOrEqual(1.3);
    },
  );

  // Here the truth shares the predictor's stations, and so rewards following their noise.
  it.each(["ireland 5m half", "new-mexico 15m half"])(
    "%s: within 1.15 times its error, and blunders in a hundredth of the stations cost little",
    async (name) => {
      const clean = await score(name);
      expect(clean.rms).toBeLessThanOrEqual(1.15 * clean.ofGmt);
      expect((await score(`${name} blunders`)).rms).toBeLessThanOrEqual(1.3 * clean.rms);
    },
  );
});
