import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zipOf } from "../formats/made-up-archives.ts";
import { startProject, writeLines } from "../support.ts";

const MAGNETIC = ["time_s,lon,lat,mag_nt", "10,1.5,2.5,30", "20,1.6,2.6,40"];

test("a folder's files become lines in natural order, and more can be added", async () => {
  const { call, contents, folder, path } = await startProject();
  const lines = join(folder, "north");
  mkdirSync(lines);
  const paths = [10, 2].map((number) => writeLines(lines, `t${number}.xyg`, [`1.5 2.5 ${number}`, "1.6 2.6 NaN"]));
  writeLines(lines, "README.txt", ["Two made-up lines."]);
  expect(await call("tables.preview", { path: paths[0], alongWith: [paths[1]], kind: "lines" })).toMatchObject({
    rowCount: 4,
    quantity: "gravity",
  });
  const { id } = await call("surveys.import", { paths: [lines] });
  expect((await call("surveys.import", { paths: [paths[1]], into: id })).warnings.join()).toContain("count twice");
  const magnetic = writeLines(folder, "m.csv", MAGNETIC);
  await expect(call("surveys.import", { paths: [magnetic], into: id })).rejects.toThrow("is a gravity survey");

  await call("project.close");
  await call("project.open", { path });
  const [survey] = (await contents()).surveys;
  expect(survey.name).toBe("north");
  expect(survey.lines.map(({ name, file }) => `${name} ${file}`)).toEqual(["t2 0", "t10 1", "t2 (2) 2"]);
  expect(Object.keys(survey.arrays).sort()).toEqual(["latitude", "longitude", "record", "value"]);
});

test("a zip archive may hold many lines", async () => {
  const { call, contents, folder } = await startProject();
  const path = join(folder, "lines.zip");
  writeFileSync(path, zipOf({ "in/b10.txt": "1.5 2.5 3", "in/b9.txt": "1.6 2.6 4", "README.txt": "Made up." }));
  await call("surveys.import", { paths: [path] });
  expect((await contents()).surveys[0].lines.map(({ name }) => name)).toEqual(["b9", "b10"]);
});

test("observed gravity from a table is set to have the Eötvös correction added", async () => {
  const { call, contents, folder } = await startProject();
  await call("surveys.import", { paths: [writeLines(folder, "g.csv", ["lon,lat,gravity", "1.5,2.5,978040.5"])] });
  expect((await contents()).surveys[0].processing).toMatchObject({ reading: "gravity", eotvos: "add" });
});

test("a base record must share some time with its survey, and can be removed", async () => {
  const { call, contents, folder } = await startProject();
  const { id } = await call("surveys.import", { paths: [writeLines(folder, "m.csv", MAGNETIC)] });
  const baseFrom = (start) => writeLines(folder, "base.csv", ["seconds,nT", `${start},48000`, `${start + 60},48001`]);
  await expect(call("surveys.importBase", { id, path: baseFrom(500) })).rejects.toThrow("covers none");
  expect(await call("surveys.importBase", { id, path: baseFrom(0) })).toEqual({ id, count: 2, warnings: [] });
  expect((await contents()).surveys[0].arrays).toHaveProperty("baseTime");
  await call("surveys.removeBase", { id });
  const [{ base, arrays }] = (await contents()).surveys;
  expect([base, arrays.baseTime]).toEqual([null, undefined]);
});
