// Station heights as evidence of a block's mean elevation. They tell where the grid is wrong, but only as far as they
// sample the ground: in mountains they keep to the valleys.

import { SEA_WATER_DENSITY } from "../../../shared/domain/conventions.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import type { Place } from "../kriging/points.ts";
import { minimise } from "../regression/minimise.ts";
import { type GridDetail, gridDetail } from "./grid-detail.ts";
import type { MeanRelief, Terrain } from "./terrain.ts";

/** What the land stations in or round a block say of its heights, in metres. */
export interface HeightEvidence {
  /** The number of stations, or of equal ones that would tell as much. */
  count: number;
  height: number;
  /** The mean and the standard deviation of station height less grid height. */
  misfit: number;
  scatter: number;
  /** The share of the ground that lies near no station, at the scale of a valley. */
  unsampled: number;
  /** The share of the block that the evidence speaks for. */
  reach: number;
  /** The share of the block that the stations show to be land. */
  land: number;
}

/** Metres, where too few stations exist to estimate the grid's error. */
const ASSUMED_GRID_ERROR = 50;
const LEAST_BLOCKS = 5;
/** Metres. No ground is flatter than this, as far as a grid and a few stations can show. */
const LEAST_RELIEF = 10;
/**
 * Errors of a mean height as shares of the local relief. Stations: `always`, `unsampled` for ground that they leave out, and
 * `each` for one station. Grid: for a block one cell wide. All are round figures from ETOPO5 and stations against 30″ grids.
 */
const SHARE_OF_RELIEF = { always: 0.25, unsampled: 0.3, each: 0.6, grid: 0.2 };
/** A grid's gross errors are taken as up to so many times its usual one. On a good grid, a large misfit is a narrow valley. */
const GROSS_ERROR = 3;
/** Metres. A ship's meter is no higher, so higher stations are ashore. */
const HIGHEST_DECK = 15;

/** A block's grid and stations, set against each other. Variances are in m². */
interface Comparison {
  /** The stations' mean height less the grid's, over the block's land. */
  difference: number;
  /** The relief that the stations leave unsampled, which is what their keeping to valleys can cost. */
  unsampledRelief: number;
  stationVariance: number;
  /** What the grid's coarseness adds to its error. */
  coarseness: number;
}

/** It falls as a block takes in more cells, and levels off at the scatter of single points. */
function coarsenessOf({ roughness, cellsAcross }: GridDetail): number {
  return (SHARE_OF_RELIEF.grid * roughness) ** 2 / Math.max(cellsAcross, 0.2) ** 1.5;
}

function compare({ count, misfit, scatter, unsampled }: HeightEvidence, detail: GridDetail): Comparison {
  // With few stations, their misfit may itself be the local relief.
  const relief = Math.hypot(LEAST_RELIEF, detail.roughness, scatter, misfit * Math.sqrt(unsampled / count));
  const { always, each } = SHARE_OF_RELIEF;
  const shares =
    always ** 2 + SHARE_OF_RELIEF.unsampled ** 2 * unsampled + (each ** 2 * Math.max(unsampled, 0.2)) / count;
  return {
    difference: misfit + detail.smoothing,
    unsampledRelief: relief * unsampled,
    stationVariance: shares * relief ** 2,
    coarseness: coarsenessOf(detail),
  };
}

export interface GridError {
  /** Metres: the error of a block's mean elevation from the grid alone, in level country. */
  metres: number;
  origin: "stations" | "assumed" | "analyst";
  /** How far the stations lie below the ground's mean, as a share of the unsampled relief. */
  valleyBias: number;
}

/** The grid's error and the stations' bias that make their differences most likely. The priors keep few blocks in bounds. */
function fitGridError(comparisons: Comparison[]): GridError {
  if (comparisons.length < LEAST_BLOCKS) return { metres: ASSUMED_GRID_ERROR, origin: "assumed", valleyBias: 0 };
  const deviance = ([logError, bias]: number[]) =>
    comparisons.reduce(
      (sum, { difference, unsampledRelief, stationVariance, coarseness }) => {
        const variance = Math.exp(2 * logError) + coarseness + stationVariance;
        return sum + Math.log(variance) + (difference + bias * unsampledRelief) ** 2 / variance;
      },
      (logError - Math.log(ASSUMED_GRID_ERROR)) ** 2 + (bias / SHARE_OF_RELIEF.unsampled) ** 2,
    );
  const [logError, valleyBias] = minimise(deviance, [Math.log(ASSUMED_GRID_ERROR), 0], 0.01);
  return { metres: Math.exp(logError), origin: "stations", valleyBias: Math.max(valleyBias, 0) };
}

export interface BlockGround {
  area: Region;
  evidence: HeightEvidence | null;
}

/** Turns some of a block's sea into land at the stations' height. */
function withLandGained(relief: MeanRelief, { land, height }: HeightEvidence, density: number): MeanRelief {
  const gained = land - relief.land;
  if (!(gained > 0) || height <= HIGHEST_DECK) return relief;
  const water = (relief.elevation - relief.odm) / (1 - relief.land);
  const seaFloor = (water * density) / SEA_WATER_DENSITY;
  const elevation = relief.elevation + gained * (height - seaFloor);
  return { ...relief, land, elevation, odm: elevation - (1 - land) * water };
}

/**
 * Returns the grid's error, and a function that weighs a block's stations against the grid by their variances. `surveyed`
 * are some blocks that hold stations. `givenError` is the analyst's, in metres; it stands for every block, and 0 leaves the grid as it is.
 */
export function createHeightCorrection(
  terrain: Terrain,
  surveyed: BlockGround[],
  givenError: number | null,
  density: number,
) {
  const fitted = fitGridError(
    surveyed.flatMap(({ area, evidence }) => (evidence ? [compare(evidence, gridDetail(terrain, area))] : [])),
  );
  const gridError: GridError = givenError === null ? fitted : { ...fitted, metres: givenError, origin: "analyst" };

  function correct(relief: MeanRelief, { area, evidence }: BlockGround): MeanRelief & { elevationError: number } {
    const detail = gridDetail(terrain, area);
    const gridVariance = gridError.metres ** 2 + (givenError === null ? coarsenessOf(detail) : 0);
    if (!evidence || gridVariance === 0) return { ...relief, elevationError: Math.sqrt(gridVariance) };
    const { difference, unsampledRelief, stationVariance } = compare(evidence, detail);
    // Grids have gross errors too, which stations show where they sample all the ground.
    const shown = givenError === null ? (difference * (1 - evidence.unsampled)) ** 2 : 0;
    const variance = Math.max(gridVariance, Math.min(shown - stationVariance, (GROSS_ERROR * gridError.metres) ** 2));
    const weight = (evidence.reach * variance) / (variance + stationVariance);
    const rise = relief.land * weight * (difference + gridError.valleyBias * unsampledRelief);
    const raised = { ...relief, elevation: relief.elevation + rise, odm: relief.odm + rise };
    const elevationError = givenError ?? Math.sqrt(variance * (1 - weight));
    return { ...withLandGained(raised, evidence, density), elevationError };
  }
  return { gridError, correct };
}

/** Metres: the error of the grid's height at one place. */
export function pointHeightError(
  terrain: Terrain,
  { longitude, latitude }: Place,
  { metres }: Pick<GridError, "metres">,
): number {
  const area = { west: longitude, east: longitude, south: latitude, north: latitude };
  return Math.sqrt(metres ** 2 + coarsenessOf(gridDetail(terrain, area)));
}
