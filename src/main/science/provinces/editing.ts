import { difference, intersection, union } from "polyclip-ts";
import {
  boundsOf,
  gatherNear,
  middleLongitude,
  type Outline,
  outlineOfRegion,
  type Position,
  type Region,
  type Ring,
  ringArea,
} from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";

/** Square degrees, about a square kilometre. Anything smaller is a slip of the mouse or a sliver of rounding. */
const LEAST_AREA = 1e-4;

function areaOf(outline: Outline): number {
  const ringAreas = outline.flatMap((rings) => rings.map((ring, index) => (index ? -1 : 1) * Math.abs(ringArea(ring))));
  return ringAreas.reduce((sum, area) => sum + area, 0);
}

/** Clipping unties a ring that crosses itself into loops, whose areas then add instead of cancelling. */
function knottedArea(outline: Outline): number {
  const excesses = outline.flat().map((ring) => Math.abs(areaOf(union([ring])) - Math.abs(ringArea(ring))));
  return excesses.reduce((sum, excess) => sum + excess, 0);
}

/** Refuses an outline that encloses nothing or crosses itself. Knots that it was imported with are let be. */
export function checkOutline(outline: Outline, before: Outline = []): void {
  if (knottedArea(outline) > knottedArea(before) + LEAST_AREA) {
    throw new InputError("The outline crosses itself. Draw it again without the crossing.");
  }
  if (areaOf(outline) < LEAST_AREA) throw new InputError("The outline encloses no area.");
}

export function mergeOutlines([first, ...others]: Outline[]): Outline {
  const longitude = middleLongitude(first.slice(0, 1));
  return union(gatherNear(first, longitude), ...others.map((outline) => gatherNear(outline, longitude)));
}

export function overlapsRegion(outline: Outline, region: Region): boolean {
  // A part that circles the globe can meet the region at either of its ends, so try the copies on both sides too.
  const copies = [-360, 0, 360].flatMap((turn) => gatherNear(outline, (region.west + region.east) / 2 + turn));
  const nearby = copies.filter((rings) => {
    const { west, east, south, north } = boundsOf([rings]);
    return west < region.east && east > region.west && south < region.north && north > region.south;
  });
  return nearby.length > 0 && intersection(nearby, outlineOfRegion(region)).length > 0;
}

/** Cuts an outline in two along a line, whose ends are carried straight on. The larger part comes first. */
export function splitOutline(outline: Outline, drawn: Position[]): [Outline, Outline] {
  const line = drawn.filter(([x, y], index) => index === 0 || x !== drawn[index - 1][0] || y !== drawn[index - 1][1]);
  if (line.length < 2) throw new InputError("Draw a line across the province to split it.");
  const gathered = gatherNear(outline, line[0][0]);
  const oneSide: Outline = [[sideOfLine(line, boundsOf([...gathered, [line]]))]];
  const parts: [Outline, Outline] = [intersection(gathered, oneSide), difference(gathered, oneSide)];
  if (parts.some((part) => areaOf(part) < LEAST_AREA)) {
    throw new InputError("The line does not cross the province. Draw it from one side to the other.");
  }
  return areaOf(parts[0]) >= areaOf(parts[1]) ? parts : [parts[1], parts[0]];
}

/** A ring that follows the line out to a circle well clear of the bounds, and returns along that circle. */
function sideOfLine(line: Position[], bounds: Region): Ring {
  const centre: Position = [(bounds.west + bounds.east) / 2, (bounds.south + bounds.north) / 2];
  const radius = 4 * Math.hypot(bounds.east - bounds.west, bounds.north - bounds.south);
  const carryOn = ([fromX, fromY]: Position, [toX, toY]: Position): Position => {
    const scale = radius / Math.hypot(toX - fromX, toY - fromY);
    return [toX + scale * (toX - fromX), toY + scale * (toY - fromY)];
  };
  const start = carryOn(line[1], line[0]);
  const end = carryOn(line[line.length - 2], line[line.length - 1]);
  const angleOf = ([x, y]: Position) => Math.atan2(y - centre[1], x - centre[0]);
  const sweep = (angleOf(start) - angleOf(end) + 2 * Math.PI) % (2 * Math.PI);
  const arc = Array.from({ length: 9 }, (_, step): Position => {
    const angle = angleOf(end) + (sweep * step) / 8;
    return [centre[0] + 2 * radius * Math.cos(angle), centre[1] + 2 * radius * Math.sin(angle)];
  });
  return [start, ...line, end, ...arc, start];
}
