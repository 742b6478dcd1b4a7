import type { Position } from "./geometry.ts";
import { localPlane } from "./sphere.ts";

/** The great circle from `start` to `end`. Distances are km from the start, and offsets km to the right of it. */
export function trackOf({ start, end }: { start: Position; end: Position }) {
  const plane = localPlane(start);
  const [east, north] = plane.offsetOf(...end);
  const length = Math.hypot(east, north);
  const [sine, cosine] = [east / length, north / length];
  return {
    length,
    positionAt: (distance: number, offset = 0) =>
      plane.positionOf(distance * sine + offset * cosine, distance * cosine - offset * sine),
    project(longitude: number, latitude: number) {
      const [x, y] = plane.offsetOf(longitude, latitude);
      return { distance: x * sine + y * cosine, offset: x * cosine - y * sine };
    },
  };
}

/** The great circle as a line of places, for drawing. */
export function lineOfProfile(ends: { start: Position; end: Position }): Position[] {
  const { length, positionAt } = trackOf(ends);
  return Array.from({ length: 17 }, (_, step) => positionAt((step * length) / 16));
}
