import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Suspect } from "../../../shared/domain/method-results.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";
import { createNearest } from "../kriging/point-tree.ts";
import type { Place } from "../kriging/points.ts";

const NEIGHBOURS = 10;
const LEAST_NEIGHBOURS = 5;
/** mGal. Among very smooth neighbours, a departure of less than this is no blunder however many σ it is. */
const LEAST_DEPARTURE = 5;

/** The greater of the differences in longitude and in latitude, in minutes of arc. */
function minutesApart(first: Place, second: Place): number {
  const east = Math.abs(wrapLongitude(first.longitude - second.longitude));
  return 60 * Math.max(east, Math.abs(first.latitude - second.latitude));
}

/** The anomaly less its neighbours' mean, or null if that is within the limit. */
function excessiveDeparture(anomaly: number, around: number[], sigmas: number): number | null {
  if (around.length < LEAST_NEIGHBOURS) return null;
  const mean = meanOf(around);
  const scatter = Math.sqrt(sumOfSquares(around.map((other) => other - mean)) / (around.length - 1));
  return Math.abs(anomaly - mean) > Math.max(sigmas * scatter, LEAST_DEPARTURE) ? anomaly - mean : null;
}

/**
 * DMAAC's (1973) screening for 5′ prediction. A station is suspect if it departs from its ten nearest neighbours by more
 * than `sigmas` times their scatter, or if an earlier one lies within `separation` minutes in both latitude and longitude.
 * Free-air anomalies are compared where any of them is at or below sea level, and Bouguer anomalies elsewhere.
 */
export function screenStations(
  stations: ReducedStations,
  { separation, sigmas }: { separation: number; sigmas: number },
  onProgress?: (fraction: number) => void,
) {
  const places = Array.from(stations.longitude, (longitude, index) => ({
    longitude,
    latitude: stations.latitude[index],
  }));
  const nearest = createNearest(places);
  const suspects = new Map<number, Omit<Suspect, "id">>();
  for (const [index, place] of places.entries()) {
    onProgress?.(index / places.length);
    const neighbours = nearest(place, NEIGHBOURS + 1)
      .filter((other) => other !== index)
      .slice(0, NEIGHBOURS);
    const touchesSea = [index, ...neighbours].some((each) => stations.height[each] <= 0);
    const anomalies = touchesSea ? stations.freeAir : stations.bouguer;
    const anomaly = anomalies[index];
    const departure = excessiveDeparture(
      anomaly,
      neighbours.map((other) => anomalies[other]),
      sigmas,
    );
    // A suspect is no twin, so that rejecting all suspects leaves one station of each cluster.
    const twin = neighbours.find(
      (other) => other < index && !suspects.has(other) && minutesApart(place, places[other]) < separation,
    );
    if (departure !== null) suspects.set(index, { ...place, index, anomaly, kind: "outlier", departure });
    else if (twin !== undefined)
      suspects.set(index, { ...place, index, anomaly, kind: "close", departure: anomaly - anomalies[twin] });
  }
  return [...suspects.values()];
}
