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
    const { elevation, land, odm, patched } = relief(column, row);
    const at = (east: number, north: number) => square(column + east * blocksPerSquare, row + north * blocksPerSquare);
    const centre = at(0, 0);
    const sides = at(-1, 0) + at(1, 0) + at(0, -1) + at(0, 1);
    const corners = at(-1, -1) + at(1, -1) + at(-1, 1) + at(1, 1);
    const me1 = (2 * centre + sides + corners) / 10;
    const me2 = (4 * centre + 2 * sides + corners) / 16;
    return { elevation, land, odm, patched, me1, me2 };
  };
}

/** The same without the surroundings, so that ME₁ and ME₂ are NaN. */
export function createOwnElevations(terrain: Terrain, density: number) {
  return (block: Block): BlockHeights & MeanRelief => {
    const { elevation, land, odm, patched } = meanRelief(terrain, areaOfBlock(block), density);
    return { elevation, land, odm, patched, me1: Number.NaN, me2: Number.NaN };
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

/** Blocks are remembered in square pages of 2⁵ a side, since a look-up is mostly on the page of the last. */
const PAGE_BITS = 5;
const IN_PAGE = (1 << PAGE_BITS) - 1;
/** More than twice the rows of pages, so that a column and a row of them make one unique key. */
const KEY_STRIDE = 256;

function remembered<Value>(compute: (column: number, row: number) => Value) {
  const pages = new Map<number, (Value | undefined)[]>();
  let lastKey = Number.MIN_SAFE_INTEGER;
  let lastPage: (Value | undefined)[] = [];
  return (column: number, row: number): Value => {
    const key = (column >> PAGE_BITS) * KEY_STRIDE + (row >> PAGE_BITS);
    if (key !== lastKey) {
      lastPage = pages.get(key) ?? new Array(1 << (2 * PAGE_BITS));
      lastKey = key;
      pages.set(key, lastPage);
    }
    const place = ((column & IN_PAGE) << PAGE_BITS) | (row & IN_PAGE);
    const value = lastPage[place] ?? compute(column, row);
    lastPage[place] = value;
    return value;
  };
}
