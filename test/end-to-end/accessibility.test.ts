import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { EXAMPLE, ROOT, RUNS_AUTO, writeLines } from "../support.ts";
import { drop } from "./gestures.ts";
import { createDesk } from "./workstation.ts";

const desk = createDesk();
afterAll(() => desk.clear());

const PATIENTLY = { timeout: 120_000 };

/** A corner of the example with a structure and profiles in it, so that every method is quick. */
const REGION = { West: "-108", East: "-102", South: "43", North: "49" };

/** The report's preview runs no script, not even axe's; the report is scanned as a page of its own. */
function seriousFindings(page, options = {}) {
  return page.evaluate(async (options) => {
    const { violations } = await window.axe.run({
      iframes: false,
      selectors: false,
      preload: false,
      resultTypes: ["violations"],
      ...options,
    });
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
  }, options);
}

/** Each view gets all of axe's usual rules in one scheme, and then the rules of colour in the other, as nothing else differs. */
async function createScanner({ page, button, dialog, typePath }) {
  await page.evaluate(axe.source);
  const findings = [];
  let isDark = false;
  async function scan(view) {
    await page.waitForFunction(
      () =>
        !document.querySelector('.job, [aria-busy="true"]') &&
        !/Updating|(Computing|Comparing|Ranking|Reading|Screening|Writing)[\w ]*…/.test(document.body.textContent),
      null,
      PATIENTLY,
    );
    const first = await seriousFindings(page);
    isDark = !isDark;
    await page.emulateMedia({ colorScheme: isDark ? "dark" : "light" });
    const second = await seriousFindings(page, { runOnly: ["color-contrast", "link-in-text-block"] });
    findings.push(...[...first, ...second].map((finding) => `${view}: ${finding}`));
  }
  async function scanDialog(name, path) {
    await button(name).first().click();
    await dialog.waitFor();
    if (path) await typePath(path);
    await scan(name);
    await page.keyboard.press("Escape");
    await dialog.waitFor({ state: "detached" });
  }
  return { scan, scanDialog, findings };
}

async function scanData(app, { scan, scanDialog }) {
  for (const button of ["Open…", "History", "Adjust", "Set the region…", "Export stations…"]) await scanDialog(button);
  await scanDialog(/^Stations…/, EXAMPLE.stations);
  await scanDialog("Field…", join(ROOT, "test/fixtures/grids/deflated.nc"));
  for (const button of ["Screen for blunders", "Terrain and other reductions…"]) {
    await app.button(button).click();
    await scan(button);
    await app.button("Back to the data").click();
  }
  await app.goTo("Provinces");
  await scanDialog("Import…", EXAMPLE.provinces);
  await drop(app.page, EXAMPLE.stations);
  await app.dialog.waitFor();
  await scan("A dropped file");
  await app.page.keyboard.press("Escape");
}

const firstRowOf = ({ page }, name) => page.getByRole("grid", { name }).locator("tr[aria-rowindex]").first();

async function scanResults(app, { scan, scanDialog }) {
  await app.goTo("Results");
  await app.button("Value", { exact: true }).click();
  await firstRowOf(app, "Blocks").click(PATIENTLY);
  await scan("A block's sum");
  for (const button of ["Pin…", "Geologic correction…", "Export this map"]) await scanDialog(button);
  await app.button("Blind test").click();
  await app.button("Run the test").click();
  await firstRowOf(app, "Methods by real error").waitFor(PATIENTLY);
  await scan("A finished blind test");
}

/** Those that only a step of some method leads to. A block is selected. */
async function scanSmallDialogs(app, { scanDialog }) {
  await app.goTo("Others");
  await app.page.locator(".stepper select").selectOption({ label: "DMAAC" });
  await app.step("Maps");
  await scanDialog("Type an estimate…");
  await app.goTo("NOGAP");
  await app.step("Residuals");
  await firstRowOf(app, "Blocks").click();
  for (const button of ["Leave out…", "Save this plot"]) await scanDialog(button);
  await app.goTo("GAIN");
  await app.step("Section");
  await scanDialog("Seed from basement…");
  await scanDialog("talwani2d model…", writeLines(desk.folder, "basin.txt", ["> -300", "0 0", "9000 0", "5000 2000"]));
  await app.goTo("Lines");
  await app.step("Tracks");
  await scanDialog("Another survey…", EXAMPLE.cruise);
}

/** The project is saved under another name and edited, so that it differs from the first file. */
async function scanComparison(app, { scan }) {
  const first = join(desk.folder, ".home/examples/simulated-example.isogal");
  await app.button("Save as…").click();
  await app.typePath(join(desk.folder, "copy.isogal"));
  await app.page.getByText(/saved to .*copy\.isogal/).waitFor();
  await app.goTo("Provinces");
  await firstRowOf(app, "Provinces").click();
  await app.page.getByLabel("Name", { exact: true }).fill("Renamed");
  await app.page.keyboard.press("Enter");
  await app.button("Undo: Rename").waitFor();
  await app.button("Compare with…").click();
  await app.typePath(first);
  await firstRowOf(app, "Differences between the projects").click();
  await scan("Compare, decisions");
  await app.button("Block values").click();
  await firstRowOf(app, "Differences").click(PATIENTLY);
  await scan("Compare, values");
}

/** Returns the steps that show no equation. */
async function scanSteps({ page }, scan, workspace) {
  await scan(workspace);
  const unexplained = [];
  const isGuide = (await page.locator(".step-number").count()) > 0;
  for (const step of await page.locator(".stepper > button").all()) {
    const view = `${workspace}, ${await step.textContent()}`;
    if (!(await step.getAttribute("aria-current"))) {
      // A real click would first wait for the map to be painted in the new scheme.
      await step.dispatchEvent("click");
      await scan(view);
    }
    if (isGuide && (await page.locator(".equations summary").count()) === 0) unexplained.push(view);
  }
  return unexplained;
}

let app;
let scanner;

beforeAll(async () => {
  app = await desk.open();
  scanner = await createScanner(app);
  await app.button("Open the example").waitFor();
  await scanner.scan("Welcome");
  await app.openExample();
  await app.button("Set the region…").click();
  for (const [edge, degrees] of Object.entries(REGION)) await app.dialog.getByLabel(edge).fill(degrees);
  await app.page.keyboard.press("Enter");
  await app.edited("Change the region");
}, RUNS_AUTO.timeout);

function expectNothingSerious() {
  expect(scanner.findings.splice(0)).toEqual([]);
  expect(app.faults).toEqual([]);
}

test("axe finds nothing serious in any step, and every step shows its equation", RUNS_AUTO, async () => {
  const { page } = app;
  const { scan } = scanner;
  await page.getByText("Symbols and sources").click();
  await scanData(app, scanner);

  const unexplained = [];
  for (const workspace of await page.locator(".rail > button").allTextContents()) {
    await app.goTo(workspace);
    unexplained.push(...(await scanSteps(app, scan, workspace)));
    for (const label of (await page.locator(".stepper option").allTextContents()).slice(1)) {
      await page.locator(".stepper select").selectOption({ label });
      await page
        .getByRole("navigation", { name: `Steps of ${label}` })
        .or(page.getByRole("heading", { name: label }))
        .first()
        .waitFor(PATIENTLY);
      unexplained.push(...(await scanSteps(app, scan, label)));
    }
  }
  expectNothingSerious();
  expect(unexplained).toEqual([]);
});

test("nor in a block's sum, a finished blind test or the small dialogs", RUNS_AUTO, async () => {
  await scanResults(app, scanner);
  await scanSmallDialogs(app, scanner);
  expectNothingSerious();
});

test("nor in the report", RUNS_AUTO, async () => {
  await app.goTo("Report");
  await scanner.scan("Report");
  await app.exportAs("Export the report", "report.html");
  const report = await desk.newPage();
  await report.goto(pathToFileURL(join(desk.folder, "report.html")).href);
  await report.evaluate(axe.source);
  expect(await seriousFindings(report)).toEqual([]);
  await report.close();
  expectNothingSerious();
});

test("nor in the comparison with another copy", RUNS_AUTO, async () => {
  await scanComparison(app, scanner);
  expectNothingSerious();
});
