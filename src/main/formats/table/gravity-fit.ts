import { DEFAULT_CONVENTIONS, FREE_AIR_GRADIENT, plateGradient } from "../../../shared/domain/conventions.ts";
import { normalGravity } from "../../science/reduction/normal-gravity.ts";
import { lowerMedian } from "./statistics.ts";

/** Observed gravity in mGal, at a position in degrees and a height in metres. */
export interface Observation {
  longitude: number;
  latitude: number;
  height: number;
  gravity: number;
}

/** mGal. Few places but ocean islands and trenches have a larger `misfitOf`. */
export const USUAL_MISFIT = 100;

const PLATE_GRADIENT = plateGradient(DEFAULT_CONVENTIONS.density);

/** For checks only. A negative height is taken as a depth under a ship; on land that errs by 135 mGal at most. */
export function freeAirOf({ latitude, height, gravity }: Observation): number {
  return gravity - normalGravity(latitude, "grs80") + FREE_AIR_GRADIENT * Math.max(height, 0);
}

/**
 * The part of the anomaly, in mGal, that relief cannot explain. A peak has a large free-air anomaly and a plateau
 * a large Bouguer anomaly, but zero lies between the two or near one of them.
 */
export function misfitOf(observation: Observation): number {
  if (!(Math.abs(observation.latitude) <= 90)) return Infinity;
  const freeAir = freeAirOf(observation);
  const bouguer = freeAir - PLATE_GRADIENT * Math.max(observation.height, 0);
  return Math.max(-freeAir, bouguer, 0);
}

export function typicalMisfit(observations: Observation[]): number {
  return lowerMedian(observations.map(misfitOf));
}
