import { KM_PER_DEGREE } from "../../src/shared/domain/sphere.ts";

export interface Random {
  /** From 0 to 1. */
  uniform(): number;
  /** Mean 0, standard deviation 1. */
  normal(): number;
}

/** Park and Miller's generator, so that a seed gives the same numbers everywhere. */
export function createRandom(seed: number): Random {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

export type Field = (longitude: number, latitude: number) => number;

/** A smooth random field of unit variance, as a sum of waves. Its covariance is exp(−d² / 2 scale²). */
export function randomField(random: Random, scaleKm: number, middleLatitude: number): Field {
  const shrinkage = Math.cos((middleLatitude * Math.PI) / 180);
  const waves = Array.from({ length: 80 }, () => ({
    east: (random.normal() * KM_PER_DEGREE * shrinkage) / scaleKm,
    north: (random.normal() * KM_PER_DEGREE) / scaleKm,
    phase: 2 * Math.PI * random.uniform(),
  }));
  return (longitude, latitude) =>
    Math.sqrt(2 / waves.length) *
    waves.reduce((sum, { east, north, phase }) => sum + Math.cos(east * longitude + north * latitude + phase), 0);
}
