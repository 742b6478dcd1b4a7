import type { Region } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { clamp } from "../../../shared/numbers.ts";
import { cellValueAt, interpolate } from "../grids/sampling.ts";
import type { Place } from "../kriging/points.ts";
import { heightAt, isSea, type Terrain } from "./terrain.ts";

/** Points along a side at which a block is sampled. */
const PER_SIDE = { least: 2, most: 3 };
/** A block that is wider than this, in cells, has much the same mean whether the grid is interpolated or not. */
const WIDE = 2.5;

/** How well the elevation grid resolves a block. */
export interface GridDetail {
  cellsAcross: number;
  /** Metres: the rms difference between the heights of neighbouring cells. From land, the sea counts as level. */
  roughness: number;
  /** Metres: the mean of the interpolated grid less that of its cells, on land. Stations are set against the first. */
  smoothing: number;
}

/** The grid that gives the heights at a place. */
export function gridAt({ grid, world }: Terrain, { longitude, latitude }: Place): Grid {
  return grid && !Number.isNaN(interpolate(grid, longitude, latitude)) ? grid : world.heights;
}

export function gridDetail(terrain: Terrain, { west, east, south, north }: Region): GridDetail {
  const centre = { longitude: (west + east) / 2, latitude: (south + north) / 2 };
  const grid = gridAt(terrain, centre);
  const cellsAcross = (north - south) / grid.latitudeStep;
  const isSmoothed = cellsAcross > 0.99 && cellsAcross < WIDE;
  const perSide = isSmoothed ? 4 : clamp(Math.round(cellsAcross), PER_SIDE.least, PER_SIDE.most);
  const lowest = heightAt(terrain, centre.longitude, centre.latitude) < 0 ? -Infinity : 0;
  const groundAt = (longitude: number, latitude: number) =>
    Math.max(heightAt(terrain, longitude, clamp(latitude, -90, 90)), lowest);
  let [squares, smoothing, onLand] = [0, 0, 0];
  for (let node = 0; node < perSide * perSide; node++) {
    const longitude = west + (((node % perSide) + 0.5) / perSide) * (east - west);
    const latitude = south + ((Math.floor(node / perSide) + 0.5) / perSide) * (north - south);
    const height = heightAt(terrain, longitude, latitude);
    // Alternate points look opposite ways.
    const way = node % 2 === 0 ? 1 : -1;
    squares += (groundAt(longitude + way * grid.longitudeStep, latitude) - Math.max(height, lowest)) ** 2;
    squares += (groundAt(longitude, latitude + way * grid.latitudeStep) - Math.max(height, lowest)) ** 2;
    const ofCell = isSmoothed ? cellValueAt(grid, longitude, latitude) : Number.NaN;
    if (Number.isNaN(ofCell) || isSea(terrain, ofCell, longitude, latitude)) continue;
    smoothing += height - ofCell;
    onLand++;
  }
  return {
    cellsAcross,
    roughness: Math.sqrt(squares / (2 * perSide * perSide)),
    smoothing: smoothing / Math.max(onLand, 1),
  };
}
