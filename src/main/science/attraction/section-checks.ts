import type { Section, Vertex } from "../../../shared/domain/section.ts";
import { InputError } from "../../../shared/errors.ts";
import { formatNumber } from "../../../shared/text.ts";
import { pointAtDepth, polygonOf, type Side, sidesOf, signedArea } from "./section-polygons.ts";

/** Lines nearer than this touch. It allows for rounding, and for files written to the micrometre. */
const TOUCHING_KM = 1e-8;

export interface PolygonFault {
  kind: "crosses itself" | "has no area";
  place: Vertex;
}

/** Throws unless each body has one inside. A boundary may touch itself, or run back along itself. */
export function checkSection(section: Section): void {
  for (const [index, body] of section.bodies.entries()) {
    const fault = findFault(polygonOf(section, body).corners);
    if (!fault) continue;
    const subject = body.name === "" ? `Body ${index + 1}` : `The body "${body.name}"`;
    const [distance, depth] = fault.place.map((value) => formatNumber(value, 2));
    const remedy = fault.kind === "has no area" ? "Move a vertex off the line." : "Move a vertex to untangle it.";
    throw new InputError(`${subject} ${fault.kind} near ${distance} km along the profile, ${depth} km deep. ${remedy}`);
  }
}

export function findFault(corners: Vertex[]): PolygonFault | null {
  const sides = sidesOf(corners);
  const crossing = findCrossing(sides);
  if (crossing) return { kind: "crosses itself", place: crossing };
  // Where the boundary crosses at a vertex, no two sides cross, but some part is enclosed backwards or twice.
  const patches = enclosedPatches(sides);
  if (patches.length === 0) return { kind: "has no area", place: corners[0] };
  const sense = signedArea(corners) < 0 ? -1 : 1;
  const tangled = patches.find(({ winding }) => winding !== sense);
  return tangled ? { kind: "crosses itself", place: tangled.place } : null;
}

function findCrossing(sides: Side[]): Vertex | null {
  const startOf = ([from, to]: Side) => Math.min(from[0], to[0]);
  const ordered = [...sides].sort((first, second) => startOf(first) - startOf(second));
  for (const [index, side] of ordered.entries()) {
    const [from, to] = side;
    const end = Math.max(from[0], to[0]);
    for (let later = index + 1; later < ordered.length && startOf(ordered[later]) <= end; later++) {
      const share = shareToLine(side, ordered[later]);
      if (share === null || shareToLine(ordered[later], side) === null) continue;
      return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    }
  }
  return null;
}

/** How far along a side it passes through another's line; null unless its ends are clear of it on opposite sides. */
function shareToLine([from, to]: Side, line: Side): number | null {
  const [before, after] = [offsetFrom(line, from), offsetFrom(line, to)];
  const passes = Math.min(before, after) < -TOUCHING_KM && Math.max(before, after) > TOUCHING_KM;
  return passes ? before / (before - after) : null;
}

function offsetFrom([from, to]: Side, point: Vertex): number {
  const [stepX, stepZ] = [to[0] - from[0], to[1] - from[1]];
  return (stepX * (point[1] - from[1]) - stepZ * (point[0] - from[0])) / (Math.hypot(stepX, stepZ) || 1);
}

interface Patch {
  place: Vertex;
  /** How often the boundary goes round it, signed as `signedArea`. */
  winding: number;
}

/** A level line between each two depths of corners meets every region that the boundary encloses. */
function enclosedPatches(sides: Side[]): Patch[] {
  const depths = sides.map(([from]) => from[1]).sort((first, second) => first - second);
  return depths
    .slice(1)
    .flatMap((below, index) =>
      below - depths[index] > TOUCHING_KM ? patchesAt(sides, (below + depths[index]) / 2) : [],
    );
}

function patchesAt(sides: Side[], depth: number): Patch[] {
  const met = sides
    .filter(([from, to]) => from[1] < depth !== to[1] < depth)
    .map((side) => ({ side, distance: pointAtDepth(side, depth)[0] }))
    .sort((first, second) => first.distance - second.distance);
  const patches: Patch[] = [];
  let winding = 0;
  for (let index = 1; index < met.length; index++) {
    const { side, distance } = met[index - 1];
    winding += Math.sign(side[0][1] - side[1][1]);
    const place: Vertex = [(distance + met[index].distance) / 2, depth];
    if (winding !== 0 && Math.abs(offsetFrom(side, place)) > TOUCHING_KM) patches.push({ place, winding });
  }
  return patches;
}
