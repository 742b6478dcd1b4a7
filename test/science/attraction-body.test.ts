import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createBodyEffect, meanOverArea } from "../../src/main/science/attraction/body.ts";
import { FIGURES } from "../../src/shared/domain/body.ts";
import { G } from "../../src/shared/domain/density.ts";
import { outlineOfRegion } from "../../src/shared/domain/geometry.ts";
import { KM_PER_DEGREE, localPlane, RADIANS } from "../../src/shared/domain/sphere.ts";
import { mean, SEEDED, times, WORLD } from "./made-up.ts";

const LAYERS = [
  { bottom: 4, contrast: 0.4 },
  { bottom: 9, contrast: 0.15 },
];
const BODY = {
  longitude: 0,
  latitude: 0,
  radius: 12,
  length: 30,
  width: 16,
  strike: 30,
  throw: 2,
  top: 1,
  layers: LAYERS,
  compensation: 0,
};

const single = (bottom, contrast) => [{ bottom, contrast }];
/** At the equator, from km. */
const box = (west, east, south, north) =>
  outlineOfRegion({ west, east, south, north })[0][0].map((position) => position.map((km) => km / KM_PER_DEGREE));

/** A frame, and an island that runs the other way round. */
const OUTLINE = [[box(-10, 10, -8, 8), box(-4, 2, -2, 4)], [box(14, 18, 0, 6).reverse()]];
const isInOutline = (x, y) =>
  (Math.abs(x) < 10 && Math.abs(y) < 8 && !(x > -4 && x < 2 && y > -2 && y < 4)) ||
  (x > 14 && x < 18 && y > 0 && y < 6);

const effectOf = (body, outline = OUTLINE) => createBodyEffect({ ...BODY, ...body }, outline);

/** The attraction, by km east and north of the centre. */
function onPlane(body, outline) {
  const effect = effectOf(body, outline);
  const plane = localPlane([body.longitude ?? 0, body.latitude ?? 0]);
  return (east, north) => effect.at(...plane.positionOf(east, north));
}

function expectNear(actual, expected, share, floor = 0) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThan(share * Math.abs(expected) + floor);
}

describe("published values", () => {
  const basin = { figure: "vertical-cylinder", radius: 120, top: 0, layers: single(3, -0.17) };
  const ridge = { figure: "horizontal-cylinder", length: 1000, strike: 0, top: 1.5, layers: single(3, 0.17) };

  it("gives Wilcox's basin (4.4-2), his ridge (4.4-6) and their sum", () => {
    expect(onPlane(basin)(0, 0)).toBeCloseTo(-21.1, 1);
    expect(onPlane(ridge)(0, 0)).toBeCloseTo(1.78, 2);
    expect(onPlane(basin)(0, 0) + onPlane(ridge)(0, 0)).toBeCloseTo(-19.3, 1);
    expect(onPlane(ridge)(3, 0)).toBeCloseTo((2 * Math.PI * G * 0.17 * 0.75 ** 2 * 2.25) / (9 + 2.25 ** 2), 3);
  });

  it("gives his Airy root (5.1.2)", () => {
    const root = onPlane({ figure: "vertical-cylinder", radius: 166, top: 30, layers: single(34.45, -0.6) });
    expect((root(0, 0) * 41.91) / (2 * Math.PI * G)).toBeCloseTo(-90.6, 1);
  });

  it("agrees with GMT's gravprisms", () => {
    const prism = onPlane({ figure: "prism", length: 20, width: 10, strike: 90, layers: single(3, 0.3) });
    expect(prism(0, 0)).toBeCloseTo(18.398, 3);
    expect(prism(10, 5)).toBeCloseTo(5.409, 3);
    expect(prism(20, 0)).toBeCloseTo(0.321, 3);
  });
});

describe("against a sum of vertical rods", () => {
  const [sine, cosine] = [Math.sin(30 * RADIANS), Math.cos(30 * RADIANS)];
  const right = (x, y) => x * cosine - y * sine;
  const isAlong = (x, y) => Math.abs(x * sine + y * cosine) < 15;
  const isInSlab = (x, y) => isAlong(x, y) && Math.abs(right(x, y)) < 8;
  const chord = (offset) => offset < 4 && [5 - Math.sqrt(16 - offset ** 2), 5 + Math.sqrt(16 - offset ** 2)];

  /** The top and bottom of the figure below a place, and how far a fault has dropped it there. */
  const SPANS = {
    outline: (x, y) => isInOutline(x, y) && [1, 9],
    sheet: (x, y) => isInOutline(x, y) && [1, 9],
    prism: (x, y) => isInSlab(x, y) && [1, 9],
    "vertical-cylinder": (x, y) => Math.hypot(x, y) < 12 && [1, 9],
    cone: (x, y) => Math.hypot(x, y) < 12 && [1, 9 - (8 * Math.hypot(x, y)) / 12],
    hemisphere: (x, y) => Math.hypot(x, y) < 12 && [1, 1 + 8 * Math.sqrt(1 - (Math.hypot(x, y) / 12) ** 2)],
    sphere: (x, y) => chord(Math.hypot(x, y)),
    "horizontal-cylinder": (x, y) => isAlong(x, y) && chord(Math.abs(right(x, y))),
    "faulted-slab": (x, y) => isInSlab(x, y) && [1, 9, right(x, y) < 0 ? 2 : 0],
  };

  function rodAttraction(figure, lift, x, y, [east, north]) {
    const span = SPANS[figure](x, y);
    if (!span) return 0;
    const shift = (span[2] ?? 0) - lift;
    const distanceAt = (depth) => Math.sqrt((x - east) ** 2 + (y - north) ** 2 + (depth + shift) ** 2);
    function between(top, bottom) {
      if (figure !== "sheet") return bottom > top ? 1 / distanceAt(top) - 1 / distanceAt(bottom) : 0;
      const middle = (top + bottom) / 2;
      return ((bottom - top) * (middle + shift)) / distanceAt(middle) ** 3;
    }
    return G * (0.4 * between(span[0], Math.min(span[1], 4)) + 0.15 * between(Math.max(span[0], 4), span[1]));
  }

  /** Over a square, in cells that shrink towards the station. */
  function sumOfRods(figure, lift, place, x = 0, y = 0, side = 64) {
    const distance = Math.sqrt((x - place[0]) ** 2 + (y - place[1]) ** 2);
    if (side <= Math.min(0.125, Math.max(distance / 30, 1e-4)))
      return side ** 2 * rodAttraction(figure, lift, x, y, place);
    if (Math.max(Math.abs(x), Math.abs(y)) - side / 2 >= 18) return 0;
    const quarter = (east, north) =>
      sumOfRods(figure, lift, place, x + (east * side) / 4, y + (north * side) / 4, side / 2);
    return quarter(-1, -1) + quarter(1, -1) + quarter(-1, 1) + quarter(1, 1);
  }

  // The centre, a hole's corner, an edge, a vertex, the rim, and outside.
  const PLACES = [
    [0, 0],
    [2, 4],
    [-10, 3],
    [10, -8],
    [0, 12],
    [-1, 0.5],
    [25, 9],
  ];

  describe.each([
    ["buried", 0],
    ["outcropping", 1],
  ])("%s", (_, lift) => {
    it.each(FIGURES)("a layered %s", (figure) => {
      const layers = LAYERS.map((layer) => ({ ...layer, bottom: layer.bottom - lift }));
      const attraction = onPlane({ figure, top: 1 - lift, layers });
      for (const place of PLACES) {
        expectNear(attraction(...place), sumOfRods(figure, lift, place), 0.003);
      }
    });
  });
});

describe("closed forms and limits", () => {
  it("makes a growing prism approach the slab", () => {
    const shares = [10, 100, 1000, 5000].map((side) => {
      const prism = onPlane({ figure: "prism", length: side, width: side, top: 0, layers: single(2, 0.3) });
      return prism(0, 0) / (2 * Math.PI * G * 0.3 * 2);
    });
    expect(shares).toEqual([...shares].sort());
    expect(shares[0]).toBeLessThan(0.9);
    expect(shares[3]).toBeCloseTo(1, 3);
  });

  it("gives half the slab on an edge or a rim, and a quarter on a corner", () => {
    const wide = { length: 2000, width: 2000, radius: 1000, strike: 0, top: 0, layers: single(0.5, 1) };
    const slab = Math.PI * G;
    expect(onPlane({ ...wide, figure: "prism" })(1000, 0) / slab).toBeCloseTo(0.5, 3);
    expect(onPlane({ ...wide, figure: "prism" })(1000, 1000) / slab).toBeCloseTo(0.25, 3);
    expect(onPlane({ ...wide, figure: "vertical-cylinder" })(0, 1000) / slab).toBeCloseTo(0.5, 2);
    expect(onPlane({ ...wide, figure: "faulted-slab", throw: null })(0, 0) / slab).toBeCloseTo(0.5, 3);
  });

  it("attracts as a point or a line mass, even where the figure touches the ground", () => {
    const property = fc.property(fc.constantFrom(0, 0.1, 5), fc.integer({ min: 0, max: 1500 }), (top, step) => {
      const [distance, depth] = [step ** 2 / 1e5, top + 3];
      const body = { length: 5000, strike: 0, top, layers: single(top + 6, 0.5) };
      const ofPoint = ((4 / 3) * Math.PI * 27 * G * 0.5 * depth) / Math.hypot(distance, depth) ** 3;
      const ofLine = (2 * Math.PI * 9 * G * 0.5 * depth) / (distance ** 2 + depth ** 2);
      expectNear(onPlane({ ...body, figure: "sphere" })(distance, 0), ofPoint, 5e-4);
      expectNear(onPlane({ ...body, figure: "horizontal-cylinder" })(distance, 0), ofLine, 2e-3);
    });
    fc.assert(property, { ...SEEDED, numRuns: 40 });
  });

  it("ignores winding order and the turn at which an outline is given", () => {
    const reversed = OUTLINE.map((rings) => rings.map((ring) => ring.map(([x, y]) => [x + 360, y]).reverse()));
    const [given, other] = [OUTLINE, reversed].map((outline) => onPlane({ figure: "outline", top: 0 }, outline));
    const km = fc.integer({ min: -20, max: 20 });
    fc.assert(
      fc.property(km, km, (east, north) => expectNear(other(east, north), given(east, north), 1e-8)),
      SEEDED,
    );
  });

  it("takes off the compensated share", () => {
    const [full, quarter] = [0, 0.75].map((compensation) => onPlane({ figure: "prism", compensation })(3, 3));
    expect(quarter).toBeCloseTo(full / 4, 9);
  });
});

describe("reach and footprint", () => {
  it.each(FIGURES)("cuts a %s off only where it is negligible, across 180°", (figure) => {
    const outline = [[box(-10, 10, -8, 8).map(([x, y]) => [x - 180, y + 60])]];
    const { at, reach, footprint } = effectOf({ figure, longitude: 179.9, latitude: 60 }, outline);
    for (const inside of [at(reach.east - 1e-6, 60), at(reach.west + 1e-6, 60), at(179.9, reach.north)]) {
      expect(inside).toBeGreaterThan(0);
      expect(inside).toBeLessThan(0.02);
    }
    expect(at(reach.east + 0.01, 60)).toBe(0);
    expect(at(-180.1, 60)).toBeCloseTo(at(179.9, 60), 6);
    for (const [longitude] of footprint.flat()) expect(Math.abs(longitude - 179.9)).toBeLessThan(0.5);
  });

  it("goes right round a pole that the body covers", () => {
    const { at, reach } = effectOf({ figure: "vertical-cylinder", radius: 900, longitude: 40, latitude: -89 });
    expect(reach).toMatchObject({ west: -140, east: 220, south: -90 });
    expectNear(at(-140, -89), at(40, -89), 0.001);
  });
});

describe("block means", () => {
  function sampledMean({ at }, { west, east, south, north }, steps) {
    const [low, high] = [Math.sin(south * RADIANS), Math.sin(north * RADIANS)];
    const latitudes = times(steps, (row) => Math.asin(low + ((row + 0.5) / steps) * (high - low)) / RADIANS);
    const longitudes = times(steps, (column) => west + ((column + 0.5) / steps) * (east - west));
    return mean(latitudes.map((latitude) => mean(longitudes.map((longitude) => at(longitude, latitude)))));
  }

  it.each(FIGURES)("agree with dense sampling over an outcropping %s", (figure) => {
    const outline = OUTLINE.map((rings) => rings.map((ring) => ring.map(([x, y]) => [x, y + 50])));
    const effect = effectOf({ figure, top: 0, latitude: 50 }, outline);
    for (const [west, south, side] of [
      [-0.1, 49.95, 0.5],
      [0, 50, 1 / 12],
      [0.15, 50, 1 / 12],
      [0.4, 50.1, 1 / 12],
      [0.02, 49.95, 0.01],
    ]) {
      const area = { west, east: west + side, south, north: south + side };
      expectNear(meanOverArea(effect, area), sampledMean(effect, area, 80), 0.002, 0.005);
    }
  });

  it("find a small body's whole mass, as Gauss's law has it, even on the block's edge", () => {
    const plug = { figure: "vertical-cylinder", radius: 0.3, top: 0, layers: single(0.1, 1) };
    const whole = (2 * Math.PI * G * Math.PI * 0.3 ** 2 * 0.1) / KM_PER_DEGREE ** 2;
    const block = { west: 0, east: 1, south: 0, north: 1 };
    const meanAt = (longitude) => meanOverArea(effectOf({ ...plug, longitude, latitude: 0.37 }), block);
    expectNear(meanAt(0.61), whole, 0.05);
    expectNear(meanAt(0), whole / 2, 0.05);
  });

  it("hold at any turn, at a pole and over the whole world", () => {
    const effect = effectOf({ figure: "cone", radius: 150, longitude: 170, latitude: 89 });
    const area = { west: 160, east: 200, south: 87, north: 90 };
    const expected = sampledMean(effect, area, 300);
    expectNear(meanOverArea(effect, area), expected, 0.002);
    expectNear(meanOverArea(effect, { ...area, west: -200, east: -160 }), expected, 0.002);
    const cap = { ...WORLD, south: 80 };
    const capShare = (1 - Math.sin(80 * RADIANS)) / 2;
    expectNear(meanOverArea(effect, WORLD), capShare * sampledMean(effect, cap, 1000), 0.01);
    expect(meanOverArea(effect, { ...area, south: 0, north: 1 })).toBe(0);
  });
});
