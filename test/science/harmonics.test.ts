import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/main/science/grids/sampling.ts";
import { freeAirAnomaly } from "../../src/main/science/harmonics/free-air.ts";
import { globalLattice, sphericalRing } from "../../src/main/science/harmonics/lattice.ts";
import { visitLegendre } from "../../src/main/science/harmonics/legendre.ts";
import { computeReference } from "../../src/main/science/harmonics/reference.ts";
import { analyse, synthesise } from "../../src/main/science/harmonics/transform.ts";
import { DEFAULT_CONVENTIONS } from "../../src/shared/domain/conventions.ts";
import { harmonicIndex, referenceDegree, referenceWeight, zeroHarmonics } from "../../src/shared/domain/harmonics.ts";
import { RADIANS } from "../../src/shared/domain/sphere.ts";

const [GM, RADIUS, POLAR_RADIUS] = [3.986005e14, 6378137, 6356752.3141];
/** GRS80's published J₀ to J₈. */
const ZONALS = [-1, 1.08263e-3, -2.37091222e-6, 6.08347e-9, -1.427e-11];

function legendreAt(degree, latitude) {
  const table = zeroHarmonics(degree).cosine;
  visitLegendre(degree, [sphericalRing(latitude)], (order, _, values, first) => {
    for (let n = first; n <= degree; n++) table[harmonicIndex(n, order)] = values[n];
  });
  return (n, order) => table[harmonicIndex(n, order)];
}

/** The field of the GRS80 ellipsoid, written with any constants. */
function normalModel(degree, gm = GM, radius = RADIUS) {
  const model = { name: "normal", gm, radius, ...zeroHarmonics(degree) };
  for (const [half, zonal] of ZONALS.entries()) {
    const n = 2 * half;
    model.cosine[harmonicIndex(n, 0)] = (-zonal / Math.sqrt(2 * n + 1)) * (GM / gm) * (RADIUS / radius) ** n;
  }
  return model;
}

function gridFrom(geometry, valueAt) {
  const { west, south, longitudeStep, latitudeStep, columns, rows } = geometry;
  const values = Float32Array.from({ length: columns * rows }, (_, node) =>
    valueAt(west + (node % columns) * longitudeStep, south + Math.floor(node / columns) * latitudeStep),
  );
  return { ...geometry, values };
}

const largestDifference = (one, other) => one.reduce((most, value, i) => Math.max(most, Math.abs(value - other[i])), 0);
const misfit = (grid, valueAt) => largestDifference(grid.values, gridFrom(grid, valueAt).values);

describe("Legendre functions", () => {
  it.each([-50, 0, 23, 89])("have their closed forms at %d°", (latitude) => {
    const { sine, cosine } = sphericalRing(latitude);
    const legendre = legendreAt(3, latitude);
    expect(legendre(1, 1)).toBeCloseTo(Math.sqrt(3) * cosine, 13);
    expect(legendre(2, 0)).toBeCloseTo((Math.sqrt(5) * (3 * sine ** 2 - 1)) / 2, 13);
    expect(legendre(2, 1)).toBeCloseTo(Math.sqrt(15) * sine * cosine, 13);
    expect(legendre(3, 1)).toBeCloseTo(Math.sqrt(21 / 8) * cosine * (5 * sine ** 2 - 1), 13);
    expect(legendre(3, 3)).toBeCloseTo(Math.sqrt(35 / 8) * cosine ** 3, 13);
  });

  it.each([
    [720, [0, 45, 68, 85, 89.9, -89.999, 90]],
    [1080, [0, 45, 68, 85, 89.9, -89.999, 90]],
    // An unscaled recursion underflows here.
    [2160, [68]],
  ])("of degree %d have squares that add up to 2n + 1", (degree, latitudes) => {
    const sums = latitudes.map(() => 0);
    visitLegendre(degree, latitudes.map(sphericalRing), (_, ring, values) => {
      sums[ring] += values[degree] ** 2;
    });
    for (const sum of sums) expect(sum / (2 * degree + 1)).toBeCloseTo(1, 8);
  });
});

it("analysis undoes synthesis", () => {
  const field = zeroHarmonics(31);
  for (let n = 0; n <= 31; n++) {
    for (let order = 0; order <= n; order++) {
      field.cosine[harmonicIndex(n, order)] = Math.cos(7 * n + order * order);
      field.sine[harmonicIndex(n, order)] = Math.sin(order * (n + 0.3));
    }
  }
  const found = analyse(synthesise([field], globalLattice(128), sphericalRing)[0], 31);
  expect(largestDifference(found.cosine, field.cosine)).toBeLessThan(1e-6);
  expect(largestDifference(found.sine, field.sine)).toBeLessThan(1e-6);
});

it("the filter tapers from degree 200 to 280 of 300", () => {
  const weights = [0, 200, 220, 240, 280, 300].map((n) => referenceWeight(n, 300));
  expect(weights).toEqual([1, 1, expect.closeTo(0.85355, 5), expect.closeTo(0.5, 12), 0, 0]);
  expect([300, 100].map(referenceDegree)).toEqual([279, 93]);
});

describe("the free-air anomaly", () => {
  const levelAt = (height) => gridFrom(globalLattice(256), () => height);

  it("of the normal field is zero, whatever its constants", () => {
    expect(misfit(freeAirAnomaly(normalModel(20, 3.98e14, 6371000), levelAt(0)), () => 0)).toBeLessThan(1e-4);
  });

  it.each([0, 8000, -3000])("of a point mass is Newton's at %d m", (height) => {
    // It lies deep enough to have nothing in the tapered degrees.
    const [share, distance, massLongitude, massLatitude] = [1e-5, 0.75 * RADIUS, 40, -35];
    const model = normalModel(120);
    const legendre = legendreAt(120, massLatitude);
    for (let n = 0; n <= 120; n++) {
      for (let order = 0; order <= n; order++) {
        const size = (share * (distance / RADIUS) ** n * legendre(n, order)) / (2 * n + 1);
        model.cosine[harmonicIndex(n, order)] += size * Math.cos(order * massLongitude * RADIANS);
        model.sine[harmonicIndex(n, order)] += size * Math.sin(order * massLongitude * RADIANS);
      }
    }
    const newton = (longitude, latitude) => {
      const reduced = Math.atan((POLAR_RADIUS / RADIUS) * Math.tan(latitude * RADIANS));
      const [fromAxis, fromEquator] = [RADIUS * Math.cos(reduced), POLAR_RADIUS * Math.sin(reduced)];
      const mass = sphericalRing(massLatitude);
      const along = fromAxis * mass.cosine * Math.cos((longitude - massLongitude) * RADIANS) + fromEquator * mass.sine;
      const angleCosine = along / Math.hypot(fromAxis, fromEquator);
      const radius = Math.hypot(fromAxis, fromEquator) + Math.max(height, 0);
      const range = Math.sqrt(radius ** 2 + distance ** 2 - 2 * radius * distance * angleCosine);
      return 1e5 * share * GM * ((radius - distance * angleCosine) / range ** 3 - 2 / (radius * range));
    };
    // The peak is 80 mGal, and at 8000 m the second power of the height adds 0.01.
    expect(misfit(freeAirAnomaly(model, levelAt(height)), newton)).toBeLessThan(5e-4);
  });
});

describe("the reference field", () => {
  const WORLD = { west: -180, south: -90, longitudeStep: 0.5, latitudeStep: 0.5, columns: 720, rows: 361 };
  const referenceOf = (heightAt, { grid = null, land = 1, ...conventions } = {}) => {
    const world = { heights: gridFrom(WORLD, heightAt), land: gridFrom(WORLD, () => land) };
    return computeReference(normalModel(30), { grid, world }, { ...DEFAULT_CONVENTIONS, ...conventions });
  };

  it.each([
    [18, 1],
    [24, 0.5],
    [29, 0],
  ])("passes degree %d of heights and gravity alike, by %d", (degree, weight) => {
    const wave = (longitude, latitude) =>
      Math.cos(latitude * RADIANS) ** degree * Math.sin(degree * longitude * RADIANS);
    const { height } = referenceOf((...place) => 400 * wave(...place));
    expect(misfit(height, (...place) => weight * 400 * wave(...place))).toBeLessThan(1);

    const model = normalModel(30);
    model.sine[harmonicIndex(degree, degree)] = 1e-6 / legendreAt(degree, 0)(degree, degree);
    const amplitude = (weight * 0.1 * (degree - 1) * GM) / RADIUS ** 2;
    const anomaly = freeAirAnomaly(
      model,
      gridFrom(height, () => 0),
    );
    // Only at the equator does the ellipsoid touch the sphere.
    const [longitude, latitude] = [anomaly.longitudeStep, anomaly.latitudeStep / 2];
    expect(interpolate(anomaly, longitude, latitude)).toBeCloseTo(amplitude * wave(longitude, latitude), 2);
  });

  it("gives what a station on a plateau would", () => {
    // At 45° and 2000 m, normal gravity has fallen by 616.81 mGal, the air takes 0.69 and the geoid's potential 0.23.
    const station = -616.81 - 0.69 - 0.23 + (0.3086 - 0.1119) * 2000;
    expect(interpolate(referenceOf(() => 2000).bouguer, 10, 45)).toBeCloseTo(station, 1);
  });

  it("follows the normal gravity formula", () => {
    const [modern, old] = ["grs80", "igf1930"].map((normalGravity) => referenceOf(() => 0, { normalGravity }).bouguer);
    expect(interpolate(old, 0, 0) - interpolate(modern, 0, 0)).toBeCloseTo(978032.677 - 978049, 2);
  });

  it("condenses the sea to rock, but not land below sea level", () => {
    const { height, bouguer } = referenceOf(() => -400, { land: 0, density: 2.06 });
    expect(misfit(height, () => -200)).toBeLessThan(0.01);
    expect(interpolate(bouguer, 179.9, 90)).toBeCloseTo(200 * 0.08633 - 0.874 - 0.234, 2);
    expect(misfit(referenceOf(() => -400).height, () => -400)).toBeLessThan(0.01);
  });

  it("takes the analyst's grid where it has data, across the date line too", () => {
    const geometry = { west: 120, south: -60, longitudeStep: 1, latitudeStep: 1, columns: 121, rows: 121 };
    const grid = gridFrom(geometry, (_, latitude) => (latitude > 0 ? Number.NaN : 1500));
    const { height } = referenceOf(() => 500, { grid });
    const kilometresAt = (...place) => interpolate(height, ...place) / 1000;
    expect(kilometresAt(-170, -30)).toBeCloseTo(1.5, 1);
    expect(kilometresAt(-170, 30)).toBeCloseTo(0.5, 1);
    expect(kilometresAt(0, -30)).toBeCloseTo(0.5, 1);
  });
});
