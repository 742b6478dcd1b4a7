import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { EXAMPLE, ROOT, writeLines } from "../support.ts";
import { graspMap, lassoHighestPoint } from "./gestures.ts";
import { createDesk, numberOf } from "./workstation.ts";

const TUTORIAL = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
const PROSE = TUTORIAL.replace(/\s+/g, " ");
const REASON = "Tied to a wrong base";
/** Milliseconds. Some waits include a run of `auto`. */
const PATIENCE = 60_000;

const desk = createDesk();
const read = (name) => readFileSync(join(desk.folder, name), "utf8");

let app;
let page;

beforeAll(async () => {
  app = await desk.open();
  page = app.page;
  page.setDefaultTimeout(PATIENCE);
});

afterAll(desk.clear);

/** Whatever the walk does or sees, the tutorial must say. */
function told(words) {
  expect(PROSE.includes(words), `The tutorial says "${words}"`).toBe(true);
}

function named(label) {
  told(`**${label}**`);
  return label;
}

async function press(...labels) {
  for (const label of labels) await app.button(named(label)).click();
}

async function choose(label, start) {
  const list = page.getByRole("combobox", { name: named(label) });
  await list.selectOption({ label: await list.getByRole("option", { name: named(start) }).textContent() });
}

async function typeName(name) {
  told(`\`${name}\``);
  await app.typePath(name);
}

const fact = async (label) =>
  numberOf(await page.locator(".facts > div", { hasText: label }).locator("dd").innerText());

async function seeScore(lead) {
  await app.settled();
  const [score] = /the rms error is \S+ mGal/.exec(await page.getByText("Against the check values").innerText());
  told(`${lead} ${score}`);
}

async function exportBlocks(name) {
  await press("Export blocks…", "Choose a file…");
  await page.getByLabel("File name or path").fill(desk.folder);
  await page.keyboard.press("Enter");
  await expect.poll(() => page.getByLabel("File name or path").inputValue()).toMatch(/blocks\.csv$/);
  await app.typePath(name);
  await page.getByText(`Exported ${name}`).waitFor();
  return read(name);
}

// Each test takes up where the last left off.
describe("the tutorial, to the letter", () => {
  test("open the example, and see what must be predicted", async () => {
    await press("Open the example");
    told(
      await page
        .getByText(/^[\d,]+ stations$/)
        .first()
        .innerText(),
    );
    await press("Go on to NOGAP", "Next: Control");
    told(`${await fact("Control blocks")} blocks are control, and ${await fact("Land blocks to predict")} land blocks`);
    await seeScore("so far:");
  });

  test("find a blunder", async () => {
    await press("Next: Corrections", "Next: Plots", "Next: Residuals");
    await lassoHighestPoint(page, named("Residuals against elevation"));
    told((await page.getByRole("heading", { name: "Block at" }).innerText()).replace("Block", "block"));
    await press("Leave out…");
    await page.keyboard.type(`${REASON}\n`);
    await app.edited("Leave out");
    await page
      .getByRole("region", { name: "Selection" })
      .getByRole("button", { name: named("Prediction") })
      .click();
    await app.edited("Mark");
    await press("Clear the selection");
  });

  test("use the Moho depth", async () => {
    await app.step(named("Regional"));
    await choose("Regional correction from", "Moho depth");
    await app.edited("Change the predictor");
    await seeScore("now");
  });

  test("read the result", async () => {
    await press("Next: Predictor", "Next: Results");
    await page.getByRole("heading", { name: "Results for" }).waitFor();
    await (await graspMap(page)).click([-109.5, 41.5]);
    await page.getByRole("table", { name: "Terms and errors" }).waitFor();
    await press("Clear the selection");
    await choose("Method", "Auto");
    await page.getByText("Why Auto chose as it did").waitFor();
    await seeScore("Here");
  });

  test("export", async () => {
    const rows = (await exportBlocks("example.csv")).trim().split("\n");
    told(`each of the ${rows.length - 1} blocks`);
    await press("Next: Report", "Export the report…");
    await typeName("example.html");
    await page.getByText("Exported example.html").waitFor();
    expect(read("example.html")).toContain(REASON);
  });

  test("your own table gives the same means in the window and on the command line", async () => {
    const shown = /```csv\n([^`]+)\n```/.exec(TUTORIAL)[1].split("\n");
    const nearby = readFileSync(EXAMPLE.stations, "utf8").match(/^-11[45]\.\d+,3[23]\..*/gm);
    writeLines(desk.folder, "stations.csv", [...shown, ...nearby]);

    await press("Close project", "New project");
    await typeName("area");
    await press("Stations…");
    await typeName("stations.csv");
    await app.dialog.getByText("These stations support blocks of 30′").waitFor();
    told("blocks of 30′");
    await press("Import");
    await app.edited("Import stations.csv");
    await app.goTo(named("Results"));
    const fromWindow = await exportBlocks("area.csv");

    const words = /^isogal (.+)$/m.exec(TUTORIAL)[1].split(" ");
    execFileSync(process.execPath, [join(ROOT, "bin/isogal.js"), ...words], { cwd: desk.folder, stdio: "pipe" });
    expect(read("means.csv")).toBe(fromWindow);
    expect(app.faults).toEqual([]);
  });
});
