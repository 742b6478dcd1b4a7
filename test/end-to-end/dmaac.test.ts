import { afterAll, beforeAll, expect, test } from "vitest";
import { times } from "../science/made-up.ts";
import { writeLines } from "../support.ts";
import { graspMap } from "./gestures.ts";
import { createDesk } from "./workstation.ts";

const desk = createDesk();

let app;
let page;

/** Two blocks of 36 stations with an empty one between them. The eighth station is 60 mGal too high. */
function writeSurvey() {
  const rows = [-110, -108].flatMap((west) =>
    times(36, (cell) => {
      const [longitude, latitude] = [west + ((cell % 6) + 0.5) / 6, 40 + (Math.floor(cell / 6) + 0.5) / 6];
      return `${longitude},${latitude},${1900 + 10 * cell},${west === -110 && cell === 7 ? -140 : -200}`;
    }),
  );
  return writeLines(desk.folder, "survey.csv", ["longitude,latitude,height_m,bouguer_mgal", ...rows]);
}

beforeAll(async () => {
  app = await desk.open();
  page = app.page;
  await app.button("New project").click();
  await app.typePath("survey");
  await app.button("Stations…", { exact: true }).click();
  await app.typePath(writeSurvey());
  await app.dialog.getByLabel("Block size").selectOption({ label: "1°" });
  await app.button("Import 72").click();
  await app.edited("Import survey.csv");
});

afterAll(desk.clear);

const firstRow = async (table) => (await app.rowsOf(table))[0];
const chooseMethod = (label) => page.getByRole("combobox", { name: "Method" }).first().selectOption({ label });

test("a source is shifted, but not scaled absurdly", async () => {
  await app.button("Adjust survey.csv").click();
  await page.getByLabel("Shift, mGal").fill("-14");
  await page.getByLabel("Scale").fill("10");
  await app.button("Apply").click();
  await app.dialog.getByText("a scale must be from 0.5 to 2").waitFor();
  await page.getByLabel("Scale").fill("");
  await app.button("Apply").click();
  await app.edited("Adjust survey.csv");
  await expect.poll(async () => (await firstRow("Stations")).at(-1)).toBe("−214.00");
});

test("a blunder is rejected, restored, and then kept through a restart", async () => {
  await app.button("Screen for blunders").click();
  await app.button("Suspects 1").waitFor();
  expect(await firstRow("Suspects")).toEqual([
    "survey.csv",
    "8",
    "40.25° N, 109.75° W",
    "Unlike its neighbours",
    "−154.0",
    "60.0",
  ]);
  await (await graspMap(page)).click([-109.75, 40.25]);
  await app.button("Reject 1", { exact: true }).click();
  await app.edited("Reject 1 station");

  await app.button("Rejected 1").click();
  await page.getByRole("grid").getByText("60.0 mGal above its neighbours").click();
  await app.button("Restore 1", { exact: true }).click();
  await app.button("Suspects 1").click();
  await app.button("Select all").click();
  await app.button("Keep").click();
  await app.edited("Keep 1 station");
  expect(app.faults).toEqual([]);

  app = await desk.open();
  page = app.page;
  await app.button("survey.isogal").click();
  await app.goTo("Data");
  await app.button("Screen for blunders").click();
  await app.button("Kept 1").click();
  await page.getByRole("grid").getByText("60.0 mGal above its neighbours").waitFor();
  await app.button("Back to the data").click();
  await page.getByRole("heading", { name: "72 stations" }).waitFor();
});

test("a typed map estimate serves the empty block until its code is switched off", async () => {
  await app.goTo("Others");
  await chooseMethod("DMAAC");
  await app.button("Next: Maps").click();
  await (await graspMap(page)).click([-108.5, 40.5]);
  await app.button("Type an estimate").click();
  await page.getByLabel("Mean anomaly, mGal").fill("-205");
  await page.getByLabel("Its error, mGal").fill("1");
  await app.button("Apply").click();
  await app.edited("Type a map estimate");
  const taken = async () =>
    (await app.rowsOf("Estimates of each block")).find(([block]) => block === "40.5° N, 108.5° W")?.[1];
  await app.step("Estimates");
  await expect.poll(taken).toBe("3: Bouguer map");

  await app.step("Methods");
  await page.getByLabel("3: Bouguer map").click();
  await app.step("Estimates");
  await expect.poll(taken).toBe("6: Geophysical correlation");
});

test("Chang's models are listed for the blocks with stations, and the page had no fault", async () => {
  await chooseMethod("Chang");
  await page.getByRole("grid", { name: "Free-air means by the five models" }).waitFor();
  const rows = await app.rowsOf("Free-air means by the five models");
  expect(rows.map((row) => row.filter((cell) => cell.includes("±")).length)).toEqual([5, 5]);
  expect(app.faults).toEqual([]);
});
