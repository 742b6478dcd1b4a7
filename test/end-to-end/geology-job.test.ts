import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parseCsv } from "../support.ts";
import { dragThrough, graspMap } from "./gestures.ts";
import { createDesk, numberOf } from "./workstation.ts";

const desk = createDesk();

let app;
let page;

beforeAll(async () => {
  app = await desk.open();
  page = app.page;
  await app.openExample();
});

afterAll(desk.clear);

async function enter(label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

async function expectRefusal(words) {
  await page.getByRole("alert").filter({ hasText: words }).waitFor();
  await app.button("Dismiss").click();
}

const blockOf = (csv, longitude, latitude) =>
  parseCsv(csv).find((row) => row.longitude === longitude && row.latitude === latitude);

describe("a structure", () => {
  const blockRow = async (centre) =>
    (await app.rowsOf("Blocks of the structure"))
      .find(([name]) => name === centre)
      ?.slice(1)
      .map(numberOf);

  test("is drawn, but not with a knot", async () => {
    await app.goTo("Geology");
    const map = await graspMap(page);
    await app.button("Draw").click();
    await map.draw([
      [-114, 38],
      [-112, 40],
      [-112, 38],
      [-114, 40],
    ]);
    await expectRefusal("crosses itself");
    await map.draw([
      [-114, 38],
      [-111.5, 38],
      [-111.5, 40],
      [-114, 40],
    ]);
    await app.edited("Draw Structure 1");
  });

  test("takes the table's value by covered area and thickness", async () => {
    await app.button("Next: Table").click();
    await page.getByLabel("Type").selectOption({ label: "Small to medium basin: Cenozoic or Cretaceous clastics" });
    await enter("Mean sediment thickness, m", "1524");
    await page.getByText("−10.0 mGal").waitFor();
    await app.settled();
    const [cover, table] = await blockRow("38.5° N, 111.5° W");
    // A pixel of the map is a twentieth of a block.
    expect(Math.abs(cover - 50)).toBeLessThan(10);
    expect(table).toBeCloseTo(-cover / 10, 0);
  });

  test("is modelled as a body beside that, and a contrast in kg/m³ is refused", async () => {
    await app.button("Next: Body").click();
    await app.button("Model it as a body").click();
    await app.edited("Fit a body");
    await enter("Contrast, g/cm³", "-300");
    await expectRefusal("must be in g/cm³");
    await enter("Contrast, g/cm³", "-0.3");
    await app.edited("Change Structure 1");
    const slab = 41.93 * -0.3 * 1.524;
    const [, table, body] = await blockRow("38.5° N, 112.5° W");
    expect(table).toBeLessThan(-9);
    expect(Math.abs(body / slab - 1)).toBeLessThan(0.1);
  });

  test("takes a crustal column, whose correction reaches auto and NOGAP", async () => {
    await app.button("Next: Crustal column").click();
    await enter("Eroded, m", "50");
    await page.getByText("−5.6 mGal").first().waitFor();
    await app.button("Apply to the structure").click();
    await app.button("Next: Corrections").click();
    await expect.poll(async () => (await blockRow("38.5° N, 112.5° W"))?.[3]).toBeLessThan(-5);
    const column = (await blockRow("38.5° N, 112.5° W"))[3];
    await app.goTo("Results");
    for (const label of ["Auto", "NOGAP"]) {
      await page.getByRole("combobox", { name: "Method", exact: true }).selectOption({ label });
      await app.button("Export blocks").waitFor({ timeout: 120_000 });
      const block = blockOf(await app.exportAs("Export blocks", `${label}.csv`), "-112.5", "38.5");
      expect(Number(block.geologic_correction_mgal), label).toBeCloseTo(column, 0);
    }
  });
});

describe("GRADE", () => {
  test("ranks basement depth first in the basin, and says where it does not reach", async () => {
    await app.goTo("GRADE");
    await app.button("Next: Plots").click();
    await page.getByText(/Basement depth.* covers only \d+\s% of Whole region/).waitFor();
    await page
      .getByLabel("Province", { exact: true })
      .selectOption({ label: await page.getByRole("option", { name: /Birch/ }).textContent() });
    const [best] = await app.rowsOf("Fields, least scatter first");
    expect(best.slice(0, 2)).toEqual(["Basement depth, km (simulated)", "Used"]);
  });

  test("takes a drawn pair and shows it in profile", async () => {
    await app.button("Next: Bands").click();
    await app.button("Next: Mountains").click();
    const map = await graspMap(page);
    await app.button("Draw a pair").click();
    await map.click([-108, 33]);
    await map.click([-106.5, 34.5]);
    await app.edited("Change the choices of GRADE");
    expect(await app.rowsOf("Station pairs")).toHaveLength(2);
    await page.getByRole("region", { name: "Anomaly along the pair" }).waitFor();
  });

  test("runs through to block means, and becomes the project's method", async () => {
    await app.button("Next: Contours").click();
    await page.getByText(/contours every/).waitFor();
    await app.button("Next: Block means").click();
    await app.button("Next: Results").click();
    await app.edited("Change the method");
    expect(blockOf(await app.exportAs("Export blocks", "grade.csv"), "-104.5", "45.5").method).toBe("grade");
  });
});

describe("GAIN", () => {
  const editor = () => page.getByRole("application", { name: "Section editor" });
  const effect = () => editor().locator(".effect").getAttribute("points");
  const polygons = () =>
    editor()
      .locator("polygon")
      .evaluateAll((all) => all.map((each) => each.getAttribute("points").split(" ")));
  const vertexAt = async (index) => {
    const box = await editor().locator(".vertex").nth(index).boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
  };

  test("says at once when a profile has too few stations", async () => {
    await app.goTo("GAIN");
    const map = await graspMap(page);
    await app.button("Draw a profile").click();
    await map.click([-113.8, 39.5]);
    await map.click([-111.2, 39.5]);
    await app.edited("Draw Profile 5");
    await enter("Corridor, ± km", "0.1");
    await page.getByRole("alert").filter({ hasText: "Profile 5 has 0 stations" }).waitFor();
    await app.button("Remove").click();
    await app.edited("Remove Profile 5");
  });

  test("takes a profile and a body from the keyboard", async () => {
    await app.button("Draw a profile").press("Enter");
    const map = page.locator(".map-canvas");
    await map.press("Space");
    await map.press("ArrowRight");
    // The map glides to its new place.
    await page.waitForTimeout(500);
    await map.press("Space");
    await app.edited("Draw Profile 5");
    await enter("Start, ° N", "39.5");
    await app.edited("Change Profile 5");
    await app.step("Section");
    await app.button("Add a box").press("Enter");
    await app.edited("Change the section of Profile 5");
    expect((await polygons()).map((corners) => corners.length)).toEqual([4]);
    await app.step("Profiles");
    await app.button("Remove").click();
    await app.edited("Remove Profile 5");
  });

  test("redraws the attraction while a vertex is dragged, and stores it on release", async () => {
    await app.step("Block means");
    const before = blockOf(await app.exportAs("Export blocks", "before.csv"), "-104.5", "44.5");
    await app.step("Section");
    const [x, y] = await vertexAt(7);
    const resting = await effect();
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 60, { steps: 4 });
    await expect.poll(effect).not.toBe(resting);
    expect(await app.button("Undo: Remove Profile 5").count()).toBe(1);
    await page.mouse.up();
    await app.edited("Change the section of Profile 1");
    await app.step("Block means");
    const after = blockOf(await app.exportAs("Export blocks", "after.csv"), "-104.5", "44.5");
    expect(after.method).toBe("gain");
    expect(Number(after.geologic_correction_mgal)).toBeGreaterThan(Number(before.geologic_correction_mgal) + 0.5);
  });

  test("zooms about a vertex, pans, and moves the vertex at the finer scale", async () => {
    await app.step("Section");
    const width = async () => (await vertexAt(8))[0] - (await vertexAt(7))[0];
    const distance = async () => Number(await page.getByLabel("Distance, km").inputValue());
    const nudge = async () => {
      const before = await distance();
      await editor().press("ArrowRight");
      await expect.poll(distance).not.toBe(before);
      await app.settled();
      return (await distance()) - before;
    };
    await page.mouse.click(...(await vertexAt(7)));
    const coarse = await nudge();
    const [whole, [x]] = [await width(), await vertexAt(7)];
    await editor().press("+");
    await expect.poll(width).toBeCloseTo(2 * whole, 0);
    expect((await vertexAt(7))[0]).toBeCloseTo(x, 0);
    expect(await nudge()).toBeCloseTo(coarse / 2, 1);

    const [from] = await vertexAt(7);
    const box = await editor().boundingBox();
    await page.mouse.move(box.x + 400, box.y + 20);
    await page.mouse.down();
    await page.mouse.move(box.x + 350, box.y + 20, { steps: 2 });
    await page.mouse.up();
    await expect.poll(async () => (await vertexAt(7))[0]).toBeCloseTo(from - 50, 0);
    await app.button("Show the whole section").click();
    expect(await app.button("Zoom out of the section").isDisabled()).toBe(true);
  });

  test("draws a body that shares a boundary, which then moves as one", async () => {
    await app.step("Section");
    const [first, second] = [await vertexAt(4), await vertexAt(5)];
    await app.button("Draw a body").click();
    for (const place of [first, second, [first[0] - 20, second[1] + 35]]) await page.mouse.click(...place);
    await page.keyboard.press("Enter");
    await expect.poll(async () => (await polygons()).length).toBe(2);
    await page.getByLabel("Contrast").selectOption({ label: "Tabulated" });
    await app.button("Add a depth").waitFor();

    // The deeper body has changed the scale.
    const [from, to] = [await vertexAt(4), await vertexAt(5)];
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const [fill] = await polygons();
    await dragThrough(page, [middle, [middle[0] + 10, middle[1] - 25]]);
    await expect.poll(async () => (await polygons()).map((corners) => corners.length)).toEqual([fill.length + 1, 4]);
    const [grown, added] = await polygons();
    expect(added.filter((corner) => grown.includes(corner))).toHaveLength(3);
  });

  test("refuses a vertex dragged through its own body", async () => {
    await app.settled();
    const before = await polygons();
    const [from, to] = [await vertexAt(9), await vertexAt(17)];
    await dragThrough(page, [from, [to[0], to[1] - 25]]);
    await expectRefusal("crosses itself");
    await expect.poll(polygons).toEqual(before);
  });

  test("writes the section for talwani2d and reads it back", async () => {
    expect(await app.exportAs("Export model…", "section.txt")).toMatch(/^> -\d+/m);
    await app.button("talwani2d model…").click();
    await app.typePath(join(desk.folder, "section.txt"));
    await app.button("Replace the section").click();
    await app.edited("Import section.txt into Profile 1");
    expect(await page.getByLabel("Contrast").locator("option:checked").textContent()).toBe("Constant");
    await app.button("Undo:").click();
    await app.edited("Change the section");
  });
});

test("each of the other methods shows its fit", async () => {
  await app.goTo("Others");
  const picker = page.getByRole("combobox", { name: "Method", exact: true });
  await picker.waitFor();
  const labels = await picker.getByRole("option").allTextContents();
  // These two have steps, and a test file, of their own.
  for (const label of labels.filter((each) => !/DMAAC|Chang/.test(each))) {
    await picker.selectOption({ label });
    await page
      .getByRole("heading", { name: label.replace(" of NOGAP", "") })
      .first()
      .waitFor();
    await page.locator(".scatterlayer .point").first().waitFor();
  }
  expect(parseCsv(await app.exportAs("Export covariances", "covariance.csv"))[0].distance_km).toBe("0.0");
});

test("all of it is in the report, and survives reopening", async () => {
  await app.goTo("Report");
  const first = await app.exportAs("Export the report", "first.html");
  for (const words of ["Structure 1", "50 m eroded", "Mountain modification", "Profile 4", "Body 2"])
    expect(first.includes(words), words).toBe(true);
  expect(app.faults).toEqual([]);

  app = await desk.open();
  page = app.page;
  await app.button("simulated-example.isogal").click();
  await app.goTo("Report");
  expect(await app.exportAs("Export the report", "second.html")).toBe(first);
});
