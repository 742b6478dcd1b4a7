import { columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";

export interface NumberedCells {
  /** For each station, its cell's place in the two lists. */
  cellOf: Int32Array;
  columns: number[];
  rows: number[];
}

/** Numbers the cells that hold stations, in order of first appearance. They must be 5′ wide or more. */
export function numberCells(
  { longitude, latitude }: Pick<ReducedStations, "longitude" | "latitude">,
  minutes: number,
): NumberedCells {
  const half = (180 * 60) / minutes;
  // One slot for each cell of the globe. Only the pages that are touched take memory.
  const slots = new Int32Array(2 * half * half);
  const cells: NumberedCells = { cellOf: new Int32Array(longitude.length), columns: [], rows: [] };
  for (let station = 0; station < longitude.length; station++) {
    const column = columnAt(longitude[station], minutes);
    const row = rowAt(latitude[station], minutes);
    const slot = (row + half / 2) * 2 * half + column + half;
    if (slots[slot] === 0) {
      cells.columns.push(column);
      slots[slot] = cells.rows.push(row);
    }
    cells.cellOf[station] = slots[slot] - 1;
  }
  return cells;
}

/** The centre of each cell that holds stations, and sums over them. `variance` is of their stated errors. */
export function sumInCells(stations: ReducedStations, errors: Float64Array, minutes: number) {
  const { cellOf, columns, rows } = numberCells(stations, minutes);
  const zeros = () => new Float64Array(columns.length);
  const [count, bouguer, freeAir, heightMisfit, variance] = [zeros(), zeros(), zeros(), zeros(), zeros()];
  for (let station = 0; station < cellOf.length; station++) {
    const cell = cellOf[station];
    count[cell]++;
    bouguer[cell] += stations.bouguer[station];
    freeAir[cell] += stations.freeAir[station];
    heightMisfit[cell] += stations.heightMisfit[station];
    if (errors[station] > 0) variance[cell] += errors[station] * errors[station];
  }
  const centreOf = (index: number) => ((index + 0.5) * minutes) / 60;
  return {
    longitude: columns.map(centreOf),
    latitude: rows.map(centreOf),
    count,
    bouguer,
    freeAir,
    heightMisfit,
    variance,
  };
}

export type CellSums = ReturnType<typeof sumInCells>;
