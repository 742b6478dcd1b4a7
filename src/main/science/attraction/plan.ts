import type { Outline, Position, Ring } from "../../../shared/domain/geometry.ts";
import { ringArea } from "../../../shared/domain/geometry.ts";
import { type localPlane, type Offset, RADIANS } from "../../../shared/domain/sphere.ts";
import { clamp } from "../../../shared/numbers.ts";

export type Plane = ReturnType<typeof localPlane>;

/** Closed rings on a local plane, in km. Outer rings run anticlockwise and holes clockwise. */
export type Plan = Offset[][];

/** A line that is straight in longitude and latitude curves on the plane. Its chords stay this near it. */
const CHORD_TOLERANCE_KM = 0.005;
const LONGEST_CHORD_DEGREES = 2;
const SHORTEST_CHORD_DEGREES = 0.01;

const CIRCLE_CORNERS = 72;

export function planOfOutline(outline: Outline, plane: Plane): Plan {
  return outline.flatMap((rings) =>
    rings.map((ring, index) => {
      const projected = projectRing(ring, plane);
      const [isOuter, isAnticlockwise] = [index === 0, ringArea(projected) > 0];
      return isOuter === isAnticlockwise ? projected : projected.reverse();
    }),
  );
}

function projectRing(ring: Ring, plane: Plane): Offset[] {
  const offsets = [plane.offsetOf(...ring[0])];
  function follow(from: Position, to: Position): void {
    const middle: Position = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const [start, end] = [offsets[offsets.length - 1], plane.offsetOf(...to)];
    const degrees = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const bulge = distanceToSegment(plane.offsetOf(...middle), start, end);
    if (degrees > LONGEST_CHORD_DEGREES || (bulge > CHORD_TOLERANCE_KM && degrees > SHORTEST_CHORD_DEGREES)) {
      follow(from, middle);
      follow(middle, to);
    } else {
      offsets.push(end);
    }
  }
  for (let index = 1; index < ring.length; index++) follow(ring[index - 1], ring[index]);
  return offsets;
}

function distanceToSegment(point: Offset, from: Offset, to: Offset): number {
  const [stepEast, stepNorth] = [to[0] - from[0], to[1] - from[1]];
  const [east, north] = [point[0] - from[0], point[1] - from[1]];
  const along = (east * stepEast + north * stepNorth) / (stepEast ** 2 + stepNorth ** 2 || 1);
  const share = clamp(along, 0, 1);
  return Math.sqrt((east - share * stepEast) ** 2 + (north - share * stepNorth) ** 2);
}

export function distanceToEdges(point: Offset, plan: Plan): number {
  let nearest = Infinity;
  for (const ring of plan) {
    for (let index = 1; index < ring.length; index++) {
      nearest = Math.min(nearest, distanceToSegment(point, ring[index - 1], ring[index]));
    }
  }
  return nearest;
}

/** `length` is centred on the origin. `left` and `right` are its sides' distances to the right of the strike. */
export function rectangle(strike: number, length: number, left: number, right: number): Offset[] {
  const [sine, cosine] = [Math.sin(strike * RADIANS), Math.cos(strike * RADIANS)];
  const corner = (across: number, along: number): Offset => [
    across * cosine + along * sine,
    along * cosine - across * sine,
  ];
  const half = length / 2;
  return [corner(left, -half), corner(right, -half), corner(right, half), corner(left, half), corner(left, -half)];
}

export function circle(radius: number): Offset[] {
  return Array.from({ length: CIRCLE_CORNERS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * (index % CIRCLE_CORNERS)) / CIRCLE_CORNERS;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** A long edge is straight on the plane but not on a map, so it gets more corners. */
const LONGEST_DRAWN_EDGE_KM = 25;

export function ringOnGlobe(ring: Offset[], plane: Plane): Ring {
  const positions = [plane.positionOf(...ring[0])];
  for (let index = 1; index < ring.length; index++) {
    const [from, to] = [ring[index - 1], ring[index]];
    const [east, north] = [to[0] - from[0], to[1] - from[1]];
    const pieces = Math.ceil(Math.hypot(east, north) / LONGEST_DRAWN_EDGE_KM);
    for (let piece = 1; piece < pieces; piece++) {
      positions.push(plane.positionOf(from[0] + (east * piece) / pieces, from[1] + (north * piece) / pieces));
    }
    positions.push(plane.positionOf(...to));
  }
  return positions;
}
