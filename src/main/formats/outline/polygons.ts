import { difference, intersection } from "polyclip-ts";
import {
  boundsOf,
  containsTest,
  type Outline,
  outlineOfRegion,
  type PointTest,
  type Ring,
  ringArea,
} from "../../../shared/domain/geometry.ts";
import { closeOverPole, closeRing, shiftRing, spansWholeMap, turnsOf, unwrapRing, widestEdge } from "./rings.ts";
import type { SourceLayer, SourceRing } from "./source-layer.ts";

/** An outer ring followed by its holes. */
type Polygon = Ring[];

const WORLD = outlineOfRegion({ west: -180, east: 180, south: -90, north: 90 });

/** A ring round a pole is repeated this often, so that the map lies well within it wherever it starts. */
const POLAR_LAPS = 3;

/** How many corners of a hole are tested against an outer ring. Some may lie on it, so the majority decides. */
const SAMPLE_CORNERS = 9;

/** Turns a feature's rings, in degrees, into an outline. The notes tell of readings that could be wrong. */
export function buildOutline(
  groups: SourceRing[][],
  holes: SourceLayer["holes"],
): { outline: Outline; notes: string[] } {
  const notes = new Set<string>();
  const polygons = groups.flatMap((group) => {
    const rings = group.map((source) => prepareRing(source, notes));
    if (holes === "by-winding") return nestByWinding(rings.filter(hasArea));
    return rings.length > 0 && hasArea(rings[0]) ? [rings.filter(hasArea)] : [];
  });
  return { outline: polygons.flatMap(placeOnMap), notes: [...notes] };
}

function prepareRing(source: SourceRing, notes: Set<string>): Ring {
  const closed = closeRing(source);
  const ring = unwrapRing(closed);
  if (!hasArea(ring)) notes.add("rings that enclose no area were left out");
  else if (turnsOf(ring) !== 0) notes.add("rings that go round the Earth were closed over the nearer pole");
  else if (ring !== closed) notes.add("edges that jump across the map were taken the short way round");
  else if (widestEdge(ring) > 180 && !spansWholeMap(ring)) {
    notes.add("edges longer than 180° of longitude were taken as drawn, not the short way round");
  }
  return ring;
}

function hasArea(ring: Ring): boolean {
  if (ring.length < 4) return false;
  if (turnsOf(ring) !== 0) return true;
  // The halves of a figure of eight can cancel, so look for any corner off the line of the first edge.
  const [[firstX, firstY], [secondX, secondY]] = ring;
  return ring.some(([x, y]) => (secondX - firstX) * (y - firstY) !== (secondY - firstY) * (x - firstX));
}

/** Gives each anticlockwise ring to the smallest clockwise one around it. With none, it is an outer ring itself. */
function nestByWinding(rings: Ring[]): Polygon[] {
  if (rings.length === 1) return [rings];
  const measured = rings.map((ring) => {
    const flat = turnsOf(ring) === 0 ? ring : closeOverPole(ring, 1);
    return { ring, area: ringArea(flat), contains: containsTest([[flat]]), polygon: [ring] };
  });
  const outers = measured.filter(({ area }) => area <= 0).sort((first, second) => second.area - first.area);
  const polygons: Polygon[] = [];
  for (const { ring, area, polygon } of measured) {
    const around = area > 0 && outers.find((outer) => -outer.area > area && isMostlyInside(ring, outer.contains));
    if (around) around.polygon.push(ring);
    else polygons.push(polygon);
  }
  return polygons;
}

function isMostlyInside(ring: Ring, contains: PointTest): boolean {
  const stride = Math.ceil(ring.length / SAMPLE_CORNERS);
  const sample = ring.slice(1).filter((_, index) => index % stride === 0);
  return 2 * sample.filter(([longitude, latitude]) => contains(longitude, latitude)).length >= sample.length;
}

/** Brings the outer ring to start between −180° and 180°, and its holes to the same lap of the Earth. */
function placeOnMap(polygon: Polygon): Polygon[] {
  if (polygon.some((ring) => turnsOf(ring) !== 0)) return cutPolarCap(polygon);
  const [givenOuter, ...holes] = polygon;
  // Rounding may leave a ring that starts on 180° W just short of it.
  const laps = Math.floor((boundsOf([[givenOuter]]).west + 180 + 0.01) / 360);
  const outer = shiftRing(givenOuter, -360 * laps);
  const middle = middleOf(outer);
  return [[outer, ...holes.map((hole) => centreOn(hole, middle))]];
}

/** A cap has no seam of its own, so it and its holes are cut at 180°. */
function cutPolarCap(polygon: Polygon): Polygon[] {
  const [outer, ...holes] = polygon.map((ring) => {
    if (turnsOf(ring) !== 0) return [[centreOn(closeOverPole(ring, POLAR_LAPS), 0)]];
    return [-360, 0, 360].map((shift) => [shiftRing(centreOn(ring, 0), shift)]);
  });
  return difference(intersection(outer, WORLD), ...holes);
}

function middleOf(ring: Ring): number {
  const { west, east } = boundsOf([[ring]]);
  return (west + east) / 2;
}

/** Moves a ring by whole laps to lie as near a longitude as it can. */
function centreOn(ring: Ring, longitude: number): Ring {
  return shiftRing(ring, 360 * Math.round((longitude - middleOf(ring)) / 360));
}
