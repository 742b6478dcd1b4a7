import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { times } from "../science/made-up.ts";
import { parseCsv, ROOT, writeLines } from "../support.ts";
import { createDesk, numberOf } from "./workstation.ts";

const desk = createDesk();
afterAll(desk.clear);

// Simulated: a hill of 2.3 g/cm³ on a plain, with stations over it from west to east.
const heightAt = (x, y) => 1000 + 400 * Math.exp(-((x + 105.5) ** 2 + (y - 35.5) ** 2) / 0.01);
const stations = writeLines(desk.folder, "hill.csv", [
  "longitude,latitude,height_m,free_air_mgal",
  ...times(243, (index) => {
    const [x, y] = [-105.9 + (index % 81) / 100, 35.49 + Math.floor(index / 81) / 100];
    return `${x.toFixed(2)},${y.toFixed(2)},${heightAt(x, y)},${0.04191 * 2.3 * heightAt(x, y) - 100}`;
  }),
]);
const elevation = writeLines(desk.folder, "hill.asc", [
  ...["ncols 101", "nrows 101", "xllcenter -106", "yllcenter 35", "cellsize 0.01"],
  ...times(101, (row) => times(101, (column) => heightAt(-106 + column / 100, 36 - row / 100)).join(" ")),
]);

const isogal = (...words) =>
  spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), ...words], { cwd: desk.folder, encoding: "utf8" });
const reduce = (...words) => isogal("reduce", stations, "--elevation", elevation, ...words);

test("reduce adds its terms after the usual columns, and they add up", () => {
  const plain = parseCsv(reduce().stdout);
  const { stdout, stderr } = reduce("--terrain", "--curvature", "--airy", "--pratt", "--rock-density", "2.3");
  const rows = parseCsv(stdout);
  expect(Object.keys(rows[0]).slice(0, 6)).toEqual(Object.keys(plain[0]));
  expect(rows).toMatchObject(plain);
  const top = Object.fromEntries(Object.entries(rows[121]).map(([name, text]) => [name, Number(text)]));
  expect(top.terrain_mgal).toBeGreaterThan(0.5);
  expect(top.complete_bouguer_mgal).toBeCloseTo(top.bouguer_mgal + top.terrain_mgal + top.curvature_mgal, 2);
  expect(top.faye_mgal).toBeCloseTo(top.free_air_mgal + top.terrain_mgal, 2);
  expect(top.airy_heiskanen_mgal).toBeCloseTo(top.complete_bouguer_mgal + top.airy_correction_mgal, 2);
  expect(top.pratt_hayford_mgal).toBeCloseTo(top.complete_bouguer_mgal + top.pratt_correction_mgal, 2);
  expect(top.geologic_mgal).toBeCloseTo(0.04191 * 0.37 * 1400, 2);
  expect(stderr).toMatch(/elevation grid is too small/);
});

test("reduce estimates the density, and refuses options that would do nothing", () => {
  expect(JSON.parse(reduce("--nettleton=-105.9/35.5/-105.1/35.5", "--json").stdout).nettleton.density).toBeCloseTo(2.3);
  expect(reduce("--sediment-density", "2.4")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/needs --basement-depth/),
  });
  expect(reduce("--rock-density", "2300")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/must be in g\/cm³/),
  });
  expect(isogal("means", stations, "--earth-curvature")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--complete-bouguer/),
  });
});

test("the window shows each term, finds the density, and keeps both for the report", async () => {
  const predict = ["predict", "--stations", stations, "--elevation", elevation, "--method", "nogap"];
  expect(isogal(...predict, "--project", "hill.isogal").status).toBe(0);
  let app = await desk.open({ words: ["hill.isogal", "--browser"] });
  const openReductions = async () => {
    await app.settled();
    await app.goTo("Data");
    await app.button("Terrain and other reductions…").click();
  };
  const head = (name) => app.page.getByRole("columnheader", { name }).waitFor();
  await openReductions();

  await app.button("Draw a profile").click();
  const map = await app.page.locator(".ol-viewport").boundingBox();
  for (const share of [0.2, 0.8]) await app.page.mouse.click(map.x + share * map.width, map.y + map.height / 2);
  await app.page.getByText("Nettleton's density is 2.30").waitFor();
  await app.button("Use this density").click();

  await app.page.getByLabel("Terrain correction to").click();
  await head("Complete Bouguer");
  await app.page.getByText("The elevation grid is too small").waitFor();
  const [simple, terrain, complete] = (await app.rowsOf("Stations"))[0].slice(4).map(numberOf);
  expect(simple).toBeCloseTo(-100, 1);
  expect(complete).toBeCloseTo(simple + terrain, 1);
  await app.page.getByLabel("Predict on complete").click();
  await app.page.getByText("The local elevation correction is left out").waitFor();
  expect(await app.exportAs("Export stations…", "terms.csv")).toMatch(/^longitude.*,faye_mgal\r?\n/);
  expect(app.faults).toEqual([]);

  app = await desk.open({ words: ["hill.isogal", "--browser"] });
  await openReductions();
  await head("Faye");
  expect(isogal("report", "hill.isogal", "--out", "hill.html").status).toBe(0);
  expect(readFileSync(join(desk.folder, "hill.html"), "utf8")).toMatch(/Reductions.*T averages.*density is 2\.\d\d/s);
});
