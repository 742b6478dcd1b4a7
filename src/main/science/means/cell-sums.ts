import { columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import { clamp } from "../../../shared/numbers.ts";
import { BLUNDER_METRES } from "../relief/height-check.ts";
import type { HeightEvidence } from "../relief/station-heights.ts";

export type Places = Pick<ReducedStations, "longitude" | "latitude">;

/** Minutes. The globe has too many smaller cells to give each a slot in an array. */
const LEAST_IN_ARRAY = 5;

/** Numbers the cells that hold stations, in order of first appearance. */
class CellNumbers {
  readonly columns: number[] = [];
  readonly rows: number[] = [];
  readonly minutes: number;
  private readonly halfCircle: number;
  /** One for each cell of the globe: its number and 1. Only the pages that are touched take memory. */
  private readonly slots: Int32Array | Record<number, number | undefined>;

  constructor(minutes: number) {
    this.minutes = minutes;
    this.halfCircle = (180 * 60) / minutes;
    this.slots = minutes < LEAST_IN_ARRAY ? {} : new Int32Array(2 * this.halfCircle ** 2);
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
      let number = slots[slot];
      if (!number) {
        this.columns.push(columnAt(longitude[station], minutes));
        number = this.rows.push(rowAt(latitude[station], minutes));
        slots[slot] = number;
      }
      cellOf[station] = number - 1;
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

/**
 * The place of each sum among a cell's. `variance` is of the stations' stated errors. The rest are of the land stations with
 * heights of their own, and `parts` has a bit for each part of the cell that holds one.
 */
const SUMS = { count: 0, bouguer: 1, freeAir: 2, variance: 3, onLand: 4, height: 5, misfit: 6, square: 7, parts: 8 };
const SUMS_A_CELL = 9;
/** Minutes: about the width of a valley. A cell is divided into parts of this side, but into no more than 4 × 4. */
const PART_MINUTES = 1.25;

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export class CellSums {
  /** A cell's sums lie side by side, since waiting for memory takes longer than adding. */
  private sums = new Float64Array(1024 * SUMS_A_CELL);
  private readonly numbers: CellNumbers;
  private readonly partsPerSide: number;

  constructor(minutes: number) {
    this.numbers = new CellNumbers(minutes);
    this.partsPerSide = clamp(Math.round(minutes / PART_MINUTES), 1, 4);
  }

  add(stations: ReducedStations, errors: Float64Array): this {
    const { longitude, latitude, height, bouguer, freeAir, heightMisfit } = stations;
    const cellOf = new Int32Array(bouguer.length);
    this.numbers.numberEach(stations, cellOf);
    while (this.sums.length < SUMS_A_CELL * this.numbers.rows.length) this.grow();
    const { sums, partsPerSide } = this;
    const partsPerDegree = (60 * partsPerSide) / this.numbers.minutes;
    // The number of parts along a side is a power of two.
    const partAt = (degrees: number) => Math.floor(degrees * partsPerDegree + 1e-9) & (partsPerSide - 1);
    for (let station = 0; station < bouguer.length; station++) {
      const start = SUMS_A_CELL * cellOf[station];
      sums[start + SUMS.count]++;
      sums[start + SUMS.bouguer] += bouguer[station];
      sums[start + SUMS.freeAir] += freeAir[station];
      if (errors[station] > 0) sums[start + SUMS.variance] += errors[station] * errors[station];
      const misfit = heightMisfit[station];
      if (!(Math.abs(misfit) < BLUNDER_METRES)) continue;
      sums[start + SUMS.onLand]++;
      sums[start + SUMS.height] += height[station];
      sums[start + SUMS.misfit] += misfit;
      sums[start + SUMS.square] += misfit * misfit;
      sums[start + SUMS.parts] |= 1 << (4 * partAt(latitude[station]) + partAt(longitude[station]));
    }
    return this;
  }

  /** Over some cells, with a weight for each one's mean; without weights, every station counts alike. */
  average(cells: number[], weights: number[] | null) {
    const { sums } = this;
    const means = { stations: 0, bouguer: 0, freeAir: 0, variance: 0 };
    for (const cell of cells) means.stations += sums[SUMS_A_CELL * cell + SUMS.count];
    for (let place = 0; place < cells.length; place++) {
      const start = SUMS_A_CELL * cells[place];
      const weight = weights ? weights[place] / sums[start + SUMS.count] : 1 / means.stations;
      means.bouguer += weight * sums[start + SUMS.bouguer];
      means.freeAir += weight * sums[start + SUMS.freeAir];
      means.variance += weight * weight * sums[start + SUMS.variance];
    }
    return means;
  }

  /** What some cells of a block, which has `all`, say of its heights. Each cell counts alike. Null without land stations. */
  heights(cells: number[], all: number): HeightEvidence | null {
    const { sums, partsPerSide } = this;
    const finerParts = Math.max(this.numbers.minutes / partsPerSide / PART_MINUTES, 1) ** 2;
    let [filled, inverses, height, misfit, square, parts, sampled] = [0, 0, 0, 0, 0, 0, 0];
    for (const cell of cells) {
      const start = SUMS_A_CELL * cell;
      const count = sums[start + SUMS.onLand];
      if (count === 0) continue;
      const share = countBits(sums[start + SUMS.parts]) / partsPerSide ** 2;
      filled++;
      inverses += 1 / count;
      height += sums[start + SUMS.height] / count;
      misfit += sums[start + SUMS.misfit] / count;
      square += sums[start + SUMS.square] / count;
      parts += share;
      sampled += Math.min(share, count / (finerParts * partsPerSide ** 2));
    }
    if (filled === 0) return null;
    return {
      count: filled ** 2 / inverses,
      height: height / filled,
      misfit: misfit / filled,
      scatter: Math.sqrt(Math.max(square / filled - (misfit / filled) ** 2, 0)),
      unsampled: 1 - sampled / filled,
      reach: filled / all,
      land: parts / all,
    };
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
