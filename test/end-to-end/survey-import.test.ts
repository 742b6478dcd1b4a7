import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { writeLines } from "../support.ts";
import { drop } from "./gestures.ts";
import { createDesk } from "./workstation.ts";

const desk = createDesk();
afterAll(() => desk.clear());

test("several dropped files are asked about once, and become one survey", async () => {
  const app = await desk.open();
  await app.button("New project").click();
  await app.typePath(join(desk.folder, "lines.isogal"));
  await app.settled();
  const paths = [1, 2, 3].map((line) =>
    writeLines(desk.folder, `t${line}.xyg`, [`1.5 ${line}.5 7`, `1.6 ${line}.5 8`]),
  );
  await drop(app.page, ...paths);
  await app.button("Go on", { exact: true }).click();
  await app.button("Import 6 readings").click();
  await app.edited("Import Survey");
  expect(app.faults).toEqual([]);
});
