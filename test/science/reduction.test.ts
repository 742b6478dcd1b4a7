import { describe, expect, it } from "vitest";
import { reduceStations } from "../../src/main/science/reduction/anomalies.ts";
import { normalGravity } from "../../src/main/science/reduction/normal-gravity.ts";
import { HeightCheck } from "../../src/main/science/relief/height-check.ts";
import { DEFAULT_CONVENTIONS } from "../../src/shared/domain/conventions.ts";
import { stationsOf, terrainOf, times } from "./made-up.ts";

// Sea in the west, a plateau in the east, and a dry depression north of 60°.
const terrain = terrainOf((x, y) => (x < 0 ? -3000 : y > 60 ? -80 : 800), { isLand: (x) => x > 0 });
const reduce = (rows, conventions = {}) =>
  reduceStations(stationsOf(rows), { ...DEFAULT_CONVENTIONS, ...conventions }, terrain);
const ON_LAND = { longitude: 20, latitude: 45 };
const AT_SEA = { longitude: -20, latitude: 45 };
const GRS80_AT_45 = 980619.92;

describe("normal gravity", () => {
  it.each([
    ["grs80", 0, 978032.677],
    ["grs80", 45, GRS80_AT_45],
    ["grs80", -90, 983218.637],
    ["wgs84", 0, 978032.5336],
    ["wgs84", 90, 983218.4938],
    ["grs67", 0, 978031.8456],
    ["grs67", 90, 983217.7279],
    ["igf1930", 0, 978049],
    ["igf1930", 45, 980629.387],
    ["igf1930", 90, 983221.314],
  ])("by %s at %d° is the published %d mGal", (formula, latitude, published) => {
    expect(Math.abs(normalGravity(latitude, formula) - published)).toBeLessThan(0.001);
  });

  it.each([15, 40, 65])("agrees with the published series of GRS67 and GRS80 at %d°", (latitude) => {
    const square = Math.sin((latitude * Math.PI) / 180) ** 2;
    const grs67 = 978031.846 * (1 + 0.005278895 * square + 0.000023462 * square ** 2);
    const grs80 = 978032.67715 * (1 + 0.0052790414 * square + 0.0000232718 * square ** 2 + 1.262e-7 * square ** 3);
    // The GRS67 series stops a term sooner.
    expect(Math.abs(normalGravity(latitude, "grs67") - grs67)).toBeLessThan(0.01);
    expect(Math.abs(normalGravity(latitude, "grs80") - grs80)).toBeLessThan(0.001);
  });
});

describe("reduction", () => {
  it("turns Bouguer 10 mGal at 50 m into free-air 15.6 mGal, as DMAAC does", () => {
    expect(reduce([{ ...ON_LAND, height: 50, bouguer: 10 }]).stations.freeAir[0]).toBeCloseTo(15.6, 1);
  });

  it("gives the same three anomalies whichever quantity a station came with", () => {
    const given = [{ gravity: GRS80_AT_45 - 300 }, { freeAir: 8.6 }, { bouguer: -103.3 }];
    const { stations, warnings } = reduce(given.map((value) => ({ ...ON_LAND, height: 1000, ...value })));
    for (const index of given.keys()) {
      expect(stations.unreduced[index]).toBeCloseTo(-300, 2);
      expect(stations.freeAir[index]).toBeCloseTo(8.6, 2);
      expect(stations.bouguer[index]).toBeCloseTo(-103.3, 2);
    }
    expect(warnings).toEqual([]);
  });

  it("takes off a plate of 2πGρ for any density", () => {
    const { stations } = reduce([{ ...ON_LAND, height: 1000, freeAir: 0 }], { density: 2 });
    expect(stations.bouguer[0]).toBeCloseTo(-2 * Math.PI * 6.67e-11 * 2000 * 1000 * 1e5, 1);
  });

  it("uses the chosen normal gravity", () => {
    const { stations } = reduce([{ ...ON_LAND, height: 0, gravity: 980629.387 }], { normalGravity: "igf1930" });
    expect(stations.freeAir[0]).toBeCloseTo(0, 2);
  });

  it("reads a negative height at sea as a depth, fills the water with rock, and says so", () => {
    const { stations, warnings } = reduce([{ ...AT_SEA, height: -3000, gravity: GRS80_AT_45 + 5 }]);
    expect(stations.freeAir[0]).toBeCloseTo(5, 2);
    expect(stations.bouguer[0]).toBeCloseTo(5 + 0.04191 * (2.67 - 1.03) * 3000, 1);
    expect(warnings).toEqual([expect.stringMatching(/1 station at sea.*water depth/)]);
  });

  it("keeps the land formulas on land below sea level", () => {
    const { stations, warnings } = reduce([{ longitude: 20, latitude: 70, height: -80, freeAir: 0 }]);
    expect(stations.bouguer[0]).toBeCloseTo(0.1119 * 80, 6);
    expect(stations.unreduced[0]).toBeCloseTo(0.3086 * 80, 6);
    expect(warnings).toEqual([]);
  });

  it("takes a missing height from the grid, and says so", () => {
    const { stations, warnings } = reduce([{ ...ON_LAND, bouguer: -90 }]);
    expect(stations.freeAir[0]).toBeCloseTo(-90 + 0.1119 * 800, 6);
    expect(stations.heightMisfit[0]).toBeNaN();
    expect(warnings).toEqual([expect.stringContaining("1 station without a height")]);
  });
});

describe("the check of heights against the grid", () => {
  const warningsFor = (heights) => {
    const rows = heights.map((height, index) => ({ longitude: 20 + index, latitude: -30, height, freeAir: 0 }));
    return new HeightCheck().add(reduce(rows).stations).warnings();
  };

  it("accepts a survey that keeps to the valleys, and one without heights", () => {
    expect(warningsFor(times(9, (index) => 600 + 20 * index))).toEqual([]);
    expect(warningsFor([undefined, undefined])).toEqual([]);
  });

  it("recognises feet", () => {
    expect(warningsFor(times(9, () => 800 / 0.3048))).toEqual([expect.stringContaining("in feet?")]);
  });

  it("does not blame feet for kilometres", () => {
    expect(warningsFor(times(9, () => 0.8))).toEqual([expect.stringMatching(/799 m.*Check the height unit/)]);
  });

  it("counts blunders and places the worst", () => {
    const warnings = warningsFor([800, undefined, 2000, 810, 8000, 790, 805]);
    expect(warnings).toEqual([expect.stringContaining("2 stations (most at 30° S, 24° E)")]);
  });
});
