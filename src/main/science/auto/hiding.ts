import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { type BlockId, blockAt, blockDegrees, idOfBlock } from "../../../shared/domain/blocks.ts";
import type { Scenario } from "../../../shared/domain/method-results.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { scrambled } from "../kriging/covariance.ts";
import { measuredMean, observeStations } from "../means/measured-means.ts";
import { runNogap } from "../nogap/nogap.ts";
import { evenSample, type MethodInput } from "../results/method-input.ts";
import { conversionOf } from "../results/sums.ts";

/** A block's measured mean serves as the truth if it is covered this well. */
const TRUE_COVERAGE = 0.75;
/** Gaps are this many blocks wide, and no less than 1°. */
const GAP_BLOCKS = 3;

/** The project as it would be with some data hidden, and the blocks on which to score it. */
export interface Trial {
  input: MethodInput;
  truths: Map<BlockId, number>;
}

export function truthBlocks({ nogap }: MethodInput): BlockResult[] {
  return nogap.blocks.filter(
    (block) => block.role === "control" && block.coverage >= TRUE_COVERAGE && !isSeaBlock(block),
  );
}

/**
 * For gaps, four trials that each hide one tile of every 2 × 2 group. For thinning, one trial that keeps a few stations in
 * each block; known means then have nothing to thin, and are not scored.
 */
export function planTrials(input: MethodInput, scenario: Scenario, mostScored: number): Trial[] {
  const { size } = input.nogap;
  const blockIds = Array.from(input.stations.longitude, (longitude, index) =>
    idOfBlock(blockAt(size, longitude, input.stations.latitude[index])),
  );
  const candidates = truthBlocks(input).filter(
    (block) => scenario.kind === "gaps" || block.stations > 2 * scenario.stations,
  );
  const truths = evenSample(candidates, mostScored);
  if (scenario.kind === "thinning") {
    const places = blockIds.map((blockId, index) => ({
      index,
      blockId,
      longitude: input.stations.longitude[index],
      latitude: input.stations.latitude[index],
      value: 0,
    }));
    const kept = [...Map.groupBy(scrambled(places), (place) => place.blockId).values()].flatMap((members) =>
      members.slice(0, scenario.stations),
    );
    return truths.length === 0
      ? []
      : [
          hide(
            input,
            kept.map(({ index }) => index),
            new Set(truths.map(({ id }) => id)),
            truths,
          ),
        ];
  }
  const tile = Math.max(GAP_BLOCKS * blockDegrees(size), 1);
  const foldOf = ({ longitude, latitude }: BlockResult) =>
    2 * (Math.floor(longitude / tile) & 1) + (Math.floor(latitude / tile) & 1);
  return [...Map.groupBy(truths, foldOf)].map(([fold, scored]) => {
    const hidden = new Set(input.nogap.blocks.filter((block) => foldOf(block) === fold).map(({ id }) => id));
    return hide(
      input,
      [...blockIds.keys()].filter((index) => !hidden.has(blockIds[index])),
      hidden,
      scored,
    );
  });
}

/** Forms the block means and NOGAP anew from the stations that are kept, and without the known means of `hidden` blocks. */
function hide(input: MethodInput, kept: number[], hidden: Set<BlockId>, scored: BlockResult[]): Trial {
  const { nogap, settings, decisions } = input;
  const pick = (column: Float64Array) => Float64Array.from(kept, (index) => column[index]);
  const stations = Object.fromEntries(
    Object.entries(input.stations).map(([name, column]) => [name, pick(column)]),
  ) as Record<keyof ReducedStations, Float64Array>;
  const stationErrors = pick(input.stationErrors);
  const observations = observeStations(stations, stationErrors, nogap.size, "modified-average");
  const { plate, elevationError } = conversionOf(nogap, settings);
  const blocks = nogap.blocks.map((block) => {
    if (block.measured?.method === "known-mean" && !hidden.has(block.id)) return block;
    const observation = observations.get(block.id);
    const measured = observation ? measuredMean(observation, block, plate, elevationError) : null;
    return { ...block, measured, stations: observation?.stations ?? 0, coverage: observation?.coverage ?? 0 };
  });
  // A threshold set for the whole of the data might leave thinned data no control at all.
  const thinned = runNogap(
    { ...nogap, blocks, warnings: [] },
    { ...decisions, settings: { ...settings, coverageThreshold: null } },
  );
  const truths = new Map(scored.map(({ id, measured }) => [id, measured?.bouguer.value ?? 0]));
  return {
    input: {
      ...input,
      nogap: thinned,
      stations,
      stationErrors,
      means: [],
      only: new Set(truths.keys()),
      onProgress: undefined,
    },
    truths,
  };
}
