import { SEA_WATER_DENSITY } from "../../../shared/domain/conventions.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { type CellVisitor, visitCells } from "../grids/area-mean.ts";
import { cellValueAt, interpolate } from "../grids/sampling.ts";

/** The analyst's elevation grid, if any, over the world grid that fills whatever it leaves out. */
export interface Terrain {
  grid: Grid | null;
  world: { heights: Grid; land: Grid };
}

export function heightAt({ grid, world }: Terrain, longitude: number, latitude: number): number {
  const height = grid ? interpolate(grid, longitude, latitude) : Number.NaN;
  return Number.isNaN(height) ? interpolate(world.heights, longitude, latitude) : height;
}

/** Metres, just below the shore of the Dead Sea. Anything lower is under water, whatever the mask says. */
const LOWEST_LAND = -450;

/** Height alone would drown land below sea level, and the mask alone would drown small islands. */
export function isSea({ world }: Terrain, height: number, longitude: number, latitude: number): boolean {
  return height < LOWEST_LAND || (height <= 0 && cellValueAt(world.land, longitude, latitude) !== 1);
}

/** The height of the sea floor, in metres, once the water above it is condensed to rock of the given density. */
export function rockEquivalent(seaFloorHeight: number, density: number): number {
  return seaFloorHeight * (1 - SEA_WATER_DENSITY / density);
}

export interface MeanRelief {
  elevation: number;
  land: number;
  odm: number;
  /** True if the analyst's grid had to be made up with the world grid. */
  patched: boolean;
}

export function meanRelief(terrain: Terrain, area: Region, density: number): MeanRelief {
  const own = terrain.grid && sumRelief(terrain, terrain.grid, area, density);
  if (own) return own;
  const fromWorld = sumRelief(terrain, terrain.world.heights, area, density);
  if (!fromWorld) throw new Error("The world elevation grid does not cover the world.");
  return { ...fromWorld, patched: terrain.grid !== null };
}

/** An area smaller than a cell takes interpolated heights, or its means would step at the edges of the cells. */
function visitQuarters(grid: Grid, { west, east, south, north }: Region, visit: CellVisitor): void {
  for (const across of [0.25, 0.75]) {
    for (const up of [0.25, 0.75]) {
      const [longitude, latitude] = [west + across * (east - west), south + up * (north - south)];
      visit(interpolate(grid, longitude, latitude), 0.25, longitude, latitude);
    }
  }
}

/** Null if the grid's extent misses more than a tenth of the area. */
function sumRelief(terrain: Terrain, grid: Grid, area: Region, density: number): MeanRelief | null {
  const sums = { elevation: 0, land: 0, odm: 0, covered: 0, gaps: 0 };
  const isFiner = area.north - area.south < 0.99 * grid.latitudeStep;
  (isFiner ? visitQuarters : visitCells)(grid, area, (value, share, longitude, latitude) => {
    const isGap = Number.isNaN(value);
    const height = isGap ? interpolate(terrain.world.heights, longitude, latitude) : value;
    const atSea = isSea(terrain, height, longitude, latitude);
    sums.elevation += share * height;
    sums.odm += share * (atSea ? rockEquivalent(height, density) : height);
    sums.covered += share;
    if (!atSea) sums.land += share;
    if (isGap) sums.gaps += share;
  });
  if (sums.covered < 0.9) return null;
  return {
    elevation: sums.elevation / sums.covered,
    land: sums.land / sums.covered,
    odm: sums.odm / sums.covered,
    patched: sums.gaps > 0.1,
  };
}
