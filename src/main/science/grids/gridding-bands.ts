import type { Contour } from "./gridding-lines.ts";
import { edgeLength, type Mesh } from "./gridding-mesh.ts";

/** The values that the contours allow within a triangle. */
export interface Band {
  low: number;
  high: number;
  /** One level surrounds it, as on a summit or a basin's floor, so it may lie above or below that level. */
  isEnclosed: boolean;
}

/** The share of the linear slope that a surface keeps, at least, where it would cross a contour. */
const LEAST_SLOPE = 0.4;

/** The share of an interval beyond which a summit or a floor is eased off. */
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

/** A band for each triangle. Edges up to `spacing` degrees long are parts of contours. */
export function bandsOf(mesh: Mesh, levels: number[], spacing: number): Band[] {
  const bands = Array.from({ length: mesh.triangles.length / 3 }, (_, triangle) => {
    const values = [0, 1, 2].map((corner) => mesh.value[mesh.triangles[3 * triangle + corner]]);
    return bandAround(Math.min(...values), Math.max(...values), levels);
  });
  // A triangle within a bend of one contour is level too, but opens on a slope and shares its band.
  const queue = [...bands.keys()].filter((triangle) => !bands[triangle].isEnclosed);
  for (const triangle of queue) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const neighbour = Math.floor(mesh.halfedges[edge] / 3);
      if (neighbour < 0 || !bands[neighbour].isEnclosed || edgeLength(mesh, edge) <= 1.001 * spacing) continue;
      bands[neighbour] = bands[triangle];
      queue.push(neighbour);
    }
  }
  return bands;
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

/** Tames a spline's overshoot. Cutting it off at the band's edge would leave a terrace. */
export function keepInBand(spline: number, linear: number, { low, high, isEnclosed }: Band): number {
  if (isEnclosed) return linear + easeOff(spline - linear, (high - low) / 2);
  const lowest = low + LEAST_SLOPE * (linear - low);
  const highest = high - LEAST_SLOPE * (high - linear);
  return Math.min(Math.max(spline, lowest), highest);
}

/** Leaves small departures alone, and lets large ones approach the limit without reaching it. */
function easeOff(departure: number, limit: number): number {
  const excess = Math.abs(departure) - KNEE * limit;
  if (excess <= 0) return departure;
  const room = (1 - KNEE) * limit;
  return Math.sign(departure) * (KNEE * limit + (room * excess) / (room + excess));
}
