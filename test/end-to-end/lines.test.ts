import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { EXAMPLE, parseCsv, ROOT, writeLines } from "../support.ts";
import { createDesk, numberOf } from "./workstation.ts";

const desk = createDesk();
const project = join(desk.folder, "cruise.isogal");
const COMMAND = [join(ROOT, "bin/isogal.js"), "crossovers"];
afterAll(() => desk.clear());

test("a simulated cruise goes from import to sea-block means, and survives reopening", async () => {
  let app = await desk.open();
  await app.button("New project").click();
  await app.typePath(project);
  await app.goTo("Lines");
  await app.button("Survey lines…").click();
  await app.typePath(EXAMPLE.cruise);
  await app.button("Import 4,425 readings").click();
  await app.button("Next: Eötvös").click();
  await app.button("Next: Cleaning").click();
  await app.page.getByLabel("Take out spikes").click();
  await app.edited("Change the removal of spikes");
  await app.step("Levelling");
  await app.page.getByLabel("Levelling", { exact: true }).selectOption({ label: "A shift for each line" });
  const figures = () => app.rowsOf("Misclosures");
  await expect.poll(async () => (await figures()).length).toBe(3);
  const before = await figures();
  // 8 lines cross 6 ties. Each has a tare of about 3 mGal, and noise of 0.6.
  expect(before.map((row) => numberOf(row[1]))).toEqual([48, 48, 48]);
  expect(numberOf(before[0][4])).toBeGreaterThan(3);
  expect(numberOf(before[2][4])).toBeLessThan(1.2);
  await app.button("Next: Map and blocks").click();
  await app.button("Send to the block means").click();
  await app.page.getByText("The block means hold this survey as it is.").waitFor();
  expect(app.faults).toEqual([]);

  app = await desk.open({ words: [project, "--browser"] });
  await app.goTo("Lines");
  await app.step("Levelling");
  await expect.poll(figures).toEqual(before);
  await app.goTo("Results");
  const blocks = parseCsv(await app.exportAs("Export blocks", "blocks.csv"));
  expect(blocks.map(({ role, land_fraction }) => [role, Number(land_fraction)])).toEqual(
    Array(4).fill(["measured", 0]),
  );
  // The simulated field is −15 mGal, give or take 12.
  for (const block of blocks) expect(Math.abs(Number(block.free_air_mgal) + 15)).toBeLessThan(20);
  await app.goTo("Report");
  expect(await app.exportAs("Export the report…", "report.html")).toMatch(/Survey lines.*Left out of the fit/s);
  expect(app.faults).toEqual([]);
});

test("crossovers writes each crossing, and names the records that it leaves out", () => {
  const east = writeLines(desk.folder, "east.xyz", ["0 0 10", "0.01 0 20", "0.01 0 20", "0.02 0 30", "0.03 0 40"]);
  const north = writeLines(desk.folder, "north.xyz", ["0.015 -0.01 1", "0.015 0.01 3", "0.015 0.03 5"]);
  const { stdout, stderr } = spawnSync(process.execPath, [...COMMAND, east, north], { encoding: "utf8" });
  expect(stdout).toMatch(/^longitude,latitude,line_a,line_b,difference/);
  expect(parseCsv(stdout).map((row) => [row.line_a, row.line_b, Number(row.difference)])).toEqual([
    ["east", "north", 23],
  ]);
  expect(stderr).toContain("Line east, record 3: The fix is repeated");
  const levelled = execFileSync(process.execPath, [...COMMAND, east, north, "--level", "drift", "--json"], {
    stdio: "pipe",
  });
  const summary = JSON.parse(levelled);
  expect(summary).toMatchObject({ crossings: 1, rms: expect.closeTo(23, 3) });
  expect(summary.warnings.join()).toContain("A drift needs times");
});
