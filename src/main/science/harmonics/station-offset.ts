import { FREE_AIR_GRADIENT, type NormalGravityFormula } from "../../../shared/domain/conventions.ts";
import { EARTH_RADIUS_KM } from "../../../shared/domain/sphere.ts";
import { airAbove } from "../reduction/free-air-terms.ts";
import { normalFall, normalGravity } from "../reduction/normal-gravity.ts";

/** m²/s². Heights count from the geoid, whose conventional potential is not quite that of the GRS80 ellipsoid. */
const POTENTIAL = { geoid: 62636853.4, grs80: 62636860.85 };
/** mGal. */
const GEOID_TERM = (1e5 * 2 * (POTENTIAL.geoid - POTENTIAL.grs80)) / (1000 * EARTH_RADIUS_KM);

/**
 * What a station's free-air anomaly, g − γ + 0.3086 h, has over a model's anomaly against GRS80 at the same place.
 * In mGal, as a function of the station's height in metres.
 */
export function stationOffset(latitude: number, formula: NormalGravityFormula): (height: number) => number {
  const atSeaLevel = normalGravity(latitude, "grs80") - normalGravity(latitude, formula) + GEOID_TERM;
  return (height) => {
    // Normal gravity does not fall at quite the customary rate.
    const gradientError = FREE_AIR_GRADIENT * height - normalFall(latitude, height);
    return atSeaLevel + gradientError - airAbove(height);
  };
}
