import { processSurvey } from "../../src/main/science/lines/processing.ts";
import { summariseSurvey } from "../../src/main/science/lines/summary.ts";
import { DEFAULT_PROCESSING } from "../../src/shared/domain/survey.ts";
import { createRandom, times } from "./made-up.ts";

/** A smooth made-up field, in mGal or nT. */
export const fieldAt = (x, y) => 30 * Math.sin(4 * x + 1) * Math.cos(3 * y) + 10 * Math.sin(7 * y);

/** Straight in longitude and latitude, as [longitude, latitude] pairs. */
export function leg([fromX, fromY], [toX, toY], count) {
  return times(count, (step) => [
    fromX + ((toX - fromX) * step) / (count - 1),
    fromY + ((toY - fromY) * step) / (count - 1),
  ]);
}

/** North-south lines and then east-west ties over a square degree, each run the other way from the last. */
export function gridOfLegs([west, south], { lines = 8, ties = 6, count = 200 } = {}) {
  const across = (number, total) => (number + 0.47) / total;
  const legs = [
    ...times(lines, (number) =>
      leg([west + across(number, lines), south], [west + across(number, lines), south + 1], count),
    ),
    ...times(ties, (number) =>
      leg([west, south + across(number, ties)], [west + 1, south + across(number, ties)], count),
    ),
  ];
  return legs.map((each, number) => (number % 2 ? each.toReversed() : each));
}

/** Simulated rows, a reading every `interval` seconds with `pause` between the lines. `errorAt` is added to the field. */
export function sail(legs, { interval = 100, pause = 7200, noise = 0, errorAt = () => 0, seed = 1 } = {}) {
  const { normal } = createRandom(seed);
  let time = 0;
  return legs.map((places, line) => {
    time += pause;
    return places.map(([longitude, latitude]) => {
      time += interval;
      return {
        longitude,
        latitude,
        time,
        value: fieldAt(longitude, latitude) + errorAt(line, time) + noise * normal(),
      };
    });
  });
}

/** `lines` are lists of rows with the names of the columns. A row's record is its number in its line, from 1. */
export function processLines(lines, processing = {}, { quantity = "gravity", base = null } = {}) {
  const rows = lines.flatMap((line) => line.map((row, index) => ({ ...row, record: index + 1 })));
  const tracks = Object.fromEntries(
    Object.keys(rows[0]).map((name) => [name, Float64Array.from(rows, (row) => row[name] ?? Number.NaN)]),
  );
  const named = lines.map((line, index) => ({ name: `L${index}`, file: 0, count: line.length }));
  const survey = { quantity, lines: named, processing: { ...DEFAULT_PROCESSING, ...processing } };
  const processed = processSurvey({ survey, tracks, base, formula: "grs80" });
  return { ...summariseSurvey(processed), processed };
}

export const withoutTimes = (lines) => lines.map((line) => line.map(({ time, ...row }) => row));
