import { describe, expect, it } from "vitest";
import { createDistantCompensation } from "../../src/main/science/attraction/distant-compensation.ts";
import { rockEquivalent } from "../../src/main/science/relief/terrain.ts";
import { G } from "../../src/shared/domain/density.ts";
import { distanceKm, EARTH_RADIUS_KM, RADIANS } from "../../src/shared/domain/sphere.ts";
import { mean, terrainOf, times } from "./made-up.ts";

const DENSITY = 2.67;
const INNER_ANGLE = 166.7 / EARTH_RADIUS_KM;

/** The mean of a function of radius through the load of a height in km, less its mean through the root. */
function loadLessRoot(height, steps, atRadius) {
  const shares = times(steps, (step) => (step + 0.5) / steps);
  const rootAt = (share) => EARTH_RADIUS_KM - 30 - (share * height * DENSITY) / 0.6;
  return mean(shares.map((share) => atRadius(EARTH_RADIUS_KM + share * height) - atRadius(rootAt(share))));
}

/** A whole shell attracts as 4πGσ from outside and not at all from inside. This is what its near cap leaves. */
function shellBeyondCap(height) {
  const share = (radius) => {
    const distance = Math.sqrt(
      radius ** 2 + EARTH_RADIUS_KM ** 2 - 2 * radius * EARTH_RADIUS_KM * Math.cos(INNER_ANGLE),
    );
    return 1 + (EARTH_RADIUS_KM * Math.cos(INNER_ANGLE) - radius) / distance;
  };
  return 2 * Math.PI * G * DENSITY * height * loadLessRoot(height, 50, share);
}

/** Point masses for cells of the given side that tile a region. */
function plainSum({ west, east, south, north }, side, height, station) {
  let total = 0;
  for (let latitude = south + side / 2; latitude < north; latitude += side) {
    const area = (side * RADIANS * EARTH_RADIUS_KM) ** 2 * Math.cos(latitude * RADIANS);
    for (let longitude = west + side / 2; longitude < east; longitude += side) {
      const angle = distanceKm(station, [longitude, latitude]) / EARTH_RADIUS_KM;
      if (angle < INNER_ANGLE) continue;
      const pull = (radius) => {
        const below = EARTH_RADIUS_KM - radius * Math.cos(angle);
        return below / Math.hypot(below, radius * Math.sin(angle)) ** 3;
      };
      total += G * DENSITY * height * area * loadLessRoot(height, 2, pull);
    }
  }
  return total;
}

describe("distant compensation", () => {
  it.each([
    ["land", 1000, 1],
    ["high land", 5000, 5],
    ["sea", -4000, rockEquivalent(-4, DENSITY)],
  ])("matches the closed form for a world of level %s", (_, metres, height) => {
    const distant = createDistantCompensation(
      terrainOf(() => metres),
      DENSITY,
    );
    expect(Math.sign(distant(0, 0))).toBe(-Math.sign(metres));
    for (const place of [
      [0, 0],
      [180, -45],
      [-400, 90],
    ]) {
      expect(distant(...place) / shellBeyondCap(height)).toBeCloseTo(1, 2);
    }
  });

  it("matches a plain sum over a plateau across 180°, from on it and off it", () => {
    const plateau = { west: 170, east: 195, south: 40, north: 52 };
    const terrain = terrainOf((x, y) => ((x > 170 || x < -165) && y > 40 && y < 52 ? 3000 : 0));
    const distant = createDistantCompensation(terrain, DENSITY);
    for (const station of [
      [180, 46],
      [-166, 41],
      [167, 50],
      [175, 30],
    ]) {
      const expected = plainSum(plateau, 0.125, 3, station);
      expect(Math.abs(distant(...station) - expected)).toBeLessThan(0.01 * Math.abs(expected) + 0.15);
    }
  });
});
