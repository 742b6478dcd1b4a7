import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, expect, test } from "vitest";
import { EXAMPLE, ROOT, RUNS_AUTO } from "../support.ts";
import { createDesk } from "./workstation.ts";

const desk = createDesk();
afterAll(() => desk.clear());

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
async function createScanner({ page }) {
  await page.evaluate(axe.source);
  const findings = [];
  let isDark = false;
  async function scan(view) {
    await page.waitForFunction(
      () =>
        !document.querySelector('.job, [aria-busy="true"]') &&
        !/Updating|(Computing|Comparing|Ranking|Reading|Screening|Writing)[\w ]*…/.test(document.body.textContent),
      null,
      { timeout: 120_000 },
    );
    const first = await seriousFindings(page);
    isDark = !isDark;
    await page.emulateMedia({ colorScheme: isDark ? "dark" : "light" });
    const second = await seriousFindings(page, { runOnly: ["color-contrast", "link-in-text-block"] });
    findings.push(...[...first, ...second].map((finding) => `${view}: ${finding}`));
  }
  return { scan, findings };
}

async function scanData(app, scan) {
  const scanDialog = async (button, path) => {
    await app.button(button).first().click();
    await app.dialog.waitFor();
    if (path) await app.typePath(path);
    await scan(button);
    await app.page.keyboard.press("Escape");
  };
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
  await app.goTo("Results");
  await app.page.getByRole("grid", { name: "Blocks" }).getByText("° W").first().click({ timeout: 120_000 });
  await scan("A block's sum");
  await scanDialog("Pin…");
  await app.button("Clear the selection").click();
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

test("axe finds nothing serious in any view, and every step shows its equation", RUNS_AUTO, async () => {
  const app = await desk.open();
  const { page } = app;
  const { scan, findings } = await createScanner(app);
  await app.button("Open the example").waitFor();
  await scan("Welcome");
  await app.openExample();
  await app.button("Set the region…").click();
  for (const [edge, degrees] of Object.entries(REGION)) await app.dialog.getByLabel(edge).fill(degrees);
  await page.keyboard.press("Enter");
  await app.edited("Change the region");
  await page.getByText("Symbols and sources").click();
  await scanData(app, scan);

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
        .waitFor({ timeout: 120_000 });
      unexplained.push(...(await scanSteps(app, scan, label)));
    }
  }
  await app.exportAs("Export the report", "report.html");
  const report = await desk.newPage();
  await report.goto(pathToFileURL(join(desk.folder, "report.html")).href);
  await report.evaluate(axe.source);

  expect([...findings, ...(await seriousFindings(report))]).toEqual([]);
  expect(unexplained).toEqual([]);
  expect(app.faults).toEqual([]);
});
