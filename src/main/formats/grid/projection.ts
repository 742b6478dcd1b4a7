import type { GeoKeys } from "geotiff-geokeys-to-proj4";
import type { Position } from "../../../shared/domain/geometry.ts";
import { definitionOfCode } from "../table/projection.ts";

/** Both directions give NaN for a place that the projection cannot show. */
export interface Projection {
  toDegrees(position: Position): Position;
  fromDegrees(position: Position): Position;
  metresPerUnit: number;
}

export interface CoordinateSystem {
  /** Null for plain degrees of longitude and latitude. */
  projection: Projection | null;
  /** True for an older datum whose shift to WGS 84 is left out. */
  lacksDatumShift: boolean;
}

const PLAIN_DEGREES = /^(EPSG:4326$|GEOGCS\["(GCS_)?WGS[_ ](19)?84"|Projection\s+GEOGRAPHIC\s)/i;

/** Metres. WGS 84 and GRS 80, and so nearly all modern datums, have this radius. */
const MODERN_RADIUS = 6_378_137;

const USER_DEFINED = 32767;

/** GeoTIFF's codes for methods of projection. */
const METHODS = { asGiven: [1, 8, 10, 11, 12, 16], mercator: 7, polarStereographic: 15 };

/** What proj4 accepts but places differently from PROJ, or needs another file for. */
const UNSOUND = /\+(proj=(krovak|labrd|eqc)|axis=sw|nadgrids=(?!@null)|init=)|Krovak|Laborde|Equidistant.Cyl|Equirect/i;

/** Takes an EPSG code, a PROJ string or WKT. Null if it is not understood. */
export async function loadCoordinateSystem(given: string): Promise<CoordinateSystem | null> {
  const text = given.trim();
  if (PLAIN_DEGREES.test(text)) return { projection: null, lacksDatumShift: false };
  const code = /^(?:EPSG:+\s*)?(\d+)$/i.exec(text)?.[1];
  const definition = code ? await definitionOfCode(Number(code)) : text;
  if (!definition || UNSOUND.test(definition)) return null;
  const { default: proj4 } = await import("proj4");
  try {
    // A grid's x and y are east and north, whichever the authority names first. South Africa's count west and south.
    const sign = /\+axis=ws/.test(definition) ? -1 : 1;
    const source = new proj4.Proj(definition.replace(/\+axis=\w+/, ""));
    const { a, to_meter, from_greenwich, datum_params, names } = source as unknown as ParsedSystem;
    const isModern = Math.abs(a - MODERN_RADIUS) < 1;
    if (names.includes("longlat")) return from_greenwich ? null : { projection: null, lacksDatumShift: !isModern };
    const converter = proj4(source, "EPSG:4326");
    const projection: Projection = {
      toDegrees: ([x, y]) => attempt(() => converter.forward<Position>([sign * x, sign * y]), 1),
      fromDegrees: (position) => attempt(() => converter.inverse<Position>(position), sign),
      metresPerUnit: to_meter ?? 1,
    };
    return { projection, lacksDatumShift: !isModern && !datum_params };
  } catch {
    return null;
  }
}

/** The members that proj4 sets but does not declare. */
interface ParsedSystem {
  a: number;
  names: string[];
  to_meter?: number;
  from_greenwich?: number;
  datum_params?: unknown;
}

function attempt(convert: () => Position, sign: number): Position {
  try {
    const [x, y] = convert();
    if (Number.isFinite(x) && Number.isFinite(y)) return [sign * x, sign * y];
  } catch {
    // proj4 throws for some places off the map, and gives infinities for others.
  }
  return [Number.NaN, Number.NaN];
}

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
