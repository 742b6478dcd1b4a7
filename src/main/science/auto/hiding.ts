import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { type BlockId, blockOfId } from "../../../shared/domain/blocks.ts";
import type { Blunder } from "../../../shared/domain/collocation.ts";
import type { Scenario } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { allRows, mapColumns, pickRows } from "../columns.ts";
import { scrambledOrder } from "../kriging/scrambling.ts";
import { measuredMean, observeStations } from "../means/measured-means.ts";
import { cellsInBlock } from "../means/modified-average.ts";
import { runNogap } from "../nogap/nogap.ts";
import { locateStations, type MethodInput } from "../results/method-input.ts";
import { conversionOf } from "../results/sums.ts";

/** A block's measured mean serves as the truth if it is covered this well. */
const TRUE_COVERAGE = 0.75;
/** A block that is a single cell counts as covered with one station, and needs so many to serve as the truth. */
const TRUE_STATIONS = 8;
/** Gaps are this many blocks wide. */
const GAP_BLOCKS = 3;

/** The project as it would be with some data hidden, and the blocks on which to score it. */
export interface Trial {
  input: MethodInput;
  truths: Map<BlockId, number>;
}

function truthBlocks({ nogap }: MethodInput): BlockResult[] {
  const isWellKnown = ({ measured, coverage, stations }: BlockResult) =>
    measured?.method === "known-mean" ||
    (cellsInBlock(nogap.size) > 1 ? coverage >= TRUE_COVERAGE : stations >= TRUE_STATIONS);
  return nogap.blocks.filter((block) => block.role === "control" && isWellKnown(block) && !isSeaBlock(block));
}

/** The column and row of the tile that a block is hidden with. The errors of one tile's blocks go together. */
export function tileOf(id: BlockId): [number, number] {
  const { column, row } = blockOfId(id);
  return [Math.floor(column / GAP_BLOCKS), Math.floor(row / GAP_BLOCKS)];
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
  const { blocks } = input.nogap;
  const foldOf = ({ id }: BlockResult) => {
    const [column, row] = tileOf(id);
    return 2 * (column & 1) + (row & 1);
  };
  const [folds, blockOf] = [blocks.map(foldOf), locateStations(input)];
  const rows = allRows(blockOf.length);
  return [...Map.groupBy(truths, foldOf)].map(([fold, scored]) => {
    const hidden = new Set(blocks.filter((_, block) => folds[block] === fold).map(({ id }) => id));
    const kept = rows.filter((row) => folds[blockOf[row]] !== fold);
    return hide(input, kept, hidden, scored);
  });
}

function hide(input: MethodInput, kept: Uint32Array, hidden: Set<BlockId>, scored: BlockResult[]): Trial {
  // A threshold set for the whole of the data might leave thinned data no control at all.
  const decisions = { ...input.decisions, settings: { ...input.settings, coverageThreshold: null } };
  const truths = new Map(scored.map(({ id, measured }) => [id, measured?.bouguer.value ?? 0]));
  const thinned = withStations({ ...input, decisions }, kept, hidden);
  return { input: { ...thinned, means: [], only: new Set(truths.keys()), onProgress: undefined }, truths };
}

/** The project as it would be without the stations that collocation takes for blunders. */
export function withoutBlunders(input: MethodInput, blunders: Blunder[]): MethodInput {
  const doubted = new Set(blunders.flatMap(({ index, isKept }) => (isKept ? [] : [index])));
  const options = { ...optionsOf(input.methods, "collocation"), keepsBlunders: true };
  const methods = [...input.methods.filter(({ id }) => id !== "collocation"), options];
  if (doubted.size === 0) return { ...input, methods };
  const kept = allRows(input.stationErrors.length).filter((row) => !doubted.has(row));
  return { ...withStations(input, kept), methods };
}

/** Forms the block means and NOGAP anew from the stations that are kept, and without the known means of `hidden` blocks. */
function withStations(input: MethodInput, kept: Uint32Array, hidden = new Set<BlockId>()): MethodInput {
  const { nogap, settings, decisions } = input;
  const pick = (column: Float64Array) => pickRows(column, kept);
  const stations = mapColumns(input.stations, pick);
  const stationErrors = pick(input.stationErrors);
  const observations = observeStations(stations, stationErrors, nogap.size, "modified-average");
  const { plate } = conversionOf(settings);
  const blocks = nogap.blocks.map((block) => {
    if (block.measured?.method === "known-mean" && !hidden.has(block.id)) return block;
    const observation = observations.get(block.id);
    if (!observation && !block.measured) return block;
    const measured = observation ? measuredMean(observation, block, plate) : null;
    return { ...block, measured, stations: observation?.stations ?? 0, coverage: observation?.coverage ?? 0 };
  });
  // The rows no longer answer to those of the sources.
  const sources = [{ id: "", name: "", count: kept.length, rejected: [] }];
  return { ...input, nogap: runNogap({ ...nogap, blocks, warnings: [] }, decisions), stations, stationErrors, sources };
}
