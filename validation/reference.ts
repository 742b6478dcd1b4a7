// Plain computations to hold the product against. Nothing here may import from src/.
import { mean } from "d3-array";

/** The GRS80 series (Moritz 1980), in mGal. The product uses Somigliana's closed formula. */
function normalGravity(latitude) {
  const square = Math.sin((latitude * Math.PI) / 180) ** 2;
  const series = 0.0052790414 * square + 0.0000232718 * square ** 2 + 1.262e-7 * square ** 3 + 7e-10 * square ** 4;
  return 978032.67715 * (1 + series);
}

export function freeAirOf(station) {
  return station.gravity_mgal - normalGravity(station.latitude) + 0.3086 * station.height_sea_level_m;
}

export function bouguerOf(station) {
  return freeAirOf(station) - 0.1119 * station.height_sea_level_m;
}

/** The column and row of the cell that holds a point. A cell owns its south and west edges. */
export function cellOf({ longitude, latitude }, minutes = 60) {
  return [longitude, latitude].map((degrees) => Math.floor((degrees * 60) / minutes + 1e-9));
}

export function keyOf(point, minutes = 60) {
  return cellOf(point, minutes).join("/");
}

export function groupByCell(points, minutes = 60) {
  return Map.groupBy(points, (point) => keyOf(point, minutes));
}

/** The mean of the means of ever smaller cells, whose sizes are given in minutes. */
export function nestedMean(points, [minutes, ...finer], read) {
  if (minutes === undefined) return mean(points, read);
  return mean(groupByCell(points, minutes).values(), (members) => nestedMean(members, finer, read));
}

export function rootMeanSquare(values) {
  return Math.sqrt(mean(values, (value) => value ** 2));
}

/** NaN if any difference is, so that a missing value cannot pass for agreement. */
export function largestMagnitude(differences) {
  if (differences.length === 0) throw new Error("There is nothing to compare.");
  return differences.reduce((largest, difference) => Math.max(largest, Math.abs(difference)), 0);
}
