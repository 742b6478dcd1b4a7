import { DEFAULT_CONVENTIONS, FREE_AIR_GRADIENT, plateGradient } from "../../../shared/domain/conventions.ts";
import { QUANTITY } from "../../../shared/domain/observations.ts";
import { normalGravity } from "../../science/reduction/normal-gravity.ts";
import { USUAL_MISFIT } from "./gravity-fit.ts";
import { isPlainAngle, type Plan } from "./plan.ts";
import type { Station } from "./station-columns.ts";

/** At each tenth of a degree, which is good to 5 mGal. */
const ROUGH_NORMAL = Float64Array.from({ length: 901 }, (_, tenths) => normalGravity(tenths / 10, "grs80"));
const SURE_MISFIT = USUAL_MISFIT - 10;
const PLATE_GRADIENT = plateGradient(DEFAULT_CONVENTIONS.density);

/** Metres and mGal. Within these lies no code for "missing", and nothing impossible. */
const LOWEST = -990;
const HIGHEST = 7000;
const LARGEST = 990;

function fitsLatitudeAndHeight({ latitude, height, value }: Station): boolean {
  const above = Math.max(height, 0);
  const freeAir = value - ROUGH_NORMAL[(10 * Math.abs(latitude) + 0.5) | 0] + FREE_AIR_GRADIENT * above;
  return freeAir > -SURE_MISFIT && freeAir - PLATE_GRADIENT * above < SURE_MISFIT;
}

/**
 * Returns a function that fills a station from a row's plain numbers, and tells whether they are beyond all doubt. Any other
 * row gets the full checks, which take four times as long. Null if the table's values need converting.
 */
export function createUsualReader({ columns, options, projection }: Plan) {
  const { longitude, latitude, height, error } = columns;
  const value = columns.gravity ?? columns["free-air"] ?? columns.bouguer;
  const needsConverting = projection || options.heightDatum === "ellipsoid" || options.gravityDatum === "potsdam";
  if (!longitude || !latitude || !value || needsConverting || ![longitude, latitude].every(isPlainAngle)) return null;
  if (value.scale !== 1 || (error && error.scale !== 1) || (height && Math.abs(height.scale) !== 1)) return null;
  // Without a height, a Bouguer anomaly goes before a free-air one.
  if (!height && (columns.gravity || (columns["free-air"] && columns.bouguer))) return null;
  const quantity = columns.gravity ? QUANTITY.gravity : columns["free-air"] ? QUANTITY.freeAir : QUANTITY.bouguer;

  return (numbers: Float64Array, station: Station): boolean => {
    station.longitude = numbers[longitude.index];
    station.latitude = numbers[latitude.index];
    station.height = height ? numbers[height.index] * height.scale : Number.NaN;
    station.value = numbers[value.index];
    station.quantity = quantity;
    station.error = error ? numbers[error.index] : Number.NaN;
    if (!(station.longitude >= -180 && station.longitude <= 360 && Math.abs(station.latitude) <= 90)) return false;
    if (height && !(numbers[height.index] > LOWEST && Math.abs(station.height) < HIGHEST)) return false;
    if (error && !(station.error >= 0 && station.error < LARGEST)) return false;
    return quantity === QUANTITY.gravity ? fitsLatitudeAndHeight(station) : Math.abs(station.value) < LARGEST;
  };
}
