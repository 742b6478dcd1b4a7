import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { fromFile } from "geotiff";
import { expect, onTestFinished, test } from "vitest";
import { parseCsv, ROOT, temporaryFolder, writeLines } from "../support.ts";
import { launchChromium, openWorkstation } from "./workstation.ts";

const coloursIn = (path) => new Set(new Uint32Array(decode(readFileSync(path)).data.buffer)).size;

test("the built command line writes each format by its extension", () => {
  const folder = temporaryFolder();
  writeLines(folder, "stations.csv", ["longitude,latitude,height_m,bouguer_mgal", "-110.5,40.5,2000,-220"]);
  const run = (...words) =>
    spawnSync(process.execPath, [join(ROOT, "bin/isogal.js"), "means", "stations.csv", ...words], {
      cwd: folder,
      encoding: "utf8",
    });
  const openings = { XLSX: /^PK/, gpkg: /^SQLite/, nc: /^CDF/, tif: /^MM/, dat: /^longitude,/ };
  for (const [extension, opening] of Object.entries(openings)) {
    const { status, stderr } = run("--out", `means.${extension}`);
    expect(status, stderr).toBe(0);
    expect(readFileSync(join(folder, `means.${extension}`), "latin1")).toMatch(opening);
  }
  expect(run("--format", "gravsoft", "--quantity", "bouguer").stdout).toMatch(/\n +-220\.00\n$/);
  expect(run("--quantity", "bouguer")).toMatchObject({ status: 2, stdout: "" });
});

test("the window exports a grid, a plot, a map and a section", async () => {
  const folder = temporaryFolder();
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const app = await openWorkstation(browser, folder);
  onTestFinished(() => app.close());
  await app.openExample();

  await app.goTo("GAIN");
  await app.step("Block means");
  const [southWest] = parseCsv(await app.exportAs("Export blocks", "blocks.csv"));
  await app.exportAs("Export blocks", "blocks.tif", { format: "GeoTIFF grid", quantity: "Mean Bouguer anomaly" });
  const tiff = await fromFile(join(folder, "blocks.tif"));
  const { 0: values, width } = await tiff.readRasters();
  await tiff.close();
  expect(values.at(-width)).toBeCloseTo(Number(southWest.bouguer_mgal), 3);
  await app.exportAs("Export this map", "map.png");
  expect(coloursIn(join(folder, "map.png"))).toBeGreaterThan(2000);

  await app.step("Profiles");
  const name = app.page.getByLabel("Name", { exact: true });
  await name.fill("<b>A&B</b>");
  await name.press("Enter");
  await app.step("Section");
  const plot = await app.exportAs("Export this plot", "plot.svg", { format: "SVG drawing" });
  expect(plot).toContain(">&lt;b&gt;A&amp;B&lt;/b&gt;. ");
  await app.exportAs("Export this plot", "plot.png");
  expect(coloursIn(join(folder, "plot.png"))).toBeGreaterThan(100);
  expect(await app.exportAs("Export this section", "section.svg")).toMatch(/<polygon [^>]*fill-opacity="0\.\d+"/);
  expect(app.faults).toEqual([]);
});
