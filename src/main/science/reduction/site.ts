import type { ReducedStations } from "../../../shared/domain/observations.ts";
import { heightAt, isSea, type Terrain } from "../relief/terrain.ts";

export type Places = Pick<ReducedStations, "longitude" | "latitude" | "height">;

/** Where gravity is reduced: on the ground, or on the sea's surface. Heights are in metres. */
export interface Site {
  longitude: number;
  latitude: number;
  /** Of the meter; 0 at sea. */
  height: number;
  /** Of the ground or the sea floor under it. */
  ground: number;
  atSea: boolean;
}

/** At sea a negative height is the depth. A height of 0 leaves the depth to the elevation grid. */
export function siteAt(terrain: Terrain, longitude: number, latitude: number, height: number): Site {
  if (!isSea(terrain, height, longitude, latitude))
    return { longitude, latitude, height, ground: height, atSea: false };
  const ground = height < 0 ? height : Math.min(heightAt(terrain, longitude, latitude), 0);
  return { longitude, latitude, height: 0, ground, atSea: true };
}

export function sitesOf({ longitude, latitude, height }: Places, terrain: Terrain): Site[] {
  return Array.from(height, (metres, index) => siteAt(terrain, longitude[index], latitude[index], metres));
}
