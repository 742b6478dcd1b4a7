import type { Position } from "../../../shared/domain/geometry.ts";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import { definitionOfCode, isSound } from "../coordinate-system.ts";
import { quote } from "./wording.ts";

export interface Projection {
  /** False for degrees on another datum. */
  isProjected: boolean;
  /** Longitude and latitude on WGS 84; undefined for a position that the system cannot hold. */
  toDegrees(x: number, y: number): Position | undefined;
}

/** Degrees from the central meridian. A zone stretched over a whole country stays within it; swapped axes seldom do. */
const TRANSVERSE_REACH = 20;
const WGS84 = /^(EPSG:4326|\+proj=longlat \+datum=WGS84 \+no_defs\s*)$|^GEOGCS\["(GCS_)?WGS[_ ](19)?84"/;
/** NAD27 is defined by grids that are not bundled. This mean shift for the conterminous states stands in. */
const NAD27_SHIFT = "+ellps=clrk66 +towgs84=-8,160,176";

/** `system` is an EPSG code, a PROJ string or WKT. Undefined for WGS 84 degrees, which need no conversion. */
export async function loadProjection(system: string): Promise<Projection | undefined> {
  const definition = await definitionOf(system.trim());
  if (WGS84.test(definition)) return undefined;
  if (/\+(nadgrids=(?!@null)|geoidgrids|init)/.test(definition)) {
    throw new InputError("The coordinate system refers to another file. Give its datum by +towgs84 instead (--crs).");
  }
  if (!isSound(definition)) {
    throw new InputError(
      `Isogal cannot place points of ${describeSystem(system)} rightly. Convert them to degrees first.`,
    );
  }
  const { default: proj4 } = await import("proj4");
  try {
    const source = new proj4.Proj(definition);
    const converter = proj4(source, "EPSG:4326");
    const { projName = "", long0 = 0, axis = "" }: { projName?: string; long0?: number; axis?: string } = { ...source };
    const isTransverse = /tmerc|utm|transverse|gauss/i.test(projName);
    // Columns are chosen as easting and northing whatever order the system has, but westings must change sign.
    const countsBackwards = axis.startsWith("ws");
    const isNear = (longitude: number) =>
      !isTransverse || Math.abs(wrapLongitude(longitude - (long0 * 180) / Math.PI, -180)) <= TRANSVERSE_REACH;
    const toDegrees = (x: number, y: number) => {
      const position = attempt(() => converter.forward<Position>(countsBackwards ? [-x, -y] : [x, y]));
      return position && Math.abs(position[1]) < 90 + 1e-9 && isNear(position[0]) ? position : undefined;
    };
    return { isProjected: !/^(longlat|identity)$/.test(projName), toDegrees };
  } catch {
    throw unknownSystem(system);
  }
}

function attempt(convert: () => Position): Position | undefined {
  try {
    const position = convert();
    return position.every(Number.isFinite) ? position : undefined;
  } catch {
    return undefined;
  }
}

async function definitionOf(system: string): Promise<string> {
  const code = /^(?:EPSG\W{0,2})?(\d+)$/i.exec(system)?.[1];
  const definition = code ? await definitionOfCode(Number(code)) : system;
  if (!definition) throw unknownSystem(system);
  return definition.replace(/\+datum=NAD27/i, NAD27_SHIFT);
}

/** WKT starts with the system's name in quotes. */
export function describeSystem(system = ""): string {
  return quote(/"([^"]*)"/.exec(system)?.[1] ?? system);
}

function unknownSystem(system: string): InputError {
  const fix = "Give an EPSG code such as EPSG:32734 or, for a rare system, its PROJ string or WKT (--crs).";
  return new InputError(`The coordinate system ${describeSystem(system)} is not known. ${fix}`);
}
