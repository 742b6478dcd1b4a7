import { setUpContinuation } from "../../src/main/science/altitude/set-up.ts";
import { groundOfGrid, valuesAtNodes } from "../../src/main/science/altitude/source.ts";
import { DEFAULT_ALTITUDE } from "../../src/shared/domain/altitude.ts";
import { terrainOf, times } from "./made-up.ts";

const RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;

export const gridOf = (geometry, valueAt) => ({ ...geometry, values: valuesAtNodes(geometry, valueAt) });

/** A grid at sea level, unless the options say otherwise. */
export function continuationOf(grid, chosen, { errors = null, terrain = terrainOf(() => 0), ...data } = {}) {
  const options = { ...DEFAULT_ALTITUDE, level: 0, ...chosen };
  return setUpContinuation({ ...groundOfGrid(grid, errors, options), ...data }, terrain, options);
}

/** The radial attraction of a mass so many km below a place on the sphere, scaled to 100 mGal right above it. */
export function pointMass([massLongitude, massLatitude], depth) {
  return (longitude, latitude, height = 0) => {
    const [outer, inner] = [RADIUS_KM + height, RADIUS_KM - depth];
    const cosine =
      Math.sin(latitude * RADIANS) * Math.sin(massLatitude * RADIANS) +
      Math.cos(latitude * RADIANS) * Math.cos(massLatitude * RADIANS) * Math.cos((longitude - massLongitude) * RADIANS);
    return (
      (100 * depth ** 2 * (outer - inner * cosine)) / (outer ** 2 + inner ** 2 - 2 * outer * inner * cosine) ** 1.5
    );
  };
}

const sinc = (half) => (half === 0 ? 1 : Math.sin(half) / half);

/**
 * A simulated field near the equator with a second-order Markov covariance, as plane waves. Each is known exactly at any
 * height in km, and as a mean over a square of any side in km.
 */
export function simulateWaves({ normal, uniform }, { variance, range }, count = 250) {
  const waves = times(count, () => {
    const divisor = range * Math.hypot(normal(), normal(), normal());
    return [normal() / divisor, normal() / divisor, 2 * Math.PI * uniform()];
  });
  return (height, side = 0) => {
    const amplitudes = waves.map(
      ([east, north]) =>
        Math.sqrt((2 * variance) / count) *
        Math.exp(-height * Math.hypot(east, north)) *
        sinc((east * side) / 2) *
        sinc((north * side) / 2),
    );
    return (longitude, latitude) => {
      const [x, y] = [longitude * RADIANS * RADIUS_KM, latitude * RADIANS * RADIUS_KM];
      let sum = 0;
      for (let wave = 0; wave < count; wave++) {
        sum += amplitudes[wave] * Math.cos(waves[wave][0] * x + waves[wave][1] * y + waves[wave][2]);
      }
      return sum;
    };
  };
}
