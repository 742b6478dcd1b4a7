import { bisectRight, range } from "d3-array";
import { type BlockSize, blockAt, blockDegrees, idOfBlock } from "../../../shared/domain/blocks.ts";
import type { Profile, ProfileCurves, ProfileResult, ProfileStation } from "../../../shared/domain/gain.ts";
import type { Section } from "../../../shared/domain/section.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { trackOf } from "../../../shared/domain/track.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { countOf } from "../../../shared/text.ts";
import { sectionAttraction } from "../attraction/section.ts";
import type { Station } from "../results/method-input.ts";

const CURVE_POINTS = 400;

/** Straight between the points, and level beyond the first and the last. `x` must rise. */
export function interpolateLinearly(x: number[], y: number[], at: number): number {
  const after = bisectRight(x, at);
  if (after === 0 || after === x.length) return y[Math.max(after - 1, 0)];
  return y[after - 1] + ((at - x[after - 1]) / (x[after] - x[after - 1])) * (y[after] - y[after - 1]);
}

/**
 * Figure 9-2 of Wilcox (1974): each station's anomaly less the local effect there, joined by straight lines.
 * Stations abreast of one another count as one. Null if that leaves fewer than two.
 */
export function regionalTrend(
  stations: { distance: number; adjusted: number }[],
  distances: number[],
): number[] | null {
  const knots = [...Map.groupBy(stations, ({ distance }) => Math.round(10 * distance)).values()];
  if (knots.length < 2) return null;
  const x = knots.map((members) => meanOf(members.map((station) => station.distance)));
  const y = knots.map((members) => meanOf(members.map((station) => station.adjusted)));
  return distances.map((distance) => interpolateLinearly(x, y, distance));
}

/** `stations` are in order of distance. */
export function computeCurves(
  section: Section,
  length: number,
  stations: Pick<ProfileStation, "distance" | "bouguer">[],
): ProfileCurves {
  const stationDistances = stations.map((station) => station.distance);
  // The curves pass through the stations' places, so that they show how the stations are honoured.
  const even = range(CURVE_POINTS + 1).map((step) => (step * length) / CURVE_POINTS);
  const distances = [...new Set([...even, ...stationDistances])].sort((a, b) => a - b);
  const local = [...sectionAttraction(section, distances)];
  const stationLocal = stationDistances.map((distance) => interpolateLinearly(distances, local, distance));
  const adjusted = stations.map(({ distance, bouguer }, index) => ({
    distance,
    adjusted: bouguer - stationLocal[index],
  }));
  return { distances, local, stationLocal, regional: regionalTrend(adjusted, distances) };
}

export function evaluateProfile(profile: Profile, allStations: Station[], size: BlockSize): ProfileResult {
  const { length, project, positionAt } = trackOf(profile);
  const stations = allStations
    .flatMap(({ longitude, latitude, blockId, bouguer }): ProfileStation[] => {
      const { distance, offset } = project(longitude, latitude);
      const isInside = distance >= 0 && distance <= length && Math.abs(offset) <= profile.corridor;
      return isInside ? [{ distance, offset, position: [longitude, latitude], blockId, bouguer }] : [];
    })
    .sort((a, b) => a.distance - b.distance);
  const curves = computeCurves(profile.section, length, stations);
  const step = (blockDegrees(size) * KM_PER_DEGREE) / 50;
  const crossed = new Set(
    range(step / 2, length, step).map((distance) => idOfBlock(blockAt(size, ...positionAt(distance)))),
  );
  const problem = curves.regional
    ? null
    : `${profile.name} has ${countOf(stations.length, "station")} within ${profile.corridor} km, and needs two at ` +
      "different distances to fix the regional trend. Widen its corridor, or draw it through stations.";
  return { id: profile.id, length, stations, curves, crossed: [...crossed], problem };
}
