import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { Settings } from "../../../shared/domain/records.ts";
import type { Results } from "../../../shared/domain/results.ts";
import { rootMeanSquare } from "../../../shared/statistics.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";

/** mGal. A smaller term is not worth fetching a grid for. */
const LEAST_TERM = 1;

/** Advises a better elevation grid if its error is the largest term in most of the surveyed land blocks. */
export function adviseOnElevations({ blocks, elevationError }: Results, { conventions }: Settings): string[] {
  if (elevationError.origin !== "stations") return [];
  const plate = plateGradient(conventions.density);
  const surveyed = blocks.filter((block) => block.inRegion && block.stations > 0 && !isSeaBlock(block));
  const limited = surveyed.filter((block) => plate * block.elevationError > Math.max(block.bouguer.error, LEAST_TERM));
  if (2 * limited.length <= surveyed.length) return [];
  const metres = rootMeanSquare(limited.map((block) => block.elevationError));
  return [
    `In ${countOf(limited.length, "surveyed block")} the largest part of the free-air error comes from the mean elevation: ` +
      `${formatNumber(metres, 0)} m, or ${formatNumber(plate * metres, 1)} mGal. A finer elevation grid would lower it.`,
  ];
}
