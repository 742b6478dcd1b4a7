import { columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { localPlane } from "../../../shared/domain/sphere.ts";
import type { Place } from "../kriging/covariance.ts";
import { createNearest } from "../kriging/kriging.ts";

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

/** One observation from each cell of a mesh over a circle. */
function spreadOver(places: Place[], plane: ReturnType<typeof localPlane>, radiusKm: number): number[] {
  const cells = new Map<string, number>();
  for (const [index, { longitude, latitude }] of places.entries()) {
    const offset = plane.offsetOf(longitude, latitude);
    if (Math.hypot(...offset) > radiusKm) continue;
    cells.set(offset.map((distance) => Math.floor((CELLS_PER_RADIUS * distance) / radiusKm)).join(), index);
  }
  return [...cells.values()];
}

/**
 * Returns a function that lists the observations to predict from within a radius of a place: all those inside it, and
 * rings beyond that reach far enough for neighbouring areas to rest on much the same data, and so leave no seam.
 */
export function createNeighbourhoods(places: Place[]) {
  const levels = LEVELS.map((level) => {
    const cellOf = (index: number) =>
      `${columnAt(places[index].longitude, level.minutes)}/${rowAt(places[index].latitude, level.minutes)}`;
    const members =
      level.minutes === 0
        ? [...places.keys()]
        : [...Map.groupBy(places.keys(), cellOf).values()].map(([first]) => first);
    return { ...level, members, nearest: createNearest(members.map((member) => places[member])) };
  });

  return (centre: Place, radiusKm: number): number[] => {
    if (places.length <= ALL_UP_TO) return [...places.keys()];
    const plane = localPlane([centre.longitude, centre.latitude]);
    const chosen = new Set(radiusKm > WIDE_RADIUS_KM ? spreadOver(places, plane, radiusKm) : []);
    for (const { members, nearest, candidates, perOctant } of levels) {
      if (chosen.size >= SCREENING_COUNT && radiusKm <= WIDE_RADIUS_KM) break;
      const taken = new Array(8).fill(0);
      for (const rank of nearest(centre, candidates)) {
        const member = members[rank];
        if (chosen.has(member)) continue;
        const [east, north] = plane.offsetOf(places[member].longitude, places[member].latitude);
        const isInside = chosen.size < MOST_INSIDE && Math.hypot(east, north) <= radiusKm;
        if (isInside || taken[Math.floor((4 * Math.atan2(north, east)) / Math.PI + 8) % 8]++ < perOctant)
          chosen.add(member);
      }
    }
    return [...chosen];
  };
}
