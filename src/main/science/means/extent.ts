import { extent } from "d3-array";
import { type Block, type BlockSize, blockDegrees } from "../../../shared/domain/blocks.ts";
import type { Region } from "../../../shared/domain/geometry.ts";

/** Degrees of longitude. Data that span more go round the Earth, and are expected from −180° to 180°. */
const WIDEST_ACROSS_180 = 300;

/** The smallest region that holds the blocks. It crosses 180° if that is the shorter way round, and not nearly all the way. */
export function extentOfBlocks(blocks: Block[], size: BlockSize): Region | null {
  const [southRow, northRow] = extent(blocks, (block) => block.row);
  if (southRow === undefined) return null;
  const side = blockDegrees(size);
  const fullCircle = Math.round(360 / side);
  const columns = [...new Set(blocks.map((block) => block.column))].sort((a, b) => a - b);

  // The region is what remains of the circle once the widest gap between columns is taken out.
  let [westColumn, eastColumn] = [columns[0], columns[columns.length - 1]];
  for (let index = 1; index < columns.length; index++) {
    const [west, east] = [columns[index], columns[index - 1] + fullCircle];
    if (east - west < Math.min(eastColumn - westColumn, WIDEST_ACROSS_180 / side))
      [westColumn, eastColumn] = [west, east];
  }
  return {
    west: westColumn * side,
    east: (eastColumn + 1) * side,
    south: southRow * side,
    north: (northRow + 1) * side,
  };
}
