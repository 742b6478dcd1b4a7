import {
  type BlockHeights,
  bouguerToFreeAir,
  type Estimate,
  footingShift,
  isSeaBlock,
  type MeasuredMean,
} from "../../../shared/domain/block-table.ts";
import {
  BLOCK_MINUTES,
  type Block,
  type BlockId,
  type BlockSize,
  blockAt,
  idOfBlock,
} from "../../../shared/domain/blocks.ts";
import type { KnownMeans, ReducedStations } from "../../../shared/domain/observations.ts";
import type { HeightEvidence } from "../relief/station-heights.ts";
import { CellSums } from "./cell-sums.ts";
import { blockMeanError, cellsInBlock, finestMinutes, groupIntoCells, modifiedWeights } from "./modified-average.ts";

export type AveragingMethod = "modified-average" | "simple";

/** mGal, for a known mean that comes without an error. */
export const ASSUMED_KNOWN_MEAN_ERROR = 2;

/** What a block's data say. NaN is "not given". */
export interface BlockObservation {
  block: Block;
  method: MeasuredMean["method"];
  stations: number;
  coverage: number;
  bouguer: number;
  freeAir: number;
  error: number;
  /** A known mean's own mean elevation. */
  elevation: number;
  heights: HeightEvidence | null;
}

export type Observations = Map<BlockId, BlockObservation>;

export function observeStations(
  stations: ReducedStations,
  stationErrors: Float64Array,
  size: BlockSize,
  method: AveragingMethod,
): Observations {
  return observeCells(new CellSums(finestMinutes(size)).add(stations, stationErrors), size, method);
}

/** The cells must be the finest of this size of block. */
export function observeCells(cells: CellSums, size: BlockSize, method: AveragingMethod): Observations {
  const observations: Observations = new Map();
  const centres = cells.centres();
  for (const { column, row, members } of groupIntoCells(centres, centres.longitude.keys(), BLOCK_MINUTES[size])) {
    const weights = method === "simple" || members.length === 1 ? null : modifiedWeights(centres, members, size);
    const { stations, bouguer, freeAir, variance } = cells.average(members, weights);
    const coverage = members.length / cellsInBlock(size);
    const error = Math.sqrt(blockMeanError(coverage, stations, size) ** 2 + variance);
    const block = { size, column, row };
    observations.set(idOfBlock(block), {
      block,
      method,
      stations,
      coverage,
      bouguer,
      freeAir,
      error,
      elevation: Number.NaN,
      heights: cells.heights(members, cellsInBlock(size)),
    });
  }
  return observations;
}

export function observeKnownMeans(means: KnownMeans): Observations {
  const observations: Observations = new Map();
  for (const index of means.longitude.keys()) {
    const block = blockAt(means.blockSize, means.longitude[index], means.latitude[index]);
    observations.set(idOfBlock(block), {
      block,
      method: "known-mean",
      stations: 0,
      coverage: 1,
      bouguer: means.bouguer[index],
      freeAir: means.freeAir[index],
      error: means.error[index] || ASSUMED_KNOWN_MEAN_ERROR,
      elevation: means.height[index],
      heights: null,
    });
  }
  return observations;
}

/** Where several sources have a block, the one with the least error stands. The station count is kept. */
export function bestObservations(sources: Observations[]): Observations {
  if (sources.length === 1) return sources[0];
  const best: Observations = new Map();
  for (const [id, candidate] of sources.flatMap((source) => [...source])) {
    const rival = best.get(id) ?? candidate;
    const winner = candidate.error < rival.error ? candidate : rival;
    best.set(id, { ...winner, stations: Math.max(candidate.stations, rival.stations) });
  }
  return best;
}

/**
 * Land means come from Bouguer anomalies, which vary little with height, and sea means from free-air anomalies.
 * The other one follows from free-air = Bouguer + plate × ODM, and so also carries the elevation's error.
 */
export function measuredMean(observation: BlockObservation, heights: BlockHeights, plate: number): MeasuredMean {
  const { method, error } = observation;
  const isKnown = method === "known-mean";
  const bouguer = observation.bouguer + (isKnown ? footingShift(heights, "bouguer") : 0);
  const freeAir = observation.freeAir + (isKnown ? footingShift(heights, "freeAir") : 0);
  const given = (value: number): Estimate => ({ value, error });
  const derived = (value: number): Estimate => ({ value, error: Math.hypot(error, plate * heights.elevationError) });
  if (isKnown && !Number.isNaN(bouguer + freeAir)) {
    return { method, bouguer: given(bouguer), freeAir: given(freeAir) };
  }
  const fromFreeAir = Number.isNaN(bouguer) || (isSeaBlock(heights) && !Number.isNaN(freeAir));
  return fromFreeAir
    ? { method, bouguer: derived(freeAir - bouguerToFreeAir(heights, plate)), freeAir: given(freeAir) }
    : { method, bouguer: given(bouguer), freeAir: derived(bouguer + bouguerToFreeAir(heights, plate)) };
}
