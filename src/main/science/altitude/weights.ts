import type { GridGeometry } from "../../../shared/domain/grid.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../../../shared/domain/sphere.ts";

/** Beyond so many of its own sides, Moritz's series (68) gives a block's weight to about 1 part in 10⁵. */
const EXACT_WITHIN = 12;

/**
 * On Lambert's equal-area plane about a point, distances from it are chords. So Poisson's integral on the sphere (93) is
 * the plane's (94) at a slightly lower height, times a factor. `levelFactor` is what it makes of a constant field.
 */
export function planeEquivalent(heightKm: number, isSpherical: boolean) {
  if (!isSpherical) return { height: heightKm, factor: 1, levelFactor: 1 };
  const ratio = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + heightKm);
  return { height: heightKm * Math.sqrt(ratio), factor: (ratio * (1 + ratio)) / 2, levelFactor: ratio ** 2 };
}

type Corner = [x: number, y: number, distance: number];

/** The solid angle of a triangle in the plane, seen from a height above the origin (Van Oosterom and Strackee 1983). */
function solidAngle(one: Corner, two: Corner, three: Corner, height: number): number {
  const dot = (first: Corner, second: Corner) => first[0] * second[0] + first[1] * second[1] + height * height;
  const twiceArea = (two[0] - one[0]) * (three[1] - one[1]) - (two[1] - one[1]) * (three[0] - one[0]);
  const divisor =
    one[2] * two[2] * three[2] + dot(one, two) * three[2] + dot(one, three) * two[2] + dot(two, three) * one[2];
  return 2 * Math.atan2(height * twiceArea, divisor);
}

/**
 * Returns a function that gives the weights (25, 26) of one row of blocks in the anomaly at a height, in km, above a
 * latitude. `turns` are the blocks' longitudes less the point's, in degrees. The next call overwrites its answer.
 */
export function createRowWeigher(grid: GridGeometry, turns: Float64Array, latitude: number, height: number) {
  const [sine, cosine] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
  const turnCosines = turns.map((turn) => Math.cos(turn * RADIANS));
  const halfStep = (grid.longitudeStep * RADIANS) / 2;
  const weights = new Float64Array(turns.length);

  function cornerAt(turn: number, cornerLatitude: number): Corner {
    const [ownSine, ownCosine] = [Math.sin(cornerLatitude), Math.cos(cornerLatitude)];
    const scale = EARTH_RADIUS_KM * Math.sqrt(2 / (1 + sine * ownSine + cosine * ownCosine * Math.cos(turn)));
    const x = scale * ownCosine * Math.sin(turn);
    const y = scale * (cosine * ownSine - sine * ownCosine * Math.cos(turn));
    return [x, y, Math.sqrt(x * x + y * y + height * height)];
  }

  function exactWeight(turn: number, south: number, north: number): number {
    const [southWest, northEast] = [cornerAt(turn - halfStep, south), cornerAt(turn + halfStep, north)];
    const southern = solidAngle(southWest, cornerAt(turn + halfStep, south), northEast, height);
    return (southern + solidAngle(southWest, northEast, cornerAt(turn - halfStep, north), height)) / (2 * Math.PI);
  }

  return (rowLatitude: number): Float64Array => {
    const south = Math.max(rowLatitude - grid.latitudeStep / 2, -90) * RADIANS;
    const north = Math.min(rowLatitude + grid.latitudeStep / 2, 90) * RADIANS;
    const middle = (south + north) / 2;
    const area = EARTH_RADIUS_KM ** 2 * 2 * halfStep * (Math.sin(north) - Math.sin(south));
    const tallSquare = (EARTH_RADIUS_KM * (north - south)) ** 2;
    const wideSquare = area ** 2 / tallSquare;
    const northSquare = (2 * EARTH_RADIUS_KM * Math.sin((middle - latitude * RADIANS) / 2)) ** 2;
    const eastScale = 2 * EARTH_RADIUS_KM ** 2 * cosine * Math.cos(middle);
    const exactSquare = Math.min(EXACT_WITHIN ** 2 * Math.max(wideSquare, tallSquare), EARTH_RADIUS_KM ** 2);
    for (let index = 0; index < turns.length; index++) {
      const eastSquare = eastScale * (1 - turnCosines[index]);
      if (eastSquare + northSquare < exactSquare) {
        weights[index] = exactWeight(turns[index] * RADIANS, south, north);
        continue;
      }
      const inverse = 1 / (eastSquare + northSquare + height * height);
      const bend = 5 * inverse * (eastSquare * wideSquare + northSquare * tallSquare) - wideSquare - tallSquare;
      weights[index] = ((height * area) / (2 * Math.PI)) * inverse * Math.sqrt(inverse) * (1 + (inverse * bend) / 8);
    }
    return weights;
  };
}
