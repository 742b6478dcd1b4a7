import { greatest } from "d3-array";
import { isSeaBlock } from "../domain/block-table.ts";
import { type BlockId, describeBlock } from "../domain/blocks.ts";
import type { MethodResult } from "../domain/method-results.ts";
import type { Plot } from "../domain/plot.ts";
import type { BlockResult } from "../domain/results.ts";
import { meanOf, rootMeanSquare } from "../statistics.ts";
import { formatCount, formatEstimate, formatNumber } from "../text.ts";
import { METHOD_LABELS } from "./methods.ts";
import { axisFor, curve, dots } from "./plots.ts";
import { describeMethod, type NumericQuantity } from "./quantities.ts";
import { textTable } from "./text-table.ts";

interface Pair {
  id: BlockId;
  first: BlockResult;
  second: BlockResult;
  /** Of the Bouguer anomalies, first less second, in mGal. */
  difference: number;
}

export interface Comparison {
  names: [first: string, second: string];
  /** Short enough for the head of a column. */
  sides: [first: string, second: string];
  pairs: Pair[];
}

/** Over the region's land blocks. */
export function compareResults(
  one: MethodResult,
  other: MethodResult,
  names: Comparison["names"] = [METHOD_LABELS[one.method], METHOD_LABELS[other.method]],
  sides: Comparison["sides"] = ["First", "Second"],
): Comparison {
  const others = new Map(other.blocks.map((block) => [block.id, block]));
  const pairs = one.blocks.flatMap((first) => {
    const second = others.get(first.id);
    if (!second || !first.inRegion || isSeaBlock(first)) return [];
    return [{ id: first.id, first, second, difference: first.bouguer.value - second.bouguer.value }];
  });
  return { names, sides, pairs };
}

export function differenceQuantity({ names, pairs }: Comparison): NumericQuantity {
  const differences = new Map(pairs.map(({ id, difference }) => [id, difference]));
  return {
    label: names.join(" less "),
    symbol: "Difference",
    unit: "mGal",
    decimals: 1,
    scale: "diverging",
    read: (block) => differences.get(block.id) ?? null,
  };
}

export function comparisonPlot({ names, pairs }: Comparison): Plot {
  const points = dots("Land blocks", "primary", pairs, ({ id, first, second }) => [
    second.bouguer.value,
    first.bouguer.value,
    id,
  ]);
  const values = [...points.x, ...points.y];
  const x = axisFor(`Δg_B by ${names[1]}, mGal`, values);
  return {
    title: names.join(" against "),
    x,
    y: axisFor(`Δg_B by ${names[0]}, mGal`, values),
    series: [curve("Equal values", "muted", x.range, x.range), points],
    dividers: [],
  };
}

export function comparisonFacts({ names, pairs }: Comparison): [label: string, value: string][] {
  const largest = greatest(pairs, ({ difference }) => Math.abs(difference));
  if (!largest) return [["Land blocks", "0"]];
  const milligals = (value: number) => `${formatNumber(value, 1)} mGal`;
  const differences = pairs.map(({ difference }) => difference);
  const stated = (side: "first" | "second") => rootMeanSquare(pairs.map((pair) => pair[side].bouguer.error));
  const atOdds = pairs.filter(
    ({ first, second, difference }) => Math.abs(difference) > 2 * Math.hypot(first.bouguer.error, second.bouguer.error),
  );
  return [
    ["Land blocks", formatCount(pairs.length)],
    ["Mean difference", milligals(meanOf(differences))],
    ["Rms difference", milligals(rootMeanSquare(differences))],
    ["Largest difference", milligals(largest.difference)],
    [`Rms stated error, first (${names[0]})`, milligals(stated("first"))],
    [`Rms stated error, second (${names[1]})`, milligals(stated("second"))],
    ["Blocks apart by over twice their joint error", formatCount(atOdds.length)],
  ];
}

/** Largest difference first. */
export function comparisonTable({ pairs, sides }: Comparison) {
  const rows = pairs.toSorted((a, b) => Math.abs(b.difference) - Math.abs(a.difference));
  return textTable("Differences", rows, ({ id }) => id, {
    "Block centre": { text: ({ id }) => describeBlock(id) },
    Stations: { decimals: 0, number: ({ first }) => first.stations },
    [`${sides[0]} Δg_B, mGal`]: { figures: ({ first }) => formatEstimate(first.bouguer) },
    [`${sides[1]} Δg_B, mGal`]: { figures: ({ second }) => formatEstimate(second.bouguer) },
    "Difference, mGal": { decimals: 1, number: ({ difference }) => difference },
    [`${sides[0]} method`]: { text: ({ first }) => describeMethod(first.method) },
    [`${sides[1]} method`]: { text: ({ second }) => describeMethod(second.method) },
  });
}
