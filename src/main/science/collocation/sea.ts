import type { BlockHeights } from "../../../shared/domain/block-table.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { allRows, mapColumns, pickRows } from "../columns.ts";
import { interpolate } from "../grids/sampling.ts";
import { pointAt } from "../kriging/data.ts";
import { PointTree } from "../kriging/point-tree.ts";
import { axesOf, chord, type Place, pointOf } from "../kriging/points.ts";
import { gridAt } from "../relief/grid-detail.ts";
import { rockEquivalent } from "../relief/terrain.ts";
import { type DataFilter, isStationAtSea, type MethodInput } from "../results/method-input.ts";
import { gatherObservations, type Observations } from "./observations.ts";
import { type SetUp, setUpCollocation } from "./set-up.ts";

/** With fewer observations offshore, the land's covariance serves; with fewer even with the coast's, its data too. */
const LEAST_FOR_OWN_FIT = 100;
/**
 * Km from data offshore, and from data ashore. Farther out, a trend fitted to one survey is no safer than isostatic balance,
 * and the land's does not hold beyond the shelf.
 */
const REACH_KM = { offshore: 100, ashore: 20 };

const EVERYWHERE: DataFilter = () => true;

/** Collocation for the sea. It `reaches` everywhere beside a satellite model, and otherwise near data. Null if those are too few. */
export function setUpSea(input: MethodInput, land: SetUp | null) {
  const offshore = offshoreObservations(input);
  const setUp = chooseSetUp(input, land, offshore.bouguer.length);
  if (!setUp) return null;
  const offshoreTree = new PointTree(axesOf(offshore));
  const isNear = (tree: PointTree, place: Place, within: number) =>
    tree.nearest(pointOf(place), 1, { within }).length > 0;
  const isNearSeaData = (place: Place, radiusKm: number) => isNear(offshoreTree, place, REACH_KM.offshore + radiusKm);
  const hasSatellite = setUp.prepared.satelliteDegree !== null;
  return {
    setUp,
    hasOwnFit: land !== null && setUp.model.covariance !== land.model.covariance,
    isNearSeaData,
    unresolvedAt: (floor: SeaFloor) => unresolvedAttraction(input, setUp, floor),
    /** A larger block must have its centre near the data ashore, since most of it may lie beyond the shelf. */
    reaches: (place: Place, radiusKm: number) =>
      hasSatellite || isNearSeaData(place, radiusKm) || isNear(setUp.data.tree, place, REACH_KM.ashore),
  };
}

type SeaFloor = Place & Pick<BlockHeights, "elevation" | "elevationError">;

/**
 * mGal: the attraction of the relief that the elevation grid misses, which makes slopes and seamounts rougher than any one
 * covariance allows. Its wavelength is about two cells, so it fades with depth, and data within a cell have seen it.
 */
function unresolvedAttraction({ terrain, settings }: MethodInput, { data }: SetUp, floor: SeaFloor): number {
  const { density } = settings.conventions;
  const cellKm = gridAt(terrain, floor).latitudeStep * KM_PER_DEGREE;
  const [nearest] = data.tree.nearest(pointOf(floor), 1);
  const unseen = 1 - Math.exp(-((chord(pointOf(floor), pointAt(data, nearest)) / cellKm) ** 2));
  const fading = Math.exp((Math.PI * Math.min(floor.elevation, 0)) / (1000 * cellKm));
  return plateGradient(density) * rockEquivalent(floor.elevationError, density) * fading * Math.sqrt(unseen);
}

/** A station on the coast is in both sets of data, and the land's verdict on it stands. */
export function blundersOf(input: MethodInput, land: SetUp | null, sea: SetUp | undefined) {
  const atSea = sea?.blunders.filter(({ index }) => !land || isStationAtSea(input, index)) ?? [];
  return [...(land?.blunders ?? []), ...atSea];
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
  const model = offshoreCount < LEAST_FOR_OWN_FIT ? land.model.covariance : null;
  const atSeaOrCoast: DataFilter = (atSea, block) => atSea || input.nogap.blocks[block]?.land < 1;
  const nearSea = setUpCollocation(input, atSeaOrCoast, { ...options, model });
  if (nearSea && nearSea.data.tree.count >= LEAST_FOR_OWN_FIT) return nearSea;
  return setUpCollocation(input, EVERYWHERE, { ...options, model });
}
