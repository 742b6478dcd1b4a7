import type { Estimate } from "../../../shared/domain/block-table.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { clamp, dot } from "../../../shared/numbers.ts";
import { type KrigingData, residualsOf } from "./data.ts";
import type { TrendFit } from "./likelihood.ts";
import { distorted, fitDistortion } from "./local-metric.ts";
import { meanCovariance, solveLocally } from "./local-system.ts";
import { createNeighbourhoods, type Member } from "./neighbourhoods.ts";
import { chord, nodesOf, type Place, type Point, pointOf } from "./points.ts";
import { type Area, type Tile, tilesOver } from "./tiles.ts";

/** The observations in a neighbourhood, and the most that a tile of several cells may hold of them. */
const [MEMBERS, MOST_IN_TILE] = [200, 60];
/** A block that is crowded even on its own hardly depends on the covariance, and this many observations serve to adapt it. */
const CROWDED_EVIDENCE = 80;
/** Targets are solved for in batches of so many, which bounds the memory. */
const BATCH = 1000;
/** The points that stand for a block, along a side: so many for each observation along it, and no more than so many. */
const [POINTS_PER_SPACING, MOST_PER_SIDE] = [1.5, 16];
/** Degrees: the smallest tile for predicting at points, about 100 m. */
const POINT_CELL = 1 / 1024;
/** The region's variance counts as this many observations against those near a target. */
const PRIOR_WEIGHT = 15;
/** The local variance is taken over about this many of the nearest observations. */
const LOCAL_COUNT = 32;

/** A point, or the centre of a block, with the mean of each column of the trend over it. */
export interface Target extends Place {
  features: number[];
}

/** The side of the targets in degrees, and the fewest points along it that may stand for one. Points have a side of 0. */
export interface Support {
  degrees: number;
  perSide: number;
}

export const AT_POINTS: Support = { degrees: 0, perSide: 1 };

export interface Kriged {
  trend: Estimate;
  signal: Estimate;
  /** The error of one more measurement there. */
  noise: number;
}

export interface KrigingModel {
  table: Float64Array;
  noise: number;
  trend: TrendFit;
  /** Whether the range, the strike and the variance are adapted to the data of each tile. */
  isAdaptive: boolean;
}

/** What the errors near a place are to be multiplied by: the rms of the standardised prediction errors of the data there. */
function localScale(members: Member[], innovations: Float64Array, place: Point, reachKm: number): number {
  let [squares, total] = [PRIOR_WEIGHT, PRIOR_WEIGHT];
  for (let index = 0; index < members.length; index++) {
    const weight = 1 / (1 + (chord(members[index].point, place) / reachKm) ** 4);
    squares += weight * innovations[index] ** 2;
    total += weight;
  }
  return Math.sqrt(squares / total);
}

/** Kriging, or least-squares collocation, about a trend whose coefficients are known with their errors. */
export function createKriging(data: KrigingData, { table, noise, trend, isAdaptive }: KrigingModel) {
  const residuals = residualsOf(data, trend.coefficients);
  const neighbourhoodOf = createNeighbourhoods(data, residuals, table, noise);
  const membersIn = ({ centre, radiusKm }: Area, most = MEMBERS) => neighbourhoodOf(pointOf(centre), radiusKm, most);
  const isCrowded = ({ centre, radiusKm }: Area) =>
    data.tree.nearest(pointOf(centre), MOST_IN_TILE + 1, { within: radiusKm }).length > MOST_IN_TILE;

  /** The data round an area, and a function that solves for the means over sets of places, as `solveLocally` does. */
  function around(area: Area, most = MEMBERS) {
    const members = membersIn(area, most);
    const evidence = () => (isCrowded(area) ? membersIn(area, CROWDED_EVIDENCE) : members);
    const distort = isAdaptive ? fitDistortion(area.centre, { data: evidence(), table }) : (point: Point) => point;
    const neighbourhood = { data: distorted(members, distort), table };
    const reachKm = members.at(-LOCAL_COUNT)?.distance ?? Infinity;
    function solve(placeSets: Place[][], columns: number[][] = []) {
      const points = placeSets.map((places) => places.map((place) => distort(pointOf(place))));
      const solved = solveLocally(neighbourhood, points, columns);
      return {
        ...solved,
        /** The covariance of the errors of two of the means. */
        errorCovariance: (one: number, other: number) =>
          meanCovariance(table, points[one], points[other]) - dot(solved.covariances[one], solved.covariances[other]),
        scaleAt: (place: Place) => (isAdaptive ? localScale(members, solved.residuals, pointOf(place), reachKm) : 1),
      };
    }
    return { members, solve };
  }

  function trendVariance(row: number[]): number {
    const present = [...row.keys()].filter((column) => row[column] !== 0);
    return present.reduce((sum, column) => sum + row[column] * dot(trend.covariances[column], row), 0);
  }

  /** A block needs more points than the observations in it, or their weights would follow the pattern of its points. */
  function pointsPerSide({ degrees, perSide }: Support, tile: Tile, members: Member[]): number {
    const inside = members.filter(({ distance }) => distance < tile.radiusKm).length;
    const spacingKm = tile.radiusKm * Math.sqrt(Math.PI / inside);
    return clamp(
      Math.ceil((POINTS_PER_SPACING * KM_PER_DEGREE * degrees) / spacingKm),
      perSide,
      Math.max(MOST_PER_SIDE, perSide),
    );
  }

  function predictInTile(tile: Tile, targets: Target[], support: Support): Kriged[] {
    const { members, solve } = around(tile);
    const perSide = support.perSide === 1 ? 1 : pointsPerSide(support, tile, members);
    // The columns of distant provinces are zero here.
    const present = [...data.trend.keys()].filter((column) => members.some(({ features }) => features[column] !== 0));
    const given = present.map((column) => members.map(({ features }) => features[column]));
    const batches = Map.groupBy(targets, (_, index) => Math.floor(index / BATCH));
    return [...batches.values()].flatMap((batch) => {
      const nodes = batch.map((target) => nodesOf(target, support.degrees, perSide));
      const { residuals, covariances, columns, errorCovariance, scaleAt } = solve(nodes, given);
      return batch.map((target, index) => {
        // The data around make up for an error of the trend; only the part of its row that they do not share is left.
        const unshared = [...target.features];
        for (const [place, column] of present.entries()) unshared[column] -= dot(columns[place], covariances[index]);
        const scale = scaleAt(target);
        const error = scale * Math.sqrt(Math.max(errorCovariance(index, index), 0));
        return {
          trend: { value: dot(target.features, trend.coefficients), error: Math.sqrt(trendVariance(unshared)) },
          signal: { value: dot(covariances[index], residuals), error },
          noise: scale * Math.sqrt(noise),
        };
      });
    });
  }

  /** Each is NaN if the covariance is not positive definite there. */
  function predict(targets: Target[], support: Support, onProgress?: (fraction: number) => void): Kriged[] {
    const blends = targets.map(() => ({ trend: { value: 0, error: 0 }, signal: { value: 0, error: 0 }, noise: 0 }));
    const totals = new Float64Array(targets.length);
    const tiles = tilesOver(targets, support.degrees || POINT_CELL, isCrowded);
    for (const [done, tile] of tiles.entries()) {
      onProgress?.(done / tiles.length);
      const own = tile.targets.map((target) => targets[target]);
      for (const [place, kriged] of predictInTile(tile, own, support).entries()) {
        const target = tile.targets[place];
        totals[target] += tile.weights[place];
        moveTowards(blends[target], kriged, tile.weights[place] / totals[target]);
      }
    }
    return blends;
  }

  return { predict, around, membersIn, residuals };
}

export type Kriging = ReturnType<typeof createKriging>;

/** One step of a running mean. The tiles share most of their data, so their errors are averaged and do not shrink. */
function moveTowards(blend: Kriged, next: Kriged, share: number): void {
  for (const part of ["trend", "signal"] as const) {
    blend[part].value += share * (next[part].value - blend[part].value);
    blend[part].error += share * (next[part].error - blend[part].error);
  }
  blend.noise += share * (next.noise - blend.noise);
}
