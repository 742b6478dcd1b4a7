import { describe, expect, test } from "vitest";
import { thinToStations } from "../../src/main/science/lines/thinning.ts";
import { createRandom, mean, rms, sum, times } from "./made-up.ts";
import { fieldAt, gridOfLegs, leg, processLines, sail, withoutTimes } from "./simulated-survey.ts";

const LEGS = gridOfLegs([20, -40]);
const { normal } = createRandom(9);
const SHIFTS = times(40, () => 8 * normal());

/** The rms of the levelled values less the true field, but for a constant, which no crossing can show. */
function missOf({ processed: { levelled, course } }) {
  const misses = Array.from(
    levelled,
    (value, index) => value - fieldAt(course.tracks.longitude[index], course.tracks.latitude[index]),
  );
  const level = mean(misses);
  return rms(misses.map((miss) => miss - level));
}

describe("from a simulated survey", () => {
  test("spikes are found and taken out, a sharp real peak is not, and the raw values stay", () => {
    const lines = sail(LEGS, { noise: 0.2 });
    const spikes = [
      [1, 30, 15],
      [4, 100, -6],
      [9, 198, 40],
    ];
    for (const [line, step, size] of spikes) lines[line][step].value += size;
    for (const [step, row] of lines[6].entries()) row.value += 40 / (1 + ((step - 70) / 2) ** 2);
    const { flags, processed } = processLines(lines, { despike: true });
    expect(flags.map(({ line, record }) => [line, record])).toEqual(
      spikes.map(([line, step]) => [`L${line}`, step + 1]),
    );
    const { unrefined, corrected } = processed.readings;
    expect(unrefined[230]).toBe(lines[1][30].value);
    expect(unrefined[230] - corrected[230]).toBeCloseTo(15, 0);
  });

  test("shifts are recovered, only on request", () => {
    const lines = sail(LEGS, { errorAt: (line) => SHIFTS[line] });
    expect(processLines(lines).lines.every(({ correction }) => correction === 0)).toBe(true);
    const level = mean(SHIFTS.slice(0, 14));
    const corrections = processLines(lines, { levelling: "shift" }).lines.map(({ correction }) => correction);
    expect(corrections).toEqual(SHIFTS.slice(0, 14).map((shift) => expect.closeTo(level - shift, 1)));
  });

  test("a blunder at one crossing hardly moves them", () => {
    const lines = sail(LEGS, { noise: 0.3, errorAt: (line) => SHIFTS[line] });
    const clean = processLines(lines, { levelling: "shift" }).lines;
    for (const row of lines[0].slice(12, 20)) row.value += 100;
    const spoilt = processLines(lines, { levelling: "shift" });
    expect(spoilt.misclosures.fitted.rms).toBeGreaterThan(10);
    expect(Math.abs(spoilt.lines[0].correction - clean[0].correction)).toBeLessThan(0.5);
  });

  test("a drift is recovered within each stretch, and not carried across a pause", () => {
    const cruises = [0, 1].map((half) => LEGS.filter((_, line) => line % 2 === half));
    const lines = cruises.flatMap((legs, cruise) =>
      sail(legs, { pause: 1800, errorAt: (_, time) => [5 + 1e-4 * time, -2e-4 * time][cruise] }).map((rows) =>
        rows.map((row) => ({ ...row, time: row.time + 1e6 * cruise })),
      ),
    );
    const result = processLines(lines, { levelling: "drift" });
    expect(result.curves).toHaveLength(2);
    const rateOf = ({ time, value }) => (value[70] - value[30]) / (time[70] - time[30]);
    expect(result.curves.map(rateOf)).toEqual([expect.closeTo(1e-4, 6), expect.closeTo(-2e-4, 6)]);
    expect(missOf(result)).toBeLessThan(0.05);
    expect(missOf(processLines(lines, { levelling: "shift" }))).toBeGreaterThan(0.5);
  });

  describe("the diurnal variation", () => {
    const variation = (time) => 25 * Math.sin(time / 5000) + 6 * Math.cos(time / 1900);
    const legs = gridOfLegs([20, -40], { lines: 24, ties: 8, count: 100 });
    const lines = sail(legs, { interval: 8, pause: 120, noise: 0.3, errorAt: (_, time) => variation(time) });

    test("is recovered from the ties, and what is left is the precision", () => {
      const result = processLines(lines, { levelling: "diurnal" }, { quantity: "magnetic" });
      expect(result.misclosures.raw.rms).toBeGreaterThan(15);
      expect(missOf(result)).toBeLessThan(0.45);
      expect(result.precision.from).toBe("heldOut");
      expect(result.precision.value).toBeLessThan(0.35);
    });

    test("is taken off by a base record, and readings beyond it are flagged", () => {
      const time = Float64Array.from(times(480, (minute) => 60 * minute));
      const base = { time, value: time.map((at) => 48_000 + variation(at)) };
      const { misclosures, flags } = processLines(lines, {}, { quantity: "magnetic", base });
      expect([misclosures.beforeBase.rms > 15, misclosures.raw.rms < 0.45]).toEqual([true, true]);
      expect(flags).toMatchObject([{ kind: "base", line: "L31" }]);
    });
  });
});

describe("planted shifts without noise", () => {
  const flat = (legs, valueAt) =>
    legs.map((places, line) =>
      places.map(([longitude, latitude], step) => ({ longitude, latitude, value: valueAt(line, step) })),
    );
  const correctionsOf = ({ lines }) => lines.map(({ correction }) => correction);

  test("one bad line among many is not taken for a blunder", () => {
    const lines = flat(gridOfLegs([20, -40], { lines: 38, ties: 2, count: 60 }), (line) => (line === 0 ? 10 : 0));
    const wanted = times(40, (line) => expect.closeTo(line === 0 ? -9.75 : 0.25, 4));
    expect(correctionsOf(processLines(lines, { levelling: "shift" }))).toEqual(wanted);
  });

  test("are followed along a chain of lines", () => {
    const zigzag = times(30, (line) =>
      leg([0.1 * line, line % 2 ? 0.15 : -0.05], [0.1 * line + 0.15, line % 2 ? -0.05 : 0.15], 10),
    );
    const result = processLines(
      flat(zigzag, (line) => line),
      { levelling: "shift" },
    );
    expect(correctionsOf(result)).toEqual(times(30, (line) => expect.closeTo(14.5 - line, 3)));
  });

  test("leave a third of a triangle's misclosure at each corner", () => {
    const sides = [leg([0, 0], [1, 0], 20), leg([0.1, -0.1], [0.6, 0.8], 20), leg([0.9, -0.1], [0.4, 0.8], 20)];
    const lines = flat(sides, (line, step) => [10, step > 10 ? 2 : 0, -5][line]);
    expect(processLines(lines, { levelling: "shift" }).misclosures.fitted.rms).toBeCloseTo(2 / 3, 5);
  });
});

test("levelling noise alone flatters the fitted crossings, but not the precision", () => {
  const results = times(30, (seed) =>
    processLines(sail(gridOfLegs([20, -40], { lines: 5, ties: 4 }), { noise: 2, seed: seed + 1 }), {
      levelling: "shift",
    }),
  );
  const [raw, fitted, heldOut] = ["raw", "fitted", "heldOut"].map((name) =>
    rms(results.map(({ misclosures }) => misclosures[name].rms)),
  );
  expect(fitted).toBeLessThan(0.9 * raw);
  expect(heldOut).toBeGreaterThan(raw);
  expect(rms(results.map(({ precision }) => precision.value))).toBeCloseTo(heldOut / Math.SQRT2, 9);
});

test("separate groups keep their own levels, and lines with one crossing or none are named", () => {
  const [once, never] = [leg([19.9, -39.5], [20.1, -39.49], 50), leg([25, -39], [25, -38], 200)];
  const lines = sail([...LEGS, ...gridOfLegs([22, -40]), once, never], { noise: 0.1, errorAt: (line) => SHIFTS[line] });
  const result = processLines(lines, { levelling: "shift" });
  for (const group of [1, 2, 3]) {
    expect(sum(result.lines.filter((line) => line.group === group).map(({ correction }) => correction))).toBeCloseTo(
      0,
      2,
    );
  }
  expect(result.warnings).toEqual(
    [/2 groups/, /crosses L29/, /one crossing.*L28/].map((text) => expect.stringMatching(text)),
  );
  expect(result.misclosures.heldOut.count).toBe(result.misclosures.raw.count - 1);
});

test("a drift asked for without times is flagged, and the lines are shifted", () => {
  const result = processLines(withoutTimes(sail(LEGS, { errorAt: (line) => SHIFTS[line] })), { levelling: "drift" });
  expect(result.flags[0]).toMatchObject({ kind: "untimed", line: "L0", record: 1 });
  expect(missOf(result)).toBeLessThan(0.05);
});

test("a line weighs as one reading in a block, however densely it was sampled", () => {
  for (const count of [60, 6000]) {
    const { processed } = processLines(withoutTimes(sail([leg([20.01, -39.5], [20.99, -39.5], count)])));
    const { error } = thinToStations(processed, "1d", 2, () => -3000);
    expect(error).toHaveLength(12);
    expect(sum(Array.from(error, (each) => each ** -2))).toBeCloseTo(2 ** -2, 9);
  }
});
