import { max, sum } from "d3-array";
import { outlineOfRegion, type Region, ringArea, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { type Offset, RADIANS } from "../../../shared/domain/sphere.ts";
import type { Field } from "./field.ts";
import { distanceToEdges, type Plan, type Plane, planOfOutline } from "./plan.ts";
import { integrate } from "./quadrature.ts";

export interface LocalField {
  plane: Plane;
  plan: Plan;
  field: Field;
  detailKm: number;
}

const TOLERANCE_MGAL = 0.01;
/** Across a tile, the plane's scale of area is nearly constant. */
const WIDEST_TILE_DEGREES = 5;
/** Below this area, rounding would swamp the difference between the flux in and the flux out. */
const SMALLEST_TILE_KM2 = 1e-4;
const GAUSS_PAIR = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** The mean over an area of a field that counts as 0 outside `reach`. */
export function meanWithinReach(local: LocalField, reach: Region, area: Region): number {
  const tiles = overlapsOf(area, reach).flatMap(cutIntoTiles);
  return sum(tiles, (tile) => (meanOverTile(local, tile) * sizeOf(tile)) / sizeOf(area));
}

/** Two, if the area meets the reach from both sides of the globe. */
function overlapsOf(area: Region, reach: Region): Region[] {
  const [south, north] = [Math.max(area.south, reach.south), Math.min(area.north, reach.north)];
  if (south >= north) return [];
  const start = wrapLongitude(area.west, reach.west);
  return [start - 360, start].flatMap((turned) => {
    const [west, east] = [Math.max(turned, reach.west), Math.min(turned + (area.east - area.west), reach.east)];
    return west < east ? { west, east, south, north } : [];
  });
}

function cutIntoTiles(area: Region): Region[] {
  const { west, east, south, north } = area;
  if (east - west > WIDEST_TILE_DEGREES) {
    const middle = (west + east) / 2;
    return [...cutIntoTiles({ ...area, east: middle }), ...cutIntoTiles({ ...area, west: middle })];
  }
  if (north - south > WIDEST_TILE_DEGREES) {
    const middle = (south + north) / 2;
    return [...cutIntoTiles({ ...area, north: middle }), ...cutIntoTiles({ ...area, south: middle })];
  }
  return [area];
}

/** Proportional to the area on the sphere. */
function sizeOf({ west, east, south, north }: Region): number {
  return (east - west) * (Math.sin(north * RADIANS) - Math.sin(south * RADIANS));
}

function meanOverTile(local: LocalField, tile: Region): number {
  const [ring] = planOfOutline(outlineOfRegion(tile), local.plane);
  const isSmooth = ringArea(ring) < SMALLEST_TILE_KM2 || isClearOfEdges(local, tile, ring);
  return isSmooth ? meanOfSamples(local, tile) : meanFromFlux(local, ring);
}

/** By the tile's own diameter, of the plan's edges and of its centre, where a cone has its point. */
function isClearOfEdges({ plane, plan }: LocalField, tile: Region, ring: Offset[]): boolean {
  const middle = plane.offsetOf((tile.west + tile.east) / 2, (tile.south + tile.north) / 2);
  const radius = max(ring, ([east, north]) => Math.hypot(east - middle[0], north - middle[1])) ?? 0;
  return Math.min(Math.hypot(...middle), distanceToEdges(middle, plan)) > 2 * radius;
}

/** Gauss's rule of two by two points. */
function meanOfSamples({ plane, field }: LocalField, { west, east, south, north }: Region): number {
  let [total, weights] = [0, 0];
  for (const up of GAUSS_PAIR) {
    const latitude = south + up * (north - south);
    const weight = Math.cos(latitude * RADIANS);
    for (const across of GAUSS_PAIR) {
      total += weight * field.at(...plane.offsetOf(west + across * (east - west), latitude));
      weights += weight;
    }
  }
  return total / weights;
}

/** By the divergence theorem. Unlike samples of the area, it misses neither a small body nor the step at a wall. */
function meanFromFlux(local: LocalField, ring: Offset[]): number {
  const area = ringArea(ring);
  const perimeter = sum(ring.slice(1), (to, index) => Math.hypot(to[0] - ring[index][0], to[1] - ring[index][1]));
  const tolerance = (TOLERANCE_MGAL * area) / perimeter;
  return sum(ring.slice(1), (to, index) => fluxThrough(local, ring[index], to, tolerance)) / area;
}

/** To the right of the way from `from` to `to`, which is outwards on an anticlockwise ring. */
function fluxThrough(local: LocalField, from: Offset, to: Offset, tolerance: number): number {
  const [east, north] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(east, north);
  const middle: Offset = [from[0] + east / 2, from[1] + north / 2];
  // Near the body, a long step could pass over it unseen.
  if (length > 8 * local.detailKm && length > 2 * distanceToEdges(middle, local.plan)) {
    return fluxThrough(local, from, middle, tolerance) + fluxThrough(local, middle, to, tolerance);
  }
  function outward(share: number): number {
    const [eastward, northward] = local.field.flux(from[0] + share * east, from[1] + share * north);
    return eastward * north - northward * east;
  }
  return length === 0 ? 0 : integrate(outward, 0, 1, tolerance * length);
}
