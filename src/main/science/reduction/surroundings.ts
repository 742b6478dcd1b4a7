import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import { REACH_KM } from "../../../shared/domain/reductions.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../../../shared/domain/sphere.ts";
import { InputError } from "../../../shared/errors.ts";
import { clamp } from "../../../shared/numbers.ts";
import { heightAt, isSea, type Terrain } from "../relief/terrain.ts";
import type { Footprint } from "./prism.ts";
import { reliefPyramid } from "./relief-pyramid.ts";
import type { Site } from "./site.ts";

const RADIUS = 1000 * EARTH_RADIUS_KM;
const REACH = 1000 * REACH_KM;
/** Degrees. Nearer the poles, cells are no longer like rectangles. */
const HIGHEST_LATITUDE = 87;
/** The coarsest cells are at least this long, in degrees. */
const COARSEST = 0.25;
/** A cell with both land and sea must be this many times further off, since its mean height says little. */
const COAST_FACTOR = 2;

/** One cell of the elevation grid, or several merged. Metres. */
export interface Compartment extends Footprint {
  height: number;
  /** The standard deviation of the heights in it. */
  roughness: number;
  /** The share that is sea. */
  wet: number;
  /** How far the sphere has fallen below the station's horizon. */
  drop: number;
  holdsSite: boolean;
}

/** Adds up `effect` over the compartments within 166.7 km of a site. It must not keep the compartment. */
export type Surroundings = (site: Site, effect: (compartment: Compartment) => number) => number;

/**
 * Cells are merged as long as the merged one lies more than `fineness` of its sides from the site. The lattice is the
 * analyst's grid's, carried on beyond its edges with heights from the world grid.
 */
export function createSurroundings(terrain: Terrain, fineness: number): Surroundings {
  const lattice = terrain.grid ?? terrain.world.heights;
  const { longitudeStep, latitudeStep } = lattice;
  const [west, south] = [lattice.west - longitudeStep / 2, lattice.south - latitudeStep / 2];
  const top = Math.max(Math.ceil(Math.log2(COARSEST / latitudeStep)), 0);
  const levels = terrain.grid ? reliefPyramid(terrain, terrain.grid, top) : [];
  // Beyond the grid, one height stands for a cell only if the world grid has no more to say about it.
  const sampledLevel = Math.max(Math.floor(Math.log2((1.01 * terrain.world.heights.latitudeStep) / latitudeStep)), 0);
  // One object serves for every cell, and is overwritten before each use.
  const cell: Compartment = {
    east: 0.5,
    north: 0.5,
    width: 0.5,
    length: 0.5,
    height: 0.5,
    roughness: 0.5,
    wet: 0.5,
    drop: 0.5,
    holdsSite: false,
  };

  /** Puts a cell's heights into `cell`. False if only its quarters can tell them. */
  function readHeights(level: number, column: number, row: number): boolean {
    const relief = levels[level];
    if (relief && column >= 0 && row >= 0 && column < relief.columns && row < relief.rows) {
      const index = row * relief.columns + column;
      cell.height = relief.mean[index];
      cell.roughness = relief.variance ? Math.sqrt(relief.variance[index]) : 0;
      cell.wet = relief.wet[index];
      return true;
    }
    if (level > sampledLevel) return false;
    const longitude = west + (column + 0.5) * (1 << level) * longitudeStep;
    const latitude = south + (row + 0.5) * (1 << level) * latitudeStep;
    cell.height = heightAt(terrain, longitude, latitude);
    cell.roughness = 0;
    cell.wet = Number(isSea(terrain, cell.height, longitude, latitude));
    return true;
  }

  return (site, effect) => {
    checkLatitude(site.latitude);
    // The site's place, in cells from the lattice's corner.
    const x =
      (wrapLongitude(site.longitude, west + (lattice.columns * longitudeStep) / 2 - 180) - west) / longitudeStep;
    const y = (site.latitude - south) / latitudeStep;
    const [cosine, sine] = [Math.cos(site.latitude * RADIANS), Math.sin(site.latitude * RADIANS)];

    function visit(level: number, column: number, row: number): number {
      const span = 1 << level;
      const turn = ((column + 0.5) * span - x) * longitudeStep * RADIANS;
      const rise = ((row + 0.5) * span - y) * latitudeStep * RADIANS;
      // Series for the cosine of the cell's latitude and for the chord, as this runs millions of times.
      const cellCosine = cosine * (1 - (rise * rise) / 2) - sine * rise;
      const east = RADIUS * Math.sqrt(cosine * cellCosine) * turn * (1 - (turn * turn) / 24);
      const north = RADIUS * rise;
      const width = RADIUS * cellCosine * span * longitudeStep * RADIANS;
      const length = RADIUS * span * latitudeStep * RADIANS;
      const side = Math.max(width, length);
      const distance = Math.sqrt(east * east + north * north);
      if (!(distance < REACH + side)) return 0;

      const isFar = level === 0 || distance > fineness * side;
      const isWhole = isFar && readHeights(level, column, row);
      if (!isWhole || (cell.wet > 0 && cell.wet < 1 && distance < COAST_FACTOR * fineness * side)) {
        let sum = 0;
        for (let part = 0; part < 4; part++) sum += visit(level - 1, 2 * column + (part & 1), 2 * row + (part >> 1));
        return sum;
      }
      cell.east = east;
      cell.north = north;
      cell.width = width;
      cell.length = length;
      cell.drop = (distance * distance) / (2 * RADIUS);
      cell.holdsSite = level === 0 && column === Math.floor(x) && row === Math.floor(y);
      const shareWithinReach = clamp(0.5 + (REACH - distance) / side, 0, 1);
      return shareWithinReach * effect(cell);
    }

    const columnReach = Math.asin(REACH / RADIUS / cosine) / RADIANS / longitudeStep;
    const rowReach = REACH / RADIUS / RADIANS / latitudeStep;
    const coarsest = (position: number) => Math.floor(position / (1 << top));
    let total = 0;
    for (let row = coarsest(y - rowReach); row <= coarsest(y + rowReach); row++) {
      for (let column = coarsest(x - columnReach); column <= coarsest(x + columnReach); column++) {
        total += visit(top, column, row);
      }
    }
    return total;
  };
}

function checkLatitude(latitude: number): void {
  if (Math.abs(latitude) <= HIGHEST_LATITUDE) return;
  throw new InputError(
    `Terrain and isostatic corrections reach only to latitude ${HIGHEST_LATITUDE}°, and one is needed at ` +
      `${Math.abs(latitude).toFixed(2)}°. Turn them off, or leave out the data and blocks round the pole.`,
  );
}
