import { type BlockId, blockOfId, describeBlock } from "../domain/blocks.ts";
import type { DmaacEstimate, DmaacResult } from "../domain/method-results.ts";
import { DMAAC_CODES, type DmaacCode } from "../domain/methods.ts";
import type { Plot } from "../domain/plot.ts";
import type { RecordOf } from "../domain/records.ts";
import { meanOf, rootMeanSquare } from "../statistics.ts";
import { countOf, formatEstimate, formatNumber, formatTerm } from "../text.ts";
import { axisFor, curve, dots, lineSeries } from "./plots.ts";
import { DMAAC_NAMES } from "./quantities.ts";
import { textTable } from "./text-table.ts";

const ACCURACY_RULES: Record<DmaacCode, string> = {
  "3": "The map's and the reader's, in squares",
  "4": "The map's and the reader's, in squares",
  "6": "NOGAP's stated error",
  "8": "The scatter about the line on depth",
  "9": "As furnished, or else ±2 mGal",
  A: "√(Σσᵢ² / (N √n)), n of N holding data",
  M: "√((19 n)² + 4 (36 − n)) / 36, n empty",
};

export const describeCode = (code: DmaacCode) => `${code}: ${DMAAC_NAMES[code]}`;

const describeAnomaly = (isFreeAir: boolean) => (isFreeAir ? "Free-air" : "Bouguer");

/** For each block of the region that has any, its estimates, least error first. */
function estimatesByBlock({ blocks, estimates }: DmaacResult): [BlockId, DmaacEstimate[]][] {
  const inRegion = new Set(blocks.filter((block) => block.inRegion).map(({ id }) => id));
  return [...Map.groupBy(estimates, ({ id }) => id)].filter(([id]) => inRegion.has(id));
}

export function codesTable(result: DmaacResult, omittedCodes: DmaacCode[]) {
  const lists = estimatesByBlock(result).map(([, estimates]) => estimates);
  const rows = DMAAC_CODES.map((code) => ({
    code,
    offered: lists.filter((estimates) => estimates.some((estimate) => estimate.code === code)).length,
    errors: lists.filter(([best]) => best.code === code).map(([best]) => best.freeAir.error),
  }));
  return textTable("The seven methods", rows, ({ code }) => code, {
    Method: { text: ({ code }) => describeCode(code) },
    Error: { text: ({ code }) => ACCURACY_RULES[code] },
    "Can serve": { figures: ({ code, offered }) => (omittedCodes.includes(code) ? "off" : String(offered)) },
    Serves: { decimals: 0, number: ({ errors }) => errors.length },
    "E_F, rms, mGal": { decimals: 1, number: ({ errors }) => (errors.length > 0 ? rootMeanSquare(errors) : null) },
  });
}

/** A row for each block and a column for each code that occurs. Of two estimates with one code, the better is shown. */
export function estimatesTable(result: DmaacResult) {
  const rows = estimatesByBlock(result).sort(([, first], [, second]) => second.length - first.length);
  const codes = DMAAC_CODES.filter((code) => result.estimates.some((estimate) => estimate.code === code));
  const columnOf = (code: DmaacCode) => ({
    figures: ([, estimates]: (typeof rows)[number]) => {
      const estimate = estimates.find((each) => each.code === code);
      return estimate ? formatEstimate(estimate.freeAir) : "";
    },
  });
  return textTable("Estimates of each block", rows, ([id]) => id, {
    Block: { text: ([id]) => describeBlock(id) },
    Takes: { text: ([, [best]]) => describeCode(best.code) },
    ...Object.fromEntries(codes.map((code) => [`Δg_F by ${code}`, columnOf(code)])),
  });
}

export function typedEstimatesTable(estimates: RecordOf<"estimates">[], { size }: Pick<DmaacResult, "size">) {
  const rows = estimates.filter(({ id }) => blockOfId(id).size === size);
  return textTable("Typed map estimates", rows, ({ id }) => id, {
    Block: { text: ({ id }) => describeBlock(id) },
    Map: { text: ({ isFreeAir }) => describeAnomaly(isFreeAir) },
    "Mean, mGal": { figures: (estimate) => formatEstimate(estimate) },
    Note: { text: ({ note }) => note },
  });
}

/** Each received mean beside the best that the block's own stations give, in the anomaly that was received. */
export function compareReceived({ estimates }: DmaacResult) {
  const byBlock = Map.groupBy(estimates, ({ id }) => id);
  return estimates.flatMap((estimate) => {
    const { id, code, isFreeAir } = estimate;
    const own = code === "9" && byBlock.get(id)?.find((other) => other.code === "A" || other.code === "M");
    if (!own) return [];
    const anomaly = isFreeAir ? "freeAir" : "bouguer";
    const [received, ours] = [estimate[anomaly], own[anomaly]];
    const difference = received.value - ours.value;
    const sigmas = difference / Math.hypot(received.error, ours.error);
    return [{ id, isFreeAir, received, ours, code: own.code, difference, sigmas }];
  });
}

export type Comparison = ReturnType<typeof compareReceived>[number];

export function receivedTable(comparisons: Comparison[]) {
  const worstFirst = comparisons.toSorted((a, b) => Math.abs(b.sigmas) - Math.abs(a.sigmas));
  return textTable("Received means against ours", worstFirst, ({ id }) => id, {
    Block: { text: ({ id }) => describeBlock(id) },
    Anomaly: { text: ({ isFreeAir }) => describeAnomaly(isFreeAir) },
    "Received, mGal": { figures: ({ received }) => formatEstimate(received) },
    "Ours, mGal": { figures: ({ ours }) => formatEstimate(ours) },
    By: { text: ({ code }) => code },
    "Difference, mGal": { decimals: 1, number: ({ difference }) => difference },
    "In σ": { decimals: 1, number: ({ sigmas }) => sigmas },
  });
}

export function receivedPlot(comparisons: Comparison[]): Plot {
  const blocks = dots("Blocks", "primary", comparisons, ({ ours, difference, id }) => [ours.value, difference, id]);
  const x = axisFor("Ours, mGal", blocks.x);
  return {
    title: "Received means against ours",
    x,
    y: axisFor("Received less ours, mGal", [0, ...blocks.y]),
    series: [curve("Agreement", "fit", x.range, [0, 0]), blocks],
    dividers: [],
  };
}

export function describeReceived(comparisons: Comparison[]): string {
  const differences = comparisons.map(({ difference }) => difference);
  const beyond = comparisons.filter(({ sigmas }) => Math.abs(sigmas) > 3).length;
  return (
    `Received less ours averages ${formatNumber(meanOf(differences), 1)} mGal over ${countOf(differences.length, "block")}, ` +
    `with an rms of ${formatNumber(rootMeanSquare(differences), 1)}. It exceeds 3 σ in ${countOf(beyond, "block")}.`
  );
}

type SeaLine = NonNullable<DmaacResult["seaLine"]>;

export function seaPlot({ line, points }: SeaLine): Plot {
  const surveyed = dots("Surveyed blocks", "primary", points, ({ height, anomaly, id }) => [height, anomaly, id]);
  return {
    title: "Free-air means at sea against depth",
    x: axisFor("Mean elevation of the sea floor, m", surveyed.x),
    y: axisFor("Δg_F, mGal", surveyed.y),
    series: [surveyed, lineSeries("Line", "fit", line)],
    dividers: [],
  };
}

export function seaTable(points: SeaLine["points"]) {
  return textTable("Surveyed blocks at sea", points, ({ id }) => id, {
    Block: { text: ({ id }) => describeBlock(id) },
    "Depth, m": { decimals: 0, number: ({ height }) => -height },
    "Δg_F, mGal": { decimals: 1, number: ({ anomaly }) => anomaly },
    "Less the line, mGal": { decimals: 1, number: ({ residual }) => residual },
  });
}

/** Holds a subscript. */
export function describeSeaLine({ line: { alpha, beta, count, scatter } }: SeaLine): string {
  const equation = `Δg_F = ${formatNumber(alpha, 1)} ${formatTerm(beta, 4)} h`;
  return `${equation}, from ${countOf(count, "block")} with a scatter of ${formatNumber(scatter, 1)} mGal.`;
}
