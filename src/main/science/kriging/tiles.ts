import type { Region } from "../../../shared/domain/geometry.ts";
import { clamp } from "../../../shared/numbers.ts";
import { chord, type Place, pointOf } from "./points.ts";

/** Degrees. A tile is no wider, unless one cell is, so that it is nearly flat and its geology may be of one kind. */
const WIDEST = 6;
/** The share of its side by which a tile reaches into the next. */
const OVERLAP = 0.25;

/** A round area. */
export interface Area {
  centre: Place;
  radiusKm: number;
}

/** An area whose targets are predicted from one neighbourhood, and the weight of that prediction at each. */
export interface Tile extends Area {
  targets: number[];
  weights: number[];
}

/** 1 in the middle of a span, ½ at its ends, and 0 beyond the overlap. It is smooth throughout. */
function taper(value: number, from: number, to: number): number {
  const inside = Math.min(value - from, to - value) / (to - from);
  const share = clamp((inside + OVERLAP) / (2 * OVERLAP), 0, 1);
  return share * share * (3 - 2 * share);
}

function weightIn({ west, east, south, north }: Region, { longitude, latitude }: Place): number {
  return taper(longitude, west, east) * taper(latitude, south, north);
}

function areaOf({ west, east, south, north }: Region): Area {
  const latitudes = [south, north].map((latitude) => clamp(latitude, -90, 90));
  const centre = { longitude: (west + east) / 2, latitude: (latitudes[0] + latitudes[1]) / 2 };
  const corners = latitudes.map((latitude) => chord(pointOf(centre), pointOf({ longitude: west, latitude })));
  return { centre, radiusKm: Math.max(...corners) };
}

/** Across the side that is longer on the ground. Null for a single cell. */
function halvesOf(box: Region, cellDegrees: number): Region[] | null {
  const { west, east, south, north } = box;
  const [isWide, isTall] = [east - west, north - south].map((side) => side > 1.5 * cellDegrees);
  const groundWidth = (east - west) * Math.cos((((south + north) / 2) * Math.PI) / 180);
  if (isTall && (!isWide || north - south >= groundWidth)) {
    return [
      { ...box, north: (south + north) / 2 },
      { ...box, south: (south + north) / 2 },
    ];
  }
  return isWide
    ? [
        { ...box, east: (west + east) / 2 },
        { ...box, west: (west + east) / 2 },
      ]
    : null;
}

/** The widest tiles that reach any target, each with those that it may reach. */
function firstBoxes(places: Place[], side: number) {
  const boxes = new Map<string, { box: Region; targets: number[] }>();
  const reached = (degrees: number) => new Set([-OVERLAP, OVERLAP].map((shift) => Math.floor(degrees / side + shift)));
  for (const [target, { longitude, latitude }] of places.entries()) {
    for (const column of reached(longitude)) {
      for (const row of reached(latitude)) {
        const box = { west: column * side, east: (column + 1) * side, south: row * side, north: (row + 1) * side };
        const entry = boxes.get(`${column}/${row}`) ?? { box, targets: [] };
        boxes.set(`${column}/${row}`, entry);
        entry.targets.push(target);
      }
    }
  }
  return [...boxes.values()];
}

/**
 * Covers places with overlapping tiles, which are halved while they are crowded with data, down to single cells of a lattice.
 * Blending the tiles' predictions by their weights leaves no seam. The tiles do not depend on which places are asked for.
 */
export function tilesOver(places: Place[], cellDegrees: number, isCrowded: (area: Area) => boolean): Tile[] {
  function cover(box: Region, candidates: number[]): Tile[] {
    // Rounding must not draw in the blocks that lie right at the end of the overlap.
    const targets = candidates.filter((target) => weightIn(box, places[target]) > 1e-9);
    if (targets.length === 0) return [];
    const area = areaOf(box);
    const halves = halvesOf(box, cellDegrees);
    if (halves && isCrowded(area)) return halves.flatMap((half) => cover(half, targets));
    return [{ ...area, targets, weights: targets.map((target) => weightIn(box, places[target])) }];
  }
  const side = cellDegrees * 2 ** Math.max(Math.floor(Math.log2(WIDEST / cellDegrees)), 0);
  return firstBoxes(places, side).flatMap(({ box, targets }) => cover(box, targets));
}
