import { type Position, wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Points } from "./gridding-mesh.ts";

export interface Contour {
  value: number;
  line: Position[];
}

/** Degrees east and north. Edges are straight in longitude and latitude, and take the short way round. */
function changeAlong(from: Position, to: Position): [east: number, north: number] {
  return [wrapLongitude(to[0] - from[0]), to[1] - from[1]];
}

/** In degrees of latitude, of which one degree of longitude makes `eastScale`. */
export function lengthOf(contours: Contour[], eastScale: number): number {
  let length = 0;
  for (const { line } of contours) {
    for (let index = 1; index < line.length; index++) {
      const [east, north] = changeAlong(line[index - 1], line[index]);
      length += Math.hypot(east * eastScale, north);
    }
  }
  return length;
}

/** The lines' corners, and enough points between them to leave no gap over `spacing` degrees. */
export function pointsAlong(contours: Contour[], spacing: number): Points {
  const longitudes: number[] = [];
  const latitudes: number[] = [];
  const values: number[] = [];
  for (const { value, line } of contours) {
    for (const [index, from] of line.entries()) {
      const [east, north] = changeAlong(from, line[index + 1] ?? from);
      const parts = Math.max(Math.ceil(Math.hypot(east, north) / spacing), 1);
      for (let part = 0; part < parts; part++) {
        longitudes.push(from[0] + (east * part) / parts);
        latitudes.push(from[1] + (north * part) / parts);
        values.push(value);
      }
    }
  }
  return {
    longitude: Float64Array.from(longitudes),
    latitude: Float64Array.from(latitudes),
    value: Float64Array.from(values),
  };
}
