import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { EXAMPLE, ROOT, startSession } from "../support.ts";
import { drop } from "./gestures.ts";
import { createDesk } from "./workstation.ts";

const desk = createDesk();
const [ours, theirs] = ["ours.isogal", "theirs.isogal"].map((name) => join(desk.folder, name));
afterAll(() => desk.clear());

test("dropped files go through the same previews", async () => {
  const app = await desk.open();
  await app.button("New project").click();
  await app.typePath(ours);
  await app.settled();
  await drop(app.page, EXAMPLE.stations);
  await app.button("Go on", { exact: true }).click();
  await app.dialog.getByLabel("Block size").selectOption({ label: "1°" });
  await app.button(/^Import 11,4/).click();
  await app.edited("Import simulated-stations.csv");

  await drop(app.page, ...["dbf", "shp", "prj"].map((end) => join(ROOT, `test/fixtures/outlines/provinces.${end}`)));
  await app.button("Go on", { exact: true }).click();
  await app.dialog.getByLabel(/^Name by/).waitFor();
  await app.button("Cancel").click();

  await drop(app.page, EXAMPLE.provinces);
  await app.button("Go on", { exact: true }).click();
  await app.button(/^Import \d+ provinces/).click();
  await app.edited("Import 6 provinces");
  expect(app.faults).toEqual([]);
});

test("a colleague's changes and values are seen and taken", async () => {
  copyFileSync(ours, theirs);
  const colleague = startSession();
  await colleague.call("project.open", { path: theirs });
  const [first, second] = (await colleague.contents()).provinces;
  await colleague.call("provinces.rename", { id: first.id, name: "<b>Renamed</b>" });
  await colleague.call("provinces.remove", { ids: [second.id] });
  await colleague.call("blocks.exclude", { blockIds: ["1d/-111/40"], reason: "Doubtful" });

  const app = await desk.open({ words: [ours, "--browser"] });
  await app.button("Compare with…").click();
  await app.typePath(theirs);
  const listed = async () => (await app.rowsOf("Differences between the projects")).map((cells) => cells[2]);
  await expect
    .poll(listed)
    .toEqual([`name: yours ${first.name}, theirs <b>Renamed</b>`, "They removed it", "Only they have it"]);
  await app.page.getByText(`Province: ${first.name}`).click();
  await app.button("Take 1 change").click();
  await app.edited("Take 1 change from theirs.isogal");
  await expect.poll(listed).toHaveLength(2);

  await app.button("Block values").click();
  await app.page.getByRole("grid", { name: "Differences" }).getByText("° W").first().click({ timeout: 120_000 });
  await app.button("Take 1 value").click();
  await app.edited("Take 1 value from theirs.isogal");

  await colleague.call("settings.update", { conventions: { normalGravity: "grs80", density: 2.2 } });
  await app.button("Data and decisions").click();
  await app.button("Block values").click();
  await app.page
    .getByText(/other conventions: theirs density 2\.2 g.*yours density 2\.67 g/)
    .waitFor({ timeout: 120_000 });
  expect(await app.button("Take 1 value", { exact: true }).isDisabled()).toBe(true);

  // The colleague still has theirs open.
  await app.button("Open…").click();
  await app.typePath(theirs);
  await app.page.getByText("Read-only, because it is open elsewhere").waitFor();
  await app.button("Save as…").click();
  await app.typePath(join(desk.folder, "mine.isogal"));
  await app.page.getByText("Every edit is saved to").waitFor();
  expect(app.faults).toEqual([]);
});
