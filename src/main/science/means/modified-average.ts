import { BLOCK_MINUTES, type BlockSize, columnAt, rowAt } from "../../../shared/domain/blocks.ts";

/** The cell sizes, in minutes, through which stations are averaged up to each block size. */
const LEVELS: Record<BlockSize, number[]> = {
  "5d": [10, 30, 60],
  "1d": [10, 30],
  "30m": [10],
  "15m": [5],
  "10m": [10],
  "5m": [5],
};

/** DMAAC's blanket errors, in mGal: of a cell with data, and of an empty cell in a 1° block. */
const FILLED_CELL_ERROR = 2;
const EMPTY_CELL_ERROR = 19;

/** mGal. Errors of datum and scale are common to a survey and do not average out, so DMAAC (1973) allows no less. */
export const LEAST_SURVEY_ERROR = 1;

export interface Positions {
  longitude: ArrayLike<number>;
  latitude: ArrayLike<number>;
}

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

/** How a block's stations are averaged: its mean is Σ weight × value, whatever the quantity. */
export interface Averaging {
  members: number[];
  weights: number[];
  /** The share of the block's smallest cells that hold a station. */
  coverage: number;
}

/**
 * DMAAC's (1973) modified average: stations to 10′ means, those to 30′ means, and those to the 1° mean.
 * Each step is a plain mean of the cells that have data, so a dense survey in one corner counts only for that corner.
 */
export function modifiedAveraging(positions: Positions, members: number[], size: BlockSize): Averaging {
  const averaging: Averaging = { members: [], weights: [], coverage: 0 };
  let filledCells = 0;
  const share = (stations: number[], weight: number, [minutes, ...finer]: number[]) => {
    if (minutes === undefined) {
      filledCells++;
      for (const station of stations) {
        averaging.members.push(station);
        averaging.weights.push(weight / stations.length);
      }
      return;
    }
    const cells = groupIntoCells(positions, stations, minutes);
    for (const cell of cells) share(cell.members, weight / cells.length, finer);
  };
  share(members, 1, LEVELS[size].toReversed());
  averaging.coverage = filledCells / cellsInBlock(size);
  return averaging;
}

export function simpleAveraging(positions: Positions, members: number[], size: BlockSize): Averaging {
  const filledCells = groupIntoCells(positions, members, LEVELS[size][0]).length;
  return { members, weights: members.map(() => 1 / members.length), coverage: filledCells / cellsInBlock(size) };
}

export function averageOf(values: ArrayLike<number>, { members, weights }: Averaging): number {
  return members.reduce((sum, station, index) => sum + weights[index] * values[station], 0);
}

function cellsInBlock(size: BlockSize): number {
  return (BLOCK_MINUTES[size] / LEVELS[size][0]) ** 2;
}

/**
 * √((19 n)² + 2² (N − n)) / N for n empty cells of N: empty cells err together, filled ones apart (DMAAC 1973).
 * The 19 mGal is for 1° blocks; for other sizes Isogal scales it by the square root of the side.
 */
export function modifiedAverageError(coverage: number, size: BlockSize): number {
  const cells = cellsInBlock(size);
  const empty = cells * (1 - coverage);
  const emptyCellError = EMPTY_CELL_ERROR * Math.sqrt(BLOCK_MINUTES[size] / 60);
  return Math.hypot(emptyCellError * empty, FILLED_CELL_ERROR * Math.sqrt(cells - empty)) / cells;
}
