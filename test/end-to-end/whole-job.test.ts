import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/prepare.js";
import { dragThrough, graspMap, lassoHighestPoint } from "./gestures.ts";
import { createDesk, numberOf } from "./workstation.ts";

const example = (name) => join(root, "resources/example", name);
const desk = createDesk();
const read = (name) => readFileSync(join(desk.folder, name), "utf8");
const REASON = "Tied to the <b>wrong</b> base";

let app;
let page;

beforeAll(async () => {
  app = await desk.open();
  page = app.page;
});

afterAll(desk.clear);

/** The simulated stations as a colleague might send them: heights in feet, under a name that tells nothing. */
function writeAwkwardStations() {
  const rows = readFileSync(example("simulated-stations.csv"), "utf8").trim().split("\n").slice(2);
  const inFeet = rows.map((row) => {
    const [longitude, latitude, height, gravity] = row.split(",");
    return [latitude, longitude, (height / 0.3048).toFixed(1), gravity].join(";");
  });
  writeFileSync(join(desk.folder, "survey.txt"), ["Lat;Lon;col_c;Gobs", ...inFeet].join("\r\n"));
  return rows.length;
}

const fact = (label) => page.locator(".facts > div", { hasText: label }).locator("dd");
const factValue = async (label) => numberOf(await fact(label).textContent());
const provinceNames = async () => (await app.rowsOf("Provinces")).map(([name]) => name).sort();
const row = (text) => page.getByRole("row").filter({ hasText: text }).first();

async function exportBoth(stem) {
  await app.goTo("Results");
  await app.startExport("Export blocks");
  await app.typePath(stem);
  await page.getByText(`Exported ${stem}.csv`).waitFor();
  await app.goTo("Report");
  await app.button("Export the report").click();
  await app.typePath(stem);
  await page.getByText(`Exported ${stem}.html`).waitFor();
}

async function whatStepFourShows() {
  await app.goTo("NOGAP");
  await app.step("Plots");
  await expect.poll(async () => (await app.plotted()).filter((traces) => traces.length > 0).length).toBe(3);
  return { plots: await app.plotted(), statistics: await app.rowsOf("Statistics of the lines") };
}

// One analyst's job from start to finish; each test takes up where the last left off.
describe("the whole job, by mouse and keyboard", () => {
  test("start a project", async () => {
    await app.button("New project").press("Enter");
    await app.typePath("west");
    await page.getByRole("heading", { name: "west" }).waitFor();
    expect(await app.button("Nothing to undo").isDisabled()).toBe(true);
  });

  test("a bad file is refused with its line, and changes nothing", async () => {
    writeFileSync(join(desk.folder, "bad.csv"), "longitude,latitude,bouguer\n-110,40,-200\n-111,4o.5,-190\n");
    await app.button("Stations…").click();
    await app.typePath("bad.csv");
    expect(await app.dialog.getByRole("alert").textContent()).toMatch(/bad\.csv, line 3: .*4o\.5/);
    expect(await app.button("Import", { exact: true }).isDisabled()).toBe(true);
    await page.keyboard.press("Escape");
    expect(await app.button("Nothing to undo").isDisabled()).toBe(true);
  });

  test("import stations, correcting a column and a unit in the preview", async () => {
    const count = writeAwkwardStations();
    await app.button("Stations…").click();
    await app.button("survey.txt").dblclick();
    await page.getByLabel("Role of col_c").selectOption({ label: "Height" });
    await page.getByLabel("Height unit").selectOption({ label: "feet" });
    await app.dialog.getByLabel("Block size").selectOption({ label: "1°" });
    await app.button(`Import ${count.toLocaleString("en-US")} stations`).click();
    await app.edited("Import survey.txt");
    const [longitude, latitude, height] = readFileSync(example("simulated-stations.csv"), "utf8")
      .split("\n")[2]
      .split(",");
    const [shown] = await app.rowsOf("Stations");
    expect(shown.slice(0, 3).map(numberOf)).toEqual([longitude, latitude, height].map(Number));
  });

  test("import a field and provinces", async () => {
    await app.button("Field…").click();
    await app.typePath(example("simulated-moho.csv"));
    await app.button(/Import \d+ points/).click();
    await app.edited("Import simulated-moho.csv");
    await app.goTo("Provinces");
    await app.button("Import…").click();
    await app.typePath(example("simulated-provinces.geojson"));
    await app.button("Import 6 provinces").click();
    await app.edited("Import 6 provinces");
    expect(await provinceNames()).toContain("Great Basins");
  });

  test("draw, rename, reshape, split and merge a province", async () => {
    const map = await graspMap(page);
    const landBlocks = async (name) => {
      const [, control, predicted] = (await app.rowsOf("Provinces")).find((cells) => cells[0] === name);
      return Number(control) + Number(predicted);
    };
    await app.button("Draw").click();
    await map.draw([
      [-110, 36],
      [-106, 36],
      [-106, 40],
      [-110, 40],
    ]);
    await app.edited("Draw Province 1");
    await page.getByLabel("Name").fill("Square");
    await page.keyboard.press("Enter");
    await app.edited("Rename Province 1");
    expect(await landBlocks("Square")).toBe(16);

    await app.button("Split").click();
    await map.draw([
      [-109, 35],
      [-109, 41],
    ]);
    await app.edited("Split Square");
    expect([await landBlocks("Square"), await landBlocks("Square 2")]).toEqual([12, 4]);

    await page.keyboard.down("Shift");
    await map.click([-109.5, 38]);
    await page.keyboard.up("Shift");
    await app.button("Merge").click();
    await app.edited("Merge Square 2 into Square");
    expect(await landBlocks("Square")).toBe(16);

    await app.button("Reshape").click();
    await map.drag([-106, 36], [-106, 34]);
    await app.edited("Reshape Square");
    expect(await landBlocks("Square")).toBe(20);

    await app.button("Remove").click();
    await app.edited("Remove Square");
    expect(await provinceNames()).toHaveLength(6);
  });

  test("steps 1 and 2: mark blocks by box, polygon and click, and undo", async () => {
    await app.goTo("NOGAP");
    await app.button("Next: Control").click();
    const control = await factValue("Control blocks");
    const map = await graspMap(page);
    const selection = page.getByRole("region", { name: "Selection" });

    await app.button("Box").click();
    await map.drag([-118, 41], [-115, 38]);
    await selection.getByText("9 blocks selected").waitFor();
    const selectedControl = numberOf(
      await selection.locator(".facts > div", { hasText: "Control" }).locator("dd").textContent(),
    );
    await selection.getByRole("button", { name: "Prediction" }).click();
    await app.edited("Mark 9 blocks as prediction");
    expect(await factValue("Control blocks")).toBe(control - selectedControl);
    await page.keyboard.press("Control+z");
    await app.edited("Remove Square");
    expect(await factValue("Control blocks")).toBe(control);

    await app.button("Polygon").click();
    await map.draw([
      [-110.1, 44.9],
      [-107.6, 44.9],
      [-110.1, 47.4],
    ]);
    await selection.getByText("3 blocks selected").waitFor();
    await selection.getByRole("button", { name: "Prediction" }).click();
    await app.edited("Mark 3 blocks as prediction");

    await app.button("Click").click();
    await map.click([-109.5, 41.5]);
    await selection.getByText("Block at 41.5° N, 109.5° W").waitFor();
  });

  test("step 3: type a geologic correction", async () => {
    await app.button("Next: Corrections").click();
    await app.button("Geologic correction…").click();
    for (const text of ["-33", "6", "Alder Basin"]) {
      await page.keyboard.type(text);
      await page.keyboard.press(text === "Alder Basin" ? "Enter" : "Tab");
    }
    await app.edited("Set the geologic correction");
    // The block was selected in the step before, so its sum is folded away.
    await app.button("Show the details").click();
    expect(await page.getByRole("row", { name: /Local geologic/ }).textContent()).toContain("−33.06.0");
    await app.button("Clear the selection").click();
  });

  test("step 4: the plot of least scatter is proposed", async () => {
    await app.button("Next: Plots").click();
    const statistics = await app.rowsOf("Statistics of the lines");
    const [[best]] = statistics.toSorted((a, b) => numberOf(a[2]) - numberOf(b[2]));
    expect(statistics.map(([form]) => form)).toEqual(["ODM", "ME₁", "ME₂"]);
    expect(await page.getByRole("region", { name: `Basic predictor on ${best}` }).textContent()).toContain("least");
  });

  test("step 5: lasso the planted blunder and leave it out", async () => {
    await page.keyboard.press("Enter");
    await page
      .getByLabel("Province")
      .selectOption({ label: await page.getByRole("option", { name: /Great Basins/ }).textContent() });
    const before = await factValue("Scatter");
    await lassoHighestPoint(page, "Residuals against elevation");
    await page.getByText("Block at 39.5° N, 116.5° W").waitFor();
    expect(await row("39.5° N, 116.5° W").getAttribute("aria-selected")).toBe("true");

    await app.button("Leave out…").click();
    await page.keyboard.type(`${REASON}\n`);
    await app.edited("Leave out the block at 39.5° N, 116.5° W");
    expect(await factValue("Scatter")).toBeLessThan(before);
    await page.getByLabel("Robust fit").press("Space");
    await app.edited("Change the predictor of Great Basins");

    await page.getByRole("region", { name: "Histogram" }).getByRole("button", { name: "Save this plot" }).click();
    await page.getByLabel("Caption").fill("After the blunder was left out");
    await page.keyboard.press("Enter");
    await app.edited("Save a plot");
    await app.button("Clear the selection").click();
  });

  test("steps 6 and 7: test whether two provinces share a line", async () => {
    await app.button("Next: Geology").click();
    await app.button("Next: Boundaries").click();
    await row("Great Basins").click();
    await row("Eastern Plains").click({ modifiers: ["Control"] });
    // The simulation gives these two different lines.
    expect(await factValue("p, counting blocks")).toBeLessThan(0.05);
  });

  test("step 8: drag a break, and nudge it with a key", async () => {
    await app.button("Next: Bands").click();
    await app.button("Add a break").click();
    const handle = page.getByRole("slider", { name: "Break 1" });
    const stored = async () => Number(await page.getByLabel("Break 1, m").inputValue());
    const [start, box] = [await stored(), await handle.boundingBox()];
    await dragThrough(page, [
      [box.x + 7, box.y + 100],
      [box.x - 53, box.y + 100],
    ]);
    await expect.poll(stored).toBeLessThan(start - 50);
    const dragged = await stored();
    await handle.press("ArrowRight");
    await expect.poll(stored).toBe(dragged + 10);
    await app.settled();
    expect((await app.rowsOf("Statistics of the lines"))[0][0]).toContain(`below ${dragged + 10} m`);
  });

  test("steps 9 and 10: correct for Moho depth and choose the form", async () => {
    await app.button("Next: Regional").click();
    await page.getByLabel("Regional correction from").selectOption({ label: "moho_depth_km" });
    const [without, withIt] = (await fact("μ without").first().textContent()).split("→").map(numberOf);
    expect(withIt).toBeLessThan(without);
    await app.button("Next: Predictor").click();
    await page.getByLabel("Form of mean elevation").selectOption({ label: "ME₁" });
    await page
      .getByText(/^BP = .* ME₁$/)
      .first()
      .waitFor();
    await app.button("Next: Results").click();
    await page.getByRole("grid", { name: "Blocks" }).press("ArrowDown");
    await page.getByRole("table", { name: "Terms and errors" }).waitFor();
  });

  test("write a note, and export the table and the report", async () => {
    await app.goTo("Report");
    await app.button("Add a note").click();
    await page.getByRole("textbox", { name: "Note 1" }).fill("Checked against the state map.");
    await page.keyboard.press("Tab");
    await app.edited("Change a note");
    await exportBoth("first");

    const lines = read("first.csv").trim().split("\n");
    expect(lines).toHaveLength(1 + 23 * 18);
    expect(lines.find((line) => line.startsWith("-116.5,39.5,"))).toContain("excluded");
    const report = await desk.newPage();
    await report.goto(`file://${join(desk.folder, "first.html")}`);
    const text = await report.locator("body").textContent();
    for (const words of [
      REASON,
      "Alder Basin",
      "After the blunder was left out",
      "state map",
      "3 blocks marked as prediction",
    ]) {
      expect(text).toContain(words);
    }
    await report.close();
  });

  test("a new process reopens the project with the same numbers and plots", async () => {
    const showGreatBasins = async () => {
      await whatStepFourShows();
      await page
        .getByLabel("Province")
        .selectOption({ label: await page.getByRole("option", { name: /Great Basins/ }).textContent() });
      await expect.poll(() => app.rowsOf("Statistics of the lines")).toHaveLength(6);
      return whatStepFourShows();
    };
    const before = await showGreatBasins();
    expect(app.faults).toEqual([]);

    app = await desk.open();
    page = app.page;
    await app.button("west.isogal").click();
    await app.edited("Change a note");
    expect(await showGreatBasins()).toEqual(before);
    await exportBoth("second");
    expect(read("second.csv")).toBe(read("first.csv"));
    expect(read("second.html")).toBe(read("first.html"));
    expect(app.faults).toEqual([]);
  });

  test("the example opens, says that it is simulated, and Next leads to a scored result", async () => {
    await app.button("Close project").click();
    await app.button("Open the example").click();
    await page.getByText("Simulated data").waitFor();
    await app.button("Go on to NOGAP").click();
    for (let step = 1; step <= 10; step++) {
      await page.getByRole("heading", { name: new RegExp(`^${step}\\. `) }).waitFor();
      await app.button("Next:").click();
    }
    await page.getByRole("heading", { name: "Results for 414 blocks" }).waitFor();
    await page.getByText("Against the check values").waitFor();
    expect(app.faults).toEqual([]);
  });
});
