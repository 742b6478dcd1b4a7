import { EARTH_RADIUS_KM, RADIANS } from "../../../shared/domain/sphere.ts";
import { pickRows } from "../columns.ts";
import { PointTree } from "../kriging/point-tree.ts";
import { axesOf, octantOf, type Place, pointOf } from "../kriging/points.ts";
import { numberCells } from "../means/cell-sums.ts";

/** With no more observations than this, every block uses them all. */
const ALL_UP_TO = 150;
const MOST_INSIDE = 170;
/** So many near observations screen off the rings beyond them. */
const SCREENING_COUNT = 150;

/** Rings of ever thinner data: one observation a cell of so many minutes, and so many of them in each eighth of the compass. */
const LEVELS = [
  { minutes: 0, candidates: 260, perOctant: 5 },
  { minutes: 20, candidates: 120, perOctant: 4 },
  { minutes: 60, candidates: 120, perOctant: 4 },
];

/** Beyond this, the nearest observations would crowd round the centre and leave most of the block bare. */
const WIDE_RADIUS_KM = 150;
const CELLS_PER_RADIUS = 16;

type Places = Record<"longitude" | "latitude", Float64Array>;

/** Functions that give a point's km east and north of a centre, as seen from straight above that. */
function viewFrom(centre: Place, [xs, ys, zs]: Float64Array[]) {
  const [sinLongitude, cosLongitude] = [Math.sin(centre.longitude * RADIANS), Math.cos(centre.longitude * RADIANS)];
  const [sinLatitude, cosLatitude] = [Math.sin(centre.latitude * RADIANS), Math.cos(centre.latitude * RADIANS)];
  const outward = (index: number) => cosLongitude * xs[index] + sinLongitude * ys[index];
  return {
    east: (index: number) => cosLongitude * ys[index] - sinLongitude * xs[index],
    north: (index: number) => cosLatitude * zs[index] - sinLatitude * outward(index),
    /** The cosine of its angle from the centre. */
    nearness: (index: number) => (cosLatitude * outward(index) + sinLatitude * zs[index]) / EARTH_RADIUS_KM,
  };
}

/** One observation from each cell of a mesh over a circle, of those that lie `inside` it. */
function spreadOver(inside: Uint32Array, view: ReturnType<typeof viewFrom>, radiusKm: number): number[] {
  const cells = new Map<number, number>();
  const cellAt = (distance: number) => Math.floor((CELLS_PER_RADIUS * distance) / radiusKm);
  for (const index of inside.sort()) {
    cells.set(4 * CELLS_PER_RADIUS * cellAt(view.east(index)) + cellAt(view.north(index)), index);
  }
  return [...cells.values()];
}

/** The first observation in each cell. */
function firstInCells(places: Places, minutes: number): number[] {
  const firsts: number[] = [];
  const { cellOf } = numberCells(places, minutes);
  for (let index = 0; index < cellOf.length; index++) if (cellOf[index] === firsts.length) firsts.push(index);
  return firsts;
}

/**
 * Returns a function that lists the observations to predict from within a radius of a place: all those inside it, and
 * rings beyond that reach far enough for neighbouring areas to rest on much the same data, and so leave no seam.
 */
export function createNeighbourhoods(places: Places) {
  const axes = axesOf(places);
  const levels = LEVELS.map((level) => {
    const members = level.minutes === 0 ? null : firstInCells(places, level.minutes);
    return { ...level, members, tree: new PointTree(members ? axes.map((axis) => pickRows(axis, members)) : axes) };
  });

  const isChosen = new Uint8Array(places.longitude.length);
  return (centre: Place, radiusKm: number): number[] => {
    if (places.longitude.length <= ALL_UP_TO) return [...places.longitude.keys()];
    const [middle, view] = [pointOf(centre), viewFrom(centre, axes)];
    const leastNearness = Math.cos(radiusKm / EARTH_RADIUS_KM);
    const isWide = radiusKm > WIDE_RADIUS_KM;
    const chosen = isWide ? spreadOver(levels[0].tree.nearest(middle, Infinity, radiusKm), view, radiusKm) : [];
    for (const member of chosen) isChosen[member] = 1;
    for (const { members, tree, candidates, perOctant } of levels) {
      if (chosen.length >= SCREENING_COUNT && !isWide) break;
      const taken = [0, 0, 0, 0, 0, 0, 0, 0];
      const ranks = tree.nearest(middle, candidates);
      for (let place = 0; place < ranks.length; place++) {
        const member = members ? members[ranks[place]] : ranks[place];
        if (isChosen[member]) continue;
        const isInside = chosen.length < MOST_INSIDE && view.nearness(member) >= leastNearness;
        if (!isInside && taken[octantOf(view.east(member), view.north(member))]++ >= perOctant) continue;
        isChosen[member] = 1;
        chosen.push(member);
      }
    }
    for (const member of chosen) isChosen[member] = 0;
    return chosen;
  };
}
