import type { GeoKeys } from "geotiff-geokeys-to-proj4";
import { definitionOfCode } from "../coordinate-system.ts";

const USER_DEFINED = 32767;
/** GeoTIFF's codes for methods of projection. */
const METHODS = { asGiven: [1, 8, 10, 11, 12, 16], mercator: 7, polarStereographic: 15 };

/** The PROJ string for a GeoTIFF's keys, which give a code or spell the system out. Null if they are not understood. */
export async function definitionOfKeys(keys: GeoKeys): Promise<string | null> {
  const code = keys.ProjectedCSTypeGeoKey;
  if (code !== undefined && code !== USER_DEFINED) return (await definitionOfCode(code)) ?? null;
  const { toProj4 } = await import("geotiff-geokeys-to-proj4");
  const { proj4, errors, isGCS, conversionParameters } = toProj4(keys);
  // GDAL names the geographic system under a projected one, which is no fault.
  if (Object.keys(errors).some((error) => error !== "bothGCSAndPCSAreSet")) return null;
  const corrections = correctionsFor(keys);
  const hasOtherUnit = Math.abs(conversionParameters.x - 1) > 1e-9;
  if (corrections === null || (isGCS && hasOtherUnit)) return null;
  return [proj4, corrections, hasOtherUnit ? `+to_meter=${conversionParameters.x}` : ""].join(" ").trim();
}

/** For a projection that a file spells out, the parameters that the library misplaces. Null for an untried method. */
function correctionsFor(keys: GeoKeys): string | null {
  const { ProjCoordTransGeoKey: method, ProjNatOriginLatGeoKey: latitude = 0, ProjStdParallel1GeoKey: parallel } = keys;
  if (method === undefined || METHODS.asGiven.includes(method)) return "";
  if (method === METHODS.mercator) return parallel === undefined ? "" : `+lat_ts=${parallel}`;
  if (method !== METHODS.polarStereographic) return null;
  const pole = `+lat_0=${latitude < 0 ? -90 : 90} +lon_0=${keys.ProjStraightVertPoleLongGeoKey ?? 0}`;
  return Math.abs(latitude) === 90 ? pole : `${pole} +lat_ts=${latitude}`;
}
