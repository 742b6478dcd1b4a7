import type { Estimate } from "../../../shared/domain/block-table.ts";
import { type BlockSize, blockAt, blockDegrees, idOfBlock } from "../../../shared/domain/blocks.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { PointPlaces, PointValue, PointValues } from "../../../shared/domain/points.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import { pointOf } from "../kriging/points.ts";
import { extentOfBlocks } from "../means/extent.ts";
import { SEA_ERROR } from "../nogap/prediction.ts";
import { createTerrainTerm } from "../reduction/block-terms.ts";
import { type Site as Ground, siteAt } from "../reduction/site.ts";
import { pointHeightError } from "../relief/station-heights.ts";
import { heightAt, rockEquivalent } from "../relief/terrain.ts";
import type { MethodInput } from "../results/method-input.ts";
import { describeBlunders } from "./blunders.ts";
import { collocate } from "./collocator.ts";
import { seaFloorAt } from "./observations.ts";
import { LEAST_OBSERVATIONS } from "./prepared.ts";
import { blundersOf, setUpSea } from "./sea.ts";
import { type SetUp, setUpCollocation } from "./set-up.ts";
import type { Site } from "./trend.ts";

/** mGal: a round figure for the scatter of Bouguer anomalies in a 1° block. Its variance is taken to follow the block's side. */
const SCATTER_IN_DEGREE = 10;
/** Km. Beyond the longest range of the covariance only the trend is left, and nothing shows that it holds there. */
const REMOTE_KM = 500;

/** The trend's relief must reach points that lie far outside the region. */
function reaching(input: MethodInput, grounds: Ground[]): MethodInput {
  const { nogap } = input;
  const cells = new Map(
    [...nogap.blocks, ...grounds].map(({ longitude, latitude }) => {
      const cell = blockAt("1d", longitude, latitude);
      return [idOfBlock(cell), cell];
    }),
  );
  return { ...input, nogap: { ...nogap, region: extentOfBlocks([...cells.values()], "1d") ?? nogap.region } };
}

/** mGal². A covariance that is fitted to block means knows nothing of how a point departs from its block's mean. */
function varianceInBlock({ prepared }: SetUp, size: BlockSize): number {
  if (!prepared.areMostlyMeans) return 0;
  return SCATTER_IN_DEGREE ** 2 * blockDegrees(size);
}

/** The Bouguer anomaly at each site, with the error of its difference from a new measurement there. */
function estimatesAt(setUp: SetUp, sites: Site[], { settings, nogap, onProgress }: MethodInput): Estimate[] {
  const common = Math.sqrt(settings.datumError ** 2 + varianceInBlock(setUp, nogap.size));
  return collocate(setUp, sites, undefined, onProgress).map(({ reference, geology, trend, signal, noise }) => ({
    value: reference + geology + trend.value + signal.value,
    error: Math.hypot(trend.error, signal.error, noise, common),
  }));
}

/** The free-air anomaly at places at sea. Far from all data it is zero, as it is for blocks. */
function freeAirAtSea(input: MethodInput, sea: ReturnType<typeof setUpSea>, grounds: Ground[]): Estimate[] {
  const blocks = new Map(input.nogap.blocks.map((block) => [block.id, block]));
  const floors = grounds.map(({ longitude, latitude }) => {
    const block = blocks.get(idOfBlock(blockAt(input.nogap.size, longitude, latitude)));
    return { longitude, latitude, block, ...seaFloorAt(input, { longitude, latitude }, block) };
  });
  const estimates = sea ? estimatesAt(sea.setUp, floors, input) : [];
  return floors.map((floor, index) => {
    if (!sea?.reaches(floor, 0)) return { value: 0, error: SEA_ERROR };
    const elevation = heightAt(input.terrain, floor.longitude, floor.latitude);
    const elevationError = pointHeightError(input.terrain, floor, input.nogap.elevationError);
    const unresolved = sea.unresolvedAt({ ...floor, elevation, elevationError });
    return { value: estimates[index].value + floor.plate, error: Math.hypot(estimates[index].error, unresolved) };
  });
}

/** Collocation at given places. One without a height takes the elevation grid's, and its error in the anomaly derived with it. */
export function predictPoints(given: MethodInput, places: PointPlaces): PointValues {
  const { terrain, settings } = given;
  const { density } = settings.conventions;
  const heights = places.height.map((height, row) =>
    Number.isNaN(height) ? heightAt(terrain, places.longitude[row], places.latitude[row]) : height,
  );
  const grounds = Array.from(heights, (height, row) =>
    siteAt(terrain, places.longitude[row], places.latitude[row], height),
  );
  const input = reaching(given, grounds);
  const [ashore, afloat] = [false, true].map((atSea) => grounds.filter((ground) => ground.atSea === atSea));
  const land = setUpCollocation(input);
  const sea = afloat.length > 0 || !land ? setUpSea(input, land) : null;
  const main = land ?? sea?.setUp;
  if (!main) throw new InputError(`Values at points need ${LEAST_OBSERVATIONS} stations or known means.`);
  const sites = ashore.map(({ longitude, latitude, height }) => ({ longitude, latitude, height, block: undefined }));
  const [onLand, onSea] = [estimatesAt(main, sites, input), freeAirAtSea(input, sea, afloat)];
  const used = { onLand: 0, onSea: 0 };

  const { predictOnComplete, curvature } = settings.reductions;
  const terrainTermAt = predictOnComplete ? createTerrainTerm(terrain, { density, isSpherical: curvature }) : () => 0;
  const points = grounds.map((ground, row): PointValue => {
    const { longitude, latitude, atSea } = ground;
    const height = heights[row];
    const formed = atSea ? onSea[used.onSea++] : onLand[used.onLand++];
    const plate = plateGradient(density) * (atSea ? rockEquivalent(height, density) : height) - terrainTermAt(ground);
    const heightError = Number.isNaN(places.height[row])
      ? pointHeightError(terrain, ground, input.nogap.elevationError)
      : 0;
    const derived = {
      value: formed.value + (atSea ? -plate : plate),
      error: Math.hypot(formed.error, plateGradient(density) * heightError),
    };
    return { longitude, latitude, height, bouguer: atSea ? derived : formed, freeAir: atSea ? formed : derived };
  });
  const blunders = blundersOf(input, land, sea?.setUp);
  const warnings = [
    ...input.nogap.dataWarnings,
    ...main.warnings,
    ...describeBlunders(blunders),
    ...describeMissing(places),
    ...describeRemote(main, ashore),
  ];
  return { points, blunders, warnings };
}

function describeMissing({ height }: PointPlaces): string[] {
  const count = height.filter(Number.isNaN).length;
  return count > 0 ? [`${countOf(count, "point")} without a height took one from the elevation grid.`] : [];
}

function describeRemote({ data }: SetUp, places: Ground[]): string[] {
  const remote = places.filter((place) => data.tree.nearest(pointOf(place), 1, { within: REMOTE_KM }).length === 0);
  if (remote.length === 0) return [];
  return [
    `No data lie within ${REMOTE_KM} km of ${countOf(remote.length, "point")}. The errors there may be too small.`,
  ];
}
