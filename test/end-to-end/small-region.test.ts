import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { toWire } from "../../src/shared/wire.ts";
import { EXAMPLE, ROOT, writeLines } from "../support.ts";
import { createDesk, numberOf } from "./workstation.ts";

const desk = createDesk();
const REGION = { west: -107, east: -104, south: 39, north: 41 };
const RENDERING = "**/api/exports.render";
let app;

beforeAll(async () => {
  const region = `--region=${Object.values(REGION).join("/")}`;
  const predict = ["predict", "--stations", EXAMPLE.stations, region, "--method", "nogap", "--project", "small.isogal"];
  execFileSync(process.execPath, [join(ROOT, "bin/isogal.js"), ...predict], { cwd: desk.folder, stdio: "pipe" });
  app = await desk.open({ words: ["small.isogal", "--browser"] });
}, 60_000);
afterAll(desk.clear);

async function latitudeNearTopOfMap() {
  const { x, y, width } = await app.page.locator(".map-canvas").boundingBox();
  const readout = app.page.locator(".map-readout");
  await expect.poll(() => app.page.mouse.move(x + width / 2, y + 14, { steps: 2 }).then(() => readout.count())).toBe(1);
  return numberOf(await readout.textContent());
}

test("the data's map takes in every station, and the results' map only the region", async () => {
  await app.page.getByRole("grid", { name: "Stations" }).waitFor();
  await app.settled();
  expect(await latitudeNearTopOfMap()).toBeGreaterThan(REGION.north + 3);
  await app.goTo("Results");
  await app.page.getByText("Simple Bouguer anomalies, at 2.67 g/cm³").waitFor();
  expect(await latitudeNearTopOfMap()).toBeCloseTo(REGION.north, 1);
});

test("the report's preview is marked as out of date until the new one has come", async () => {
  await app.goTo("Report");
  await app.page.getByTitle("Preview of the report").waitFor();
  await app.settled();
  const held = Promise.withResolvers();
  await app.page.route(RENDERING, (route) => held.promise.then(() => route.continue()), { times: 1 });
  await app.page.getByLabel("Block values").click();
  await app.button("Undo: Change").waitFor();
  expect(await app.page.getByRole("status").textContent()).toBe("Updating");
  expect(await app.page.getByRole("main").getAttribute("aria-busy")).toBe("true");
  held.resolve();
  await app.settled();
});

test("a report that was stopped can be asked for again", async () => {
  const stopped = Buffer.from(toWire({ failure: { kind: "cancelled", message: "" } }));
  await app.page.route(RENDERING, (route) => route.fulfill({ body: stopped }), { times: 1 });
  await app.page.getByLabel("Block values").click();
  await app.button("Try again").click();
  await app.page.getByTitle("Preview of the report").waitFor();
  expect(await app.button("Export the report…").isEnabled()).toBe(true);
});

test("decisions that another block size sets aside are not dropped in silence", async () => {
  await app.goTo("Results");
  await app.page.getByRole("grid", { name: "Blocks" }).press("ArrowDown");
  await app.button("Prediction", { exact: true }).click();
  await app.edited("Mark");
  await app.goTo("Data");
  const notice = app.page.getByText("Set aside until blocks are of 1° again: 1 decision");
  expect(await notice.count()).toBe(0);
  await app.page.getByLabel("Block size").selectOption({ label: "5°" });
  await notice.waitFor();
});

test("an import's warnings are kept with it, in the window's words", async () => {
  const grid = writeLines(desk.folder, "plain.grd", ["DSAA 2 2 -107 -104 39 41 0 1", "1000 1100 1200 1300"]);
  await app.button("Elevation grid…").click();
  await app.typePath(grid);
  await app.button("Import", { exact: true }).click();
  await app.edited("Import plain.grd");
  const card = app.page.locator(".card", { hasText: "plain.grd" });
  await card.getByText(/warnings? from the import/).click();
  await card.getByText("“Height unit” sets another").waitFor();

  await app.button(/^Stations…/).click();
  await app.typePath(
    writeLines(desk.folder, "bare.csv", ["longitude,latitude,free_air_mgal,q", "-105.5,40.5,10,2500"]),
  );
  const warning = app.dialog.getByText("No height column was recognised");
  expect(await warning.textContent()).toMatch(/choose it\.$/);
  expect(app.faults).toEqual([]);
});
