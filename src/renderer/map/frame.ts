import type { Coordinate } from "ol/coordinate.js";
import type { Extent } from "ol/extent.js";
import { MultiPolygon } from "ol/geom.js";
import type { Outline, Position, Region } from "../../shared/domain/geometry.ts";

/** Eight decimals, a millimetre, so that a vertex is the same after a trip to the map and back. */
function tidy(degrees: number): number {
  return Math.round(degrees * 1e8) / 1e8;
}

/** The equirectangular projection: y is the latitude, and x the longitude times `shrinkage`. */
export function createFrame(shrinkage: number) {
  const toMap = ([longitude, latitude]: Position): Coordinate => [tidy(longitude) * shrinkage, tidy(latitude)];
  const toDegrees = ([x, y]: Coordinate): Position => [tidy(x / shrinkage), tidy(Math.min(Math.max(y, -90), 90))];
  return {
    shrinkage,
    toMap,
    toDegrees,
    extentOf: ({ west, east, south, north }: Region): Extent => [...toMap([west, south]), ...toMap([east, north])],
    regionOf([left, bottom, right, top]: Extent): Region {
      const [[west, south], [east, north]] = [toDegrees([left, bottom]), toDegrees([right, top])];
      return { west, east, south, north };
    },
    geometryOf: (outline: Outline) => new MultiPolygon(outline.map((rings) => rings.map((ring) => ring.map(toMap)))),
    outlineOf: (polygons: Coordinate[][][]): Outline =>
      polygons.map((rings) => rings.map((ring) => ring.map(toDegrees))),
  };
}

export type Frame = ReturnType<typeof createFrame>;
