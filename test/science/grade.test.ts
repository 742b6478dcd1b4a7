import { describe, expect, test } from "vitest";
import { bouguerOf, targetsOf } from "../../src/main/science/grade/targets.ts";
import { interpolate } from "../../src/main/science/grids/sampling.ts";
import { createRandom, createSmoothField, provinceOf, rms } from "./made-up.ts";
import {
  blockNamed,
  fieldOf,
  hills,
  largestMiss,
  REGION,
  runMethod,
  scatterStations,
  stationAt,
  trueMean,
} from "./made-up-survey.ts";

const depthAt = (x, y) => 3 + 2 * Math.sin(3.3 * x + 1) * Math.cos(2.2 * y);
const fields = [fieldOf("depth", depthAt)];
const onLine = (x, y) => -20 - 7 * depthAt(x, y);
const unexplained = createSmoothField(createRandom(5), 0.8);
const offLine = (x, y) => onLine(x, y) + 8 * unexplained(x, y);

const grade = (stations, work) => runMethod("grade", stations, { fields, ...work });
const chosenIn = ({ provinces }, index = 0) => provinces[index].fit.targets[0].chosen;
const missesOf = ({ blocks }, valueAt) => blocks.map((block) => block.bouguer.value - trueMean(block, valueAt));

describe("lines", () => {
  test("a planted line is found, ranked first, and gives the block means from two stations each", () => {
    const result = grade(scatterStations(2, onLine));
    expect(chosenIn(result)).toMatchObject({
      fieldId: "depth",
      bands: [{ line: { alpha: expect.closeTo(-20, 0), beta: expect.closeTo(-7, 1) } }],
    });
    expect(largestMiss(result.blocks, onLine)).toBeLessThan(0.2);
    const [{ freeAir, bouguer, odm }] = result.blocks;
    expect(freeAir.value - bouguer.value).toBeCloseTo(0.1119 * odm, 1);
  });

  test("a basin is found beside the fall with elevation that would hide it", () => {
    const anomalyAt = (x, y) => onLine(x, y) - 0.1 * hills(x, y);
    const stations = scatterStations(3, anomalyAt);
    const result = grade(stations);
    expect(chosenIn(result)).toMatchObject({ fieldId: "depth", regional: { slope: expect.closeTo(-0.1, 3) } });
    expect(largestMiss(result.blocks, anomalyAt)).toBeLessThan(0.3);
    expect(chosenIn(grade(stations, { options: { besideElevation: false } })).fieldId).toMatch(/^elevation/);
  });

  test("a break parts the bands, and one that would leave a band empty is named", () => {
    const choices = { region: { field: null, breaks: [1000, 4000] } };
    const result = grade(scatterStations(3, onLine), { options: { choices } });
    expect(chosenIn(result).bands.map(({ from }) => from)).toEqual([null, 1000]);
    expect(result.warnings.join()).toMatch(/break at 4,?000 m is not used/);
  });

  test("neither a line nor a residual crosses a province boundary", () => {
    const provinces = [provinceOf("West", 10, 23), provinceOf("East", 23, 40)];
    const withEast = (eastAt) => scatterStations(4, (x, y) => (x < 23 ? onLine(x, y) : eastAt(x, y)));
    const result = grade(
      withEast((x, y) => 90 + 5 * depthAt(x, y) + 8 * unexplained(x, y)),
      { provinces },
    );
    const west = result.blocks.filter(({ longitude }) => longitude < 23);
    expect(largestMiss(west, onLine)).toBeLessThan(0.2);
    expect(chosenIn(result, 2).bands[0].line.beta).toBeGreaterThan(3);
  });

  test("a field that misses a province is not used there, and the analyst who chose it is told", () => {
    const provinces = [provinceOf("West", 10, 23), provinceOf("East", 23, 40)];
    const western = [fieldOf("depth", depthAt, { ...REGION, east: 24 })];
    const options = { choices: { East: { field: "depth", breaks: [] } } };
    const stations = scatterStations(3, onLine);
    const result = grade(stations, { provinces, fields: western, options });
    expect([chosenIn(result, 1).fieldId, chosenIn(result, 2).fieldId]).toEqual([
      "depth",
      expect.stringMatching(/^elevation/),
    ]);
    expect(result.warnings.join()).toMatch(/East: depth covers only 33\s%/);
    expect(grade(stations, { fields: western }).warnings.join()).toMatch(/depth is not used: it covers 67\s%/);
  });

  test("with too few stations NOGAP stands in", () => {
    const result = grade(scatterStations(1, onLine).slice(0, 7));
    expect(result.warnings).toContain("GRADE needs 8 land stations, and has 7.");
    expect(result.blocks.filter(({ method }) => method === "grade")).toEqual([]);
  });

  test("enough stations that all stand in one place are not said to be too few", () => {
    const result = grade(Array(10).fill(stationAt(22.5, 1.5, onLine)));
    expect(result.warnings).toContain("GRADE has no line: no field varies among the stations.");
  });
});

describe("residuals", () => {
  const stations = scatterStations(4, offLine);
  const missAtStations = ({ surface }) =>
    rms(stations.map(({ longitude, latitude, bouguer }) => interpolate(surface, longitude, latitude) - bouguer));

  test("the field honours the stations, where the printed form does not and says so in its error", () => {
    const [carried, printed] = [grade(stations), grade(stations, { options: { carriesResidual: false } })];
    expect(missAtStations(carried)).toBeLessThan(0.7);
    expect(missAtStations(printed)).toBeGreaterThan(2);
    expect(rms(missesOf(carried, offLine))).toBeLessThan(rms(missesOf(printed, offLine)) / 4);
    const scaled = missesOf(printed, offLine).map((miss, index) => miss / printed.blocks[index].bouguer.error);
    expect(rms(scaled)).toBeGreaterThan(0.7);
    expect(rms(scaled)).toBeLessThan(1.3);
  });

  test("stations in a block marked as prediction play no part", () => {
    const isInBlock = ({ longitude, latitude }) => Math.floor(longitude) === 22 && Math.floor(latitude) === 1;
    const spoilt = stations.map((station) => (isInBlock(station) ? { ...station, bouguer: 100 } : station));
    const marked = grade(spoilt, { marks: [{ id: "1d/22/1", role: "prediction" }] });
    const without = grade(stations.filter((station) => !isInBlock(station)));
    expect(blockNamed(marked, "1d/22/1").bouguer).toEqual(blockNamed(without, "1d/22/1").bouguer);
  });
});

describe("crustal parameters", () => {
  test("they balance the column (6.3-1) and give the anomaly back (6.3-2)", () => {
    const { density, root } = targetsOf(-150, 1200);
    expect(density * (1.2 + 33 + root)).toBeCloseTo(2.93 * 33 + 3.32 * root, 9);
    expect(bouguerOf([density, root])).toBeCloseTo(-150, 9);
  });

  test("their lines give the block means", () => {
    const anomalyAt = (x, y) => onLine(x, y) - 0.1 * hills(x, y);
    const result = grade(scatterStations(3, anomalyAt), { options: { variant: "crustal" } });
    expect(result.provinces[0].fit.targets.map(({ target }) => target)).toEqual(["density", "root"]);
    expect(largestMiss(result.blocks, anomalyAt)).toBeLessThan(0.5);
  });
});

describe("mountain modification", () => {
  const rampAt = (x) => Math.tanh(4 * (x - 22.5));
  const ends = [22.1, 22.8].map((longitude) => [longitude, 1.5]);
  const anomalyAt = (x, y) => -50 - (10 + 30 * Math.exp(-((y - 1.5) ** 2))) * rampAt(x);
  const stations = [...scatterStations(1, anomalyAt), ...ends.map(([x, y]) => stationAt(x, y, anomalyAt))];
  const withPairs = (pairs) =>
    grade(stations, { fields: [fieldOf("ramp", rampAt)], options: { pairs, besideElevation: false } });

  test("a pair interpolates in the field and not in distance, and its points move the surface", () => {
    const result = withPairs([ends]);
    const [{ bouguer }] = result.pairs;
    expect(bouguer).toHaveLength(13);
    for (const [step, value] of bouguer.entries()) {
      expect(value).toBeCloseTo(anomalyAt(22.1 + (0.7 * step) / 12, 1.5), 0);
    }
    const missAt = ({ surface }) => Math.abs(interpolate(surface, 22.31, 1.5) - anomalyAt(22.31, 1.5));
    expect(missAt(result)).toBeLessThan(missAt(withPairs([])));
  });

  test("a pair with both ends at one station is named and adds nothing", () => {
    const result = withPairs([[ends[0], ends[0]]]);
    expect(result.warnings).toContain("Pair 1: Both ends are nearest to the same station.");
    expect(result.blocks).toEqual(withPairs([]).blocks);
  });

  test("suggested pairs run within 30° of the field's slope", () => {
    const { suggestedPairs } = withPairs([]);
    const [[first, second]] = suggestedPairs;
    expect(Math.abs((second[1] - first[1]) / (second[0] - first[0]))).toBeLessThan(Math.tan(Math.PI / 6));
    expect(Math.abs(rampAt(first[0]) - rampAt(second[0]))).toBeGreaterThan(1);
  });
});
