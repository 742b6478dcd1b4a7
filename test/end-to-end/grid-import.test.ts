import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { ROOT, writeLines } from "../support.ts";
import { createDesk } from "./workstation.ts";

const desk = createDesk();
const fixture = (name) => join(ROOT, "test/fixtures/grids", name);

/** In UTM zone 34 S, round 21° E, 30.7° S. */
const unplaced = writeLines(desk.folder, "utm.grd", [
  "DSAA 3 3 4e5 6e5 6.5e6 6.7e6 0 1",
  "1000 1000 1000 1000 1000 1000 1000 1000 -32768",
]);

afterAll(desk.clear);

test("the window asks what a grid leaves open, and shows it before importing", async () => {
  const app = await desk.open();
  const answer = async (label, text) => {
    await app.dialog.getByLabel(label).fill(text);
    await app.page.keyboard.press("Enter");
  };
  await app.button("New project").click();
  await app.typePath("grids");
  await app.button("Elevation grid…").click();
  await app.typePath(unplaced);
  await app.dialog.getByText("Give its coordinate system with “Coordinate system”").waitFor();
  expect(await app.button("Import", { exact: true }).isDisabled()).toBe(true);
  await answer("Coordinate system", "EPSG:32734");
  await app.dialog.getByText("exactly -32768").waitFor();
  await answer("No-data value", "-32768");
  await app.dialog.getByText("1000 to 1000 m").waitFor();
  await app.dialog.getByLabel("Height unit").selectOption({ label: "Feet" });
  await app.dialog.getByText("304.8 to 304.8 m").waitFor();
  await app.button("Import", { exact: true }).click();
  await app.edited("Import utm.grd");

  await app.button("Field…").click();
  await app.typePath(fixture("bands.tif"));
  await app.dialog.getByLabel("Variable").selectOption({ label: "band2" });
  await app.dialog.getByText("10 to 60").waitFor();
  for (const [edge, degrees] of Object.entries({ West: "10,5", East: "12", South: "-40", North: "0" })) {
    await answer(edge, degrees);
  }
  await app.dialog.getByText("20 to 60").waitFor();
  await app.dialog.getByText("25.0 %").waitFor();
  await app.button("Import", { exact: true }).click();
  await app.edited("Import bands.tif");
  expect(app.faults).toEqual([]);
});

test("the command line names the options that settle a grid, and obeys them", () => {
  const stations = writeLines(desk.folder, "stations.csv", ["longitude,latitude,free_air_mgal", "20.5,-31,10"]);
  const reduce = (...words) =>
    spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), "reduce", stations, "--elevation", ...words], {
      encoding: "utf8",
    });
  const heightFrom = (...words) =>
    Number(
      reduce(...words)
        .stdout.split("\n")[1]
        .split(",")[2],
    );
  expect(reduce(unplaced).stderr).toContain("--grid-crs");
  expect(reduce(unplaced, "--grid-crs", "elevaton=32734").stderr).toContain('No grid is named "elevaton"');
  expect(heightFrom(unplaced, "--grid-crs", "elevation=32734", "--grid-nodata=-32768", "--grid-unit", "ft")).toBe(
    304.8,
  );
  // The plane is 100 × longitude + 10 × latitude.
  expect(heightFrom(fixture("plane-utm.tif"))).toBeCloseTo(1740, 0);
});

test("three bare columns that could be either way round are refused until --grid-column says which", () => {
  const stations = writeLines(desk.folder, "one.csv", ["longitude,latitude,free_air_mgal", "20.5,41,10"]);
  const nodes = [20, 21].flatMap((x) => [40, 41, 42].map((y) => `${y} ${x} ${100 * x + 10 * y}`));
  const xyz = writeLines(desk.folder, "bare.xyz", nodes);
  const run = (...words) => spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), ...words], { encoding: "utf8" });
  const columnsOf = (grid) => ["--grid-column", `${grid}latitude=1`, "--grid-column", `${grid}longitude=2`];

  const reduce = ["reduce", stations, "--elevation", xyz];
  expect(run(...reduce).stderr).toContain("(--grid-column longitude=NAME)");
  expect(run(...reduce, ...columnsOf("")).stdout).toContain("\n20.5,41,2460.00,");

  const predict = ["predict", "--stations", stations, "--method", "nogap", "--covariate", `moho=${xyz}`];
  expect(run(...predict).stderr).toContain("(--grid-column longitude=NAME)");
  expect(run(...predict, ...columnsOf("moho=")).status).toBe(0);
});
