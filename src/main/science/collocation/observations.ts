import { bouguerToFreeAir, isSeaBlock } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { mapColumns, pickRows } from "../columns.ts";
import type { Place } from "../kriging/points.ts";
import { scrambledOrder } from "../kriging/scrambling.ts";
import { heightAt, rockEquivalent } from "../relief/terrain.ts";
import { type DataFilter, isStationAtSea, type MethodInput, usableByBlock } from "../results/method-input.ts";

/** Minutes of arc, about 20 m. Stations within such a cell that also agree are copies or repeats, and count as one. */
const SAME_PLACE = 0.01;
/** mGal: the classes of value within which they agree. A blunder among repeats thus stays apart. */
const SAME_VALUE = 2;
/**
 * Minutes of arc, about the water's depth. A ship's readings are filtered along its track, so closer ones share their errors
 * and hold no finer detail.
 */
const SEA_CELL = 2.5;
/** With more stations than this, those in each twelfth of a block's side are averaged at once, to bound time and memory. */
const MOST_APART = 1_200_000;
const CELLS_PER_SIDE = 12;
/** More than the cells along a side of the largest block, and than the classes of value, so that they make one unique key. */
const KEY_STRIDE = 2 ** 16;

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

/**
 * The height and Bouguer anomaly come from the grid's depth, as rock, whatever depth the station has:
 * the same grid turns the block's mean back into free-air, so that its errors cancel.
 */
export function seaFloorAt({ terrain, settings }: MethodInput, place: Place, block: BlockResult | undefined) {
  const { density } = settings.conventions;
  const height = rockEquivalent(Math.min(heightAt(terrain, place.longitude, place.latitude), 0), density);
  return { height, plate: bouguerToFreeAir({ odm: height, terrainTerm: block?.terrainTerm }, plateGradient(density)) };
}

function readingAtSea(input: MethodInput, row: number, place: Place, block: number) {
  const { height, plate } = seaFloorAt(input, place, input.nogap.blocks[block]);
  return { height, bouguer: input.stations.freeAir[row] - plate };
}

/** Returns each station's observation, or −1. */
function addStations(merger: Merger, input: MethodInput, takes: DataFilter): Int32Array {
  const { stations, stationErrors, nogap } = input;
  const observationOf = new Int32Array(stations.height.length).fill(-1);
  const landCell =
    observationOf.length > MOST_APART ? Math.min(BLOCK_MINUTES[nogap.size], 60) / CELLS_PER_SIDE : SAME_PLACE;
  for (const { block, rows } of usableByBlock(input, takes)) {
    const places = new Map<number, number>();
    for (const row of rows) {
      const longitude = wrapLongitude(stations.longitude[row]);
      const latitude = stations.latitude[row];
      const atSea = isStationAtSea(input, row);
      const { height, bouguer } = atSea
        ? readingAtSea(input, row, { longitude, latitude }, block)
        : { height: stations.height[row], bouguer: stations.bouguer[row] };
      const side = atSea ? Math.max(landCell, SEA_CELL) : landCell;
      const valueClass = side === SAME_PLACE ? Math.floor(bouguer / SAME_VALUE) : 0;
      const cell =
        (columnAt(longitude, side) * KEY_STRIDE + rowAt(latitude, side)) * KEY_STRIDE + 2 * valueClass + Number(atSea);
      observationOf[row] = places.get(cell) ?? merger.count;
      places.set(cell, observationOf[row]);
      const noise = (stationErrors[row] || 0) ** 2;
      merger.add(observationOf[row], { longitude, latitude, height, bouguer, noise, block });
    }
  }
  return observationOf;
}

function addKnownMeans(merger: Merger, input: MethodInput, takes: DataFilter): void {
  const plate = plateGradient(input.settings.conventions.density);
  for (const [block, data] of input.nogap.blocks.entries()) {
    const { measured, role, mark, longitude, latitude, odm } = data;
    if (measured?.method !== "known-mean" || role === "excluded" || mark === "prediction") continue;
    const atSea = isSeaBlock(data);
    if (!takes(atSea, block)) continue;
    const { error } = atSea ? measured.freeAir : measured.bouguer;
    const value = atSea ? measured.freeAir.value - bouguerToFreeAir(data, plate) : measured.bouguer.value;
    merger.add(merger.count, { longitude, latitude, height: odm, bouguer: value, noise: error ** 2, block });
  }
}

/** The usable stations, with those at one place merged, and the known means, each at its block's centre. They come scrambled. */
export function gatherObservations(input: MethodInput, takes: DataFilter) {
  const merger = new Merger(input.stations.height.length + input.nogap.blocks.length);
  const unscrambled = addStations(merger, input, takes);
  const stationCount = merger.count;
  addKnownMeans(merger, input, takes);
  const merged = merger.means();
  const order = scrambledOrder(merged, merged.bouguer);
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return {
    observations: mapColumns(merged, (column) => pickRows(column, order)),
    /** For each station; −1 if it is not used. */
    observationOf: unscrambled.map((observation) => places[observation] ?? -1),
    areMostlyMeans: merger.count > 2 * stationCount,
  };
}
