import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { curvatureTerm } from "../../src/main/science/reduction/curvature.ts";
import { airAbove, secondOrderTerm } from "../../src/main/science/reduction/free-air-terms.ts";
import { geologicTerm } from "../../src/main/science/reduction/geologic.ts";
import { checkTerrainGrid } from "../../src/main/science/reduction/grid-checks.ts";
import { createIsostaticCorrection, createNearCompensation } from "../../src/main/science/reduction/isostasy.ts";
import { siteAt } from "../../src/main/science/reduction/site.ts";
import { createTerrainCorrection } from "../../src/main/science/reduction/terrain-correction.ts";
import { KM_PER_DEGREE } from "../../src/shared/domain/sphere.ts";
import { temporaryFolder, writeLines } from "../support.ts";
import { createRandom, createSmoothField, gridOver, terrainOf, times } from "./made-up.ts";
import { plainTerrainCorrection } from "./plain-prisms.ts";

const FLAT = { density: 2.67, isSpherical: false };
const AIRY = { kind: "airy", crustThickness: 30, rootContrast: 0.6 };
const PRATT = { kind: "pratt", compensationDepth: 113.7 };
const [REACH, METRES] = [166_700, 1000 * KM_PER_DEGREE];
const SLAB = 0.04193;

const square = (half, x = 0, y = 0) => ({ west: x - half, east: x + half, south: y - half, north: y + half });
const onLand = (height, latitude = 0) => ({ longitude: 0, latitude, height, ground: height, atSea: false });
const over = (world, half, step, heightAt) => terrainOf(() => world, { grid: gridOver(square(half), step, heightAt) });
const expectWithin = (share, value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

/** Of a cylinder of 1 g/cm³, on its axis, between two depths below the station. */
const cylinder = (radius, top, bottom) => SLAB * (bottom - top + Math.hypot(radius, top) - Math.hypot(radius, bottom));

describe("the terrain correction", () => {
  test.each([
    [1000, 5000],
    [3000, 5000],
  ])("at the apex of a cone %d m high and %d m in radius is the closed form to a hundredth", (height, radius) => {
    const cone = (x, y) => 100 + height * Math.max(1 - (METRES * Math.hypot(x, y)) / radius, 0);
    const terrain = over(100, 0.0501, 0.0002, cone);
    // The plate's cylinder less the cone, which attracts its apex by 2πGρ h (1 − sin slope).
    const expected = 2.67 * (cylinder(REACH, 0, height) - SLAB * height * (1 - height / Math.hypot(height, radius)));
    expectWithin(0.01, createTerrainCorrection(terrain, FLAT)(onLand(100 + height)), expected);
  });

  test.each([false, true])("is the plain sum of prisms in mountains across 180°, on a sphere: %s", (isSpherical) => {
    const field = createSmoothField(createRandom(3), 0.08);
    const heightAt = (x, y) => 2500 + 500 * field(x, y);
    const grid = gridOver(square(3.2, 180, 55), 0.02, heightAt);
    const correctionAt = createTerrainCorrection(
      terrainOf(() => 2500, { grid }),
      { density: 2.4, isSpherical },
    );
    for (const longitude of [179.913, 180.087]) {
      const station = { ...onLand(heightAt(longitude, 55.013), 55.013), longitude };
      const plain = plainTerrainCorrection(station, grid, heightAt, { density: 2.4, isSpherical });
      expect(plain).toBeGreaterThan(1);
      expect(Math.abs(correctionAt({ ...station, longitude: longitude - 360 }) - plain)).toBeLessThan(0.05);
    }
  });

  test("fills the sea round an island with water, not air", () => {
    const terrain = over(-2000, 0.3, 0.002, (x, y) => (METRES * Math.hypot(x, y) < 10_000 ? 200 : -2000));
    const ring = (top, bottom) => cylinder(REACH, top, bottom) - cylinder(10_000, top, bottom);
    const expected = 2.67 * ring(0, 200) + 1.64 * ring(200, 2200);
    expectWithin(0.01, createTerrainCorrection(terrain, FLAT)(onLand(200)), expected);
  });

  test("at sea is nothing over a level floor, and positive over a seamount's top", () => {
    const level = terrainOf(() => -4000);
    expect(createTerrainCorrection(level, FLAT)(siteAt(level, 0, 0, 0))).toBeCloseTo(0, 6);
    const mount = over(-4000, 0.3, 0.002, (x, y) => (METRES * Math.hypot(x, y) < 10_000 ? -1000 : -4000));
    const expected = 1.64 * (cylinder(REACH, 1000, 4000) - cylinder(10_000, 1000, 4000));
    expectWithin(0.01, createTerrainCorrection(mount, FLAT)(siteAt(mount, 0, 0, -1000)), expected);
  });

  test("is refused at the pole", () => {
    expect(() =>
      createTerrainCorrection(
        terrainOf(() => 2800),
        FLAT,
      )(onLand(2800, -89)),
    ).toThrow(/latitude 87°/);
  });

  test("warns of a grid that is too small or too coarse, and of no other", () => {
    const warningsOn = (half, heightAt) => checkTerrainGrid([onLand(1000)], over(1000, half, 0.02, heightAt), 2.67);
    expect(warningsOn(2, () => 1000)).toEqual([]);
    expect(warningsOn(1, () => 1000)).toEqual([expect.stringMatching(/too small.* 166.7 km of 1 station\./)]);
    expect(warningsOn(2, () => 700)).toEqual([expect.stringMatching(/too coarse for the relief at 1 station/)]);
  });
});

test.each([500, 2100, 4000, 6000])("the curvature term at %d m is the usual series for Bullard's B", (height) => {
  const series =
    1.464139e-3 * height - 3.533047e-7 * height ** 2 + 1.002709e-13 * height ** 3 + 3.002407e-18 * height ** 4;
  expect(Math.abs(curvatureTerm(onLand(height), 2.67) + series)).toBeLessThan(0.01);
});

test("the second-order and atmospheric terms have their printed sizes", () => {
  // Wilcox 3.6.2: the quadratic term reaches 1 mGal at about 12,000 ft. Near 38° the linear term is the customary one.
  expect(secondOrderTerm(38.3, 3658)).toBeCloseTo(-0.97, 1);
  // The table of the Geodetic Reference System 1980.
  expect([0, 1000, 3000].map(airAbove)).toEqual([0.87, 0.77, 0.6].map((value) => expect.closeTo(value, 1.7)));
});

test("the geologic correction is that of Wilcox's areas A, C, D and F", () => {
  const termOf = (sources, site = onLand(1000)) => geologicTerm(site, sources, 2.67, 2.74);
  expect(termOf({ rockDensity: 2.8 })).toBeCloseTo(41.91 * -0.13, 2);
  expect(termOf({ rockDensity: 2.6 })).toBeCloseTo(41.91 * 0.07, 2);
  expect(termOf({ sedimentDensity: 2.79, basementDepth: 1 })).toBeCloseTo(41.91 * -0.05, 2);
  const atSea = { ...onLand(0), ground: -2000, atSea: true };
  expect(termOf({ rockDensity: 2, sedimentDensity: 2.63, basementDepth: 3 }, atSea)).toBeCloseTo(41.91 * 0.11, 2);
});

describe("isostatic compensation", () => {
  const plateau = over(1000, 2, 0.02, () => 1000);

  test("under a plateau is a cylinder, but for the Earth's curvature", () => {
    // The sphere lowers the ring at r by r² / 2R, which adds about πGρ h × reach / R, or 1.5 mGal, at most.
    for (const [model, flat] of [
      [AIRY, 0.6 * cylinder(REACH, 31_000, 35_450)],
      [PRATT, (2670 / 113_700) * cylinder(REACH, 1000, 114_700)],
    ]) {
      const excess = createNearCompensation(plateau, model, 2.67)(onLand(1000)) - flat;
      expect(excess).toBeGreaterThan(0);
      expect(excess).toBeLessThan(1.5);
    }
  });

  test("under Wilcox's plateau is his 90.6 mGal for each km", () => {
    expectWithin(0.01, createNearCompensation(plateau, AIRY, 2.67)(onLand(1000)), 90.6);
  });

  test.each([
    [AIRY, 1000],
    [PRATT, 1000],
    [AIRY, -3000],
  ])("of a whole shell cancels the shell: %o, %d m", (model, height) => {
    const world = terrainOf(() => height, { grid: gridOver(square(2), 0.02, () => height) });
    const site = siteAt(world, 0, 0, height);
    const cap = SLAB * (height < 0 ? 1.64 : 2.67) * height - curvatureTerm(site, 2.67);
    expectWithin(0.015, createIsostaticCorrection(world, model, 2.67)(site), cap);
  });

  test.skipIf(spawnSync("gmt", ["--version"]).status !== 0)("under an island range is what gravprisms gives", () => {
    const heightAt = (x, y) => 3000 * Math.exp(-((x - 0.1) ** 2 + y ** 2 / 2) / 0.02);
    const terrain = over(0, 0.6, 0.02, heightAt);
    const folder = temporaryFolder();
    const track = writeLines(folder, "track.txt", ["0 0 1800"]);
    for (const [model, layerOf] of [
      [AIRY, (height) => [-30_000 - 4.45 * height, -30_000, 600]],
      [PRATT, (height) => [-113_700, 0, (2670 * height) / 113_700]],
    ]) {
      const prisms = times(3600, (cell) => {
        const [x, y] = [cell % 60, Math.floor(cell / 60)].map((index) => -0.59 + 0.02 * index);
        const [bottom, top, density] = layerOf(heightAt(x, y));
        return [x * METRES, y * METRES, bottom, top, 0.02 * METRES, 0.02 * METRES, density].join(" ");
      });
      const words = ["gravprisms", writeLines(folder, "prisms.txt", prisms), "-A", "-Ff", `-N${track}`];
      const { stdout } = spawnSync("gmt", words, { cwd: folder, encoding: "utf8" });
      const peer = Math.abs(Number(stdout.trim().split(/\s+/).at(-1)));
      expectWithin(0.005, createNearCompensation(terrain, model, 2.67)(onLand(1800)), peer);
    }
  });
});
