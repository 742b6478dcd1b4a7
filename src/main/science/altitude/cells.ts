import type { GridGeometry } from "../../../shared/domain/grid.ts";
import { KM_PER_DEGREE, RADIANS } from "../../../shared/domain/sphere.ts";

/** Of a block, in km: Moritz's a and b. */
export type Sides = [east: number, north: number];

export function latitudeOfRow({ south, latitudeStep }: GridGeometry, row: number): number {
  return south + row * latitudeStep;
}

/** A cell on a pole is a wedge, and counts as being as wide as it is half way out. */
export function sidesAt({ longitudeStep, latitudeStep }: GridGeometry, latitude: number): Sides {
  const cosine = Math.cos(Math.min(Math.abs(latitude), 90 - latitudeStep / 4) * RADIANS);
  return [longitudeStep * KM_PER_DEGREE * cosine, latitudeStep * KM_PER_DEGREE];
}

export function middleSides(grid: GridGeometry): Sides {
  return sidesAt(grid, latitudeOfRow(grid, (grid.rows - 1) / 2));
}

/** (H / 2π) ∬ dA / D³ over the rectangle between the foot of the point and (x, y), with the sign of x y. All in km. */
function cornerWeight(x: number, y: number, height: number): number {
  return Math.atan((x * y) / (height * Math.sqrt(x * x + y * y + height * height))) / (2 * Math.PI);
}

/** Moritz's (26), exactly: a rectangle's weight in the anomaly at a height above the origin. */
export function rectangleWeight([west, east]: number[], [south, north]: number[], height: number): number {
  const strip = (y: number) => cornerWeight(east, y, height) - cornerWeight(west, y, height);
  return strip(north) - strip(south);
}
