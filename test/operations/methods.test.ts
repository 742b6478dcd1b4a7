import { describe, expect, test } from "vitest";
import { METHOD_NAMES } from "../../src/shared/domain/methods.ts";
import { addBody } from "../../src/shared/domain/section-editing.ts";
import { InputError } from "../../src/shared/errors.ts";
import { createRandom, rms, times } from "../science/made-up.ts";
import { blockNamed } from "../science/made-up-survey.ts";
import { box, EXAMPLE, parseCsv, RUNS_AUTO, startProject, startSession, startSurvey, writeLines } from "../support.ts";

const placesOf = (text) => text.split(" ").map((place) => place.split(",").map(Number));
const sectionOf = (text) => addBody({ vertices: [], bodies: [] }, placesOf(text));
const ENDS = { start: [-112, 40.5], end: [-108, 40.5] };

test("in the example's basin, GAIN and GRADE each at least halve the error of plain averaging", async () => {
  const { call } = startSession();
  await call("project.openExample");
  const isInBasin = ({ longitude, latitude }) => longitude > -106 && longitude < -102 && latitude > 44 && latitude < 48;
  const basinBy = async (method) => (await call("methods.result", { method })).blocks.filter(isInBasin);
  const truths = (await basinBy("nogap")).map(({ check }) => check);
  const errorOf = (values) => {
    expect(values).toHaveLength(16);
    return rms(values.map((value, index) => value - truths[index]));
  };
  const averages = parseCsv((await call("exports.render", { kind: "means", method: "simple" })).text);
  const plainError = errorOf(averages.filter(isInBasin).map((row) => Number(row.bouguer_mgal)));

  for (const method of ["gain", "grade"]) {
    const blocks = await basinBy(method);
    expect(new Set(blocks.map((block) => block.method))).toEqual(new Set([method]));
    expect(errorOf(blocks.map(({ bouguer }) => bouguer.value))).toBeLessThan(plainError / 2);
  }
});

test("a structure corrects control and prediction alike, and a typed correction overrules it", async () => {
  const { call } = await startSurvey();
  await call("nogap.updatePredictor", { id: "region", form: "odm" });
  const before = await call("nogap.result");
  const control = before.blocks.find(({ role }) => role === "control");
  const predicted = before.blocks.find(({ role, land, measured }) => role === "prediction" && land === 1 && !measured);
  for (const { longitude, latitude } of [control, predicted]) {
    const outline = box(longitude - 0.5, longitude, latitude - 0.5, latitude + 0.5);
    await call("structures.update", { ...(await call("structures.draw", { outline })), type: "1a" });
  }
  const plotted = ({ derivations }) => derivations[0].fits.odm.points.find(({ id }) => id === control.id).anomaly;
  const aboveLine = (result) => {
    const { bouguer, prediction } = blockNamed(result, predicted.id);
    return bouguer.value - prediction.terms.basic.value;
  };

  const corrected = await call("nogap.result");
  expect(plotted(corrected) - plotted(before)).toBeCloseTo(25, 6);
  expect(aboveLine(corrected)).toBeCloseTo(-25, 6);
  expect(blockNamed(corrected, control.id).bouguer).toEqual(control.bouguer);

  await call("blocks.correct", { blockIds: [control.id, predicted.id], correction: { value: 4, error: 1, note: "" } });
  const overruled = await call("nogap.result");
  expect(plotted(overruled) - plotted(before)).toBeCloseTo(-4, 6);
  expect(aboveLine(overruled)).toBeCloseTo(4, 6);
});

describe("bad input", () => {
  async function expectRefusal({ call }, name, request, message) {
    const before = await call("project.snapshot");
    const error = await call(name, request).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(await call("project.snapshot")).toEqual(before);
  }

  test("a structure that crosses itself is refused, whether drawn, reshaped or imported", async () => {
    const project = await startProject();
    const outline = [[placesOf("0,0 2,2 2,0 0,2 0,0")]];
    const { id } = await project.call("structures.draw", { outline: box(0, 2, 0, 2) });
    const geometry = JSON.stringify({ type: "MultiPolygon", coordinates: outline });
    const path = writeLines(project.folder, "knot.geojson", [geometry]);
    await expectRefusal(project, "structures.draw", { outline }, /crosses itself/);
    await expectRefusal(project, "structures.reshape", { shapes: [{ id, outline }] }, /crosses itself/);
    await expectRefusal(project, "structures.import", { path }, /^knot\.geojson: .*crosses itself/);
  });

  test("a body's contrast in kg/m³ is refused", async () => {
    const project = await startProject();
    const { id } = await project.call("structures.draw", { outline: box(0, 2, 0, 2) });
    await project.call("structures.fitBody", { id });
    const [{ body }] = (await project.contents()).structures;
    const layers = [{ bottom: 3, contrast: -170 }];
    await expectRefusal(project, "structures.update", { id, body: { ...body, layers } }, /divide kg\/m³ by 1000/);
  });

  test("a knotted section, a contrast in the wrong unit and a profile without length are refused", async () => {
    const project = await startProject();
    const { id } = await project.call("profiles.draw", ENDS);
    const heavy = sectionOf("0,0 9,0 5,2");
    heavy.bodies[0].contrast = { kind: "constant", value: -170 };
    const path = writeLines(project.folder, "light.txt", ["> -0.17", "0 0", "9000 0", "5000 2000"]);
    await expectRefusal(project, "profiles.update", { id, section: sectionOf("0,0 9,2 9,0 0,2") }, /crosses itself/);
    await expectRefusal(project, "profiles.update", { id, section: heavy }, /divide kg\/m³ by 1000/);
    await expectRefusal(project, "profiles.importSection", { id, path }, /^light\.txt, line 1: .*probably in g\/cm³/);
    await expectRefusal(project, "profiles.draw", { ...ENDS, end: ENDS.start }, /from 1 to 3000 km/);
  });
});

describe("a field for GRADE", () => {
  const depthAt = (x) => 2 * (x + 112);
  const { uniform } = createRandom(2);
  const scatter = (count, margin) =>
    times(count, () => [-111 - margin + (2 + 2 * margin) * uniform(), 40 - margin + (2 + 2 * margin) * uniform()]);
  const points = scatter(200, 1).map(([x, y]) => `${x},${y},${depthAt(x)}`);
  const contours = times(9, (step) => -112 + step / 2).flatMap((x) => [`> -Z${depthAt(x)}`, `${x} 39`, `${x} 43`]);
  const stations = scatter(30, 0).map(([x, y]) => `${x},${y},${1500 + 500 * uniform()},${-200 - 6 * depthAt(x)}`);

  test.each([
    ["points.csv", ["longitude,latitude,depth_km", ...points]],
    ["contours.txt", contours],
  ])("may come as %s", async (name, lines) => {
    const { call, folder } = await startProject();
    const survey = writeLines(folder, "stations.csv", ["longitude,latitude,height_m,bouguer_mgal", ...stations]);
    await call("sources.import", { path: survey, kind: "stations" });
    const { id } = await call("grids.import", { path: writeLines(folder, name, lines), quantity: "field" });
    const { provinces, blocks } = await call("methods.result", { method: "grade" });
    expect(provinces[0].fit.targets[0].chosen.fieldId).toBe(id);
    expect(blocks).toHaveLength(4);
    for (const { longitude, bouguer } of blocks) expect(bouguer.value).toBeCloseTo(-200 - 6 * depthAt(longitude), 1);
  });
});

test("whatever the analyst types stays text in every method's part of the report", RUNS_AUTO, async () => {
  const { call } = await startSurvey();
  const typed = (place) => `<script>${place}_name</script>`;
  const province = await call("provinces.draw", { outline: box(-115, -102, 31, 49) });
  await call("provinces.rename", { ...province, name: typed("province") });
  await call("grids.import", { path: EXAMPLE.moho, quantity: "field", name: typed("field") });
  const structure = await call("structures.draw", { outline: box(-111, -110, 40, 41) });
  const overruled = { value: -9, note: typed("note") };
  await call("structures.update", { ...structure, name: typed("structure"), overruled });
  const section = sectionOf("100,0 300,0 200,4");
  section.bodies[0].name = typed("body");
  const profile = await call("profiles.draw", ENDS);
  await call("profiles.update", { ...profile, name: typed("profile"), section, corridor: 50 });
  const empty = await call("profiles.draw", { start: [0, 0], end: [1, 0] });
  await call("profiles.update", { ...empty, name: typed("empty") });
  for (const method of METHOD_NAMES) await call("project.visitStep", { method, step: 1 });
  const html = (await call("exports.render", { kind: "report" })).text.replace(/base64,[^"]*/g, "");

  const places = ["province", "field", "structure", "note", "profile", "empty", "body"];
  const shown = [...html.matchAll(/&lt;script&gt;(.*?)&lt;\/script&gt;/g)].map(([, inner]) => inner);
  expect(new Set(shown)).toEqual(new Set(places.map((place) => `${place}_name`)));
  expect(html.match(/<script|NaN|undefined|Infinity/g)).toBeNull();
});

test("once its Moho field is removed, the average predictor no longer asks for control to fit it to", async () => {
  const { call } = await startSurvey();
  const { id } = await call("grids.import", { path: EXAMPLE.moho, quantity: "field" });
  await call("methods.update", { id: "average-predictor", mohoGridId: id, distant: false });
  await call("grids.remove", { id });
  const { warnings } = await call("methods.result", { method: "average-predictor" });
  expect(warnings.join()).not.toContain("Moho");
});
