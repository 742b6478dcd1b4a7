import type { GridGeometry } from "../../../shared/domain/grid.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import type { Ring } from "./legendre.ts";

/** Square cells over the globe, with a column on Greenwich and no row on a pole. `columns` is a power of two. */
export function globalLattice(columns: number): GridGeometry {
  const step = 360 / columns;
  return { west: 0, south: step / 2 - 90, longitudeStep: step, latitudeStep: step, columns, rows: columns / 2 };
}

/** The latitudes of the rows from the north pole to the equator. Ring i is row `rows − 1 − i`, and mirrors row i. */
export function ringLatitudes({ south, latitudeStep, rows }: GridGeometry): number[] {
  return Array.from({ length: rows / 2 }, (_, ring) => -(south + ring * latitudeStep));
}

export function sphericalRing(latitude: number): Ring {
  return { sine: Math.sin(latitude * RADIANS), cosine: Math.cos(latitude * RADIANS), radiusRatio: 1 };
}
