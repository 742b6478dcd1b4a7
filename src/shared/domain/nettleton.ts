import { meanOf, sumOfSquares } from "../statistics.ts";
import { plateGradient } from "./conventions.ts";
import type { DensityProfile, StationReductions } from "./reductions.ts";
import { trackOf } from "./track.ts";

const LEAST_STATIONS = 5;
/** Metres, rms about the profile's mean slope. */
const LEAST_RELIEF = 2;

export const NETTLETON_NEEDS = `Nettleton's profile needs ${LEAST_STATIONS} land stations across a hill or a valley.`;

export interface ProfilePoint {
  /** From the start, in km. */
  distance: number;
  height: number;
  freeAir: number;
  /** What 1 g/cm³ of topography attracts here, in mGal. The Bouguer anomaly is free-air less density times this. */
  topography: number;
}

export interface Nettleton {
  points: ProfilePoint[];
  /** g/cm³, with its standard error. */
  density: number;
  error: number;
}

/**
 * The density for which the Bouguer anomaly along a profile does not follow the topography (Nettleton 1939). A regional
 * gradient along the profile is fitted with it. Null if the stations cannot tell.
 */
export function nettletonOf(reduced: StationReductions, profile: DensityProfile, density: number): Nettleton | null {
  const points = pointsAlong(reduced, profile, density);
  if (points.length < LEAST_STATIONS) return null;
  const distances = points.map((point) => point.distance);
  const [topography, freeAir] = (["topography", "freeAir"] as const).map((name) => {
    const values = points.map((point) => point[name]);
    return fitLine(distances, values).residuals;
  });
  const spread = sumOfSquares(topography);
  if (!(Math.sqrt(spread / points.length) >= LEAST_RELIEF * plateGradient(1))) return null;
  const { slope, residuals } = fitLine(topography, freeAir);
  return { points, density: slope, error: Math.sqrt(sumOfSquares(residuals) / (points.length - 3) / spread) };
}

function pointsAlong({ stations, terms }: StationReductions, profile: DensityProfile, density: number) {
  const track = trackOf(profile);
  const points: ProfilePoint[] = [];
  for (const [index, height] of stations.height.entries()) {
    const { distance, offset } = track.project(stations.longitude[index], stations.latitude[index]);
    if (distance < 0 || distance > track.length || Math.abs(offset) > profile.corridor) continue;
    const freeAir = stations.freeAir[index];
    // Only at sea is there no free-air correction.
    const isAtSea = height <= 0 && Math.abs(freeAir - stations.unreduced[index]) < 1;
    if (isAtSea) continue;
    const bouguer = (terms.completeBouguer ?? stations.bouguer)[index];
    points.push({ distance, height, freeAir, topography: (freeAir - bouguer) / density });
  }
  return points.sort((a, b) => a.distance - b.distance);
}

function fitLine(x: number[], y: number[]) {
  const [meanX, meanY] = [meanOf(x), meanOf(y)];
  const across = x.map((value) => value - meanX);
  const slope = across.reduce((sum, value, index) => sum + value * (y[index] - meanY), 0) / sumOfSquares(across);
  return { slope, residuals: y.map((value, index) => value - meanY - slope * across[index]) };
}
