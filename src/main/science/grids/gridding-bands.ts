import { clamp } from "../../../shared/numbers.ts";
import type { Contour } from "./gridding-lines.ts";
import { edgeLength, type Mesh, nextEdge, type Points } from "./gridding-mesh.ts";

/** The values that the contours allow within a triangle. */
export interface Band {
  low: number;
  high: number;
  /** One level surrounds it, as on a summit or a basin's floor, so it may lie above or below that level. */
  isEnclosed: boolean;
}

/** A place on the way into a contour's bend, with the distance from the contour that the bend opens on. */
interface Waypoint {
  longitude: number;
  latitude: number;
  /** In degrees of latitude. */
  distance: number;
  /** Of the contour that the bend opens on. */
  farValue: number;
}

/** The share of the way from the linear value to a neighbouring contour that a spline may go. The rest keeps a slope. */
const REACH = 0.85;

/** The share of a limit beyond which a departure is eased off. */
const KNEE = 0.75;

/** The contours' values in rising order, and one more at either end. */
export function levelsOf(contours: Contour[]): number[] {
  const distinct = (some: Contour[]) => [...new Set(some.map(({ value }) => value))].sort((a, b) => a - b);
  const [all, ofLines] = [distinct(contours), distinct(contours.filter(({ line }) => line.length > 1))];
  const [least, most] = [all[0], all[all.length - 1]];
  if (ofLines.length === 1) return [ofLines[0] - (most - least), ofLines[0], ofLines[0] + (most - least)];
  const last = ofLines.length - 1;
  return [2 * ofLines[0] - ofLines[1], ...ofLines, 2 * ofLines[last] - ofLines[last - 1]];
}

/**
 * A band for each triangle. Edges up to `spacing` degrees long are parts of contours.
 * A triangle within a bend of one contour is level, but opens on a slope and shares its band.
 * `guide` is the mesh's points with more along the middle of each bend, so that a linear surface slopes there too.
 */
export function bandsOf(mesh: Mesh, levels: number[], spacing: number): { bands: Band[]; guide: Points } {
  const bands = Array.from({ length: mesh.triangles.length / 3 }, (_, triangle) => {
    const values = [0, 1, 2].map((corner) => mesh.value[mesh.triangles[3 * triangle + corner]]);
    return bandAround(Math.min(...values), Math.max(...values), levels);
  });
  const [longitudes, latitudes, values] = [[...mesh.longitude], [...mesh.latitude], [...mesh.value]];
  const entrances = new Map<number, Waypoint>();
  const queue = [...bands.keys()].filter((triangle) => !bands[triangle].isEnclosed);
  for (const triangle of queue) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const neighbour = Math.floor(mesh.halfedges[edge] / 3);
      if (neighbour < 0 || !bands[neighbour].isEnclosed || edgeLength(mesh, edge) <= 1.001 * spacing) continue;
      const middle = walkToMiddle(mesh, edge, entrances.get(triangle) ?? cornerFacing(mesh, edge));
      longitudes.push(middle.longitude);
      latitudes.push(middle.latitude);
      values.push(valueAtMiddle(mesh, edge, middle));
      entrances.set(neighbour, middle);
      bands[neighbour] = bands[triangle];
      queue.push(neighbour);
    }
  }
  const [longitude, latitude, value] = [longitudes, latitudes, values].map((list) => Float64Array.from(list));
  return { bands, guide: { longitude, latitude, value } };
}

function cornerFacing(mesh: Mesh, edge: number): Waypoint {
  const point = mesh.triangles[nextEdge(nextEdge(edge))];
  return { longitude: mesh.longitude[point], latitude: mesh.latitude[point], distance: 0, farValue: mesh.value[point] };
}

function walkToMiddle(mesh: Mesh, edge: number, start: Waypoint): Waypoint {
  const [from, to] = [mesh.triangles[edge], mesh.triangles[nextEdge(edge)]];
  const longitude = (mesh.longitude[from] + mesh.longitude[to]) / 2;
  const latitude = (mesh.latitude[from] + mesh.latitude[to]) / 2;
  const stride = Math.hypot((longitude - start.longitude) * mesh.eastScale, latitude - start.latitude);
  return { longitude, latitude, distance: start.distance + stride, farValue: start.farValue };
}

/** Linear in the distances to the two contours. */
function valueAtMiddle(mesh: Mesh, edge: number, { distance, farValue }: Waypoint): number {
  const level = mesh.value[mesh.triangles[edge]];
  const toBank = edgeLength(mesh, edge) / 2;
  return level + ((farValue - level) * toBank) / (toBank + distance);
}

function bandAround(least: number, most: number, levels: number[]): Band {
  const below = countBelow(levels, least);
  const isOnLevel = levels[below] === least;
  if (isOnLevel && least === most) {
    const interval = Math.min(least - (levels[below - 1] ?? -Infinity), (levels[below + 1] ?? Infinity) - least);
    return { low: least - interval, high: least + interval, isEnclosed: true };
  }
  // Spot values may lie beyond all levels.
  const low = isOnLevel ? least : (levels[below - 1] ?? least);
  return { low, high: levels[countBelow(levels, most)] ?? most, isEnclosed: false };
}

function countBelow(sorted: number[], value: number): number {
  let [from, to] = [0, sorted.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (sorted[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** By more than a coarse spline misses the contours themselves. */
export function overshoots(spline: number, { low, high, isEnclosed }: Band): boolean {
  const allowance = 0.1 * (high - low);
  return !isEnclosed && (spline < low - allowance || spline > high + allowance);
}

/** Tames a spline's overshoot. Cutting it off at the band's edge would leave a terrace. */
export function keepInBand(spline: number, linear: number, { low, high, isEnclosed }: Band): number {
  const base = isEnclosed ? (low + high) / 2 : clamp(linear, low, high);
  const headroom = spline > base ? high - base : base - low;
  return base + easeOff(spline - base, isEnclosed ? headroom : REACH * headroom);
}

/** Leaves small departures alone, and lets large ones approach the limit without reaching it. */
function easeOff(departure: number, limit: number): number {
  const excess = Math.abs(departure) - KNEE * limit;
  if (excess <= 0) return departure;
  const room = (1 - KNEE) * limit;
  return Math.sign(departure) * (KNEE * limit + (room * excess) / (room + excess));
}
