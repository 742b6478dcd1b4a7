import { columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";

type Places = Pick<ReducedStations, "longitude" | "latitude">;

/** Numbers the cells that hold stations, in order of first appearance. They must be 5′ wide or more. */
class CellNumbers {
  readonly columns: number[] = [];
  readonly rows: number[] = [];
  readonly minutes: number;
  private readonly halfCircle: number;
  /** One for each cell of the globe: its number and 1. Only the pages that are touched take memory. */
  private readonly slots: Int32Array;

  constructor(minutes: number) {
    this.minutes = minutes;
    this.halfCircle = (180 * 60) / minutes;
    this.slots = new Int32Array(2 * this.halfCircle ** 2);
  }

  /** The number of each station's cell. The slots are found first, so that the processor can fetch many at once. */
  numberEach({ longitude, latitude }: Places, cellOf: Int32Array): void {
    const { halfCircle, minutes, slots } = this;
    for (let station = 0; station < cellOf.length; station++) {
      const row = rowAt(latitude[station], minutes);
      cellOf[station] = (2 * row + halfCircle + 1) * halfCircle + columnAt(longitude[station], minutes);
    }
    for (let station = 0; station < cellOf.length; station++) {
      const slot = cellOf[station];
      if (slots[slot] === 0) {
        this.columns.push(columnAt(longitude[station], minutes));
        slots[slot] = this.rows.push(rowAt(latitude[station], minutes));
      }
      cellOf[station] = slots[slot] - 1;
    }
  }
}

/** `cellOf` gives each station's place in the lists of `columns` and `rows`. */
export function numberCells(places: Places, minutes: number) {
  const numbers = new CellNumbers(minutes);
  const cellOf = new Int32Array(places.longitude.length);
  numbers.numberEach(places, cellOf);
  return { cellOf, columns: numbers.columns, rows: numbers.rows };
}

/** The place of each sum among a cell's. `variance` is of the stations' stated errors. */
const SUMS = { count: 0, bouguer: 1, freeAir: 2, heightMisfit: 3, variance: 4 };
const SUMS_A_CELL = 5;

export class CellSums {
  /** A cell's sums lie side by side, since waiting for memory takes longer than adding. */
  private sums = new Float64Array(1024 * SUMS_A_CELL);
  private readonly numbers: CellNumbers;

  constructor(minutes: number) {
    this.numbers = new CellNumbers(minutes);
  }

  add(stations: ReducedStations, errors: Float64Array): this {
    const { bouguer, freeAir, heightMisfit } = stations;
    const cellOf = new Int32Array(bouguer.length);
    this.numbers.numberEach(stations, cellOf);
    while (this.sums.length < SUMS_A_CELL * this.numbers.rows.length) this.grow();
    const { sums } = this;
    for (let station = 0; station < bouguer.length; station++) {
      const start = SUMS_A_CELL * cellOf[station];
      sums[start + SUMS.count]++;
      sums[start + SUMS.bouguer] += bouguer[station];
      sums[start + SUMS.freeAir] += freeAir[station];
      sums[start + SUMS.heightMisfit] += heightMisfit[station];
      if (errors[station] > 0) sums[start + SUMS.variance] += errors[station] * errors[station];
    }
    return this;
  }

  /** Over some cells, with a weight for each one's mean; without weights, every station counts alike. */
  average(cells: number[], weights: number[] | null) {
    const { sums } = this;
    const means = { stations: 0, bouguer: 0, freeAir: 0, heightMisfit: 0, variance: 0 };
    for (const cell of cells) means.stations += sums[SUMS_A_CELL * cell + SUMS.count];
    for (let place = 0; place < cells.length; place++) {
      const start = SUMS_A_CELL * cells[place];
      const weight = weights ? weights[place] / sums[start + SUMS.count] : 1 / means.stations;
      means.bouguer += weight * sums[start + SUMS.bouguer];
      means.freeAir += weight * sums[start + SUMS.freeAir];
      means.heightMisfit += weight * sums[start + SUMS.heightMisfit];
      means.variance += weight * weight * sums[start + SUMS.variance];
    }
    return means;
  }

  centres() {
    const { columns, rows, minutes } = this.numbers;
    const centreOf = (index: number) => ((index + 0.5) * minutes) / 60;
    return { longitude: columns.map(centreOf), latitude: rows.map(centreOf) };
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.sums.length);
    larger.set(this.sums);
    this.sums = larger;
  }
}
