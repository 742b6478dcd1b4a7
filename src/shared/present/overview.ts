import type { BlockTable } from "../domain/block-table.ts";
import { isSeaBlock } from "../domain/block-table.ts";
import { type Conventions, FREE_AIR_GRADIENT, NORMAL_GRAVITY_NAMES, plateGradient } from "../domain/conventions.ts";
import type { MethodName } from "../domain/methods.ts";
import { DEFAULT_REDUCTIONS, type Reductions } from "../domain/reductions.ts";
import type { BlockResult, CheckScore, Prediction, Results } from "../domain/results.ts";
import { rootMeanSquare } from "../statistics.ts";
import { countOf, formatNumber } from "../text.ts";
import { termsOf } from "./budget.ts";
import { isOpenSea } from "./colours.ts";
import { describeMethod } from "./quantities.ts";

export const WORLD_GRID_NAME = "ETOPO5 (bundled, 5′)";

export function conventionClauses(
  { normalGravity, density }: Conventions,
  reductions: Reductions = DEFAULT_REDUCTIONS,
): string[] {
  const { secondOrder, atmosphere, predictOnComplete } = reductions;
  return [
    `${NORMAL_GRAVITY_NAMES[normalGravity]} normal gravity`,
    `free-air gradient ${secondOrder ? "to second order" : `${FREE_AIR_GRADIENT} mGal/m`}`,
    `density ${density} g/cm³ (${formatNumber(plateGradient(density), 4)} mGal/m)`,
    `${predictOnComplete ? "complete" : "simple"} Bouguer anomaly`,
    `${atmosphere ? "with the" : "no"} atmospheric term`,
  ];
}

export function describeConventions(conventions: Conventions, reductions?: Reductions): string {
  return `${conventionClauses(conventions, reductions).join("; ")}.`;
}

export function describeElevationError({ metres, origin }: BlockTable["elevationError"]): string {
  const origins = { stations: "from the stations against the grid", assumed: "assumed", analyst: "set by the analyst" };
  return `±${formatNumber(metres, 0)} m, ${origins[origin]}`;
}

/** The same, with the errors that the land blocks have once their relief and their stations are counted. */
export function describeElevationErrors({
  blocks,
  elevationError,
}: Pick<Results, "blocks" | "elevationError">): string {
  const errors = blocks.filter((block) => block.inRegion && !isSeaBlock(block)).map((block) => block.elevationError);
  if (elevationError.origin === "analyst" || errors.length === 0) return describeElevationError(elevationError);
  const ofGrid = describeElevationError(elevationError);
  return `±${formatNumber(rootMeanSquare(errors), 0)} m rms over the land blocks (the grid alone, in level country: ${ofGrid})`;
}

export function describeCheck({ count, rms, bias, calibration }: CheckScore): string {
  return (
    `Against the check values in ${countOf(count, "predicted block")}, the rms error is ${formatNumber(rms, 1)} mGal ` +
    `and the bias ${formatNumber(bias, 1)} mGal. Real errors are ${formatNumber(calibration, 2)} times the stated ones.`
  );
}

/** The region's blocks by method, most numerous first, with the rms of their stated errors in mGal. */
export function tallyMethods({ blocks }: Results) {
  const byMethod = Map.groupBy(
    blocks.filter((block) => block.inRegion),
    (block) => describeMethod(block.method),
  );
  const tallies = [...byMethod].map(([method, members]) => ({
    method,
    count: members.length,
    bouguerError: rootMeanSquare(members.map((block) => block.bouguer.error)),
    freeAirError: rootMeanSquare(members.map((block) => block.freeAir.error)),
  }));
  return tallies.sort((a, b) => b.count - a.count);
}

/** The rms of each of a method's error terms over the blocks that it predicts, but for open sea, in mGal; null if there are none. */
export function typicalErrors(blocks: BlockResult[], method: MethodName) {
  const isOwn = (block: BlockResult) =>
    method === "nogap"
      ? !isSeaBlock(block)
      : !isOpenSea(block) && block.prediction.method === (method === "auto" ? "collocation" : method);
  const predictions = blocks
    .filter((block) => block.inRegion && block.measuredWeight < 1 && isOwn(block))
    .map((block) => block.prediction);
  if (predictions.length === 0) return null;
  const typical = (label: string, symbol: string, read: (prediction: Prediction) => number | undefined) => ({
    label,
    symbol,
    error: rootMeanSquare(predictions.map((prediction) => read(prediction) ?? 0)),
  });
  const terms = termsOf(method).map(({ name, label, symbol }) =>
    typical(label.replace(" on {form}", ""), symbol, ({ terms }) => terms[name]?.error),
  );
  const source = method === "chang" ? "as propagated" : "as Wilcox prints it";
  const printed = [
    typical(`Bouguer, ${source}`, "", ({ printedErrors }) => printedErrors?.bouguer),
    typical(`Free-air, ${source}`, "", ({ printedErrors }) => printedErrors?.freeAir),
  ];
  const sums = [
    typical("Bouguer error", "E_B", ({ bouguer }) => bouguer.error),
    typical("Free-air error", "E_F", ({ freeAir }) => freeAir.error),
  ];
  return { count: predictions.length, rows: [...terms, ...sums, ...(predictions[0].printedErrors ? printed : [])] };
}
