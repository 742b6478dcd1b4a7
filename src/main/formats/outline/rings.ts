import type { Position, Ring } from "../../../shared/domain/geometry.ts";
import type { SourceRing } from "./source-layer.ts";

/**
 * An edge that spans this many degrees of longitude is taken to cross the seam of the map. A shorter one is
 * taken as drawn, as GIS programs show it, unless its ring crosses the seam elsewhere.
 */
const SEAM_JUMP = 270;

/** Degrees within which two longitudes are one meridian. */
const SAME_MERIDIAN = 1e-6;

/** Drops repeated positions and repeats the first at the end. */
export function closeRing(source: SourceRing): Ring {
  if (source.length === 0) return [];
  const ring = [...source, source[0]];
  return ring.filter(([x, y], index) => index === 0 || x !== ring[index - 1][0] || y !== ring[index - 1][1]);
}

export function shiftRing(ring: Ring, degrees: number): Ring {
  return degrees === 0 ? ring : ring.map(([longitude, latitude]) => [longitude + degrees, latitude]);
}

/** The greatest change of longitude along one edge, not counting edges along a pole. */
export function widestEdge(ring: Ring): number {
  let widest = 0;
  for (let index = 1; index < ring.length; index++) {
    const [[fromX, fromY], [toX, toY]] = [ring[index - 1], ring[index]];
    if (Math.abs(fromY) < 90 || Math.abs(toY) < 90) widest = Math.max(widest, Math.abs(toX - fromX));
  }
  return widest;
}

/** How often an unwrapped ring goes round the Earth: 1 eastwards, −1 westwards, 0 for most. */
export function turnsOf(ring: Ring): number {
  return Math.round((ring[ring.length - 1][0] - ring[0][0]) / 360);
}

/**
 * Makes a closed ring's longitudes continuous. A ring round a pole comes back ending 360° from its start.
 * A ring that needs no change comes back itself.
 */
export function unwrapRing(ring: Ring): Ring {
  if (widestEdge(ring) < SEAM_JUMP || spansWholeMap(ring)) return ring;
  let shift = 0;
  return ring.map(([longitude, latitude], index): Position => {
    const change = index === 0 ? 0 : longitude - ring[index - 1][0];
    if (Math.abs(change) > 180) shift -= 360 * Math.round(change / 360);
    return [longitude + shift, latitude];
  });
}

/** True for a band or a cap that runs down one side of the map, right across it and back up the other side. */
export function spansWholeMap(ring: Ring): boolean {
  const corners = ring.length - 1;
  const corner = (index: number) => ring[(index + corners) % corners];
  const isMeridian = (from: Position, to: Position) => Math.abs(from[0] - to[0]) < SAME_MERIDIAN;
  return ring.some((from, index) => {
    const to = corner(index + 1);
    if (Math.abs(Math.abs(to[0] - from[0]) - 360) > 0.01) return false;
    const [before, after] = [corner(index - 1), corner(index + 2)];
    const turnsBack = (from[1] - before[1]) * (after[1] - to[1]) < 0;
    return isMeridian(before, from) && isMeridian(to, after) && turnsBack;
  });
}

/** Closes a ring that goes round the Earth over the nearer pole, after repeating it for a number of laps. */
export function closeOverPole(ring: Ring, laps: number): Ring {
  const lap = 360 * turnsOf(ring);
  // From the position nearest the pole, the way there cannot cross the ring.
  const nearest = ring.reduce((best, [, y], index) => (Math.abs(y) > Math.abs(ring[best][1]) ? index : best), 0);
  const oneLap = [...ring.slice(nearest, -1), ...shiftRing(ring.slice(0, nearest), lap)];
  const path = Array.from({ length: laps }, (_, index) => shiftRing(oneLap, index * lap)).flat();
  const [startX, startY] = ring[nearest];
  const endX = startX + laps * lap;
  const pole = startY < 0 ? -90 : 90;
  return closeRing([...path, [endX, startY], [endX, pole], [startX, pole]]);
}
