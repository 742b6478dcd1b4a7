import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { mapColumns, pickRows } from "../columns.ts";
import { scrambledOrder } from "../kriging/scrambling.ts";
import { type MethodInput, usableByBlock } from "../results/method-input.ts";

/** Minutes of arc: stations closer than this are one (DMAAC 1973). */
const LEAST_SEPARATION = 0.4;
/** A block with more stations than this squared has them averaged into this many cells a side. */
const CELLS_PER_SIDE = 10;
/** More than the rows of the smallest cells, so that a column and a row make one unique key. */
const KEY_STRIDE = 32_768;

/** `noise` is the variance of an observation's own stated error, in mGal². `block` is a place in NOGAP's list. */
export type Observations = Record<"longitude" | "latitude" | "height" | "bouguer" | "noise" | "block", Float64Array>;

/** Sums what lies together, and averages it at the end. */
class Merger {
  count = 0;
  private readonly sums: Observations;
  private readonly members: Uint32Array;

  constructor(most: number) {
    const zeros = () => new Float64Array(most);
    this.sums = {
      longitude: zeros(),
      latitude: zeros(),
      height: zeros(),
      bouguer: zeros(),
      noise: zeros(),
      block: zeros(),
    };
    this.members = new Uint32Array(most);
  }

  /** `place` is that of an earlier observation to merge with, or else the present count. */
  add(place: number, observation: Record<keyof Observations, number>): void {
    const { sums } = this;
    sums.longitude[place] += observation.longitude;
    sums.latitude[place] += observation.latitude;
    sums.height[place] += observation.height;
    sums.bouguer[place] += observation.bouguer;
    sums.noise[place] += observation.noise;
    sums.block[place] += observation.block;
    if (this.members[place]++ === 0) this.count++;
  }

  /** The error is not averaged down: stations at one place are as likely to be copies as repeats. */
  means(): Observations {
    return mapColumns(this.sums, (sums) => {
      for (let place = 0; place < this.count; place++) sums[place] /= this.members[place];
      return sums.subarray(0, this.count);
    });
  }
}

function addStations(merger: Merger, input: MethodInput): void {
  const { stations, stationErrors, nogap } = input;
  for (const { block, rows } of usableByBlock(input)) {
    const minutes =
      rows.length > CELLS_PER_SIDE ** 2 ? Math.min(BLOCK_MINUTES[nogap.size], 60) / CELLS_PER_SIDE : LEAST_SEPARATION;
    const places = new Map<number, number>();
    for (const row of rows) {
      const longitude = wrapLongitude(stations.longitude[row]);
      const latitude = stations.latitude[row];
      const cell = columnAt(longitude, minutes) * KEY_STRIDE + rowAt(latitude, minutes);
      const place = places.get(cell) ?? merger.count;
      places.set(cell, place);
      const noise = (stationErrors[row] || 0) ** 2;
      merger.add(place, {
        longitude,
        latitude,
        height: stations.height[row],
        bouguer: stations.bouguer[row],
        noise,
        block,
      });
    }
  }
}

function addKnownMeans(merger: Merger, blocks: BlockResult[]): void {
  for (const [block, data] of blocks.entries()) {
    const { measured, role, mark, longitude, latitude, odm } = data;
    if (measured?.method !== "known-mean" || role === "excluded" || mark === "prediction" || isSeaBlock(data)) continue;
    const { value, error } = measured.bouguer;
    merger.add(merger.count, { longitude, latitude, height: odm, bouguer: value, noise: error ** 2, block });
  }
}

/** The usable stations, with those at one place merged, and the known means, each at its block's centre. They come scrambled. */
export function gatherObservations(input: MethodInput): { observations: Observations; areMeans: boolean } {
  const merger = new Merger(input.stations.height.length + input.nogap.blocks.length);
  addStations(merger, input);
  const stationCount = merger.count;
  addKnownMeans(merger, input.nogap.blocks);
  const merged = merger.means();
  const order = scrambledOrder(merged, merged.bouguer);
  return {
    observations: mapColumns(merged, (column) => pickRows(column, order)),
    areMeans: merger.count > 2 * stationCount,
  };
}
