import { SEA_WATER_DENSITY } from "../../../shared/domain/conventions.ts";
import type { Terrain } from "../relief/terrain.ts";
import { ATTRACTION, inverseDistance } from "./prism.ts";
import type { Site } from "./site.ts";
import { type Compartment, createSurroundings } from "./surroundings.ts";

export interface TerrainOptions {
  /** g/cm³. */
  density: number;
  /** Whether the Bouguer plate is a cap, so that the terrain too must bend with the Earth. */
  isSpherical: boolean;
}

/** Cells are merged beyond this many merged sides. */
const FINENESS = 8;

/**
 * The terrain correction in mGal (Wilcox 1974, 3.7.3): the attraction of the level ground or sea floor that the Bouguer
 * plate assumes, less that of the real one. The sea holds water. The site's own cell is taken as level with the site,
 * whose height is better known than the grid's.
 */
export function createTerrainCorrection(terrain: Terrain, options: TerrainOptions, fineness = FINENESS) {
  const { density, isSpherical } = options;
  const sumAround = createSurroundings(terrain, fineness);
  return (site: Site): number => {
    const siteWater = site.atSea ? SEA_WATER_DENSITY : 0;
    const effect = (cell: Compartment) => {
      if (cell.holdsSite) return 0;
      const seaLevel = -site.height - (isSpherical ? cell.drop : 0);
      const water = SEA_WATER_DENSITY * cell.wet;
      const assumed = (density - siteWater) * inverseDistance(cell, seaLevel + site.ground);
      const real = (density - water) * overSurface(cell, seaLevel + cell.height);
      const seaSurface = water === siteWater ? 0 : (siteWater - water) * inverseDistance(cell, seaLevel);
      return assumed - real + seaSurface;
    };
    return ATTRACTION * sumAround(site, effect);
  };
}

/** Of rough ground, one half is put a standard deviation above the mean and the other as far below. */
function overSurface(cell: Compartment, z: number): number {
  if (cell.roughness === 0) return inverseDistance(cell, z);
  return (inverseDistance(cell, z + cell.roughness) + inverseDistance(cell, z - cell.roughness)) / 2;
}
