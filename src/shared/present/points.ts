import type { PointValue } from "../domain/points.ts";
import { textTable } from "./text-table.ts";

export const POINTS_SUMMARY =
  "Collocation gives the anomalies at each point. The errors are those of the difference from a new measurement there, " +
  "and so take in its noise. A point without a height takes the elevation grid's.";

export function pointValuesTable(points: PointValue[]) {
  const rows = points.map((point, index) => ({ ...point, number: index + 1 }));
  return textTable("Values at points", rows, ({ number }) => String(number), {
    Point: { decimals: 0, number: ({ number }) => number },
    Longitude: { decimals: 4, number: ({ longitude }) => longitude },
    Latitude: { decimals: 4, number: ({ latitude }) => latitude },
    "Height, m": { decimals: 1, number: ({ height }) => height },
    "Bouguer, mGal": { decimals: 2, number: ({ bouguer }) => bouguer.value },
    "Bouguer error, mGal": { decimals: 2, number: ({ bouguer }) => bouguer.error },
    "Free-air, mGal": { decimals: 2, number: ({ freeAir }) => freeAir.value },
    "Free-air error, mGal": { decimals: 2, number: ({ freeAir }) => freeAir.error },
  });
}
