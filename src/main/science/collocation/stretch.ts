import { chord, type Place, type Point, pointOf } from "../kriging/covariance.ts";
import type { Datum } from "./likelihood.ts";
import { createLocalSystem, dot } from "./local-system.ts";

/** Factors on every distance. Lengthening distances shortens the covariance's range. */
const FACTORS = [1 / 1.5, 1, 1.5];
const WITNESSES = 40;
/** The local variance is unknown too, so the likelihood is Student's, with this many degrees of freedom. */
const FREEDOM = 4;

export function stretched([x, y, z]: Point, factor: number): Point {
  return [factor * x, factor * y, factor * z];
}

/**
 * The factor on distances under which the region's covariance suits the data nearest to a place.
 * Candidates are averaged by their likelihood, so that it changes gently from place to place.
 */
export function fitStretch(centre: Place, members: Datum[], table: Float64Array, noise: number): number {
  const middle = pointOf(centre);
  const witnesses = members
    .map((member) => ({ member, distance: chord(member.point, middle) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, WITNESSES);
  const logLikelihoods = FACTORS.map((factor) => {
    const moved = witnesses.map(({ member }) => ({ ...member, point: stretched(member.point, factor) }));
    const { residuals, logDeterminant } = createLocalSystem(moved, table, noise);
    return -(logDeterminant + (moved.length + FREEDOM) * Math.log(FREEDOM + dot(residuals, residuals))) / 2;
  });
  const weights = logLikelihoods.map((logarithm) => Math.exp(logarithm - Math.max(...logLikelihoods)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return FACTORS.reduce((product, factor, index) => product * factor ** (weights[index] / total), 1);
}
