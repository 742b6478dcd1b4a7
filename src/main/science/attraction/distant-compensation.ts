import { range, sum } from "d3-array";
import { G } from "../../../shared/domain/density.ts";
import { REACH_KM } from "../../../shared/domain/reductions.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../../../shared/domain/sphere.ts";
import { clamp } from "../../../shared/numbers.ts";
import { interpolate } from "../grids/sampling.ts";
import type { Terrain } from "../relief/terrain.ts";
import { type HeightMoments, heightPyramid } from "./height-moments.ts";
import { GAUSS_RULE } from "./quadrature.ts";

/** The Airy-Heiskanen model of Wilcox 1974, figure 5-1: the crust at sea level, and mantle less crust in g/cm³. */
const CRUST_KM = 30;
const ROOT_CONTRAST = 0.6;

/** The layer that compensates a load, in km: its top below sea level, and its thickness under a given height. */
export interface Compensation {
  top: number;
  thickness(height: number): number;
}

const ZONES = 30;
const AZIMUTHS = 32;
/** A higher load has a deeper root, so its effect is not linear. A parabola is fitted through 0 and ± this height. */
const FITTED_HEIGHT_KM = 3;

/** A ring round the station. */
interface Zone {
  /** Of the angle from the station at which it is sampled. */
  sine: number;
  cosine: number;
  moments: HeightMoments;
  /** mGal for each km of its mean height, and for each km² of its mean square height. */
  perHeight: number;
  perSquare: number;
}

/** Those east of north; each has a mirror image in the west. */
const DIRECTIONS = range(AZIMUTHS / 2).map((index) => {
  const azimuth = (2 * Math.PI * (index + 0.5)) / AZIMUTHS;
  return { eastward: Math.sin(azimuth), northward: Math.cos(azimuth) };
});

/**
 * Wilcox's g_DC (1974, 5.1-14) in mGal: the attraction at sea level of the world's topography and its compensation
 * beyond 166.7 km. It is negative within a high continent, whose roots lie below the horizon.
 */
export function createDistantCompensation(
  terrain: Terrain,
  density: number,
  compensation: Compensation = { top: CRUST_KM, thickness: (height) => (height * density) / ROOT_CONTRAST },
): (longitude: number, latitude: number) => number {
  const zones = zonesOf(heightPyramid(terrain, density), density, compensation);
  return (longitude, latitude) => sum(zones, (zone) => zoneEffect(zone, longitude, latitude));
}

function zoneEffect(zone: Zone, longitude: number, latitude: number): number {
  const [sine, cosine] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
  let total = 0;
  for (const { eastward, northward } of DIRECTIONS) {
    const polar = sine * zone.cosine + cosine * zone.sine * northward;
    const meridional = cosine * zone.cosine - sine * zone.sine * northward;
    const sampleLatitude = Math.asin(clamp(polar, -1, 1)) / RADIANS;
    const turn = Math.atan2(zone.sine * eastward, meridional) / RADIANS;
    total +=
      sampleEffect(zone, longitude + turn, sampleLatitude) + sampleEffect(zone, longitude - turn, sampleLatitude);
  }
  return total / AZIMUTHS;
}

function sampleEffect({ moments, perHeight, perSquare }: Zone, longitude: number, latitude: number): number {
  const height = interpolate(moments.height, longitude, latitude);
  return perHeight * height + perSquare * interpolate(moments.square, longitude, latitude);
}

/** Zones widen in proportion to their distance, and each reads the coarsest cells that are no wider than itself. */
function zonesOf(pyramid: HeightMoments[], density: number, compensation: Compensation): Zone[] {
  const nearest = REACH_KM / EARTH_RADIUS_KM;
  const growth = (Math.PI / nearest) ** (1 / ZONES);
  return range(ZONES).map((index) => {
    const [inner, outer] = [nearest * growth ** index, nearest * growth ** (index + 1)];
    const middle = Math.sqrt(inner * outer);
    const high = ringAttraction(inner, outer, FITTED_HEIGHT_KM, density, compensation);
    const low = ringAttraction(inner, outer, -FITTED_HEIGHT_KM, density, compensation);
    return {
      sine: Math.sin(middle),
      cosine: Math.cos(middle),
      moments: pyramid.findLast(({ height }) => height.latitudeStep * RADIANS <= outer - inner) ?? pyramid[0],
      perHeight: (high - low) / (2 * FITTED_HEIGHT_KM),
      perSquare: (high + low) / (2 * FITTED_HEIGHT_KM ** 2),
    };
  });
}

/** Of a level load between two angles from the station, and of a root with the opposite mass. */
function ringAttraction(
  inner: number,
  outer: number,
  height: number,
  density: number,
  { top, thickness }: Compensation,
): number {
  const root = thickness(height);
  const ringAt = (radius: number) => capAttraction(outer, radius) - capAttraction(inner, radius);
  const perMass = sum(GAUSS_RULE, ([node, weight]) => {
    return weight * (ringAt(EARTH_RADIUS_KM + node * height) - ringAt(EARTH_RADIUS_KM - top - node * root));
  });
  return density * height * perMass;
}

/** But for a constant, of a thin cap at `radius` whose mass is 1 g/cm³ × km for each unit of area at sea level. */
function capAttraction(angle: number, radius: number): number {
  const along = radius - EARTH_RADIUS_KM * Math.cos(angle);
  return (2 * Math.PI * G * along) / Math.hypot(along, EARTH_RADIUS_KM * Math.sin(angle));
}
