import { min, quantile, range, tickStep } from "d3-array";
import { describeLatitude, describeLongitude } from "../domain/blocks.ts";
import type { Plot, Series } from "../domain/plot.ts";
import type { Misclosures, SurveyResult } from "../domain/survey-results.ts";
import { formatPercent, formatTick } from "../text.ts";
import { createRamp } from "./colours.ts";
import { axisFor, curve, dots } from "./plots.ts";
import { textTable } from "./text-table.ts";

const MOST_PLOTTED = 4000;
const MOST_LISTED = 5000;
const CLASSES = 10;

export type Stage = "difference" | "heldOut";

const STAGE_NAMES: Record<Stage, string> = { difference: "before levelling", heldOut: "left out of the levelling" };

/** The misclosures that the survey's figures rest on. */
function knownOf({ crossings, misclosures }: SurveyResult, stage: Stage): Float64Array {
  const isApart = (index: number) => misclosures.within && crossings.first[index] === crossings.second[index];
  return crossings[stage].filter((each, index) => !Number.isNaN(each) && !isApart(index));
}

/** A round width, from all but the largest hundredth, so that a blunder does not crowd the rest into one class. */
function classWidth(differences: Float64Array): number {
  return tickStep(0, quantile(differences.map(Math.abs), 0.99) || 1, CLASSES);
}

function classCounts(differences: Float64Array, classOf: (difference: number) => number): [number, number][] {
  const counts = new Map<number, number>();
  for (const difference of differences) counts.set(classOf(difference), (counts.get(classOf(difference)) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => a - b);
}

export function misclosureHistogram(result: SurveyResult, stage: Stage): Plot {
  const differences = knownOf(result, stage);
  const width = classWidth(differences);
  // The outermost bars take in all that lies beyond.
  const bins = classCounts(differences, (difference) =>
    Math.min(Math.max(Math.round(difference / width), -2 * CLASSES), 2 * CLASSES),
  );
  const [x, y] = [bins.map(([index]) => index * width), bins.map(([, count]) => count)];
  const reach = Math.max(...x.map(Math.abs), 0) + width;
  const bars: Series = { kind: "bars", name: "Crossings", tone: "primary", width, x, y, blockIds: bins.map(() => []) };
  return {
    title: `Misclosures ${STAGE_NAMES[stage]}`,
    x: { title: `Misclosure, ${result.unit}`, range: [-reach, reach] },
    y: { title: "Crossings", range: [0, 1.08 * Math.max(...y, 1)] },
    series: [bars],
    dividers: [],
  };
}

export function frequencyTable(result: SurveyResult, stage: Stage) {
  const differences = knownOf(result, stage);
  const width = classWidth(differences);
  const counts = new Map(
    classCounts(differences, (difference) => Math.min(Math.floor(Math.abs(difference) / width), CLASSES + 2)),
  );
  const classes = range(Math.max(...counts.keys(), -1) + 1);
  const countIn = (index: number) => counts.get(index) ?? 0;
  const upTo = (index: number) => range(index + 1).reduce((sum, each) => sum + countIn(each), 0);
  return textTable("Frequency of misclosures", classes, String, {
    [`Size, ${result.unit}`]: {
      text: (index) =>
        `${formatTick(index * width)} ${index > CLASSES + 1 ? "and more" : `to ${formatTick((index + 1) * width)}`}`,
    },
    Crossings: { decimals: 0, number: countIn },
    Share: { figures: (index) => formatPercent(countIn(index) / differences.length) },
    "Up to here": { figures: (index) => formatPercent(upTo(index) / differences.length) },
  });
}

export function crossingRamp({ crossings, unit }: SurveyResult, stage: Stage) {
  return createRamp(`Misclosure, ${unit}`, "diverging", crossings[stage]);
}

/** Hours or days since the first of some times. */
function clockFor(times: number[]) {
  const start = min(times) ?? 0;
  const isLong = times.some((time) => time - start > 4 * 86_400);
  // Times that count from 1970 are the ones that came with dates.
  const origin =
    start > 1e7 || start < -1e7 ? new Date(1000 * start).toJSON()?.slice(0, 16).replace("T", " ") : undefined;
  const title = `${isLong ? "Days" : "Hours"} since ${origin ? `${origin} UTC` : "the start"}`;
  return { title, read: (time: number) => (time - start) / (isLong ? 86_400 : 3600) };
}

/** Each crossing stands twice, at either pass, as that pass less the other. Null without times. */
export function timePlot({ crossings, curves, unit }: SurveyResult): Plot | null {
  const { firstTime, secondTime, difference } = crossings;
  const passes = range(0, difference.length, Math.ceil((2 * difference.length) / MOST_PLOTTED) || 1)
    .flatMap((index) => [
      [firstTime[index], difference[index]],
      [secondTime[index], -difference[index]],
    ])
    .filter(([time]) => !Number.isNaN(time));
  if (passes.length === 0) return null;
  const clock = clockFor([...passes.map(([time]) => time), ...curves.map(({ time }) => time[0])]);
  const points = dots("This pass less the other", "primary", passes, ([time, value]) => [clock.read(time), value, ""]);
  const fitted = curves.map(({ time, value }) => curve("Taken off by levelling", "fit", time.map(clock.read), value));
  return {
    title: "Misclosures against time",
    x: axisFor(clock.title, points.x),
    y: axisFor(`Misclosure, ${unit}`, [...points.y, ...curves.flatMap(({ value }) => value)]),
    series: [points, ...fitted],
    dividers: [],
  };
}

const MISCLOSURE_NAMES: Record<keyof SurveyResult["misclosures"], string> = {
  beforeBase: "Before the base record",
  raw: "Before levelling",
  fitted: "Fitted (too good)",
  heldOut: "Left out of the fit",
  within: "Within a line (apart)",
};

export function misclosureTable({ misclosures, unit }: SurveyResult) {
  const rows = Object.entries(MISCLOSURE_NAMES).flatMap(([key, name]) => {
    const figures = misclosures[key as keyof typeof MISCLOSURE_NAMES];
    return figures ? [{ name, ...figures, precision: key === "fitted" ? null : figures.precision }] : [];
  });
  const column = (key: keyof Misclosures, decimals = 2) => ({
    decimals,
    number: (row: (typeof rows)[number]) => row[key],
  });
  return textTable("Misclosures", rows, ({ name }) => name, {
    [`Misclosures, ${unit}`]: { text: ({ name }) => name },
    Crossings: column("count", 0),
    Mean: column("mean"),
    "Mean absolute": column("meanAbsolute"),
    Rms: column("rms"),
    Robust: column("robust"),
    Precision: column("precision"),
    "95 % bound": column("bound"),
  });
}

/** Largest first. A row's id is the crossing's place. */
export function crossingsTable({ crossings, lines, unit, levelling }: SurveyResult) {
  const { longitude, latitude, first, second, difference } = crossings;
  const largest = range(difference.length).sort((a, b) => Math.abs(difference[b]) - Math.abs(difference[a]));
  const column = (values: Float64Array) => ({
    decimals: 2,
    number: (index: number) => (Number.isNaN(values[index]) ? null : values[index]),
  });
  return textTable("Crossings", largest.slice(0, MOST_LISTED), String, {
    Place: { text: (index) => `${describeLatitude(latitude[index])}, ${describeLongitude(longitude[index])}` },
    "Line A": { text: (index) => lines[first[index]].name },
    "Line B": { text: (index) => lines[second[index]].name },
    [`A less B, ${unit}`]: column(difference),
    ...(levelling !== "none" && { Fitted: column(crossings.levelled), "Left out": column(crossings.heldOut) }),
  });
}
