import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { blockDegrees } from "../../../shared/domain/blocks.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { allRows, mapColumns, pickRows } from "../columns.ts";
import { interpolate } from "../grids/sampling.ts";
import { PointTree } from "../kriging/point-tree.ts";
import { axesOf, pointOf } from "../kriging/points.ts";
import type { DataFilter, MethodInput } from "../results/method-input.ts";
import { gatherObservations, type Observations } from "./observations.ts";
import { type SetUp, setUpCollocation } from "./set-up.ts";

/** With fewer observations offshore, the land's covariance serves; with fewer even with the coast's, its data too. */
const LEAST_FOR_OWN_FIT = 100;
/** Km beyond a block's edge. Farther out, a trend fitted to one survey is no safer than isostatic balance. */
const REACH_KM = 100;

const EVERYWHERE: DataFilter = () => true;

/**
 * The collocator for sea blocks, and the blocks that it can speak for: all of them beside a satellite model, and otherwise
 * those that hold stations or lie near data offshore. Null if there are none.
 */
export function setUpSea(input: MethodInput, land: SetUp | null) {
  const seaBlocks = input.nogap.blocks.filter(isSeaBlock);
  if (seaBlocks.length === 0) return null;
  const offshore = offshoreObservations(input);
  const setUp = chooseSetUp(input, land, offshore.bouguer.length);
  if (!setUp) return null;
  const tree = new PointTree(axesOf(offshore));
  const reach = REACH_KM + (blockDegrees(input.nogap.size) * KM_PER_DEGREE) / 2;
  const isNearSeaData = (block: BlockResult) => tree.nearest(pointOf(block), 1, reach).length > 0;
  const hasSatellite = setUp.prepared.satelliteDegree !== null;
  return {
    setUp,
    hasOwnFit: land !== null && setUp.model !== land.model,
    blocks: seaBlocks.filter((block) => hasSatellite || block.stations > 0 || isNearSeaData(block)),
    isNearSeaData,
  };
}

/** A station on a beach can pass for one at sea, and would make a land survey look like a marine one. */
function offshoreObservations(input: MethodInput): Observations {
  const { observations } = gatherObservations(input, (atSea) => atSea);
  const { longitude, latitude } = observations;
  const rows = allRows(longitude.length).filter(
    (row) => interpolate(input.terrain.world.land, longitude[row], latitude[row]) === 0,
  );
  return mapColumns(observations, (column) => pickRows(column, rows));
}

/** The sea floor is compensated otherwise than the land, so it gets a trend and a covariance of its own if it can. */
function chooseSetUp(input: MethodInput, land: SetUp | null, offshoreCount: number): SetUp | null {
  if (!land) return setUpCollocation(input, EVERYWHERE);
  if (offshoreCount === 0) return land;
  const options = optionsOf(input.methods, "collocation");
  const model = offshoreCount < LEAST_FOR_OWN_FIT ? land.model : null;
  const atSeaOrCoast: DataFilter = (atSea, block) => atSea || input.nogap.blocks[block]?.land < 1;
  const nearSea = setUpCollocation(input, atSeaOrCoast, { ...options, model });
  if (nearSea && nearSea.prepared.sample.length >= LEAST_FOR_OWN_FIT) return nearSea;
  return setUpCollocation(input, EVERYWHERE, { ...options, model });
}
