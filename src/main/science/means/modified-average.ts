import { BLOCK_MINUTES, type BlockSize, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { Positions } from "../kriging/points.ts";

/** The cell sizes, in minutes, through which stations are averaged up to each block size. */
const LEVELS: Record<BlockSize, number[]> = {
  "5d": [10, 30, 60],
  "1d": [10, 30],
  "30m": [10],
  "15m": [5],
  "10m": [10],
  "5m": [5],
  "2m": [2],
  "1m": [1],
  "30s": [0.5],
};

/** DMAAC's blanket errors, in mGal: of a cell with data, and of an empty cell in a 1° block. */
const FILLED_CELL_ERROR = 2;
const EMPTY_CELL_ERROR = 19;

export interface Cell {
  column: number;
  row: number;
  /** Indices of the stations in it. */
  members: number[];
}

/** Sorts stations into cells of the given size, in order of first appearance. */
export function groupIntoCells(positions: Positions, members: Iterable<number>, minutes: number): Cell[] {
  const cells = new Map<number, Cell>();
  const columnsRoundGlobe = (360 * 60) / minutes;
  for (const index of members) {
    const column = columnAt(positions.longitude[index], minutes);
    const row = rowAt(positions.latitude[index], minutes);
    const key = row * columnsRoundGlobe + column;
    const cell = cells.get(key);
    if (cell) cell.members.push(index);
    else cells.set(key, { column, row, members: [index] });
  }
  return [...cells.values()];
}

/** The side of the smallest cells, whose share with stations is a block's coverage. */
export function finestMinutes(size: BlockSize): number {
  return LEVELS[size][0];
}

/**
 * DMAAC's (1973) modified average: stations to 10′ means, those to 30′ means, and those to the 1° mean.
 * Each step is a plain mean of the cells that have data, so a dense survey in one corner counts only for that corner.
 * `members` are a block's smallest cells among `centres`. Returns the weight of each one's mean.
 */
export function modifiedWeights(centres: Positions, members: number[], size: BlockSize): number[] {
  const weights = new Map<number, number>();
  function share(cells: number[], weight: number, [minutes, ...finer]: number[]): void {
    if (minutes === undefined) {
      for (const cell of cells) weights.set(cell, weight / cells.length);
      return;
    }
    const groups = groupIntoCells(centres, cells, minutes);
    for (const group of groups) share(group.members, weight / groups.length, finer);
  }
  share(members, 1, LEVELS[size].slice(1).reverse());
  return members.map((cell) => weights.get(cell) ?? 0);
}

export function cellsInBlock(size: BlockSize): number {
  return (BLOCK_MINUTES[size] / finestMinutes(size)) ** 2;
}

/**
 * √((19 n)² + 2² (N − n)) / N for n empty cells of N: empty cells err together, filled ones apart (DMAAC 1973).
 * The 19 mGal is for 1° blocks; for other sizes Isogal scales it by the square root of the side.
 */
export function modifiedAverageError(coverage: number, size: BlockSize): number {
  const cells = cellsInBlock(size);
  const empty = cells * (1 - coverage);
  const emptyCellError = EMPTY_CELL_ERROR * Math.sqrt(BLOCK_MINUTES[size] / 60);
  return Math.sqrt((emptyCellError * empty) ** 2 + FILLED_CELL_ERROR ** 2 * (cells - empty)) / cells;
}

/**
 * A block that is a single cell has no others to average its error down, and one station says little of it. Its error falls from
 * an empty cell's as 1 / √(k + 1) for k stations, to a filled cell's.
 */
export function blockMeanError(coverage: number, stations: number, size: BlockSize): number {
  const error = modifiedAverageError(coverage, size);
  return cellsInBlock(size) > 1 ? error : Math.max(error, modifiedAverageError(0, size) / Math.sqrt(stations + 1));
}
