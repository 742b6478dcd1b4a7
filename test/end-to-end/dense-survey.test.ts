import { execFile } from "node:child_process";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { fieldAt, writeSurvey } from "../operations/simulated-project.ts";
import { parseCsv, ROOT, writeLines } from "../support.ts";
import { createDesk, numberOf } from "./workstation.ts";

const desk = createDesk();
afterAll(desk.clear);

// Simulated: a survey with a blunder in its eleventh station, and an older one that reads 14 mGal high.
const modern = writeSurvey(desk.folder, "modern.csv", { count: 700, errorAt: (row) => (row === 10 ? 90 : 0) });
const older = writeSurvey(desk.folder, "older.csv", { seed: 2, count: 150, errorAt: () => 14 });
const points = writeLines(desk.folder, "points.csv", [
  "longitude,latitude,height_m",
  "-101.2,38.7,990",
  "-101.6,38.3,1010",
]);

test("in the window: the proposed blocks, an offset, a blunder overruled, and values at points, all kept on reopening", async () => {
  let app = await desk.open();
  const tab = (name) => app.button(name, { exact: true }).click();
  await app.button("New project").click();
  await app.typePath("plains");
  for (const path of [modern, older]) {
    await app.button("Stations…", { exact: true }).click();
    await app.typePath(path);
    if (path === modern) await app.dialog.getByText("These stations support blocks of 5′").waitFor();
    await app.button(/^Import \d+ stations/).click();
    await app.edited(`Import ${basename(path)}`);
  }
  await app.page.getByText(/older\.csv may be on the Potsdam datum/).waitFor();
  await app.button("Apply the offsets").click();
  await app.page.getByText(/150 stations, shifted by −1[34]/).waitFor();

  await app.goTo("Results");
  await app.page.getByText("Results for 144 blocks").waitFor();
  await tab("Blunders");
  await app.page.getByRole("row").filter({ hasText: "modern.csv" }).click();
  await app.button("Full weight").click();
  await app.edited("Keep 1 station");
  await tab("At points");
  await app.button("Import points…").click();
  await app.typePath(points);
  await app.button("Import 2 points").click();
  await app.edited("Import points");
  expect(app.faults).toEqual([]);

  app = await desk.open({ words: ["--browser", join(desk.folder, "plains.isogal")] });
  await app.goTo("Results");
  await tab("Blunders");
  await expect
    .poll(async () => (await app.rowsOf("Likely blunders")).map((row) => [row[1], row.at(-1)]))
    .toEqual([["11", "Full"]]);
  await tab("At points");
  await expect.poll(async () => (await app.rowsOf("Values at points")).length).toBe(2);
  const [[, , , , value, error]] = await app.rowsOf("Values at points");
  expect(Math.abs(numberOf(value) - fieldAt(-101.2, 38.7))).toBeLessThan(3 * numberOf(error));
  expect(parseCsv(await app.exportAs("Export values", "values.csv"))).toHaveLength(2);
});

describe("on the command line", () => {
  const predict = (...words) =>
    promisify(execFile)(process.execPath, [join(ROOT, "bin/isogal.js"), "predict", "--stations", modern, ...words]);

  test("the default size gets a hint, and the summary lists blunders and offsets", async () => {
    const { stdout, stderr } = await predict("--stations", older, "--apply-offsets", "--json");
    expect(stderr).toMatch(/dense enough for 5′ \(--block 5m\)/);
    expect(stderr).toMatch(/older\.csv reads 1[34].*has been applied/);
    expect(JSON.parse(stdout)).toMatchObject({
      blunders: [{ source: "modern.csv", station: 11 }],
      offsets: [{ source: "older.csv", against: "modern.csv", isSignificant: false }],
    });
    expect((await predict("--block", "1d", "--keep-blunders")).stderr).not.toMatch(/dense enough|blunder/);
  });

  test("--at writes the points in order, and --datum-error adds in squares", async () => {
    const at = async (...words) => parseCsv((await predict("--at", points, ...words)).stdout);
    const [without, withDefault] = [await at("--datum-error", "0"), await at()];
    expect(without.map(({ longitude }) => longitude)).toEqual(["-101.2", "-101.6"]);
    expect(Number(withDefault[0].bouguer_error_mgal)).toBeCloseTo(Math.hypot(without[0].bouguer_error_mgal, 1), 2);
    await expect(predict("--at", points, "--method", "nogap")).rejects.toThrow(
      /--at goes with --method auto or collocation/,
    );
  });
});
