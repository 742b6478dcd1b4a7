import type { Position } from "../../shared/domain/geometry.ts";

/** Both directions give NaN for a place that the system cannot show. Degrees are on WGS 84. */
export interface Projection {
  toDegrees(position: Position): Position;
  fromDegrees(position: Position): Position;
  metresPerUnit: number;
}

export interface CoordinateSystem extends Projection {
  /** False for longitude and latitude, on whatever datum. */
  isProjected: boolean;
  /** Whether its ellipsoid is that of WGS 84, or as good as. */
  isModern: boolean;
  /** Whether its definition says how to shift its datum to WGS 84. */
  hasDatumShift: boolean;
  /** False where proj4 parts from PROJ by more than a fine grid can bear, or longitudes do not count from Greenwich. */
  suitsGrids: boolean;
}

/** The members that proj4 sets but does not declare. */
interface ParsedSystem {
  a: number;
  names: string[];
  to_meter?: number;
  from_greenwich?: number;
  datum_params?: unknown;
}

const PLAIN_DEGREES = /^(EPSG:4326$|GEOGCS\["(GCS_)?WGS[_ ](19)?84"|Projection\s+GEOGRAPHIC\s)/i;
/** Metres. WGS 84 and GRS 80, and so nearly all modern datums, have this radius. */
const MODERN_RADIUS = 6_378_137;
/** What proj4 accepts but places kilometres from where PROJ does, or needs another file for. */
const UNSOUND = /\+(proj=(labrd|eqc)|axis=sw|nadgrids=(?!@null)|init=)|Equidistant.Cyl|Equirect/i;
/** South Africa's systems count west and south. */
const COUNTS_BACKWARDS = /\+axis=ws|South.Orientated/i;

/** A round trip through radians would only add rounding, and would wrap longitudes beyond 180°. */
const WGS_84: CoordinateSystem = {
  toDegrees: (position) => position,
  fromDegrees: (position) => position,
  metresPerUnit: 1,
  isProjected: false,
  isModern: true,
  hasDatumShift: false,
  suitsGrids: true,
};

/** Takes an EPSG code, a PROJ string or WKT. Null if it is not understood. */
export async function loadCoordinateSystem(given: string): Promise<CoordinateSystem | null> {
  const text = given.trim();
  if (PLAIN_DEGREES.test(text)) return WGS_84;
  const code = /^(?:EPSG:+\s*)?(\d+)$/i.exec(text)?.[1];
  const definition = code ? await definitionOfCode(Number(code)) : text;
  if (!definition || !isSound(definition)) return null;

  const { default: proj4 } = await import("proj4");
  try {
    // In a file, x and y are east and north, whichever the authority names first.
    const source = new proj4.Proj(definition.replace(/\+axis=\w+/, ""));
    const sign = COUNTS_BACKWARDS.test(definition) ? -1 : 1;
    const { a, to_meter, from_greenwich, datum_params, names } = source as unknown as ParsedSystem;
    const isProjected = !names.includes("longlat");
    const converter = proj4(source, "EPSG:4326");
    return {
      toDegrees: ([x, y]) => attempt(() => converter.forward<Position>([sign * x, sign * y]), 1),
      fromDegrees: (position) => attempt(() => converter.inverse<Position>(position), sign),
      metresPerUnit: to_meter ?? 1,
      isProjected,
      isModern: Math.abs(a - MODERN_RADIUS) < 1,
      hasDatumShift: Boolean(datum_params),
      suitsGrids: isProjected ? !/Krovak|Laborde/i.test(definition) : !from_greenwich,
    };
  } catch {
    return null;
  }
}

export async function definitionOfCode(code: number): Promise<string | undefined> {
  // GDA2020 and its map grid are newer than the list.
  if (code === 4326 || code === 4979 || code === 7844) return "EPSG:4326";
  if (code >= 7846 && code <= 7859) return `+proj=utm +zone=${code - 7800} +south +ellps=GRS80 +units=m`;
  // The list misplaces Kertau RSO in chains by 765 km.
  if (code === 3167) return undefined;
  const { default: definitions } = await import("proj4-list");
  return definitions[`EPSG:${code}`]?.[1];
}

/** Of Krovák's projections, proj4 has only the one that counts east and north, and takes the others for it. */
export function isSound(definition: string): boolean {
  return /Krovak/i.test(definition) ? /Krovak.East.North/i.test(definition) : !UNSOUND.test(definition);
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
