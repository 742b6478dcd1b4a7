import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { constantLayers } from "../../src/main/science/attraction/constant-layers.ts";
import { sectionAttraction } from "../../src/main/science/attraction/section.ts";
import { checkSection } from "../../src/main/science/attraction/section-checks.ts";
import { G } from "../../src/shared/domain/density.ts";
import { contrastAt, sectionSchema } from "../../src/shared/domain/section.ts";
import { InputError } from "../../src/shared/errors.ts";
import { SEEDED, sum, times } from "./made-up.ts";

const LAWS = [
  { kind: "constant", value: -0.17 },
  { kind: "exponential", surface: -0.5, decay: 1.2 },
  {
    kind: "table",
    rows: [
      { depth: 0.5, value: -0.45 },
      { depth: 1.2, value: -0.2 },
      { depth: 2.5, value: 0.05 },
    ],
  },
];

/** From "distance depth, distance depth, …". */
const cornersOf = (text) => text.split(",").map((pair) => pair.trim().split(" ").map(Number));

function sectionOf(vertices, contrast = LAWS[0]) {
  return { vertices, bodies: [{ name: "Basin", corners: vertices.map((_, index) => index), contrast }] };
}

const TRAPEZIUM = cornersOf("-30 0, 30 0, 15 3, -15 3");

/** Eight corners round a centre, each at its own distance: simple, but seldom convex. */
const stars = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 8, maxLength: 8 }).map((radii) =>
  radii.map((radius, index) => {
    const angle = (index * Math.PI) / 4;
    return [radius * Math.cos(angle), 4 + 0.2 * radius * Math.sin(angle)];
  }),
);

describe("sectionAttraction", () => {
  it("agrees with GMT's talwani2d", () => {
    const attraction = sectionAttraction(sectionOf(TRAPEZIUM), [0, 10, 20, 30, 40], 0.001);
    for (const [index, expected] of [-20.34, -19.928, -14.302, -1.143, -0.358].entries()) {
      expect(attraction[index]).toBeCloseTo(expected, 3);
    }
  });

  /** A trapezium that rises 0.6 km above the ground, as 36,000 level strips. */
  function sumOfStrips(law, distance, height) {
    const strips = times(36_000, (index) => {
      const depth = (index + 0.5) * 1e-4 - 0.6;
      const [halfWidth, below] = [30 - 5 * depth, depth + height];
      const angle = Math.atan((halfWidth - distance) / below) + Math.atan((halfWidth + distance) / below);
      return 2 * G * contrastAt(law, depth) * angle * 1e-4;
    });
    return sum(strips);
  }

  describe.each(LAWS)("with a $kind contrast", (law) => {
    it.each([
      ["above the body", 5, 2],
      ["far away", 900, 0],
      ["on its top", 5, 0.6],
      ["on a top vertex", 33, 0.6],
      ["a hair from that vertex", 33 + 1e-13, 0.6],
      ["on a sloping edge", 25, -1],
      ["inside", 3, -0.8],
      ["on a bottom vertex", -15, -3],
      ["below", 0, -7],
    ])("agrees with a sum of strips %s", (_, distance, height) => {
      const section = sectionOf(cornersOf("-33 -0.6, 33 -0.6, 15 3, -15 3"), law);
      const expected = sumOfStrips(law, distance, height);
      const [attraction] = sectionAttraction(section, [distance], height);
      expect(Math.abs(attraction / expected - 1)).toBeLessThan(1e-4);
    });

    it("is the same in either winding order, and for the sum of a body's triangles", () => {
      const property = fc.property(stars, fc.integer({ min: -5, max: 1 }), (vertices, height) => {
        const distances = [0, -300, ...vertices.map(([distance]) => distance)];
        const triangles = times(8, (index) => ({ name: "", corners: [8, index, (index + 1) % 8], contrast: law }));
        const whole = sectionAttraction(sectionOf(vertices, law), distances, height);
        const reversed = sectionAttraction(sectionOf(vertices.toReversed(), law), distances, height);
        const parts = sectionAttraction({ vertices: [...vertices, [0, 4]], bodies: triangles }, distances, height);
        for (const [index, value] of whole.entries()) {
          expect(reversed[index]).toBeCloseTo(value, 7);
          expect(parts[index]).toBeCloseTo(value, 7);
        }
      });
      fc.assert(property, SEEDED);
    });
  });

  it("approaches the slab of an exponential contrast, however fast that fades", () => {
    for (const decay of [0.01, 2, 1e6]) {
      const section = sectionOf(cornersOf("-1e6 0, 1e6 0, 1e6 5, -1e6 5"), { kind: "exponential", surface: 1, decay });
      const slab = 2 * Math.PI * G * decay * (1 - Math.exp(-5 / decay));
      expect(sectionAttraction(section, [7])[0] / slab).toBeCloseTo(1, 5);
    }
  });
});

describe("checkSection", () => {
  it.each([
    ["a bow tie", "0 0, 10 4, 10 0, 0 4", /"Basin" crosses itself near 5.00 km along the profile, 2.00 km deep/],
    ["a floor that rises through the top", "0 0, 12 0, 9 2, 6 -1, 3 2", /crosses itself near [57].00 km.* 0.00 km/],
    ["a crossing at a vertex", "0 0, 5 2, 10 4, 10 0, 5 2, 0 4", /crosses itself/],
    ["a boundary that goes round twice", "0 0, 4 0, 2 3, 0 0, 4 0, 2 3", /crosses itself/],
    ["a level line", "0 1, 5 1, 9 1", /"Basin" has no area near 0.00 km along the profile, 1.00 km deep/],
    ["a sloping line", "0.1 0.3, 0.2 0.6, 0.7 2.1", /has no area/],
  ])("refuses %s", (_, corners, message) => {
    const check = () => checkSection(sectionOf(cornersOf(corners)));
    expect(check).toThrow(InputError);
    expect(check).toThrow(message);
  });

  it.each([
    ["a floor that touches the top", "0 0, 12 0, 9 2, 6 0, 3 2"],
    ["a floor that runs along the top", "0 0, 20 0, 18 0, 15 2, 12 0, 8 0, 5 3, 2 0"],
    ["lobes that touch at a vertex", "0 0, 5 2, 10 0, 10 4, 5 2, 0 4"],
    ["a hole reached by a slit", "0 0, 9 0, 9 9, 0 9, 0 0, 3 3, 3 6, 6 6, 6 3, 3 3"],
  ])("accepts %s, either way round", (_, corners) => {
    expect(() => checkSection(sectionOf(cornersOf(corners)))).not.toThrow();
    expect(() => checkSection(sectionOf(cornersOf(corners).reverse()))).not.toThrow();
  });
});

describe("constantLayers", () => {
  function expectSameAttraction(section) {
    const layered = sectionSchema.parse(constantLayers(section));
    expect(layered.bodies.map(({ contrast }) => contrast.kind)).toEqual(layered.bodies.map(() => "constant"));
    checkSection(layered);
    const distances = times(401, (index) => (index - 200) / 5);
    const [exact, sliced] = [section, layered].map((each) => sectionAttraction(each, distances));
    const errors = exact.map((value, index) => Math.abs(sliced[index] - value));
    expect(Math.max(...errors)).toBeLessThan(0.005 * Math.max(...exact.map(Math.abs)));
  }

  it.each(LAWS.slice(1))("keeps the attraction of a $kind contrast to 0.5 %", (law) => {
    expectSameAttraction(sectionOf(TRAPEZIUM, law));
    expectSameAttraction(sectionOf(cornersOf("-0.05 0, 0.05 0, 0.05 20, -0.05 20"), law));
    expectSameAttraction(sectionOf(cornersOf("0 0, 20 0, 18 0, 15 2, 12 0, 8 0, 5 3, 2 0"), law));
    fc.assert(
      fc.property(stars, (vertices) => expectSameAttraction(sectionOf(vertices, law))),
      SEEDED,
    );
  });

  it("leaves a constant body whole beside a sliced one", () => {
    const section = sectionOf(TRAPEZIUM, LAWS[1]);
    section.bodies.push({ name: "Sill", corners: [0, 2, 3], contrast: LAWS[0] });
    const { vertices, bodies } = constantLayers(section);
    expect(bodies[0].name).toBe("Basin (slice 1)");
    expect(bodies.at(-1)).toMatchObject({ name: "Sill", contrast: LAWS[0] });
    expect(bodies.at(-1).corners.map((corner) => vertices[corner])).toEqual(cornersOf("-30 0, 15 3, -15 3"));
  });
});
