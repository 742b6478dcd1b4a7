import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { METHOD_CHOICES, VARIANTS } from "../../src/main/hosts/cli/methods.ts";
import { createRandom, times } from "../science/made-up.ts";
import { EXAMPLE, parseCsv, ROOT, temporaryFolder, writeLines } from "../support.ts";

const run = (...words) => spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), ...words], { encoding: "utf8" });

function rowsFrom(...words) {
  const { status, stdout, stderr } = run(...words);
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/^(warning: .*\n)*$/);
  expect(stdout + stderr).not.toMatch(/NaN|Infinity|undefined/);
  return parseCsv(stdout);
}

/** Stations at random over a square of `side` degrees. */
function surveyOf(count, west, south, side) {
  const { uniform, normal } = createRandom(7);
  const lines = times(count, () => {
    const [longitude, latitude, height] = [west + side * uniform(), south + side * uniform(), 300 + 900 * uniform()];
    return [longitude > 180 ? longitude - 360 : longitude, latitude, height, -0.08 * height + 5 * normal()].join();
  });
  const path = writeLines(temporaryFolder(), "stations.csv", ["longitude,latitude,height_m,bouguer_mgal", ...lines]);
  return ["--stations", path];
}

function predict(blockCount, ...words) {
  const rows = rowsFrom("predict", ...words);
  expect(rows).toHaveLength(blockCount);
  const hasValues = (row) =>
    [row.bouguer_mgal, row.free_air_mgal].every((text) => Math.abs(Number.parseFloat(text)) < 600);
  const hasErrors = (row) => row.bouguer_error_mgal > 0 && row.free_air_error_mgal > 0;
  expect(rows.filter((row) => !hasValues(row) || !hasErrors(row))).toEqual([]);
  return rows;
}

describe.each(METHOD_CHOICES)("predict --method %s", (method) => {
  const predictBy = (blockCount, ...words) => predict(blockCount, "--method", method, ...words);
  // auto's blocks name the method that it chose, and DMAAC's carry their code.
  const label = new RegExp(`^${method === "auto" ? "collocation" : method}(\\+stations|-[0-9A-Z])?$`);
  const expectUsed = (rows) => expect(rows.map((row) => row.method)).toContainEqual(expect.stringMatching(label));

  test("works across 180°", () => {
    const rows = predictBy(144, ...surveyOf(900, 171, 60, 12));
    expectUsed(rows);
    expect(new Set(rows.map((row) => (Number(row.longitude) + 360) % 360)).size).toBe(12);
  });

  test("works on 5° blocks", () => expectUsed(predictBy(16, ...surveyOf(130, 60, 40, 20), "--block", "5d")));

  test("works on 10′ blocks", () => {
    predictBy(72, ...surveyOf(250, 60, 50, 1), "--block", "10m", "--region=60/62/50/51");
  });

  test("gives every block a value from three stations", () => {
    predictBy(9, ...surveyOf(3, 60, 50, 2), "--region=60/63/50/53");
  });

  test("keeps known means, and needs no stations", () => {
    const rows = predictBy(3, "--means", EXAMPLE.truth, "--region=-104/-101/40/41");
    const known = method === "dmaac" ? "dmaac-9" : "known-mean";
    expect(rows.map((row) => row.method === known)).toEqual([true, true, false]);
  });
});

describe("predict --variant", () => {
  const DEFAULTS = ["recommended", "model-3"];
  const others = Object.entries(VARIANTS).filter(([name]) => !DEFAULTS.includes(name));

  test.each(others)("%s changes the values of its method", (name, { id }) => {
    const words = [...surveyOf(150, 60, 50, 4), "--method", id];
    const predictedBy = (...more) => predict(16, ...words, ...more).map((row) => row.predicted_mgal);
    const usual = id === "average-predictor" ? ["--variant", "recommended"] : [];
    expect(predictedBy("--variant", name)).not.toEqual(predictedBy(...usual));
  });

  test("is refused with another method", () => {
    const { status, stderr } = run("predict", "--means", EXAMPLE.truth, "--method", "ungap", "--variant", "crustal");
    expect({ status, stderr }).toEqual({ status: 2, stderr: "error: --variant crustal goes with --method grade.\n" });
  });
});

describe("profile", () => {
  const CORNERS = ["-30000 0", "30000 0", "15000 3000", "-15000 3000"];
  const modelOf = (...lines) => writeLines(temporaryFolder(), "bodies.txt", lines);
  const AT = ["--at=0/40000/10000", "--height", "1"];

  test.each([
    ["as GMT 6.4 talwani2d does", ["> -170", ...CORNERS], []],
    ["wound the other way", ["> -170", ...CORNERS.toReversed()], []],
    ["in g/cm³", ["> -0.17", ...CORNERS], ["--density-unit", "g/cm3"]],
  ])("computes a basin %s", (_, lines, words) => {
    const rows = rowsFrom("profile", modelOf(...lines), ...AT, ...words);
    expect(rows.map((row) => Number(row.distance_m))).toEqual([0, 10000, 20000, 30000, 40000]);
    for (const [index, expected] of [-20.34, -19.928, -14.302, -1.143, -0.358].entries()) {
      expect(Math.abs(rows[index].gravity_mgal - expected)).toBeLessThan(0.002);
    }
  });

  test.each([
    [["> -0.17", ...CORNERS], /line 1: .*probably in g\/cm³/],
    [["> -170", ...[0, 2, 1, 3].map((index) => CORNERS[index])], /line 1: .*crosses itself/],
  ])("refuses %j", (lines, message) => {
    const { status, stdout, stderr } = run("profile", modelOf(...lines), ...AT);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
  });
});

test("a given covariance takes the fitted one's place", () => {
  const words = [...surveyOf(60, 20, -30, 1), "--region=20/23/-30/-29", "--method", "collocation"];
  const errorFarAway = (variance) =>
    Number(
      rowsFrom("predict", ...words, "--covariance", `gaussian/${variance}/10`, "--noise", "25")[2].bouguer_error_mgal,
    );
  expect(errorFarAway(90_000)).toBeGreaterThan(2 * errorFarAway(1));
  expect(run("predict", ...words, "--covariance", "gaussian/1/10").stderr).toContain(
    "--covariance and --noise together",
  );
  expect(run("predict", ...words, "--covariance", "cubic/1/10").stderr).toContain("The kinds are markov-1");
});
