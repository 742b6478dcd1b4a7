import { describeBlock } from "../domain/blocks.ts";
import type { ChangBlock, ChangResult } from "../domain/method-results.ts";
import type { Plot } from "../domain/plot.ts";
import { formatEstimate } from "../text.ts";
import { axisFor, curve, dots, lineSeries } from "./plots.ts";
import { textTable } from "./text-table.ts";

/** Models 1 to 5. */
export const CHANG_MODELS = [
  "Line at the mean height",
  "Plain average",
  "Average, carried to the mean height",
  "Weighted by distance",
  "Weighted, carried to the mean height",
];

export const SLOPE_NAMES = { class: "One for each height class", block: "Each block's own, where it has one" };

const TERRAIN_NAMES: Record<ChangBlock["terrain"], string> = { plain: "Plain", hill: "Hill", mountain: "Mountain" };
const TERRAIN_HEIGHTS: Record<ChangBlock["terrain"], string> = {
  plain: "to 100",
  hill: "100 to 1000",
  mountain: "over 1000",
};
const TERRAIN_TONES = { plain: "secondary", hill: "primary", mountain: "fit" } as const;

/** The blocks of the region that have stations, and so all five models. */
function surveyedRows({ blocks, rows }: ChangResult) {
  const byId = new Map(blocks.map((block) => [block.id, block]));
  return rows.flatMap((row) => {
    const block = byId.get(row.id);
    return block?.inRegion && row.models[1] ? [{ ...row, height: block.odm }] : [];
  });
}

export function modelsTable(result: ChangResult) {
  const columnOf = (index: number) => ({
    figures: ({ models: { [index]: estimate } }: ChangBlock) => (estimate ? formatEstimate(estimate) : ""),
  });
  return textTable("Free-air means by the five models", surveyedRows(result), ({ id }) => id, {
    Block: { text: ({ id }) => describeBlock(id) },
    Terrain: { text: ({ terrain }) => TERRAIN_NAMES[terrain] },
    ...Object.fromEntries(CHANG_MODELS.map((_, index) => [`Model ${index + 1}, mGal`, columnOf(index)])),
  });
}

export function terrainsTable({ terrains }: ChangResult) {
  const columnOf = (index: number) => ({
    decimals: 1,
    number: ({ blocks, errors }: (typeof terrains)[number]) => (blocks > 0 ? errors[index] : null),
  });
  return textTable("Lines and errors by terrain", terrains, ({ terrain }) => terrain, {
    Terrain: { text: ({ terrain }) => `${TERRAIN_NAMES[terrain]}, ${TERRAIN_HEIGHTS[terrain]} m` },
    "a, mGal": { decimals: 1, number: ({ line }) => line?.alpha },
    "b, mGal/m": { decimals: 4, number: ({ line }) => line?.beta },
    Blocks: { decimals: 0, number: ({ blocks }) => blocks },
    ...Object.fromEntries(CHANG_MODELS.map((_, index) => [`± model ${index + 1}`, columnOf(index)])),
  });
}

/** How far the other models stray from the chosen one. Hollow points are the two that ignore height. */
export function modelsPlot(result: ChangResult, chosen: number): Plot {
  const rows = surveyedRows(result);
  const tones = ["muted", "primary", "primary", "secondary", "secondary"] as const;
  const others = tones.flatMap((tone, index) => {
    if (index === chosen - 1) return [];
    const points = dots(`Model ${index + 1}`, tone, rows, ({ id, height, models }) => [
      height,
      (models[index]?.value ?? 0) - (models[chosen - 1]?.value ?? 0),
      id,
    ]);
    return [{ ...points, hollow: index === 1 || index === 3 }];
  });
  const x = axisFor("Mean height, m", others[0].x);
  return {
    title: `The other models less model ${chosen}`,
    x,
    y: axisFor("Difference, mGal", [0, ...others.flatMap(({ y }) => y)]),
    series: [...others, curve(`Model ${chosen}`, "fit", x.range, [0, 0])],
    dividers: [],
  };
}

export function terrainsPlot(result: ChangResult, chosen: number): Plot {
  const blocks = dots(`Blocks by model ${chosen}`, "muted", surveyedRows(result), ({ id, height, models }) => [
    height,
    models[chosen - 1]?.value ?? 0,
    id,
  ]);
  const lines = result.terrains.flatMap(({ terrain, line }) => (line ? [{ terrain, line }] : []));
  const ends = lines.flatMap(({ line }) =>
    [line.lowestHeight, line.highestHeight].map((height) => ({ height, value: line.alpha + line.beta * height })),
  );
  return {
    title: "The line of each height class",
    x: axisFor("Height, m", [...blocks.x, ...ends.map(({ height }) => height)]),
    y: axisFor("Δg_F, mGal", [...blocks.y, ...ends.map(({ value }) => value)]),
    series: [
      blocks,
      ...lines.map(({ terrain, line }) => lineSeries(TERRAIN_NAMES[terrain], TERRAIN_TONES[terrain], line)),
    ],
    dividers: [],
  };
}
