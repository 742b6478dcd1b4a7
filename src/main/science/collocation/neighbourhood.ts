import { columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { localPlane } from "../../../shared/domain/sphere.ts";
import type { Place } from "../kriging/covariance.ts";
import { createNearest } from "../kriging/kriging.ts";

/** With no more observations than this, every block uses them all. */
const ALL_UP_TO = 150;
const MOST_INSIDE = 170;

/** Rings of ever thinner data: one observation a cell of so many minutes, and so many of them in each eighth of the compass. */
const LEVELS = [
  { minutes: 0, candidates: 260, perOctant: 5 },
  { minutes: 20, candidates: 120, perOctant: 4 },
  { minutes: 60, candidates: 120, perOctant: 4 },
];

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
    const chosen = new Set<number>();
    for (const { members, nearest, candidates, perOctant } of levels) {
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
