import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { pagesOfAnchors } from "../../src/main/report/page-numbers.ts";
import {
  box,
  EXAMPLE,
  gravityModelLines,
  plotTitled,
  ROOT,
  startProject,
  temporaryFolder,
  writeLines,
} from "../support.ts";
import { launchChromium, openWorkstation } from "./workstation.ts";

const PREDICT = ["predict", "--means", EXAMPLE.truth, "--method", "nogap", "--out", "means.csv"];
const hasPoppler = !spawnSync("pdftotext", ["-v"]).error;

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

function isogal(folder, words, environment = {}) {
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, ...environment } };
  return spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), ...words], options);
}

test.skipIf(!hasPoppler)("the PDF's pages are A4, numbered, headed, and where the contents say", () => {
  const folder = temporaryFolder();
  const sections = ["--sections", "summary,predictors,blocks,references"];
  const { status, stderr } = isogal(folder, [...PREDICT, "--report", "a.PDF", "--project", "a.isogal", ...sections]);
  expect(status, stderr).toBe(0);
  const poppler = (program, ...words) => spawnSync(program, words, { cwd: folder, encoding: "utf8" }).stdout;
  expect(poppler("pdfinfo", "a.PDF")).toContain("(A4)");
  const pages = poppler("pdftotext", "-layout", "a.PDF", "-").split("\f").slice(0, -1);
  for (const [index, page] of pages.entries()) expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
  const withBlocks = pages.filter((page) => /\d\.5° N, /.test(page));
  expect(withBlocks.length).toBeGreaterThan(3);
  for (const page of withBlocks) expect(page).toContain("Block centre");
  for (const [index, title] of ["Summary", "Basic predictors", "Block values", "References"].entries()) {
    const number = pages.findIndex((page) => page.includes(`${index + 1} ${title}`)) + 1;
    expect(pages[0]).toMatch(new RegExp(`${index + 1}\\. +${title} +${number}\\b`));
  }
  const again = JSON.parse(isogal(folder, ["report", "a.isogal", "--json"]).stdout);
  expect(again.sections.join()).toBe(sections[1]);
});

test.each([
  [["--report", "a.pdf"], /ISOGAL_CHROMIUM names absent/],
  [["--report", "a.html", "--sections", "maps,sumary"], /no section "sumary"/],
  [["--sections", "maps"], /needs --report or --project/],
])("%j is refused, and nothing is written", (words, message) => {
  const folder = temporaryFolder();
  const { status, stderr } = isogal(folder, [...PREDICT, ...words], { ISOGAL_CHROMIUM: "absent" });
  expect(stderr).toMatch(message);
  expect([status, readdirSync(folder)]).toEqual([2, []]);
});

test("in the window, sections are chosen, the contents lead to them, and the PDF follows", async () => {
  const folder = temporaryFolder();
  isogal(folder, [...PREDICT, "--project", "a.isogal", "--sections", "summary,blocks,references"]);
  const app = await openWorkstation(browser, folder, { words: ["a.isogal", "--browser"] });
  onTestFinished(() => app.close());
  await app.goTo("Report");
  const preview = app.page.frameLocator(".report-preview");
  await app.page.getByRole("checkbox", { name: "Inputs" }).click();
  await app.edited("Change the report's sections");
  await preview.getByRole("heading", { name: "2 Inputs" }).waitFor();
  await preview.getByRole("link", { name: "References" }).click();
  await expect.poll(() => preview.locator("h2:target").textContent()).toBe("4 References");

  await app.exportAs("As PDF", "a.pdf");
  const anchors = pagesOfAnchors(readFileSync(join(folder, "a.pdf")));
  expect([...anchors.keys()].sort()).toEqual(
    ["blocks", "inputs", "references", "summary"].map((name) => `section-${name}`),
  );
  expect(app.faults).toEqual([]);
});

const MARKUP = `"'></style></title></svg><script>alert(1)</script><img src=x.png> =A1+$& g_B &amp;`;
const hostile = (place) => `${place}${MARKUP} جبل \u202eחול ${"W".repeat(200)}`;

/** Puts hostile text wherever a user's text can go, and returns the names of the places. */
async function fillWithHostileText({ call, contents, folder }) {
  const places = [];
  const typed = (place) => places.push(place) && hostile(place);
  const blockIds = ["1d/-110/40"];
  const path = join(folder, "=a_b&amp;'.csv");
  copyFileSync(EXAMPLE.stations, path);
  const source = await call("sources.import", { path, kind: "stations" });
  await call("sources.update", {
    id: source.id,
    name: typed("source"),
    adjustment: { shift: 1, scale: 1, error: null },
  });
  await call("settings.update", {
    title: typed("title"),
    method: "nogap",
    region: { west: -113, east: -106, south: 37, north: 44 },
  });
  const province = await call("provinces.draw", { outline: box(-115, -102, 31, 49) });
  await call("provinces.rename", { ...province, name: typed("province") });
  const field = await call("grids.import", { path: EXAMPLE.moho, quantity: "field", name: typed("field") });
  await call("nogap.updatePredictor", { ...province, regional: { kind: "field", gridId: field.id } });
  const modelLines = gravityModelLines().map((line) => line.replace("MADE-UP", "<img/src=x.png>"));
  await call("models.import", { path: writeLines(folder, "model.gfc", modelLines) });
  const structure = await call("structures.draw", { outline: box(-111, -110, 40, 41) });
  await call("structures.update", {
    ...structure,
    name: typed("structure"),
    overruled: { value: -5, note: typed("overruled") },
  });
  const profile = await call("profiles.draw", { start: [-110, 40], end: [-109, 40] });
  await call("profiles.importSection", {
    ...profile,
    path: writeLines(folder, "a.txt", ["> -300", "0 0", "9000 0", "5000 2000"]),
  });
  const { section } = (await contents()).profiles[0];
  const bodies = [{ ...section.bodies[0], name: typed("body") }];
  await call("profiles.update", { ...profile, name: typed("profile"), section: { ...section, bodies } });
  await call("blocks.exclude", { blockIds, reason: typed("exclusion") });
  await call("blocks.correct", { blockIds, correction: { value: 1, error: 1, note: typed("correction") } });
  await call("blocks.pin", { blockIds, pin: { method: "nogap", bouguer: null, note: typed("pin") } });
  await call("blocks.estimate", {
    blockIds,
    estimate: { value: 1, error: 5, isFreeAir: true, note: typed("estimate") },
  });
  await call("stations.reject", {
    rejections: [{ id: `${source.id}/0`, longitude: 0, latitude: 0, reason: typed("rejection") }],
  });
  await call("notes.write", { text: typed("note") });
  await call("plots.save", { caption: typed("caption"), plot: plotTitled(hostile("plot")) });
  for (const method of ["multiple", "grade", "ungap", "gapfree"]) await call("project.visitStep", { method, step: 1 });
  return places;
}

test("hostile text stays text, keeps within the paper, and makes the page load nothing", async () => {
  const project = await startProject();
  const places = await fillWithHostileText(project);
  const path = join(project.folder, "report.html");
  await project.call("report.save", { path });
  // Without its policy, so that the escaping alone is tested.
  writeFileSync(path, readFileSync(path, "utf8").replace(/<meta http-equiv[^>]*>/i, ""));

  const page = await browser.newPage({ viewport: { width: 673, height: 900 } });
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.emulateMedia({ media: "print" });
  await page.goto(pathToFileURL(path).href);
  const text = await page.locator("main").textContent();
  expect(places.filter((place) => !text.includes(hostile(place).replace("\u202e", "\ufffd")))).toEqual([]);
  expect(text).toContain("=a_b&amp;'.csv");
  expect(await page.locator("script, img").count()).toBe(0);
  expect(requests.filter((url) => !url.startsWith("data:"))).toEqual([pathToFileURL(path).href]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(673);
});
