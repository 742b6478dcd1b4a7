import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { type BlockId, blockDegrees } from "../../../shared/domain/blocks.ts";
import type { Scenario } from "../../../shared/domain/method-results.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { allRows, mapColumns, pickRows } from "../columns.ts";
import { scrambledOrder } from "../kriging/scrambling.ts";
import { measuredMean, observeStations } from "../means/measured-means.ts";
import { runNogap } from "../nogap/nogap.ts";
import { evenSample, locateStations, type MethodInput } from "../results/method-input.ts";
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

function truthBlocks({ nogap }: MethodInput): BlockResult[] {
  return nogap.blocks.filter(
    (block) => block.role === "control" && block.coverage >= TRUE_COVERAGE && !isSeaBlock(block),
  );
}

/**
 * For gaps, four trials that each hide one tile of every 2 × 2 group. For thinning, one trial that keeps a few stations in
 * each block; known means then have nothing to thin, and are not scored.
 */
export function planTrials(input: MethodInput, scenario: Scenario, mostScored: number): Trial[] {
  const candidates = truthBlocks(input).filter(
    (block) => scenario.kind === "gaps" || block.stations > 2 * scenario.stations,
  );
  const truths = evenSample(candidates, mostScored);
  if (truths.length === 0) return [];
  return scenario.kind === "gaps" ? planGaps(input, truths) : [planThinning(input, truths, scenario.stations)];
}

function planThinning(input: MethodInput, truths: BlockResult[], keptInBlock: number): Trial {
  const blockOf = locateStations(input);
  const counts = new Uint32Array(input.nogap.blocks.length);
  const order = scrambledOrder(input.stations, new Uint8Array(blockOf.length));
  const kept = order.filter((row) => counts[blockOf[row]]++ < keptInBlock);
  return hide(input, kept, new Set(truths.map(({ id }) => id)), truths);
}

function planGaps(input: MethodInput, truths: BlockResult[]): Trial[] {
  const { blocks, size } = input.nogap;
  const tile = Math.max(GAP_BLOCKS * blockDegrees(size), 1);
  const foldOf = ({ longitude, latitude }: BlockResult) =>
    2 * (Math.floor(longitude / tile) & 1) + (Math.floor(latitude / tile) & 1);
  const [folds, blockOf] = [blocks.map(foldOf), locateStations(input)];
  const rows = allRows(blockOf.length);
  return [...Map.groupBy(truths, foldOf)].map(([fold, scored]) => {
    const hidden = new Set(blocks.filter((_, block) => folds[block] === fold).map(({ id }) => id));
    const kept = rows.filter((row) => folds[blockOf[row]] !== fold);
    return hide(input, kept, hidden, scored);
  });
}

/** Forms the block means and NOGAP anew from the stations that are kept, and without the known means of `hidden` blocks. */
function hide(input: MethodInput, kept: Uint32Array, hidden: Set<BlockId>, scored: BlockResult[]): Trial {
  const { nogap, settings, decisions } = input;
  const pick = (column: Float64Array) => pickRows(column, kept);
  const stations = mapColumns(input.stations, pick);
  const stationErrors = pick(input.stationErrors);
  const observations = observeStations(stations, stationErrors, nogap.size, "modified-average");
  const { plate, elevationError } = conversionOf(nogap, settings);
  const blocks = nogap.blocks.map((block) => {
    if (block.measured?.method === "known-mean" && !hidden.has(block.id)) return block;
    const observation = observations.get(block.id);
    if (!observation && !block.measured) return block;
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
