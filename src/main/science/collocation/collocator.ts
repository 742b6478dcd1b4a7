import type { Estimate } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, type BlockSize, blockDegrees, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { CollocationOptions, CovarianceModel } from "../../../shared/domain/collocation.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { solveForward } from "../kriging/cholesky.ts";
import { type Place, type Point, pointOf, scrambled } from "../kriging/covariance.ts";
import type { MethodInput } from "../results/method-input.ts";
import { createTabulator } from "./covariance-table.ts";
import { fitModel } from "./fitting.ts";
import { createLikelihood, type Datum } from "./likelihood.ts";
import { fitDistortion } from "./local-metric.ts";
import { createLocalSystem, dot, LEAST_NOISE, meanCovariance } from "./local-system.ts";
import { createNeighbourhoods } from "./neighbourhood.ts";
import { gatherObservations } from "./observations.ts";
import { createTrend, type Site } from "./trend.ts";

export const LEAST_OBSERVATIONS = 5;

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

export function nodesOf({ longitude, latitude, size }: Target, perSide: number): Place[] {
  const offset = (step: number) => ((step + 0.5) / perSide - 0.5) * blockDegrees(size);
  return Array.from({ length: perSide ** 2 }, (_, node) => ({
    longitude: longitude + offset(node % perSide),
    latitude: latitude + offset(Math.floor(node / perSide)),
  }));
}

/** The observations less their known parts, with their rows of the trend. Null if there are too few. */
export function prepareData(input: MethodInput, options: CollocationOptions) {
  const { observations, areMeans } = gatherObservations(input);
  if (observations.length < LEAST_OBSERVATIONS) return null;
  const trend = createTrend(input, options, observations);
  const rowOf = (site: Site) => Float64Array.from(trend.features, (feature) => feature.at(site));
  const reduced = observations.map((observation) => ({
    ...observation,
    point: pointOf(observation),
    value: observation.bouguer - trend.referenceAt(observation) - trend.geologyAt(observation),
    features: rowOf(observation),
  }));
  const satelliteDegree = options.reference && input.reference ? input.reference.degree : null;
  const data = scrambled(reduced);
  const spreads = trend.features.map((feature) => feature.spread);
  return {
    data,
    likelihood: createLikelihood(data, spreads),
    areMeans,
    trend,
    rowOf,
    satelliteDegree,
    tabulate: createTabulator(satelliteDegree),
  };
}

export type Prepared = NonNullable<ReturnType<typeof prepareData>>;

export function chooseModel({ likelihood, tabulate, satelliteDegree }: Prepared, given: CovarianceModel | null) {
  return given ?? fitModel(likelihood, tabulate, satelliteDegree !== null);
}

/** Fits the trend under a covariance, and predicts from what is left. Null if the covariance is not positive definite. */
export function createCollocator(
  { data, likelihood, areMeans, trend, rowOf, tabulate, satelliteDegree }: Prepared,
  model: CovarianceModel,
  localScale: boolean,
) {
  const table = tabulate(model);
  const { deviance, coefficients, normalFactor } = likelihood(table, Math.max(model.noise, LEAST_NOISE));
  if (Number.isNaN(deviance)) return null;
  const residuals = data.map((datum) => ({ ...datum, value: datum.value - dot(datum.features, coefficients) }));
  const neighbourhoodOf = createNeighbourhoods(residuals);
  const trendVariance = (row: Float64Array) =>
    solveForward(normalFactor, row.length, row).reduce((sum, value) => sum + value * value, 0);

  function systemAround(centre: Place, sideDegrees: number) {
    const members = neighbourhoodOf(centre, 0.75 * sideDegrees * KM_PER_DEGREE).map(
      (member): Datum => residuals[member],
    );
    // The distortion is fitted near the centre, which says little of a wide block. A polynomial might not stay valid under it.
    const isDistorted = localScale && sideDegrees <= 1 && !model.polynomial;
    // A local strike holds for the short scales that a satellite model leaves, and not for the long ones.
    const distort = isDistorted
      ? fitDistortion(centre, members, { table, noise: model.noise, hasStrike: satelliteDegree !== null })
      : (point: Point) => point;
    const moved = members.map((member) => ({ ...member, point: distort(member.point) }));
    const system = createLocalSystem(moved, table, model.noise);
    const roughness =
      (dot(system.residuals, system.residuals) + PRIOR_ROUGHNESS_WEIGHT) / (members.length + PRIOR_ROUGHNESS_WEIGHT);
    const pointAt = (place: Place) => distort(pointOf(place));
    return { ...system, members, pointAt, scale: localScale ? Math.sqrt(roughness) : 1 };
  }

  let tile: { key: string; system: ReturnType<typeof systemAround> } | undefined;
  function systemFor(target: Target) {
    const minutes = Math.max(BLOCK_MINUTES[target.size], LEAST_TILE);
    const [column, row] = [columnAt(target.longitude, minutes), rowAt(target.latitude, minutes)];
    const key = `${minutes}/${column}/${row}`;
    const centre = { longitude: ((column + 0.5) * minutes) / 60, latitude: ((row + 0.5) * minutes) / 60 };
    if (tile?.key !== key) tile = { key, system: systemAround(centre, minutes / 60) };
    return tile.system;
  }

  /** Means of the same size stand for their blocks as they are; a block's mean of stations needs its points. */
  const placesOf = (target: Target) => nodesOf(target, areMeans ? 1 : POINTS_PER_SIDE[target.size]);

  /** Ask for the small blocks of one tile one after another. */
  function predict(target: Target): Collocated {
    const { members, residuals: whitened, covariancesWith, weightsOf, scale, pointAt } = systemFor(target);
    const sites = placesOf(target).map((place): Site => ({ ...place, height: target.height, block: target.block }));
    const points = sites.map(pointAt);
    const covariances = covariancesWith(points);
    const rows = sites.map(rowOf);
    const row = coefficients.map((_, column) => meanOf(rows.map((each) => each[column])));
    // The data around make up for an error of the trend; only the part of its row that they do not share is left.
    const weights = weightsOf(covariances);
    const unshared = row.map((value, column) =>
      members.reduce((rest, { features }, member) => rest - weights[member] * features[column], value),
    );
    const variance = meanCovariance(table, points, points) - dot(covariances, covariances);
    return {
      reference: meanOf(sites.map(trend.referenceAt)),
      geology: meanOf(sites.map(trend.geologyAt)),
      trend: { value: dot(row, coefficients), error: Math.sqrt(trendVariance(unshared)) },
      signal: { value: dot(covariances, whitened), error: scale * Math.sqrt(Math.max(variance, 0)) },
    };
  }

  const unit = (column: number) => coefficients.map((_, other) => Number(other === column));
  const terms = trend.features.map(({ name }, column) => ({
    name,
    value: coefficients[column],
    error: Math.sqrt(trendVariance(unit(column))),
  }));
  return { predict, systemAround, placesOf, table, residuals, terms };
}

export type Collocator = NonNullable<ReturnType<typeof createCollocator>>;

/** In an order that brings the blocks of each tile together. */
export function byTile<Item extends Place>(items: Item[]): Item[] {
  return [
    ...Map.groupBy(
      items,
      ({ longitude, latitude }) => `${columnAt(longitude, LEAST_TILE)}/${rowAt(latitude, LEAST_TILE)}`,
    ).values(),
  ].flat();
}
