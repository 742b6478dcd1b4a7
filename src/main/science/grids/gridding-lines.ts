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
    const between = line.slice(1).flatMap((to, index) => positionsBetween(line[index], to, spacing));
    for (const [longitude, latitude] of [...cornersOf(line), ...between]) {
      longitudes.push(longitude);
      latitudes.push(latitude);
      values.push(value);
    }
  }
  return {
    longitude: Float64Array.from(longitudes),
    latitude: Float64Array.from(latitudes),
    value: Float64Array.from(values),
  };
}

/** Without repeats, such as a ring's last corner, which would count twice where lines of different values meet. */
function cornersOf(line: Position[]): Position[] {
  const corners = line.filter(([longitude, latitude], index) => {
    const next = line[(index + 1) % line.length];
    return longitude !== next[0] || latitude !== next[1];
  });
  return corners.length > 0 ? corners : line.slice(0, 1);
}

/** The same in either direction: rounding decides between equally good triangles, and winding order must not. */
function positionsBetween(first: Position, second: Position, spacing: number): Position[] {
  const [from, to] = (first[0] - second[0] || first[1] - second[1]) < 0 ? [first, second] : [second, first];
  const [east, north] = changeAlong(from, to);
  const parts = Math.ceil(Math.hypot(east, north) / spacing);
  const positions: Position[] = [];
  for (let part = 1; part < parts; part++) {
    positions.push([from[0] + (east * part) / parts, from[1] + (north * part) / parts]);
  }
  return positions;
}
