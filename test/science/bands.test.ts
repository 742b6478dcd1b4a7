import { describe, expect, it } from "vitest";
import { suggestBreaks } from "../../src/main/science/regression/breaks.ts";
import { chosenFit, createRandom, nogapOf, predictionFor, scatteredBlocks, times } from "./made-up.ts";

const straight = (height) => -0.1 * height;
const kinked = (height) => (height < 1000 ? -0.02 * height : -20 - 0.14 * (height - 1000));

function pointsOn(curve, count, noise, seed = 1) {
  const random = createRandom(seed);
  return times(count, () => {
    const height = 2000 * random.uniform();
    return { height, anomaly: curve(height) + noise * random.normal() };
  });
}

describe("suggested breaks", () => {
  it.each([1, 2, 3])("find a planted kink (seed %d)", (seed) => {
    const breaks = suggestBreaks(pointsOn(kinked, 120, 3, seed), 30);
    expect(breaks).toHaveLength(1);
    expect(Math.abs(breaks[0] - 1000)).toBeLessThan(150);
  });

  it("find two planted steps", () => {
    const stepped = (height) => straight(height) + (height > 500 ? 60 : 0) - (height > 1400 ? 90 : 0);
    const [lower, upper] = suggestBreaks(pointsOn(stepped, 200, 3), 50);
    expect(Math.abs(lower - 500)).toBeLessThan(30);
    expect(Math.abs(upper - 1400)).toBeLessThan(30);
  });

  it("find a kink in control so dense that its heights lie less than a metre apart", () => {
    const points = times(4000, (index) => ({ height: index / 2, anomaly: kinked(index / 2) }));
    expect(suggestBreaks(points, 100)).toEqual([1000]);
  });

  it("are seldom found in noise", () => {
    const suggestions = times(200, (seed) => suggestBreaks(pointsOn(straight, 60, 10, seed), 60));
    expect(suggestions.filter((breaks) => breaks.length > 0).length).toBeLessThan(15);
  });

  it("are not found in an exact line, in too few points or at a single height", () => {
    expect(suggestBreaks(pointsOn(straight, 100, 0), 100)).toEqual([]);
    expect(suggestBreaks(pointsOn(kinked, 15, 0), 15)).toEqual([]);
    expect(suggestBreaks([], 0)).toEqual([]);
    const level = times(40, (anomaly) => ({ height: 500, anomaly }));
    expect(suggestBreaks(level, 40)).toEqual([]);
  });
});

describe("elevation bands", () => {
  const control = scatteredBlocks(40, (index) => ({ height: 50 * index, bouguer: kinked(50 * index) }));

  it("each recover their own line, and a band owns its lower edge", () => {
    const { bands, scatter } = chosenFit(nogapOf(control, { predictor: { breaks: [1000] } }));
    expect(bands).toMatchObject([
      { from: null, to: 1000, line: { count: 20, beta: expect.closeTo(-0.02, 9) } },
      { from: 1000, to: null, line: { count: 20, beta: expect.closeTo(-0.14, 9), lowestHeight: 1000 } },
    ]);
    expect(scatter).toBeCloseTo(0, 6);
  });

  it.each([333, 980, 1777])("predict a block at %d m by its own band", (height) => {
    const block = predictionFor({ height }, control, { predictor: { breaks: [1000] } });
    expect(block.bouguer.value).toBeCloseTo(kinked(height), 6);
  });

  it("drop a break that leaves too little control, and say so", () => {
    const result = nogapOf(control, { predictor: { breaks: [1900, 1000, 1100] } });
    expect(chosenFit(result).bands.map((band) => band.from)).toEqual([null, 1000]);
    expect(result.warnings).toEqual([
      expect.stringContaining("The break at 1900 m is not used"),
      expect.stringContaining("The break at 1100 m is not used"),
    ]);
  });
});
