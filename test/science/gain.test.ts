import { describe, expect, test } from "vitest";
import { sectionAttraction } from "../../src/main/science/attraction/section.ts";
import { checkSection } from "../../src/main/science/attraction/section-checks.ts";
import { regionalTrend } from "../../src/main/science/gain/profile.ts";
import { seedSection } from "../../src/main/science/gain/seed.ts";
import { addBody } from "../../src/shared/domain/section-editing.ts";
import { KM_PER_DEGREE } from "../../src/shared/domain/sphere.ts";
import { blockNamed, fieldOf, largestMiss, REGION, runMethod, stationAt } from "./made-up-survey.ts";

const TROUGH = addBody({ vertices: [], bodies: [] }, [
  [200, 0],
  [420, 0],
  [360, 5],
  [280, 5],
]);

const localAt = (longitude) => sectionAttraction(TROUGH, [(longitude - 20) * KM_PER_DEGREE])[0];
const anomalyAt = (x) => -100 + localAt(x);

function profileAlong(latitude, changes) {
  const ends = { start: [20, latitude], end: [25.99, latitude] };
  return { id: `${latitude}`, name: "Line", ...ends, corridor: 10, relativeError: 0.1, section: TROUGH, ...changes };
}

test("figure 9-2: points 1 and 2 are −185 and −165 mGal", () => {
  const stations = [
    { distance: 0, adjusted: -170 - 5 },
    { distance: 40, adjusted: -185 + 10 },
    { distance: 80, adjusted: -160 + 5 },
  ];
  const [first, second] = regionalTrend(stations, [20, 60]);
  expect([first - 10, second + 0]).toEqual([-185, -165]);
});

describe("block means", () => {
  const outcrops = [20.3, 21.2, 24.6, 25.7].map((longitude) => stationAt(longitude, 0.5, anomalyAt));

  test("stations on the outcrops and a section give a basin in which no station stands", () => {
    const result = runMethod("gain", outcrops, { profiles: [profileAlong(0.5)] });
    const [crossed, left] = [result.blocks.slice(0, 6), result.blocks.slice(6)];
    expect(blockNamed(result, "1d/22/0").bouguer.value).toBeLessThan(-125);
    expect(largestMiss(crossed, anomalyAt)).toBeLessThan(0.2);
    expect(new Set(crossed.map(({ method }) => method))).toEqual(new Set(["gain"]));
    expect(left.filter(({ flags }) => flags.includes("no-profile"))).toHaveLength(18);
  });

  test("the curves pass through the stations of the corridor", () => {
    const stations = [...outcrops, stationAt(22.7, 0.55, () => -120), stationAt(23, 0.7, anomalyAt)];
    const [profile] = runMethod("gain", stations, { profiles: [profileAlong(0.5)] }).profiles;
    const { distances, local, regional } = profile.curves;
    expect(profile.stations).toHaveLength(5);
    for (const { distance, bouguer } of profile.stations) {
      const index = distances.indexOf(distance);
      expect(regional[index] + local[index]).toBeCloseTo(bouguer, 6);
    }
  });

  test("each block follows the nearest of several profiles", () => {
    const bare = profileAlong(3.5, { section: { vertices: [], bodies: [] } });
    const stations = [...outcrops, ...[20.3, 25.7].map((longitude) => stationAt(longitude, 3.5, () => -100))];
    const result = runMethod("gain", stations, { profiles: [profileAlong(0.5), bare] });
    expect(largestMiss([blockNamed(result, "1d/22/0")], anomalyAt)).toBeLessThan(0.3);
    expect(blockNamed(result, "1d/22/3").bouguer.value).toBeCloseTo(-100, 0);
  });

  test.each([
    ["no station", [stationAt(22, 3, anomalyAt)], "0 stations"],
    ["one station", outcrops.slice(0, 1), "1 station"],
    ["two stations abreast", [outcrops[0], { ...outcrops[0], latitude: 0.51 }], "2 stations"],
  ])("a profile with %s is named, and gives no block a value", (_, stations, count) => {
    const result = runMethod("gain", stations, { profiles: [profileAlong(0.5)] });
    expect(result.warnings.join()).toContain(`Line has ${count} within 10 km, and needs two`);
    expect(result.blocks.filter(({ method }) => method === "gain")).toEqual([]);
  });
});

describe("seeding", () => {
  const twoBasins = (x) => Math.max(0, 3 * Math.sin((Math.PI * (x - 20.5)) / 1.5));
  const seed = (valueAt, unit = "km", region = REGION) =>
    seedSection(profileAlong(0.5), fieldOf("Basement", valueAt, region), unit);

  test("each basin becomes a body of the field's area, in either unit", () => {
    const section = seed(twoBasins);
    expect(section.bodies).toHaveLength(2);
    const corners = section.bodies[0].corners.map((corner) => section.vertices[corner]);
    const strips = corners
      .slice(1)
      .map(([x, depth], index) => ((x - corners[index][0]) * (depth + corners[index][1])) / 2);
    const area = strips.reduce((total, strip) => total + strip);
    expect(area / ((3 * 1.5 * KM_PER_DEGREE * 2) / Math.PI)).toBeCloseTo(1, 1);
    expect(seed((x) => 1000 * twoBasins(x), "m")).toEqual(section);
  });

  test("a level layer becomes a sound rectangle", () => {
    const section = seed(() => 2);
    checkSection(section);
    expect(section.vertices.map(([, depth]) => depth)).toEqual([0, 2, 2, 0]);
  });

  test("a wrong unit, a wrong sign and a field that lies elsewhere are refused", () => {
    expect(() => seed((x) => 1000 * twoBasins(x))).toThrow("Is it in metres?");
    expect(() => seed((x) => -twoBasins(x))).toThrow("positive downwards");
    expect(() => seed(twoBasins, "km", { ...REGION, east: 22 })).toThrow(/covers only 3\d\s% of Line/);
  });
});
