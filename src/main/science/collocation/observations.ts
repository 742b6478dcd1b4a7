import { bouguerToFreeAir, isSeaBlock } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import { mapColumns, pickRows } from "../columns.ts";
import { scrambledOrder } from "../kriging/scrambling.ts";
import { heightAt, rockEquivalent } from "../relief/terrain.ts";
import { type DataFilter, isStationAtSea, type MethodInput, usableByBlock } from "../results/method-input.ts";

/** Minutes of arc: stations closer than this are one (DMAAC 1973). */
const LEAST_SEPARATION = 0.4;
/**
 * The same at sea, where it is about the water's depth. Finer detail is nearly absent at the surface, and a covariance
 * fitted to readings closer than this would take the whole field for smoother than it is.
 */
const LEAST_SEPARATION_AT_SEA = 2.5;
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

/**
 * The height and Bouguer anomaly come from the grid's depth, as rock, whatever depth the station has:
 * the same grid turns the block's mean back into free-air, so that its errors cancel.
 */
function readingAtSea(input: MethodInput, row: number, block: number): { height: number; bouguer: number } {
  const { stations, terrain, settings, nogap } = input;
  const { density } = settings.conventions;
  const height = rockEquivalent(
    Math.min(heightAt(terrain, stations.longitude[row], stations.latitude[row]), 0),
    density,
  );
  const plate = bouguerToFreeAir({ ...nogap.blocks[block], odm: height }, plateGradient(density));
  return { height, bouguer: stations.freeAir[row] - plate };
}

function addStations(merger: Merger, input: MethodInput, takes: DataFilter): void {
  const { stations, stationErrors, nogap } = input;
  for (const { block, rows } of usableByBlock(input, takes)) {
    const minutes =
      rows.length > CELLS_PER_SIDE ** 2 ? Math.min(BLOCK_MINUTES[nogap.size], 60) / CELLS_PER_SIDE : LEAST_SEPARATION;
    const places = new Map<number, number>();
    for (const row of rows) {
      const longitude = wrapLongitude(stations.longitude[row]);
      const latitude = stations.latitude[row];
      const atSea = isStationAtSea(input, row);
      const side = atSea ? Math.max(minutes, LEAST_SEPARATION_AT_SEA) : minutes;
      const cell = 2 * (columnAt(longitude, side) * KEY_STRIDE + rowAt(latitude, side)) + Number(atSea);
      const place = places.get(cell) ?? merger.count;
      places.set(cell, place);
      const noise = (stationErrors[row] || 0) ** 2;
      const { height, bouguer } = atSea
        ? readingAtSea(input, row, block)
        : { height: stations.height[row], bouguer: stations.bouguer[row] };
      merger.add(place, { longitude, latitude, height, bouguer, noise, block });
    }
  }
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
export function gatherObservations(
  input: MethodInput,
  takes: DataFilter,
): { observations: Observations; areMeans: boolean } {
  const merger = new Merger(input.stations.height.length + input.nogap.blocks.length);
  addStations(merger, input, takes);
  const stationCount = merger.count;
  addKnownMeans(merger, input, takes);
  const merged = merger.means();
  const order = scrambledOrder(merged, merged.bouguer);
  return {
    observations: mapColumns(merged, (column) => pickRows(column, order)),
    areMeans: merger.count > 2 * stationCount,
  };
}
