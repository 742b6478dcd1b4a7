import { gatherNear, type Outline, type Position, type Region, type Ring } from "../../../shared/domain/geometry.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { clamp } from "../../../shared/numbers.ts";

/** Sutherland and Hodgman's (1974) clip against one edge: keeps what lies on the `side` of `limit` along an axis. */
function clip(ring: Ring, axis: 0 | 1, limit: number, side: 1 | -1): Ring {
  const kept: Ring = [];
  for (const [index, to] of ring.entries()) {
    const from = ring.at(index - 1) ?? to;
    const [fromDepth, toDepth] = [side * (from[axis] - limit), side * (to[axis] - limit)];
    if (fromDepth >= 0 !== toDepth >= 0) {
      const fraction = fromDepth / (fromDepth - toDepth);
      kept.push([from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])]);
    }
    if (toDepth >= 0) kept.push(to);
  }
  return kept;
}

/** The integral of sin(latitude) along an edge that is straight in longitude and latitude. */
function areaUnder([fromX, fromY]: Position, [toX, toY]: Position): number {
  const half = ((toY - fromY) / 2) * RADIANS;
  return (toX - fromX) * Math.sin(((fromY + toY) / 2) * RADIANS) * (half === 0 ? 1 : Math.sin(half) / half);
}

function areaWithin(ring: Ring, { west, east, south, north }: Region): number {
  const inside = clip(clip(clip(clip(ring, 0, west, 1), 0, east, -1), 1, south, 1), 1, north, -1);
  return Math.abs(inside.reduce((sum, to, index) => sum + areaUnder(inside.at(index - 1) ?? to, to), 0));
}

/** The share of a rectangle's area on the sphere that an outline covers, whichever way it winds. */
export function coveredShare(outline: Outline, area: Region): number {
  let covered = 0;
  for (const [outerRing, ...holes] of gatherNear(outline, (area.west + area.east) / 2)) {
    covered += holes.reduce((rest, hole) => rest - areaWithin(hole, area), areaWithin(outerRing, area));
  }
  const whole = (area.east - area.west) * (Math.sin(area.north * RADIANS) - Math.sin(area.south * RADIANS));
  return clamp(covered / whole, 0, 1);
}
