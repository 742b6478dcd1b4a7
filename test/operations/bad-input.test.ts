import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/shared/errors.ts";
import { BAD_STATION_LINES, box, EXAMPLE, startProject, startSession, writeLines } from "../support.ts";

async function expectRefusal({ call, path, events }, name, request, message) {
  const [snapshot, bytes] = [await call("project.snapshot"), readFileSync(path)];
  events.length = 0;
  const error = await call(name, request).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(await call("project.snapshot")).toEqual(snapshot);
  expect(readFileSync(path).equals(bytes)).toBe(true);
  expect(events.filter(({ type }) => type === "project")).toEqual([]);
}

const MEANS = ["longitude,latitude,bouguer_mgal", "-110.5,40.5,-220", "-109.5,40.5,heavy", "-108.5,40.5,-210"];
const OUTLINES = ["{", '"type": "FeatureCollection",', '"features": [,]', "}"];

test.each([
  ["stations.csv", BAD_STATION_LINES, "sources.import", { kind: "stations" }, /^stations\.csv, line 4: .*latitude/i],
  ["means.csv", MEANS, "sources.import", { kind: "means" }, /^means\.csv, line 3: .*heavy/],
  ["relief.nc", ["no grid"], "grids.import", { quantity: "elevation" }, /^relief\.nc: .*netCDF/],
  ["provinces.geojson", OUTLINES, "provinces.import", {}, /^provinces\.geojson, line 3: .*JSON/],
])("a bad %s is named with the cause, and changes nothing", async (file, lines, name, request, message) => {
  const project = await startProject();
  await expectRefusal(project, name, { ...request, path: writeLines(project.folder, file, lines) }, message);
});

test("a missing file and a folder are named", async () => {
  const project = await startProject();
  const importing = (path) => ({ path, kind: "stations" });
  await expectRefusal(project, "sources.import", importing(join(project.folder, "gone.csv")), /gone\.csv: no such/);
  await expectRefusal(project, "sources.import", importing(project.folder), /a folder, not a file/);
});

const WHOLE_WORLD = { west: -180, east: 180, south: -90, north: 90 };

test.each([
  ["settings.update", { conventions: { normalGravity: "grs80", density: 2670 } }, /^The density must be in g\/cm³/],
  ["settings.update", { region: WHOLE_WORLD, blockSize: "5m" }, /Choose a smaller region/],
  ["settings.update", { elevationGridId: "gone" }, /no longer in the project/],
  ["blocks.exclude", { blockIds: ["1d/0/0"], reason: " " }, /^Give a reason/],
  ["blocks.mark", { blockIds: ["somewhere"], role: "control" }, /^blockIds\.0: /],
  ["provinces.draw", { outline: box(0, 0, 1, 2) }, /encloses no area/],
  ["nogap.updatePredictor", { id: "region", regional: { kind: "field", gridId: "gone" } }, /no longer in the project/],
  ["exports.render", { kind: "blocks" }, /nothing to export/],
  ["toString", {}, /no operation called toString/],
])("%s refuses %j", async (name, request, message) => {
  await expectRefusal(await startProject(), name, request, message);
});

test("stations cannot be check values", async () => {
  const project = await startProject();
  const { id } = await project.call("sources.import", { path: EXAMPLE.stations, kind: "stations" });
  await expectRefusal(project, "sources.update", { id, use: "check" }, /Only block means/);
});

test("an edit needs an open project", async () => {
  await expect(startSession().call("notes.write", { text: "Lost" })).rejects.toThrow("No project is open.");
});
