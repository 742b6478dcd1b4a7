import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  box,
  EXAMPLE,
  gravityModelLines,
  ROOT,
  startProject,
  startSurvey,
  withDatabase,
  writeLines,
} from "../support.ts";

const headingsOf = (html) => [...html.matchAll(/<h2[^>]*>(.*?)<\/h2>/g)].map(([, heading]) => heading);
const checksumOf = (path) => createHash("sha256").update(readFileSync(path)).digest("hex");

function withRender(started) {
  const render = async (...sections) =>
    (await started.call("report.render", { format: "html", sections: sections.length ? sections : undefined })).content;
  return { ...started, render };
}

async function startReport() {
  const started = await startProject();
  await started.call("settings.update", { method: "nogap" });
  await started.call("sources.import", { path: EXAMPLE.truth, kind: "means" });
  return withRender(started);
}

test("the choice of sections outlasts other changes and reopening, and can be undone", async () => {
  const { call, render, path } = await startReport();
  const whole = headingsOf(await render());
  await call("settings.update", { omittedSections: ["inputs", "maps"] });
  await call("settings.update", { title: "Another" });
  await call("project.close");
  await call("project.open", { path });
  const html = await render();
  expect(headingsOf(html).slice(0, 3)).toEqual(["1 Summary", "2 Conventions and NOGAP", "3 Basic predictors"]);
  expect(html).toContain("Left out: Inputs; Maps.");
  expect(headingsOf(await render("all"))).toEqual(whole);
  await call("project.undo");
  await call("project.undo");
  expect(headingsOf(await render())).toEqual(whole);
});

test("a project saved before sections could be chosen has them all", async () => {
  const { call, contents, path } = await startReport();
  await call("project.close");
  withDatabase(path, (database) => database.exec("UPDATE settings SET body = json_remove(body, '$.omittedSections')"));
  await call("project.open", { path });
  expect((await contents()).settings.omittedSections).toEqual([]);
});

test("a section that is left out is not computed", async () => {
  const { call, render, tasks } = await startReport();
  await call("settings.update", { blindTests: [{ kind: "gaps" }] });
  for (const method of ["collocation", "multiple"]) await call("project.visitStep", { method, step: 1 });
  await call("nogap.result");
  tasks.length = 0;
  expect(await render("summary")).not.toContain("<svg");
  expect(tasks).toEqual(["report"]);
  expect(headingsOf(await render("multiple"))).toEqual(["1 Multiple regression"]);
  expect(tasks).toEqual(["report", "method", "report"]);
});

test("every link and every map finds what it refers to, even without the section of maps", async () => {
  const { call, render } = await startReport();
  await call("provinces.import", { path: EXAMPLE.provinces });
  const html = await render("predictors", "references");
  const targets = [...html.matchAll(/href="#([^"]+)"/g)].map(([, id]) => id);
  expect(targets).toEqual(["section-predictors", "section-references", "relief", "lines"]);
  expect(targets.filter((id) => !html.includes(`id="${id}"`))).toEqual([]);
});

test("an unknown section is refused, and an empty one is warned of", async () => {
  const { call, render } = await startReport();
  await expect(render("mpas")).rejects.toThrow(/no section "mpas".*summary, inputs/);
  const { warnings } = await call("report.render", { format: "html", sections: ["profiles"] });
  expect(warnings).toContain('The project has nothing for the section "profiles".');
});

test("the inputs list the files of provinces, structures and cross-sections while anything from them is left", async () => {
  const { call, contents, render, folder } = await startReport();
  const shapefile = ["shp", "dbf", "prj", "cpg"].map((end) => join(ROOT, `test/fixtures/outlines/provinces.${end}`));
  const model = writeLines(folder, "basin.txt", ["> -300", "0 0", "9000 0", "5000 2000"]);
  await call("provinces.import", { path: EXAMPLE.provinces });
  await call("structures.import", { path: shapefile[0], onlyNearby: false });
  const profile = await call("profiles.draw", { start: [-110, 40], end: [-109, 40] });
  await call("profiles.importSection", { ...profile, path: model });
  const drawn = await call("provinces.draw", { outline: box(-101, -100, 40, 41) });
  await call("provinces.merge", { ids: [drawn.id, ...(await contents()).provinces.map(({ id }) => id)] });
  const html = await render("inputs");
  const listed = [...html.matchAll(/class="checksum">(\w+)/g)].map(([, checksum]) => checksum);
  expect(listed).toEqual([EXAMPLE.truth, EXAMPLE.provinces, ...shapefile, model].map(checksumOf));
  expect(html).toContain(">1 province<");

  await call("provinces.remove", { ids: [drawn.id] });
  expect(await render("inputs")).not.toContain(checksumOf(EXAMPLE.provinces));
});

test("the references follow what the project uses", async () => {
  const { call, render, folder } = await startReport();
  const authors = ["Wilcox", "System 1980", "System 1984", "Huber", "Holmes", "Chang"];
  const cited = async () => {
    const html = await render("references");
    return authors.filter((author) => html.includes(author));
  };
  expect(await cited()).toEqual(["Wilcox", "System 1980"]);
  await call("settings.update", { conventions: { normalGravity: "wgs84", density: 2.67 } });
  await call("nogap.updatePredictor", { id: "region", robust: true });
  await call("project.visitStep", { method: "chang", step: 1 });
  expect(await cited()).toEqual(["Wilcox", "System 1984", "Huber", "Chang"]);
  await call("models.import", { path: writeLines(folder, "model.gfc", gravityModelLines()) });
  expect(await cited()).toEqual(authors);
});

const rowsOf = (html) =>
  [...html.matchAll(/<tr>(.*?)<\/tr>/g)].map(([, row]) =>
    [...row.matchAll(/<t[dh][^>]*>(.*?)<\/t[dh]>/g)].map(([, cell]) => cell),
  );

test("the maps of a small region's results leave out the data round it", async () => {
  const { call, render } = await startReport();
  await call("settings.update", { region: { west: -107, east: -104, south: 39, north: 41 } });
  const html = await render("maps");
  const blocksOn = (title) => {
    const [map] = new RegExp(`aria-label="Map: ${title}.*?</figure>`).exec(html);
    return map.match(/V[\d.-]+Z/g).length;
  };
  expect(blocksOn("Bouguer anomaly")).toBe(6);
  expect(blocksOn("Control or prediction")).toBeGreaterThan(100);
  const targets = [...html.matchAll(/href="#([^"]+)"/g)].map(([, id]) => id);
  expect(targets.filter((id) => !html.includes(`id="${id}"`))).toEqual([]);
});

test("the conventions name the cells of the project's own block size", async () => {
  const { call, render } = await startSurvey().then(withRender);
  await call("settings.update", { method: "nogap", region: { west: -107, east: -106, south: 39, north: 40 } });
  expect(await render("conventions")).toContain("those into 30′ cells");
  await call("settings.update", { blockSize: "15m" });
  expect(await render("conventions")).toContain("averaged into 5′ cells, and those into the block");
});

test("a block's row adds up to its free-air anomaly, and a typed value has no terms", async () => {
  const { call, render, folder } = await startProject().then(withRender);
  // Simulated: 36 stations in the mountains of Colorado.
  const stations = Array.from({ length: 36 }, (_, index) => {
    const [column, row] = [index % 6, Math.floor(index / 6)];
    return `${-106.9 + column * 0.33},${39.1 + row * 0.15},${3000 + 20 * column},${-300 + 3 * row + (index % 5)}`;
  });
  const path = writeLines(folder, "hills.csv", ["longitude,latitude,height_m,bouguer_mgal", ...stations]);
  await call("sources.import", { path, kind: "stations" });
  await call("stations.setReductions", { predictOnComplete: true, curvature: true });
  const pin = { method: null, bouguer: { value: -250, error: 2 }, note: "" };
  await call("blocks.pin", { blockIds: ["1d/-107/39"], pin });

  const [heads, ...rows] = rowsOf(await render("blocks"));
  const [typed, computed] = rows.map((cells) => {
    const numbers = cells.map((cell) => Number.parseFloat(cell.replace("−", "-")));
    return Object.fromEntries(heads.map((head, index) => [head, numbers[index]]));
  });
  expect(heads).not.toContain("Satellite model");
  expect(typed).toMatchObject({ Bouguer: -250, Trend: Number.NaN, Signal: Number.NaN });
  expect(Math.abs(computed.Trend + computed.Signal - computed.Bouguer)).toBeLessThan(0.16);
  expect(Math.abs(computed.T)).toBeGreaterThan(0.5);
  const freeAir = computed.Bouguer + 0.1119 * computed["Elevation, m"] - computed.T;
  expect(Math.abs(freeAir - computed["Free-air"])).toBeLessThan(0.25);
});

test("a warning on an import names its file", async () => {
  const { call, render, folder } = await startReport();
  const path = writeLines(folder, "bare.csv", ["longitude,latitude,free_air_mgal,q", "-105.5,40.5,10,2500"]);
  await call("sources.import", { path, kind: "stations" });
  expect(await render("inputs")).toContain("<li>bare.csv: No height column");
});
