import type { Estimate } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, type BlockSize, blockDegrees, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { CovarianceModel } from "../../../shared/domain/collocation.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { solveForward } from "../kriging/cholesky.ts";
import { type Place, type Point, pointOf } from "../kriging/points.ts";
import { MOST_POINTS } from "./empirical.ts";
import type { Datum } from "./likelihood.ts";
import { fitDistortion } from "./local-metric.ts";
import { dot, LEAST_NOISE, meanCovariance, solveLocally } from "./local-system.ts";
import { createNeighbourhoods } from "./neighbourhood.ts";
import type { Prepared } from "./prepared.ts";
import type { Feature, Site } from "./trend.ts";

/** The points along a side that stand for a block of each size. */
export const POINTS_PER_SIDE: Record<BlockSize, number> = { "5d": 20, "1d": 8, "30m": 6, "15m": 4, "10m": 4, "5m": 3 };
/** Minutes. Smaller blocks share the neighbourhood, and so the factorisation, of the tile that they lie in. */
const LEAST_TILE = 30;
/** The region's roughness counts as this many observations against those of one neighbourhood. */
const PRIOR_ROUGHNESS_WEIGHT = 30;

/** A block, or a part of one, to predict. Heights are in metres. */
export interface Target extends Place {
  size: BlockSize;
  height: number;
  block: BlockResult | undefined;
}

export interface Collocated {
  /** mGal. */
  reference: number;
  geology: number;
  trend: Estimate;
  signal: Estimate;
}

export function nodesOf({ longitude, latitude, size, height, block }: Target, perSide: number): Site[] {
  const offset = (step: number) => ((step + 0.5) / perSide - 0.5) * blockDegrees(size);
  const nodes: Site[] = [];
  for (let row = 0; row < perSide; row++) {
    for (let column = 0; column < perSide; column++) {
      nodes.push({ longitude: longitude + offset(column), latitude: latitude + offset(row), height, block });
    }
  }
  return nodes;
}

function tileOf({ longitude, latitude, size }: Target) {
  const minutes = Math.max(BLOCK_MINUTES[size], LEAST_TILE);
  const [column, row] = [columnAt(longitude, minutes), rowAt(latitude, minutes)];
  const centre = { longitude: ((column + 0.5) * minutes) / 60, latitude: ((row + 0.5) * minutes) / 60 };
  return { key: `${column}/${row}`, centre, sideDegrees: minutes / 60 };
}

/** Each site's features are asked for in turn. */
function meanRow(features: Feature[], sites: Site[]): number[] {
  const row = features.map(() => 0);
  for (const site of sites) {
    for (let column = 0; column < row.length; column++) row[column] += features[column].at(site) / sites.length;
  }
  return row;
}

/** Fits the trend under a covariance, and predicts from what is left. Null if the covariance is not positive definite. */
export function createCollocator(prepared: Prepared, model: CovarianceModel, localScale: boolean) {
  const { observations, datumAt, sample, likelihood, areMeans, trend, tabulate, satelliteDegree } = prepared;
  const table = tabulate(model);
  const { deviance, coefficients, normalFactor } = likelihood(table, Math.max(model.noise, LEAST_NOISE));
  if (Number.isNaN(deviance)) return null;
  const neighbourhoodOf = createNeighbourhoods(observations);
  const trendOf = (row: number[]) => row.reduce((sum, value, column) => sum + value * coefficients[column], 0);
  const residualOf = ({ point, value, noise, features }: Datum): Datum => ({
    point,
    value: value - trendOf(features),
    noise,
    features,
  });
  const membersAround = (centre: Place, sideDegrees: number) =>
    neighbourhoodOf(centre, 0.75 * sideDegrees * KM_PER_DEGREE).map((member) => residualOf(datumAt(member)));
  const whitened = new Float64Array(coefficients.length);
  function trendVariance(row: number[]): number {
    whitened.set(row);
    solveForward(normalFactor, row.length, whitened);
    return dot(whitened, whitened);
  }

  /** The data round a place, and the means over some sets of places, each multiplied by L⁻¹ as in `solveLocally`. */
  function solveAround(centre: Place, sideDegrees: number, placeSets: Place[][]) {
    const members = membersAround(centre, sideDegrees);
    // The distortion is fitted near the centre, which says little of a wide block. A polynomial might not stay valid under it.
    const isDistorted = localScale && sideDegrees <= 1 && !model.polynomial;
    // A local strike holds for the short scales that a satellite model leaves, and not for the long ones.
    const distort = isDistorted
      ? fitDistortion(centre, members, { table, noise: model.noise, hasStrike: satelliteDegree !== null })
      : (point: Point) => point;
    const data = members.map(({ point, value, noise }) => ({ point: distort(point), value, noise }));
    const points = placeSets.map((places) => places.map((place) => distort(pointOf(place))));
    // The columns of distant provinces are zero here.
    const present = [...coefficients.keys()].filter((column) => members.some(({ features }) => features[column] !== 0));
    const given = present.map((column) => members.map(({ features }) => features[column]));
    const { residuals, covariances, columns } = solveLocally({ data, table, noise: model.noise }, points, given);
    const roughness = (dot(residuals, residuals) + PRIOR_ROUGHNESS_WEIGHT) / (members.length + PRIOR_ROUGHNESS_WEIGHT);
    return {
      points,
      residuals,
      covariances,
      features: trend.features.map((_, column): Float64Array | undefined => columns[present.indexOf(column)]),
      scale: localScale ? Math.sqrt(roughness) : 1,
    };
  }

  function predictInTile(targets: Target[]): Collocated[] {
    const { centre, sideDegrees } = tileOf(targets[0]);
    // Means of the same size stand for their blocks as they are; a block's mean of stations needs its points.
    const sites = targets.map((target) => nodesOf(target, areMeans ? 1 : POINTS_PER_SIDE[target.size]));
    const { points, residuals, covariances, features, scale } = solveAround(centre, sideDegrees, sites);
    return covariances.map((own, target) => {
      const row = meanRow(trend.features, sites[target]);
      // The data around make up for an error of the trend; only the part of its row that they do not share is left.
      const unshared = features.map((feature, column) => row[column] - (feature ? dot(feature, own) : 0));
      const variance = meanCovariance(table, points[target], points[target]) - dot(own, own);
      return {
        reference: meanOf(sites[target].map(trend.referenceAt)),
        geology: meanOf(sites[target].map(trend.geologyAt)),
        trend: { value: trendOf(row), error: Math.sqrt(trendVariance(unshared)) },
        signal: { value: dot(own, residuals), error: scale * Math.sqrt(Math.max(variance, 0)) },
      };
    });
  }

  /** The targets must be of one size. */
  function predict(targets: Target[], onProgress?: (fraction: number) => void): Collocated[] {
    const results: Collocated[] = new Array(targets.length);
    const tiles = [...Map.groupBy(targets.keys(), (index) => tileOf(targets[index]).key).values()];
    for (const [done, members] of tiles.entries()) {
      onProgress?.(done / tiles.length);
      const parts = predictInTile(members.map((index) => targets[index]));
      for (const [place, index] of members.entries()) results[index] = parts[place];
    }
    return results;
  }

  const unit = (column: number) => trend.features.map((_, other) => Number(other === column));
  const terms = trend.features.map(({ name }, column) => ({
    name,
    value: coefficients[column],
    error: Math.sqrt(trendVariance(unit(column))),
  }));
  const residuals = sample.slice(0, MOST_POINTS).map((datum) => {
    const { longitude, latitude, point } = datum;
    return { longitude, latitude, point, value: residualOf(datum).value };
  });
  return { predict, membersAround, solveAround, table, residuals, terms };
}

export type Collocator = NonNullable<ReturnType<typeof createCollocator>>;
