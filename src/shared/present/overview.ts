import type { BlockTable } from "../domain/block-table.ts";
import { isSeaBlock } from "../domain/block-table.ts";
import { type Conventions, FREE_AIR_GRADIENT, NORMAL_GRAVITY_NAMES, plateGradient } from "../domain/conventions.ts";
import type { BlockResult, CheckScore, NogapResult } from "../domain/nogap.ts";
import { rootMeanSquare } from "../statistics.ts";
import { countOf, formatNumber } from "../text.ts";
import { describeMethod } from "./quantities.ts";

export const WORLD_GRID_NAME = "ETOPO5 (bundled, 5′)";

export function describeConventions({ normalGravity, density }: Conventions): string {
  return (
    `${NORMAL_GRAVITY_NAMES[normalGravity]} normal gravity; free-air gradient ${FREE_AIR_GRADIENT} mGal/m; ` +
    `density ${density} g/cm³ (${formatNumber(plateGradient(density), 4)} mGal/m); ` +
    "simple Bouguer anomaly; no atmospheric term."
  );
}

export function describeElevationError({ metres, origin }: BlockTable["elevationError"]): string {
  const origins = { stations: "from the stations against the grid", assumed: "assumed", analyst: "set by the analyst" };
  return `±${formatNumber(metres, 0)} m, ${origins[origin]}`;
}

export function describeCheck({ count, rms, bias, calibration }: CheckScore): string {
  return (
    `Against the check values in ${countOf(count, "predicted block")}, the rms error is ${formatNumber(rms, 1)} mGal ` +
    `and the bias ${formatNumber(bias, 1)} mGal. Real errors are ${formatNumber(calibration, 2)} times the stated ones.`
  );
}

/** The region's blocks by method, most numerous first, with the rms of their stated errors in mGal. */
export function tallyMethods({ blocks }: NogapResult) {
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

/** The rms of each error term over the predicted land blocks, in mGal; null if there are none. */
export function typicalErrors(blocks: BlockResult[]) {
  const predictions = blocks
    .filter((block) => block.inRegion && block.role === "prediction" && !isSeaBlock(block))
    .map((block) => block.prediction);
  if (predictions.length === 0) return null;
  const typical = (read: (prediction: BlockResult["prediction"]) => number) => rootMeanSquare(predictions.map(read));
  return {
    count: predictions.length,
    basic: typical(({ terms }) => terms.basic.error),
    regional: typical(({ terms }) => terms.regional.error),
    geologic: typical(({ terms }) => terms.geologic.error),
    scatter: typical(({ terms }) => terms.scatter.error),
    bouguer: typical(({ bouguer }) => bouguer.error),
    freeAir: typical(({ freeAir }) => freeAir.error),
    printedBouguer: typical(({ printedErrors }) => printedErrors?.bouguer ?? 0),
    printedFreeAir: typical(({ printedErrors }) => printedErrors?.freeAir ?? 0),
  };
}

export type ErrorTerm = Exclude<keyof NonNullable<ReturnType<typeof typicalErrors>>, "count">;

export const ERROR_TERMS: { name: ErrorTerm; symbol: string; meaning: string }[] = [
  { name: "basic", symbol: "e_BP", meaning: "Line" },
  { name: "regional", symbol: "e_R", meaning: "Regional correction" },
  { name: "geologic", symbol: "e_L", meaning: "Geologic correction" },
  { name: "scatter", symbol: "s", meaning: "Unmodelled scatter" },
  { name: "bouguer", symbol: "E_B", meaning: "Bouguer error" },
  { name: "freeAir", symbol: "E_F", meaning: "Free-air error" },
  { name: "printedBouguer", symbol: "E_B printed", meaning: "Bouguer error by 4.6-1 as printed" },
  { name: "printedFreeAir", symbol: "E_F printed", meaning: "Free-air error by 4.6-2 as printed" },
];
