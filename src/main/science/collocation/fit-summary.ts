import { quantile, range } from "d3-array";
import type { CollocationFit, CovarianceModel } from "../../../shared/domain/collocation.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { lookUp, slotOf } from "../kriging/covariance-table.ts";
import { pointAt } from "../kriging/data.ts";
import { createSampleVariance } from "../kriging/sample-variance.ts";
import { empiricalCovariance, fitPolynomial, fitThroughPoints } from "./empirical.ts";
import { isPositiveDefinite, type SetUp } from "./set-up.ts";
import { empiricalVariogram } from "./variogram.ts";

/** Km of distance that the covariance is shown to at most; less beside a satellite model, which leaves only short scales. */
const REACH = { plain: 480, besideSatellite: 240 };
/** Known means lie a block apart, and are shown so many times as far. */
const REACH_OF_MEANS = 4;
const CURVE_STEPS = 120;

/** What the window and the report show of the model, beside the data. */
export function describeFit({ prepared, data, model, kriging }: SetUp): CollocationFit {
  const { observations, satelliteDegree, areMostlyMeans, tabulate } = prepared;
  const { covariance, table, noise, trend } = model;
  const isUsed = (index: number) => data.noises[index] === prepared.data.noises[index];
  const { sample, distances: pairDistances, entries, ownNoise, varianceOfMean } = createSampleVariance(data);
  const farthest =
    (satelliteDegree === null ? REACH.plain : REACH.besideSatellite) * (areMostlyMeans ? REACH_OF_MEANS : 1);
  // The longest pairs all join the same two corners of a survey.
  const reach = Math.min(farthest, quantile(pairDistances, 0.75) || farthest);

  const level = meanOf(sample.map((index) => kriging.residuals[index]));
  const residuals = sample.map((index) => ({
    longitude: observations.longitude[index],
    latitude: observations.latitude[index],
    point: pointAt(data, index),
    value: kriging.residuals[index] - level,
  }));
  const empirical = empiricalCovariance(residuals, reach);
  /** Taking out the residuals' mean lowers all their covariances by the variance of that mean. */
  function curveOf(each: CovarianceModel) {
    const own = tabulate(each, Math.max(entries, Math.ceil(slotOf(reach)) + 2));
    const ofMean = each.polynomial ? 0 : varianceOfMean(own);
    return (distance: number) => lookUp(own, slotOf(distance)) - ofMean;
  }
  const distances = range(CURVE_STEPS + 1).map((step) => (step * reach) / CURVE_STEPS);
  const polynomial = fitPolynomial(empirical, covariance);
  const variogram = empiricalVariogram(data, kriging.residuals, isUsed, reach);
  const allNoise = noise + ownNoise;
  return {
    model: covariance,
    curve: { distances, values: distances.map(curveOf(covariance)) },
    empirical,
    variogram: {
      distances: variogram.map(({ distance }) => distance),
      empirical: variogram.map(({ value }) => value),
      model: variogram.map(({ distance }) => allNoise + table[0] - lookUp(table, slotOf(distance))),
    },
    polynomial: polynomial && { model: polynomial, isValid: isPositiveDefinite(prepared, kriging, polynomial) },
    throughPoints: fitThroughPoints(empirical, covariance, curveOf),
    trend: prepared.trend.features.map(({ name }, column) => ({
      name,
      value: trend.coefficients[column],
      error: Math.sqrt(trend.covariances[column][column]),
    })),
    usesReference: satelliteDegree !== null,
    observations: data.tree.count,
  };
}
