import type { BlockData, BlockHeights, BlockTable, BlockTerms } from "../../../shared/domain/block-table.ts";
import {
  BLOCK_MINUTES,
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
import { evenSample } from "../../../shared/even-sample.ts";
import { countOf, formatCount } from "../../../shared/text.ts";
import { allRows } from "../columns.ts";
import { areaMean } from "../grids/area-mean.ts";
import { areaOfBlock, createMeanElevations } from "../relief/mean-elevations.ts";
import { createHeightCorrection, type HeightEvidence } from "../relief/station-heights.ts";
import { meanRelief, type Terrain } from "../relief/terrain.ts";
import { extentOfBlocks } from "./extent.ts";
import { type BlockObservation, measuredMean, type Observations } from "./measured-means.ts";
import { createNearbyHeights } from "./nearby-heights.ts";

const MOST_BLOCKS = 300_000;
/** Data this far outside the region still say something about it. */
const NEAR_DEGREES = 5;

/** Smaller blocks draw on the heights of the stations around them too. */
const LEAST_MINUTES_ALONE = 5;
/** So many blocks fix the elevation grid's error to a few per cent. */
const MOST_COMPARED = 3000;
const WITHOUT_SURROUNDINGS = { me1: Number.NaN, me2: Number.NaN };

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
  useStationHeights: boolean;
}

/** Step 2 of NOGAP: heights for every block of the region, and a mean for every block with data, inside it or not. */
export function tabulateBlocks(input: BlockTableInput, onProgress?: (fraction: number) => void): BlockTable | null {
  const { size, observations, terrain, density } = input;
  const observed = Array.from(observations.values(), ({ block }) => block);
  const region = input.region ? snapRegion(input.region, size) : extentOfBlocks(observed, size);
  if (!region) return null;

  const { elevationError, reliefOf } = createBlockRelief(input);
  const surroundingsOf = input.measuredOnly ? () => WITHOUT_SURROUNDINGS : createMeanElevations(terrain, size, density);
  const listed = inMapOrder(listBlocks(input, observed, region), region);
  const fields = Object.entries(input.fields);
  let patchedBlocks = 0;

  const blocks = listed.map(([id, block], index): BlockData => {
    onProgress?.(index / listed.length);
    const { longitude, latitude, inRegion } = placeIn(region, block);
    const observation = observations.get(id);
    const relief = reliefOf(block, observation?.heights ?? null);
    const { me1, me2 } = surroundingsOf(block);
    // Written out, as spreading objects would take most of the time.
    const data: BlockData = {
      id,
      longitude,
      latitude,
      inRegion,
      elevation: relief.elevation,
      elevationError: relief.elevationError,
      land: relief.land,
      odm: relief.odm,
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
      source ? measuredMean(source, data, plateGradient(density)) : null;
    data.measured = meanFrom(observation);
    data.check = meanFrom(input.checks.get(id))?.bouguer.value ?? null;
    if (relief.patched) patchedBlocks++;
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
  const keys = Float64Array.from(listed, ([, block]) => 1000 * block.row + placeIn(region, block).longitude);
  const order = allRows(listed.length).sort((a, b) => keys[a] - keys[b]);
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

/** Returns the grid's error, and a function that gives a block's heights from the grid and from the stations. */
function createBlockRelief({
  size,
  observations,
  terrain,
  density,
  elevationError,
  useStationHeights,
}: BlockTableInput) {
  const surveyed = [...observations.values()].flatMap(({ block, heights }) => (heights ? [{ block, heights }] : []));
  const pooled = BLOCK_MINUTES[size] < LEAST_MINUTES_ALONE ? createNearbyHeights(surveyed) : null;
  const groundOf = (block: Block, own: HeightEvidence | null) => ({
    area: areaOfBlock(block),
    evidence: pooled ? pooled(block, own) : own,
  });
  const sample = evenSample(surveyed, MOST_COMPARED).map(({ block, heights }) => groundOf(block, heights));
  const { gridError, correct } = createHeightCorrection(terrain, sample, elevationError, density);
  return {
    elevationError: { metres: gridError.metres, origin: gridError.origin },
    reliefOf(block: Block, own: HeightEvidence | null) {
      const ground = useStationHeights ? groundOf(block, own) : { area: areaOfBlock(block), evidence: null };
      return correct(meanRelief(terrain, ground.area, density), ground);
    },
  };
}
