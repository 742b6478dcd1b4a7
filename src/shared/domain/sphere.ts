import { clamp } from "../numbers.ts";
import type { Position } from "./geometry.ts";

export const EARTH_RADIUS_KM = 6371;
export const RADIANS = Math.PI / 180;
export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS;

/** East and north, in km. */
export type Offset = [east: number, north: number];

/** The azimuthal equidistant plane about a place: distances and directions from that place are true. */
export function localPlane([centreLongitude, centreLatitude]: Position) {
  const [sine, cosine] = [Math.sin(centreLatitude * RADIANS), Math.cos(centreLatitude * RADIANS)];
  return {
    offsetOf(longitude: number, latitude: number): Offset {
      const turn = (longitude - centreLongitude) * RADIANS;
      const [pointSine, pointCosine] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
      const east = pointCosine * Math.sin(turn);
      const north = cosine * pointSine - sine * pointCosine * Math.cos(turn);
      const across = Math.sqrt(east * east + north * north);
      const angle = Math.atan2(across, sine * pointSine + cosine * pointCosine * Math.cos(turn));
      const scale = across === 0 ? 0 : (EARTH_RADIUS_KM * angle) / across;
      return [scale * east, scale * north];
    },
    /** Longitudes run on from the centre's, past ±180° if need be. */
    positionOf(east: number, north: number): Position {
      const distance = Math.hypot(east, north);
      if (distance === 0) return [centreLongitude, centreLatitude];
      const [across, along] = [Math.sin(distance / EARTH_RADIUS_KM), Math.cos(distance / EARTH_RADIUS_KM)];
      const pointSine = along * sine + (north / distance) * across * cosine;
      const turn = Math.atan2(east * across, distance * cosine * along - north * sine * across);
      return [centreLongitude + turn / RADIANS, Math.asin(clamp(pointSine, -1, 1)) / RADIANS];
    },
  };
}

export function distanceKm(from: Position, to: Position): number {
  return Math.hypot(...localPlane(from).offsetOf(...to));
}
