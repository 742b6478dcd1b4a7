import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parseCsv } from "../support.ts";
import { createDesk, numberOf } from "./workstation.ts";

const desk = createDesk();
const NOTE = "From the 1968 traverse";
/** Milliseconds. Auto and the blind tests are slow on a busy machine. */
const PATIENCE = 120_000;

let app;
let page;

async function start() {
  app = await desk.open();
  page = app.page;
  page.setDefaultTimeout(PATIENCE);
}

beforeAll(async () => {
  await start();
  await app.openExample();
});

afterAll(desk.clear);

async function enter(field, text) {
  await field.fill(text);
  await page.keyboard.press("Enter");
}

async function rowsOnceShown(name) {
  await page.getByRole("grid", { name }).locator("tr[aria-rowindex]").first().waitFor();
  return app.rowsOf(name);
}

const showTab = (name) =>
  page.getByRole("navigation", { name: "Views of the results" }).getByRole("button", { name }).click();
const components = () => page.getByRole("group", { name: /^Component \d/ });
const fact = (label) => page.locator(".facts > div", { hasText: label }).locator("dd").textContent();

// Each test takes up where the last left off.
describe("the best estimate", { timeout: 2 * PATIENCE }, () => {
  let ranking;
  let places;

  /** The model's curve is the last trace of the variogram. At its far end a short component has reached its variance. */
  const plottedVariance = async () => (await app.plotted())[0]?.at(-1)?.y.at(-1);

  test("the covariance can be adjusted, and put back", async () => {
    await app.goTo("Collocation");
    await app.step("Covariance");
    await page.locator(".scatterlayer .point").first().waitFor();
    const fitted = await plottedVariance();

    await app.button("Add a component").click();
    await page.getByText("Your model").waitFor();
    await enter(components().last().getByLabel("Range, km"), "0");
    await page.getByRole("alert").filter({ hasText: "a range must be in km" }).waitFor();
    await enter(components().last().getByLabel("Range, km"), "1");
    await app.settled();
    await enter(components().last().getByLabel("C₀, mGal²"), "200");
    await expect.poll(plottedVariance, { timeout: PATIENCE }).toBeCloseTo(fitted + 200, 2);

    await app.button("Back to the fitted one").click();
    await expect.poll(plottedVariance, { timeout: PATIENCE }).toBeCloseTo(fitted, 3);
    await app.button("Undo:").click();
    await page.getByText("Your model").waitFor();
    await app.settled();
  });

  test("auto says why it chose as it did", async () => {
    await app.goTo("Results");
    await page.getByRole("combobox", { name: "Method", exact: true }).selectOption({ label: "Auto" });
    const why = await page.getByRole("region", { name: "Why Auto chose as it did" }).textContent();
    expect(why).toMatch(/Blocks without stations\. On \d+ hidden blocks/);
  });

  test("a block is pinned to a method, released, and pinned to a value", async () => {
    const selection = page.getByRole("region", { name: "Selection" });
    const [before] = await rowsOnceShown("Blocks");
    await page.getByRole("grid", { name: "Blocks" }).press("ArrowDown");
    await app.button("Pin…").click();
    await page.getByLabel("Pin to").selectOption({ label: "NOGAP" });
    await app.dialog.getByRole("button", { name: "Pin" }).click();
    await selection.getByText("Pinned to NOGAP").waitFor();
    await app.button("Unpin", { exact: true }).click();
    await app.edited("Unpin");
    expect((await app.rowsOf("Blocks"))[0]).toEqual(before);

    await app.button("Pin…").click();
    await enter(page.getByLabel("Bouguer anomaly, mGal", { exact: true }), "-123.4");
    await app.dialog.getByText("as numbers").waitFor();
    await page.getByLabel("Its error, mGal").fill("2.5");
    await enter(page.getByLabel("Note"), NOTE);
    await selection.getByText(NOTE).waitFor();
    const pinned = parseCsv(await app.exportAs("Export blocks", "pinned.csv")).filter(
      ({ method }) => method === "pinned",
    );
    expect(pinned.map((row) => [Number(row.bouguer_mgal), Number(row.bouguer_error_mgal)])).toEqual([[-123.4, 2.5]]);
  });

  test("two methods are compared, and one does not differ from itself", async () => {
    await showTab("Compare");
    const [[, , first, second, difference]] = await rowsOnceShown("Differences");
    expect(Math.abs(numberOf(first) - numberOf(second) - numberOf(difference))).toBeLessThan(0.11);
    expect(await fact("Largest difference")).toBe(`${difference} mGal`);
    await page.getByLabel("First", { exact: true }).selectOption({ label: "NOGAP" });
    await expect.poll(() => fact("Rms difference")).toBe("0.0 mGal");
  });

  test("a blind test ranks the methods", async () => {
    await showTab("Blind test");
    await page.getByLabel("What to hide").selectOption({ label: "Most stations" });
    await page.getByLabel("Stations left in a block").fill("0");
    expect(await app.button("Run the test").isDisabled()).toBe(true);
    await page.getByLabel("Stations left in a block").fill("3");
    await app.button("Run the test").click();
    ranking = await rowsOnceShown("Methods by real error");
    const errors = ranking.map(([, , , rms]) => numberOf(rms));
    expect(ranking.map(([, method]) => method)).toContain("Collocation");
    expect(errors[0]).toBeGreaterThan(0);
    expect(errors).toEqual(errors.toSorted((a, b) => a - b));
  });

  test("the best place to measure is in a block without stations", async () => {
    await showTab("Measure next");
    places = await rowsOnceShown("Places to measure");
    const gains = places.map(([, , gain]) => numberOf(gain));
    expect(gains.at(-1)).toBeGreaterThan(0);
    expect(gains).toEqual(gains.toSorted((a, b) => b - a));
    await page.getByRole("grid", { name: "Places to measure" }).getByText(places[0][1]).click();
    const detail = await page.getByRole("region", { name: "Selection" }).textContent();
    expect(detail).toContain("Block at");
    expect(detail).not.toContain("covered");
  });

  test("all of it is in the report, and survives reopening", async () => {
    await app.goTo("Report");
    const first = await app.exportAs("Export the report", "first.html");
    for (const words of ["set by the analyst", "Hirvonen", NOTE, "Thinned to 3 stations a block", places[0][1]])
      expect(first.includes(words), words).toBe(true);
    expect(app.faults).toEqual([]);

    await start();
    await app.button("simulated-example.isogal").click();
    await app.goTo("Results");
    await showTab("Blind test");
    expect(await rowsOnceShown("Methods by real error")).toEqual(ranking);
    await app.goTo("Report");
    expect(await app.exportAs("Export the report", "second.html")).toBe(first);
  });
});

describe("collocation's other choices", { timeout: 2 * PATIENCE }, () => {
  const toggle = (name) => page.getByRole("checkbox", { name, exact: true }).click();

  test("a component can be removed, and Rapp's polynomial can take the components' place", async () => {
    await app.goTo("Collocation");
    await app.step("Covariance");
    await components().first().waitFor();
    const count = await components().count();
    await app.button(`Remove component ${count}`).click();
    await expect.poll(() => components().count()).toBe(count - 1);
    await toggle("Use Rapp's polynomial instead");
    // The polynomial is zero beyond the last class of distance, which no component ever is.
    const farthest = async () => (await app.plotted())[1]?.at(-1)?.y.at(-1);
    await expect.poll(farthest, { timeout: PATIENCE }).toBe(0);
    await app.button("Back to the fitted one").click();
    await page.getByText("Fitted model").waitFor();
  });

  test("elevation can be left out of the trend", async () => {
    await app.step("Trend");
    const term = page.getByText("Height smoothed over 50 km");
    await term.waitFor();
    await toggle("Elevation");
    await expect.poll(() => term.count(), { timeout: PATIENCE }).toBe(0);
    await page.getByText("Constant, mGal").waitFor();
  });
});
