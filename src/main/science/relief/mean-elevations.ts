import type { BlockHeights } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, type Block, type BlockSize, blockDegrees } from "../../../shared/domain/blocks.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import { type MeanRelief, meanRelief, type Terrain } from "./terrain.ts";

export function areaOfBlock({ size, column, row }: Block): Region {
  const side = blockDegrees(size);
  return { west: column * side, east: (column + 1) * side, south: row * side, north: (row + 1) * side };
}

/**
 * Returns a function that gives any block's ODM, ME₁ and ME₂ (Wilcox 1974, figure 4-1):
 *
 *     ME₁ = [1 1 1; 1 2 1; 1 1 1] / 10      ME₂ = [1 2 1; 2 4 2; 1 2 1] / 16
 *
 * The nine squares stay 1° wide around smaller blocks, since 3° is the scale of isostatic compensation.
 */
export function createMeanElevations(terrain: Terrain, size: BlockSize, density: number) {
  const relief = remembered((column, row) => meanRelief(terrain, areaOfBlock({ size, column, row }), density));
  const blocksPerSquare = Math.max(60 / BLOCK_MINUTES[size], 1);
  const rowsToPole = (90 * 60) / BLOCK_MINUTES[size];
  const withinPoles = (row: number) => Math.min(Math.max(row, -rowsToPole), rowsToPole - 1);

  const strip = remembered((column, row) =>
    centredMean(blocksPerSquare, (offset) => relief(column + offset, withinPoles(row)).odm),
  );
  const square = remembered((column, row) => centredMean(blocksPerSquare, (offset) => strip(column, row + offset)));

  return ({ column, row }: Block): BlockHeights & MeanRelief => {
    const at = (east: number, north: number) => square(column + east * blocksPerSquare, row + north * blocksPerSquare);
    const centre = at(0, 0);
    const sides = at(-1, 0) + at(1, 0) + at(0, -1) + at(0, 1);
    const corners = at(-1, -1) + at(1, -1) + at(-1, 1) + at(1, 1);
    return {
      ...relief(column, row),
      me1: (2 * centre + sides + corners) / 10,
      me2: (4 * centre + 2 * sides + corners) / 16,
    };
  };
}

/** The mean over a window of 1 or an even number of blocks, centred on a block. An even window cuts its end blocks. */
function centredMean(width: number, valueAt: (offset: number) => number): number {
  if (width === 1) return valueAt(0);
  const half = width / 2;
  let sum = (valueAt(-half) + valueAt(half)) / 2;
  for (let offset = 1 - half; offset < half; offset++) sum += valueAt(offset);
  return sum / width;
}

/** More than twice the rows of the smallest block size, so that a column and a row make one unique key. */
const KEY_STRIDE = 8192;

function remembered<Value>(compute: (column: number, row: number) => Value) {
  const known = new Map<number, Value>();
  return (column: number, row: number): Value => {
    const key = column * KEY_STRIDE + row;
    const value = known.get(key) ?? compute(column, row);
    known.set(key, value);
    return value;
  };
}
