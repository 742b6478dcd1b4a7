import type { BlockData, BlockHeights, BlockTable, BlockTerms } from "../../../shared/domain/block-table.ts";
import {
  type Block,
  type BlockId,
  type BlockSize,
  centreOfBlock,
  describeBlockSize,
  describeRegion,
  idOfBlock,
  latticeOf,
  snapRegion,
} from "../../../shared/domain/blocks.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import { type Region, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { extentOfNodes, type Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import { rootMeanSquare } from "../../../shared/statistics.ts";
import { countOf, formatCount } from "../../../shared/text.ts";
import { allRows, sortRows } from "../columns.ts";
import { areaMean } from "../grids/area-mean.ts";
import { areaOfBlock, createMeanElevations, createOwnElevations } from "../relief/mean-elevations.ts";
import type { Terrain } from "../relief/terrain.ts";
import { extentOfBlocks } from "./extent.ts";
import { type BlockObservation, measuredMean, type Observations } from "./measured-means.ts";

const MOST_BLOCKS = 300_000;
/** Data this far outside the region still say something about it. */
const NEAR_DEGREES = 5;

/** Metres, where too few stations exist to estimate the error of a mean elevation. */
const ASSUMED_ELEVATION_ERROR = 50;

export interface BlockTableInput {
  size: BlockSize;
  /** Null takes the extent of the observations. */
  region: Region | null;
  observations: Observations;
  checks: Observations;
  /** Lists only the blocks that hold data, and without ME₁ and ME₂, which only a prediction needs. */
  measuredOnly: boolean;
  terrain: Terrain;
  /** By grid id. */
  fields: Record<string, Grid>;
  density: number;
  /** By block, where the stations have terms beyond the simple reduction. */
  terms?: Map<BlockId, BlockTerms>;
  /** Metres; null estimates it. */
  elevationError: number | null;
}

/** Step 2 of NOGAP: heights for every block of the region, and a mean for every block with data, inside it or not. */
export function tabulateBlocks(input: BlockTableInput, onProgress?: (fraction: number) => void): BlockTable | null {
  const { size, observations, terrain, density } = input;
  const observed = Array.from(observations.values(), ({ block }) => block);
  const region = input.region ? snapRegion(input.region, size) : extentOfBlocks(observed, size);
  if (!region) return null;

  const elevationError = estimateElevationError(input);
  const heightsOf = input.measuredOnly
    ? createOwnElevations(terrain, density)
    : createMeanElevations(terrain, size, density);
  const listed = inMapOrder(listBlocks(input, observed, region), region);
  const fields = Object.entries(input.fields);
  let patchedBlocks = 0;

  const blocks = listed.map(([id, block], index): BlockData => {
    onProgress?.(index / listed.length);
    const { elevation, land, odm, me1, me2, patched } = heightsOf(block);
    const { longitude, latitude, inRegion } = placeIn(region, block);
    const observation = observations.get(id);
    // Written out, as spreading objects would take most of the time.
    const data: BlockData = {
      id,
      longitude,
      latitude,
      inRegion,
      elevation,
      land,
      odm,
      me1,
      me2,
      stations: observation?.stations ?? 0,
      coverage: observation?.coverage ?? 0,
      measured: null,
      check: null,
      fields: fieldMeans(fields, block),
    };
    Object.assign(data, input.terms?.get(id));
    if (observation) takeKnownElevation(data, observation);
    const meanFrom = (source?: BlockObservation) =>
      source ? measuredMean(source, data, plateGradient(density), elevationError.metres) : null;
    data.measured = meanFrom(observation);
    data.check = meanFrom(input.checks.get(id))?.bouguer.value ?? null;
    if (patched) patchedBlocks++;
    return data;
  });

  const patchWarning = `The elevation grid does not cover ${countOf(patchedBlocks, "block")}; the world grid fills in.`;
  const warnings = [
    ...describeRemoteData(input, observed, region),
    ...describeRemoteFields(fields, blocks),
    ...(patchedBlocks > 0 ? [patchWarning] : []),
  ];
  return { size, region, blocks, elevationError, warnings };
}

function describeRemoteFields(fields: [string, Grid][], blocks: BlockData[]): string[] {
  return fields
    .filter(([id]) => !blocks.some((block) => id in block.fields))
    .map(([, grid]) => `The field that spans ${describeRegion(extentOfNodes(grid))} covers no block, and is not used.`);
}

/** A region far from all data is more often mistyped than meant. */
function describeRemoteData({ size, measuredOnly }: BlockTableInput, observed: Block[], region: Region): string[] {
  const reach = measuredOnly ? 0 : NEAR_DEGREES;
  const { west, east, south, north } = region;
  const surroundings = { west: west - reach, east: east + reach, south: south - reach, north: north + reach };
  if (observed.some((block) => placeIn(surroundings, block).inRegion)) return [];
  const extent = extentOfBlocks(observed, size);
  if (!extent) return [];
  const place = measuredOnly ? "in" : `within ${reach}° of`;
  return [`No data lie ${place} the region, ${describeRegion(region)}. They cover ${describeRegion(extent)}.`];
}

export function checkBlockCount(region: Region, size: BlockSize): void {
  const { columns, rows } = latticeOf(region, size);
  if (columns * rows > MOST_BLOCKS) {
    throw new InputError(
      `The region holds ${formatCount(columns * rows)} blocks of ${describeBlockSize(size)}, and the limit is ` +
        `${formatCount(MOST_BLOCKS)}. Choose a smaller region or larger blocks.`,
    );
  }
}

function listBlocks({ size, observations, measuredOnly }: BlockTableInput, observed: Block[], region: Region) {
  const measured = Array.from(observations.keys(), (id, index): [BlockId, Block] => [id, observed[index]]);
  if (measuredOnly) return measured;
  const all = blocksOfRegion(region, size).map((block): [BlockId, Block] => [idOfBlock(block), block]);
  return [...all.filter(([id]) => !observations.has(id)), ...measured];
}

/** From south to north, and from west to east within a row. */
function inMapOrder(listed: [BlockId, Block][], region: Region): [BlockId, Block][] {
  const order = sortRows(allRows(listed.length), (index) => {
    const { longitude, latitude } = placeIn(region, listed[index][1]);
    // In steps of 5′, from beyond the south and west of any region.
    return Math.round(12 * (latitude + 90) - 0.25) * 2 ** 14 + Math.round(12 * (longitude + 600) - 0.25);
  });
  return Array.from(order, (index) => listed[index]);
}

function blocksOfRegion(region: Region, size: BlockSize): Block[] {
  checkBlockCount(region, size);
  const { firstColumn, firstRow, columns, rows } = latticeOf(region, size);
  return Array.from({ length: columns * rows }, (_, index) => ({
    size,
    column: firstColumn + (index % columns),
    row: firstRow + Math.floor(index / columns),
  }));
}

function placeIn(region: Region, block: Block) {
  const [centreLongitude, latitude] = centreOfBlock(block);
  const longitude = wrapLongitude(centreLongitude, (region.west + region.east) / 2 - 180);
  const inColumns = longitude > region.west && longitude < region.east;
  return { longitude, latitude, inRegion: inColumns && latitude > region.south && latitude < region.north };
}

/** A known mean's own elevation is the one its anomaly was formed with, so inland it replaces the grid's. */
function takeKnownElevation(heights: BlockHeights, { elevation }: BlockObservation): void {
  if (Number.isNaN(elevation)) return;
  heights.elevation = elevation;
  if (heights.land > 0.999) heights.odm = elevation;
}

function fieldMeans(fields: [string, Grid][], block: Block): Record<string, number> {
  const means: Record<string, number> = {};
  for (const [id, grid] of fields) {
    const mean = areaMean(grid, areaOfBlock(block));
    if (mean !== null) means[id] = mean;
  }
  return means;
}

/** The rms, over well-covered blocks, of mean station height less mean grid height at the same places. */
function estimateElevationError({ elevationError, observations }: BlockTableInput): BlockTable["elevationError"] {
  if (elevationError !== null) return { metres: elevationError, origin: "analyst" };
  const misfits = [...observations.values()]
    .filter(({ coverage, heightMisfit }) => coverage >= 0.5 && !Number.isNaN(heightMisfit))
    .map(({ heightMisfit }) => heightMisfit);
  if (misfits.length < 5) return { metres: ASSUMED_ELEVATION_ERROR, origin: "assumed" };
  return { metres: rootMeanSquare(misfits), origin: "stations" };
}
