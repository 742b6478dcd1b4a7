import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Suspect } from "../../../shared/domain/method-results.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";
import { createNearest } from "../kriging/kriging.ts";

const NEIGHBOURS = 10;
/** mGal. Among very smooth neighbours, a departure of less than this is no blunder however many σ it is. */
const LEAST_DEPARTURE = 5;

/**
 * DMAAC's (1973) screening for 5′ prediction. A station is suspect if an earlier one lies within `separation` minutes in both
 * latitude and longitude, or if it departs from its ten nearest neighbours by more than `sigmas` times their scatter.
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
  return places.flatMap((place, index): Omit<Suspect, "id">[] => {
    onProgress?.(index / places.length);
    const neighbours = nearest(place, NEIGHBOURS + 1)
      .filter((other) => other !== index)
      .slice(0, NEIGHBOURS);
    const anomalies = [index, ...neighbours].some((each) => stations.height[each] <= 0)
      ? stations.freeAir
      : stations.bouguer;
    const suspect = { ...place, index, anomaly: anomalies[index] };
    const isClose = (other: number) =>
      60 *
        Math.max(
          Math.abs(wrapLongitude(places[other].longitude - place.longitude)),
          Math.abs(places[other].latitude - place.latitude),
        ) <
      separation;
    const mean = meanOf(neighbours.map((other) => anomalies[other]));
    const scatter = Math.sqrt(
      sumOfSquares(neighbours.map((other) => anomalies[other] - mean)) / (neighbours.length - 1),
    );
    const departure = anomalies[index] - mean;
    if (neighbours.length >= 5 && Math.abs(departure) > Math.max(sigmas * scatter, LEAST_DEPARTURE))
      return [{ ...suspect, kind: "outlier", departure }];
    const twin = neighbours.find((other) => other < index && isClose(other));
    return twin === undefined ? [] : [{ ...suspect, kind: "close", departure: anomalies[index] - anomalies[twin] }];
  });
}
