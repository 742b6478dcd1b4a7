import { nice, quantileSorted, ticks } from "d3-array";
import { interpolateRdBu, interpolateViridis, interpolateYlOrRd } from "d3-scale-chromatic";
import { isSeaBlock } from "../domain/block-table.ts";
import type { Province } from "../domain/records.ts";
import type { BlockResult } from "../domain/results.ts";
import { formatTick } from "../text.ts";
import { type Category, type NumericQuantity, type Quantity, titleOf } from "./quantities.ts";

const RAMPS: Record<NumericQuantity["scale"], (fraction: number) => string> = {
  sequential: interpolateViridis,
  diverging: (fraction) => interpolateRdBu(1 - fraction),
  magnitude: interpolateYlOrRd,
};

export interface RampLegend {
  kind: "ramp";
  title: string;
  /** Evenly spaced from the low end to the high end. */
  colours: string[];
  ticks: { label: string; fraction: number }[];
}

export type Legend = RampLegend | { kind: "categories"; title: string; categories: Category[] };

export interface Ramp {
  legend: RampLegend;
  low: number;
  high: number;
  /** From 0 at the low end to 1 at the high end; values beyond the ends take the ends. */
  fractionOf(value: number): number;
  colourAt(fraction: number): string;
}

/** The scale spans the 1st to the 99th percentile, so that one wild value does not wash out the rest. */
export function createRamp(title: string, scale: NumericQuantity["scale"], values: Float64Array): Ramp {
  const sorted = Array.from(sampleOf(values).sort());
  const percentile = (share: number) => quantileSorted(sorted, share) ?? 0;
  const [first, last] = [percentile(0.01), percentile(0.99)];
  const reach = Math.max(-first, last) || Math.max(-sorted[0], sorted[sorted.length - 1]) || 1;
  const spans: Record<typeof scale, [number, number]> = {
    sequential: [first, last > first ? last : first + 1],
    diverging: [-reach, reach],
    magnitude: [0, reach],
  };
  const [low, high] = nice(...spans[scale], 8);
  const fractionOf = (value: number) => Math.min(Math.max((value - low) / (high - low), 0), 1);
  const legend: RampLegend = {
    kind: "ramp",
    title,
    colours: Array.from({ length: 17 }, (_, index) => RAMPS[scale](index / 16)),
    ticks: ticks(low, high, 4).map((tick) => ({ label: formatTick(tick), fraction: fractionOf(tick) })),
  };
  return { legend, low, high, fractionOf, colourAt: RAMPS[scale] };
}

const MOST_SORTED = 20_000;

/** Evenly spread over the values that are not NaN. */
function sampleOf(values: Float64Array): Float64Array {
  let count = 0;
  for (let index = 0; index < values.length; index++) if (!Number.isNaN(values[index])) count++;
  const stride = Math.ceil(count / MOST_SORTED) || 1;
  const sample = new Float64Array(Math.ceil(count / stride));
  for (let index = 0, seen = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) continue;
    if (seen % stride === 0) sample[seen / stride] = values[index];
    seen++;
  }
  return sample;
}

export interface BlockColouring {
  legend: Legend;
  /** Null leaves the block unfilled. */
  colourOf(block: BlockResult): string | null;
}

export function colourBlocks(quantity: Quantity, blocks: BlockResult[], provinces: Province[]): BlockColouring {
  if (quantity.scale === "categorical") {
    const present = new Set(blocks.map(quantity.keyOf));
    const categories = quantity.categoriesOf(provinces).filter(({ key }) => present.has(key));
    const colours = new Map(categories.map(({ key, colour }) => [key, colour]));
    return {
      legend: { kind: "categories", title: quantity.label, categories },
      colourOf: (block) => colours.get(quantity.keyOf(block) ?? "") ?? null,
    };
  }
  const values = Float64Array.from(blocks, (block) => quantity.read(block) ?? Number.NaN);
  const { legend, fractionOf, colourAt } = createRamp(titleOf(quantity), quantity.scale, values);
  return {
    legend,
    colourOf(block) {
      const value = quantity.read(block);
      return value === null ? null : colourAt(fractionOf(value));
    },
  };
}

/** Sea blocks without data in or near them would take up most of a Bouguer colour scale, so maps leave them out unless asked. */
export function isOpenSea(block: BlockResult): boolean {
  const isNearSeaData = block.prediction.method === "collocation" && !block.flags.includes("no-sea-data");
  return isSeaBlock(block) && !block.measured && !isNearSeaData;
}
