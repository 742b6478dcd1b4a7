import type { BlockHeights } from "../../../shared/domain/block-table.ts";
import {
  BLOCK_MINUTES,
  type Block,
  type BlockSize,
  blockDegrees,
  centreOfBlock,
} from "../../../shared/domain/blocks.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import { meanRelief, type Terrain } from "./terrain.ts";

type Means = Pick<BlockHeights, "me1" | "me2">;

/** Means over 3° hardly change across a smaller block than this. */
const FINEST = "5m";

export function areaOfBlock({ size, column, row }: Block): Region {
  const side = blockDegrees(size);
  return { west: column * side, east: (column + 1) * side, south: row * side, north: (row + 1) * side };
}

/**
 * Returns a function that gives any block's ME₁ and ME₂ from the grid's ODM (Wilcox 1974, figure 4-1):
 *
 *     ME₁ = [1 1 1; 1 2 1; 1 1 1] / 10      ME₂ = [1 2 1; 2 4 2; 1 2 1] / 16
 *
 * The nine squares stay 1° wide around smaller blocks, since 3° is the scale of isostatic compensation.
 */
export function createMeanElevations(terrain: Terrain, size: BlockSize, density: number): (block: Block) => Means {
  if (BLOCK_MINUTES[size] < BLOCK_MINUTES[FINEST]) return interpolated(createMeanElevations(terrain, FINEST, density));
  const relief = remembered((column, row) => meanRelief(terrain, areaOfBlock({ size, column, row }), density).odm);
  const blocksPerSquare = Math.max(60 / BLOCK_MINUTES[size], 1);
  const rowsToPole = (90 * 60) / BLOCK_MINUTES[size];
  const withinPoles = (row: number) => Math.min(Math.max(row, -rowsToPole), rowsToPole - 1);

  const strip = remembered((column, row) =>
    centredMean(blocksPerSquare, (offset) => relief(column + offset, withinPoles(row))),
  );
  const square = remembered((column, row) => centredMean(blocksPerSquare, (offset) => strip(column, row + offset)));

  return ({ column, row }) => {
    const at = (east: number, north: number) => square(column + east * blocksPerSquare, row + north * blocksPerSquare);
    const centre = at(0, 0);
    const sides = at(-1, 0) + at(1, 0) + at(0, -1) + at(0, 1);
    const corners = at(-1, -1) + at(1, -1) + at(-1, 1) + at(1, 1);
    const me1 = (2 * centre + sides + corners) / 10;
    const me2 = (4 * centre + 2 * sides + corners) / 16;
    return { me1, me2 };
  };
}

/** Bilinear between the centres of the finest blocks for which the means are formed. */
function interpolated(meansOf: (block: Block) => Means) {
  const at = remembered((column, row) => meansOf({ size: FINEST, column, row }));
  return (block: Block): Means => {
    const [x, y] = centreOfBlock(block).map((degrees) => degrees / blockDegrees(FINEST) - 0.5);
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const between = (form: keyof Means) => {
      const along = (ownRow: number) =>
        (column + 1 - x) * at(column, ownRow)[form] + (x - column) * at(column + 1, ownRow)[form];
      return (row + 1 - y) * along(row) + (y - row) * along(row + 1);
    };
    return { me1: between("me1"), me2: between("me2") };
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
