import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeMisclosures, roundInterval } from "../../src/main/science/lines/misclosures.ts";
import { createRandom, times } from "./made-up.ts";
import { gridOfLegs, leg, processLines, sail, withoutTimes } from "./simulated-survey.ts";

const rowsOf = (places, valueAt = () => 0) =>
  places.map(([longitude, latitude], step) => ({ longitude, latitude, value: valueAt(step) }));

describe("crossings", () => {
  test("have the place and the difference of the interpolated values", () => {
    const lines = [
      rowsOf(leg([0, 0], [1, 0], 11), (step) => 10 * step),
      rowsOf(leg([0.34, -0.25], [0.34, 0.75], 11), (step) => step),
    ];
    const { longitude, latitude, difference } = processLines(lines).crossings;
    expect([...longitude, ...latitude, ...difference]).toEqual(
      [0.34, 0, 34 - 2.5].map((value) => expect.closeTo(value, 4)),
    );
  });

  test.each([
    [
      "across 180°",
      leg([179.5, 10], [180.5, 10], 20).map(([x, y]) => [x > 180 ? x - 360 : x, y]),
      leg([180.01, 9.5], [180.01, 10.5], 20),
    ],
    [
      "over the pole",
      [...leg([0, 89.5], [0, 89.98], 9), ...leg([180, 89.97], [180, 89.5], 9)],
      [...leg([70, 89.5], [70, 89.98], 9), ...leg([250, 89.97], [250, 89.5], 9)],
    ],
    ["at a reading of both", leg([10, 20], [11, 21], 11), leg([10, 21], [11, 20], 11)],
    [
      "at a reading of both, along a meridian and a parallel",
      leg([10.5, 20], [10.5, 21], 11),
      leg([10, 20.5], [11, 20.5], 11),
    ],
  ])("are found once %s", (_, one, other) => {
    expect(processLines([rowsOf(one, () => 3), rowsOf(other)]).crossings.difference).toEqual(Float64Array.of(3));
  });

  test.each([
    ["−180° to 180°", [179.9, -179.9], -179.95],
    ["0° to 360°", [359.9, 0.1], 0.05],
  ])("keep to longitudes of %s", (_, [from, to], wanted) => {
    const lines = [rowsOf([from, to].map((x) => [x, 0])), rowsOf(leg([wanted, -0.1], [wanted, 0.1], 2))];
    expect(processLines(lines).crossings.longitude[0]).toBeCloseTo(wanted, 6);
  });

  test("compare two lines on one meridian once in each stretch between their readings", () => {
    const north = rowsOf(leg([10.3, 20], [10.3, 20.04], 5), (step) => step);
    const south = rowsOf(leg([10.3, 20.035], [10.3, 20.005], 4), (step) => 1.5 - step);
    const { latitude, difference } = processLines([north, south]).crossings;
    expect([...latitude].map((each) => Math.round(1e4 * (each - 20)))).toEqual([75, 125, 175, 225, 275, 325]);
    for (const each of difference) expect(each).toBeCloseTo(2, 6);
  });

  test("are not made by a line that returns on its own track", () => {
    const line = [...leg([10.3, 20], [10.3, 21], 50), ...leg([10.3, 20.99], [10.3, 20], 37)];
    expect(processLines([rowsOf(line)]).crossings.difference).toHaveLength(0);
  });

  test("need values near by on both lines", () => {
    const gappy = rowsOf(leg([0, 0], [1, 0], 101), (step) => (Math.abs(step - 50) < 5 ? Number.NaN : step));
    const countWith = (maxGapKm) =>
      processLines([gappy, rowsOf(leg([0.505, -0.3], [0.505, 0.3], 50))], { maxGapKm }).crossings.difference;
    expect([countWith(10), countWith(12)]).toEqual([new Float64Array(0), Float64Array.of(countWith(12)[0])]);
    expect(countWith(12)[0]).toBeCloseTo(50.5, 3);
  });

  test("of random walks are those that trying every two steps finds, within lines too", () => {
    const side = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    const property = fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
      const { uniform } = createRandom(seed);
      const walks = times(3, () => {
        let [x, y, angle] = [0.01 * uniform(), 0.01 * uniform(), 7 * uniform()];
        return times(120, () => {
          angle += 2 * uniform() - 1;
          [x, y] = [x + 0.001 * Math.cos(angle), y + 0.001 * Math.sin(angle)];
          return [x, y];
        });
      });
      const steps = walks.flatMap((walk) => walk.slice(1).map((end, step) => [walk[step], end]));
      const cuts = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
      const expected = steps.reduce(
        (count, one, index) => count + steps.slice(index + 1).filter((other) => cuts(one, other)).length,
        0,
      );
      expect(processLines(walks.map((walk) => rowsOf(walk))).crossings.difference).toHaveLength(expected);
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });
});

test("misclosures of 2 ± 0.5 give a bound of 3, which is the least contour interval", () => {
  const { meanAbsolute, bound } = describeMisclosures(Float64Array.of(1.5, -2.5, -1.5, 2.5));
  expect([meanAbsolute, bound, roundInterval(bound), roundInterval(3.1), roundInterval(0.11)]).toEqual([
    2, 3, 3, 4, 0.2,
  ]);
});

describe("splitting", () => {
  test("time on station is left out, and makes no crossings", () => {
    const { normal } = createRandom(5);
    const drifting = times(60, () => [0.5 + 2e-4 * normal(), 2e-4 * normal()]);
    const { counts, crossings } = processLines(
      sail([[...leg([0, 0], [0.495, 0], 100), ...drifting, ...leg([0.505, 0], [1, 0], 100)]]),
    );
    expect(counts.onStation).toBeGreaterThanOrEqual(57);
    expect(counts.onStation).toBeLessThanOrEqual(60);
    expect(crossings.difference).toHaveLength(0);
  });

  test("a sparse line is not cut up by the steps of a dense one, unless the gap is given", () => {
    const lines = [rowsOf(leg([0, 0], [1, 0], 500), () => 5), rowsOf(leg([0.503, -0.5], [0.503, 0.5], 12))];
    expect(processLines(lines).crossings.difference).toEqual(Float64Array.of(5));
    const { crossings, warnings } = processLines(lines, { maxGapKm: 2 });
    expect(crossings.difference).toHaveLength(0);
    expect(warnings[0]).toMatch(/^Cut into single readings.*: L1\.$/);
  });

  test("a long stay on station does not set the gap, and a line that never gets under way is named", () => {
    const stay = leg([0, 0], [0.001, 0], 400);
    const { counts, warnings } = processLines(sail([[...stay, ...leg([0.01, 0], [1, 0], 100)], stay]));
    expect(counts.gaps).toBe(0);
    expect(warnings[0]).toMatch(/^Left out as time on station.*: L1\.$/);
  });

  test("a cruise is split at its turns on request", () => {
    const cruise = sail([
      [...leg([0, 0], [1, 0], 100), ...leg([1, 0.01], [1, 0.5], 50), ...leg([0.993, 0.493], [0.3, -0.2], 100)],
    ]);
    expect(processLines(cruise)).toMatchObject({ lines: [{ name: "L0" }], withinLines: 1 });
    const { lines, withinLines } = processLines(cruise, { turnDegrees: 30 });
    expect(lines.map(({ name, readings }) => [name, Math.round(readings / 10)])).toEqual([
      ["L0/1", 10],
      ["L0/2", 5],
      ["L0/3", 10],
    ]);
    expect(withinLines).toBe(0);
  });
});

describe("bad input is flagged with its line and record, and the rest is processed", () => {
  test.each([
    ["a time in the past", (rows) => Object.assign(rows[40], { time: 5 }), "time", 41, 1],
    ["a time in the future", (rows) => Object.assign(rows[40], { time: 9e9 }), "time", 41, 1],
    [
      "a clock set back",
      (rows) => rows.slice(40).map((row) => Object.assign(row, { time: row.time - 3600 })),
      "time",
      41,
      0,
    ],
    ["a stray fix", (rows) => Object.assign(rows[40], { longitude: 0, latitude: 0 }), "jump", 41, 1],
    ["a stray first fix", (rows) => Object.assign(rows[0], { longitude: 0, latitude: 0 }), "jump", 1, 1],
    ["a first time in the future", (rows) => Object.assign(rows[0], { time: 9e9 }), "time", 1, 1],
    ["a line listed latest first", (rows) => rows.reverse(), "time", 2, 0],
    ["a repeated fix", (rows) => rows.splice(40, 0, rows[40]), "repeat", 42, 1],
  ])("%s", (_, spoil, kind, record, leftOut) => {
    const lines = sail(gridOfLegs([20, -40]));
    spoil(lines[2]);
    const { flags, counts, misclosures } = processLines(lines);
    expect(flags).toMatchObject([{ kind, line: "L2", record }]);
    expect(counts.readings - counts.used).toBe(leftOut);
    expect(misclosures.raw).toMatchObject({ count: 48, rms: expect.closeTo(0, 1) });
  });

  test("times in the wrong unit", () => {
    const warningsAt = (interval) => processLines(sail(gridOfLegs([20, -40]), { interval })).warnings;
    expect([warningsAt(4), warningsAt(100 / 86_400)]).toEqual([[], [expect.stringMatching(/^Faster than 700 knots/)]]);
  });

  test("a stray fix without times, where a mere gap is not flagged", () => {
    const lines = withoutTimes(sail(gridOfLegs([20, -40])));
    lines[2][40].longitude += 0.5;
    lines[3].splice(100, 12);
    expect(processLines(lines)).toMatchObject({
      flags: [{ kind: "jump", line: "L2", record: 41 }],
      counts: { gaps: 1 },
    });
  });

  test("a stray first or last fix without times, where a reading after a short gap stands", () => {
    const lines = withoutTimes(sail(gridOfLegs([20, -40])));
    for (const row of [lines[1][0], lines[2].at(-1)]) Object.assign(row, { longitude: 0, latitude: 0 });
    lines[3].splice(-13, 12);
    const { flags, counts } = processLines(lines);
    expect(flags).toMatchObject([
      { kind: "jump", line: "L1", record: 1 },
      { kind: "jump", line: "L2", record: lines[2].length },
    ]);
    expect(counts.readings - counts.used).toBe(2);
  });
});

test("shifting lines that were read as one says that it does nothing", () => {
  const joined = withoutTimes(sail(gridOfLegs([10, 20], { lines: 2, ties: 2 }))).flat();
  expect(processLines([joined], { levelling: "shift" }).warnings).toContainEqual(expect.stringMatching(/on one line/));
});

test("a line that was imported twice is named", () => {
  const lines = sail(gridOfLegs([10, 20], { lines: 2, ties: 2 }), { noise: 1 });
  expect(processLines(lines).warnings).toEqual([]);
  expect(processLines([...lines, lines[1]]).warnings).toEqual([
    expect.stringContaining("copies, which flatter the precision: L4 of L1"),
  ]);
});
