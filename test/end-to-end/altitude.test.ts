import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { simulateWaves } from "../science/altitude-fields.ts";
import { createRandom, times } from "../science/made-up.ts";
import { parseCsv, startSession, writeLines } from "../support.ts";
import { createDesk, numberOf } from "./workstation.ts";

const desk = createDesk();
const project = join(desk.folder, "air.isogal");
const fieldAt = simulateWaves(createRandom(4), { variance: 400, range: 25 });
afterAll(() => desk.clear());

/** Simulated 5′ means of the sea off Guinea, and a flight over them. */
async function prepare() {
  const centres = times(24 * 18, (cell) => [((cell % 24) + 0.5) / 12, (Math.floor(cell / 24) + 0.5) / 12]);
  const [ground, air] = [fieldAt(0, 9.27), fieldAt(6)];
  const rows = centres.map((place) => [...place, ground(...place), 1].join());
  const { call } = startSession();
  await call("project.create", { path: project });
  await call("settings.update", { blockSize: "5m" });
  const path = writeLines(desk.folder, "means.csv", ["longitude,latitude,free_air_mgal,error_mgal", ...rows]);
  await call("sources.import", { path, kind: "means" });
  await call("project.close");
  const flown = times(50, (step) => [0.3 + step / 35, 0.7, 6000, air(0.3 + step / 35, 0.7)].join());
  return writeLines(desk.folder, "flight.csv", ["longitude,latitude,height_m,free_air_mgal", ...flown]);
}

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).blur();
}

test("block means lead to the field, the error budget and a flight's check, which survive reopening", async () => {
  const flight = await prepare();
  let app = await desk.open({ words: [project, "--browser"] });
  await app.goTo("Altitude");
  await app.button("Next: Height").click();
  await type(app.page, "Height above sea level, m", "-5");
  await app.page.getByText("at or below the ground").waitFor();
  await type(app.page, "Height above sea level, m", "6000");
  await app.page.getByText("Anomaly at 6,000 m").waitFor();
  const nodes = parseCsv(await app.exportAs("Export field…", "field.csv", {}));
  const middle = nodes[9 * 24 + 12];
  expect(Math.abs(middle.anomaly_mgal - fieldAt(6)(Number(middle.longitude), Number(middle.latitude)))).toBeLessThan(
    3 * middle.error_mgal,
  );

  await app.button("Next: Error map").click();
  await app.page.getByText("Standard error at 6,000 m").waitFor();
  await app.button("Next: Budget").click();
  // The status bar says "Up to date" only once the answer is there.
  await app.settled();
  expect(await app.page.getByText("Total at 6,000 m").isVisible()).toBe(true);
  const budget = () => app.rowsOf("Numerical integrals by height, mGal");
  await expect.poll(async () => (await budget()).length).toBeGreaterThan(6);
  const before = await budget();
  // Independent errors of 1 mGal in 5′ blocks: by (48), 9.27 / √(8π) / 6 km.
  expect(numberOf(before.find(([height]) => height === "6000")[1])).toBeCloseTo(0.31, 1);
  await app.page.getByText("The closed forms fail below the block size").waitFor();

  await app.button("Next: Survey plan").click();
  await app.page.getByText(/For 1.00 mGal at 6,000 m, blocks may be up to/).waitFor();
  await app.button("Next: Points").click();
  await type(app.page, "Points, one a line", "1, 0.7\n0.01, 0.7");
  await app.page.getByText("too near the data's edge").waitFor();
  await app.button("Next: Airborne").click();
  await app.button("Airborne values…").click();
  await app.typePath(flight);
  await app.button("Import 50").click();
  await app.page.getByText("50 of 50 readings").waitFor();
  expect(app.faults).toEqual([]);

  app = await desk.open({ words: [project, "--browser"] });
  await app.goTo("Altitude");
  await app.step("Budget");
  await expect.poll(budget).toEqual(before);
  await app.goTo("Report");
  const report = await app.exportAs("Export the report…", "report.html");
  expect(report).toMatch(/Gravity at altitude.*Error budget.*Airborne values.*50 of 50 readings/s);
  expect(app.faults).toEqual([]);
});
