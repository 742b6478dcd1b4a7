import { expect, test } from "vitest";
import { METHOD_NAMES } from "../../src/shared/domain/methods.ts";
import { nettletonOf } from "../../src/shared/domain/nettleton.ts";
import { createRandom, createSmoothField, mean, times } from "../science/made-up.ts";
import { gravityModelLines, parseCsv, RUNS_AUTO, startProject, writeLines } from "../support.ts";

// Simulated: peaks 0.25° apart on a tilted plateau, whose complete Bouguer anomaly is the same everywhere.
const COMPLETE = -255;
const STEP = 0.025;
const REGION = { west: 90, east: 91, south: 32, north: 33 };
const wave = (degrees) => Math.cos(8 * Math.PI * degrees);
const peaksAt = (x, y) => 500 * (1 + wave(x)) * (1 + wave(y)) - 500;
const heightAt = (x, y) => 3000 + 500 * (x - 90.5) + peaksAt(x, y);
const STATION_HEADER = "longitude,latitude,height_m,free_air_mgal";

/** Over rings and sectors of the smooth surface, which the product knows only from its grid. */
function trueTerrainCorrection(x, y) {
  const [rings, sectors, growth] = [90, 48, 1.08];
  const [northward, eastward] = [111_195, 111_195 * Math.cos((y * Math.PI) / 180)];
  let total = 0;
  for (let ring = 0; ring < rings; ring++) {
    const [inner, outer] = [ring === rings - 1 ? 0 : 166_700 / growth ** (ring + 1), 166_700 / growth ** ring];
    for (let sector = 0; sector < sectors; sector++) {
      const [angle, middle] = [(2 * Math.PI * (sector + ring * 0.618)) / sectors, (inner + outer) / 2];
      const [east, north] = [(middle * Math.sin(angle)) / eastward, (middle * Math.cos(angle)) / northward];
      const rise = heightAt(x + east, y + north) - heightAt(x, y);
      total += (outer - inner) * (1 - middle / Math.hypot(middle, rise));
    }
  }
  return (0.1119 * total) / sectors;
}

function stationAt(longitude, latitude) {
  const height = heightAt(longitude, latitude);
  return {
    longitude,
    latitude,
    height,
    freeAir: COMPLETE + 0.1119 * height - trueTerrainCorrection(longitude, latitude),
  };
}

/** The peaks repeat, so one block's mean terrain correction is every block's. */
const MEAN_CORRECTION = mean(
  times(144, (node) => trueTerrainCorrection(90 + (node % 12) / 48, 32.375 + Math.floor(node / 12) / 48)),
);
const TRUE_FREE_AIR = COMPLETE + 0.1119 * 3000 - MEAN_CORRECTION;

/** They keep to the valleys, and out of the north-east corner. */
const random = createRandom(5);
const STATIONS = times(2400, () => [90 + random.uniform(), 32 + random.uniform()])
  .filter(([x, y]) => peaksAt(x, y) < -200 && (x < 90.5 || y < 32.75))
  .map(([x, y]) => stationAt(x, y));

function gridLines(valueAt) {
  const rows = times(201, (row) => times(201, (column) => valueAt(88 + column * STEP, 35 - row * STEP)).join(" "));
  return ["ncols 201", "nrows 201", "xllcenter 88", "yllcenter 30", `cellsize ${STEP}`, ...rows];
}

async function startWith(stations, heights = heightAt) {
  const started = await startProject();
  const { call, folder } = started;
  const rows = stations.map((station) => Object.values(station).join());
  await call("sources.import", { path: writeLines(folder, "s.csv", [STATION_HEADER, ...rows]), kind: "stations" });
  const path = heights && writeLines(folder, "heights.asc", gridLines(heights));
  if (path) await call("grids.import", { path, quantity: "elevation" });
  return started;
}

async function startRugged() {
  const started = await startWith(STATIONS);
  await started.call("settings.update", { region: REGION, blockSize: "15m" });
  return started;
}

const biasOf = ({ blocks }) =>
  mean(blocks.filter((block) => block.inRegion).map((block) => block.freeAir.value)) - TRUE_FREE_AIR;

test("free-air means restored from complete Bouguer anomalies are unbiased in rugged ground", RUNS_AUTO, async () => {
  const { call } = await startRugged();
  await call("nogap.updatePredictor", { id: "region", line: "own" });
  const simpleBias = biasOf(await call("nogap.result"));
  await call("stations.setReductions", { predictOnComplete: true });
  // Collocation's trend on height carries the stations' small terrain errors up from the valleys to the mean elevation.
  // That is an error of prediction, which its stated error must cover. The restoring is judged without that trend.
  const withTrend = await call("methods.result", { method: "collocation" });
  expect(Math.abs(biasOf(withTrend))).toBeLessThan(mean(withTrend.blocks.map((block) => block.bouguer.error)));
  await call("methods.update", { id: "collocation", elevation: false });
  const biases = {};
  for (const method of METHOD_NAMES) {
    const result = await call("methods.result", { method });
    biases[method] = biasOf(result);
    for (const block of result.blocks) {
      const { bouguer, freeAir, terms } = block.prediction;
      const step = 0.1119 * block.odm - block.terrainTerm;
      expect(block.freeAir.value - block.bouguer.value, method).toBeCloseTo(step, 6);
      expect(freeAir.value - bouguer.value, method).toBeCloseTo(step, 6);
      if (method === "nogap") expect(Math.abs(terms.elevation.value)).toBe(0);
    }
  }
  // The average predictor is a fixed formula that knows nothing of this plateau; the next test is for it.
  const { "average-predictor": _, ...fitted } = biases;
  expect(MEAN_CORRECTION).toBeGreaterThan(8);
  expect(simpleBias).toBeGreaterThan(2);
  for (const [method, bias] of Object.entries(fitted)) expect(Math.abs(bias), method).toBeLessThan(0.5);
});

test("the average predictor gives the same free-air means on either footing", async () => {
  const { call } = await startRugged();
  await call("methods.update", { id: "average-predictor", fromControl: false, distant: false });
  const predicted = async () =>
    (await call("methods.result", { method: "average-predictor" })).blocks.map(
      (block) => block.prediction.freeAir.value,
    );
  const simple = await predicted();
  await call("stations.setReductions", { predictOnComplete: true });
  expect(await predicted()).toEqual(simple.map((value) => expect.closeTo(value, 6)));
});

test("known means, maps and the satellite model are brought to the stations' footing", async () => {
  const { call, folder } = await startRugged();
  const means = ["longitude,latitude,bouguer_mgal", "90.875,32.875,-210", "90.625,32.875,-210"];
  const options = { blockSize: "15m" };
  await call("sources.import", { path: writeLines(folder, "means.csv", means), kind: "means", options });
  await call("models.import", { path: writeLines(folder, "model.gfc", gravityModelLines()) });
  const corner = async () => (await call("nogap.result")).blocks.at(-1);
  const before = await corner();
  await call("blocks.estimate", {
    blockIds: [before.id],
    estimate: { value: -190, error: 9, isFreeAir: false, note: "" },
  });
  const fromMap = async () =>
    (await call("methods.result", { method: "dmaac" })).estimates.find(({ code }) => code === "3").freeAir.value;
  const mapBefore = await fromMap();

  await call("stations.setReductions", { predictOnComplete: true, atmosphere: true });
  const after = await corner();
  const air = 0.609;
  expect(after.terrainTerm).toBeGreaterThan(3);
  expect(after.measured.bouguer.value).toBeCloseTo(-210 + after.terrainTerm + air, 1);
  expect(after.measured.freeAir.value).toBeCloseTo(before.measured.freeAir.value + air, 1);
  expect(await fromMap()).toBeCloseTo(mapBefore + air, 1);
  expect(after.fields.reference - before.fields.reference).toBeCloseTo(after.terrainTerm + air, 0);
  expect((await call("nogap.result")).warnings.join()).toMatch(/taken as simple ones/);
});

test("slow terms are not computed again for changes that do not touch them", async () => {
  const { call, tasks, contents } = await startWith(STATIONS.slice(0, 30));
  const run = async (name, request) => {
    tasks.length = 0;
    await call(name, request);
    await Promise.all([call("stations.terms"), call("nogap.result")]);
    return tasks.toSorted();
  };
  const slow = async (...edit) => (await run(...edit)).filter((task) => /Corrections|TerrainTerms/.test(task));
  expect(await run("settings.update", { title: "Plain" })).toEqual(["nogap", "reduce", "tabulate"]);
  expect(await run("stations.setReductions", { terrain: true })).toEqual(["stationTerms", "terrainCorrections"]);
  expect(await slow("stations.setReductions", { airy: true })).toEqual(["isostaticCorrections"]);
  expect(await slow("stations.setReductions", { predictOnComplete: true })).toEqual(["blockTerrainTerms"]);
  expect(await slow("stations.setReductions", { atmosphere: true })).toEqual([]);
  const [{ id }] = (await contents()).sources;
  expect(await slow("sources.update", { id, adjustment: { shift: -14, scale: 1, error: null } })).toEqual([]);
});

test("stations at sea get the marine formulas, and one that cannot is named", async () => {
  const at = (height) => ({ longitude: -30, latitude: -30, height, freeAir: 10 });
  const { call } = await startWith([at(-4000), at(0), at(5)], null);
  await call("stations.setReductions", { marine: true, secondOrder: true });
  const { text, warnings } = await call("exports.render", { kind: "stations" });
  const [sounded, unsounded, raised] = parseCsv(text);
  expect(Number(sounded.marine_bouguer_mgal)).toBeCloseTo(10 + 0.04191 * 1.64 * 4000, 1);
  expect(Number(sounded.second_order_mgal)).toBe(0);
  expect(Number(unsounded.water_depth_m)).toBeGreaterThan(1000);
  expect(Number(unsounded.marine_bouguer_mgal)).toBeCloseTo(10 + 0.04191 * 1.64 * unsounded.water_depth_m, 1);
  expect(raised.marine_bouguer_mgal).toBe("");
  expect(warnings.join()).toMatch(/depth comes from the elevation grid.*land formulas were used for 1 station/);
});

test("the geologic correction reads a field, refuses one in the wrong unit, and lets go of it", async () => {
  const { call, folder, contents } = await startWith(STATIONS.slice(0, 3), null);
  const chooseField = async (name, value) => {
    const path = writeLines(
      folder,
      name,
      gridLines((x) => value + (x - 90) / 10),
    );
    const { id } = await call("grids.import", { path, quantity: "field" });
    await call("stations.setReductions", { rockDensity: { kind: "field", gridId: id } });
    return id;
  };
  await chooseField("grams.asc", 2.3);
  expect((await call("stations.terms")).terms.geologic[0]).toBeCloseTo(
    0.04191 * (0.37 - (STATIONS[0].longitude - 90) / 10) * STATIONS[0].height,
    1,
  );
  const id = await chooseField("kilograms.asc", 2300);
  await expect(call("stations.terms")).rejects.toThrow(/kilograms.* must be in g\/cm³/);
  await call("grids.remove", { id });
  expect((await contents()).settings.reductions.rockDensity).toBeNull();
});

test("Nettleton's profile finds the density of simulated hills under a regional gradient", async () => {
  const hills = createSmoothField(createRandom(2), 0.05);
  const stations = times(60, (index) => {
    const [longitude, height] = [90 + index / 100, 3000 + 80 * hills(index / 100, 0) + 5 * index];
    return { longitude, latitude: 32, height, freeAir: -250 + 0.04191 * 2.2 * height + 0.4 * index };
  });
  const { call } = await startWith(stations, null);
  const reduced = await call("stations.terms");
  const profile = { start: [89.99, 32], end: [90.6, 32], corridor: 1 };
  expect(nettletonOf(reduced, profile, 2.67).density).toBeCloseTo(2.2, 3);
  expect(nettletonOf(reduced, { ...profile, end: [90, 33] }, 2.67)).toBeNull();
});
