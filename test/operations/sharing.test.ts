import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { differencesTable } from "../../src/shared/present/differences.ts";
import { box, EXAMPLE, startProject, startSession, writeLines } from "../support.ts";

/** Two analysts, each with a copy of one project that has two provinces and a few stations. */
async function startPair() {
  const us = await startProject();
  const rows = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (step) => `${-110.9 + step / 4},${40.1 + (step % 3) / 4},2000,${step - 220}`,
  );
  const stations = writeLines(us.folder, "few.csv", ["longitude,latitude,height_m,bouguer_mgal", ...rows]);
  await us.call("sources.import", { path: stations, kind: "stations" });
  const draw = async (west) => (await us.call("provinces.draw", { outline: box(west, west + 1, 40, 41) })).id;
  const [west, east] = [await draw(-111), await draw(-110)];
  const them = startSession();
  const path = join(them.folder, "theirs.isogal");
  copyFileSync(us.path, path);
  await them.call("project.open", { path });
  const compare = () => us.call("sharing.compare", { path });
  const listed = async () =>
    differencesTable(await compare(), await us.contents()).rows.map(({ cells }) => cells.slice(0, 3));
  return { us, them, path, west, east, compare, listed, take: (...keys) => us.call("sharing.take", { path, keys }) };
}

test("a copy gives the same numbers, and names no folder", async () => {
  const { us, them, path, compare } = await startPair();
  expect(await compare()).toEqual([]);
  const blocksOf = ({ call }) => call("exports.render", { kind: "blocks" });
  expect(await blocksOf(them)).toEqual(await blocksOf(us));
  expect(readFileSync(path, "latin1")).not.toContain(us.folder);
});

test("each difference says who made it, and a change by both is a conflict", async () => {
  const { us, them, west, east, listed } = await startPair();
  await us.call("provinces.rename", { id: west, name: "Ours" });
  await them.call("provinces.rename", { id: west, name: "Theirs" });
  await them.call("nogap.updatePredictor", { id: east, robust: true });
  await them.call("settings.update", { elevationError: 30 });
  await us.call("settings.update", { title: "Renamed" });
  await us.call("blocks.exclude", { blockIds: ["1d/-111/40"], reason: "Doubtful" });
  expect(await listed()).toEqual([
    ["Setting: the title", "You", "value: yours Renamed, theirs survey"],
    ["Setting: the elevation error", "They", "value: yours not set, theirs 30"],
    ["Province: Ours", "Both: conflict", "name: yours Ours, theirs Theirs"],
    ["Left-out block: 40.5° N, 110.5° W", "You", "Only you have it"],
    ["Predictor: Province 2", "They", "Only they have it"],
  ]);
});

test("settings are compared in the window's words", async () => {
  const { them, listed } = await startPair();
  await them.call("settings.update", { blockSize: "15m", blindTests: [{ kind: "thinning", stations: 2 }] });
  expect((await listed()).map(([, , difference]) => difference).sort()).toEqual([
    "value: yours 1°, theirs 15′",
    "value: yours none, theirs 2 stations a block",
  ]);
});

test("removing what the other has changed is a conflict, and going back to an earlier version is not", async () => {
  const { us, them, west, east, compare } = await startPair();
  await us.call("provinces.remove", { ids: [west] });
  await them.call("provinces.rename", { id: west, name: "Changed" });
  await them.call("provinces.rename", { id: east, name: "Passing" });
  await us.call("provinces.rename", { id: east, name: "Passing" });
  await them.call("provinces.rename", { id: east, name: "Province 2" });
  expect((await compare()).map(({ changedBy }) => changedBy)).toEqual(["both", "them"]);
});

test("taking changes only what is chosen, in one step of undo, and their next change is no conflict", async () => {
  const { us, them, path, west, east, compare, take } = await startPair();
  await us.call("settings.update", { title: "Ours" });
  await them.call("settings.update", { elevationError: 30 });
  for (const id of [west, east]) await them.call("provinces.rename", { id, name: `New ${id}` });
  const [before, theirFile] = [await us.contents(), readFileSync(path)];
  await take(`provinces/${west}`, "settings/elevationError");
  const { provinces, settings } = await us.contents();
  expect(provinces.map(({ name }) => name)).toEqual([`New ${west}`, "Province 2"]);
  expect(settings).toMatchObject({ title: "Ours", elevationError: 30 });
  expect(readFileSync(path).equals(theirFile)).toBe(true);

  await them.call("provinces.rename", { id: west, name: "Newer" });
  expect((await compare()).find(({ id }) => id === west).changedBy).toBe("them");
  await us.call("project.undo");
  expect(await us.contents()).toEqual(before);
});

test("a predictor brings the field that it needs, and then gives their numbers", async () => {
  const { us, them, compare, take } = await startPair();
  const { id: gridId } = await them.call("grids.import", { path: EXAMPLE.moho, quantity: "field" });
  await them.call("nogap.updatePredictor", { id: "region", regional: { kind: "field", gridId } });
  expect(await take("predictors/region")).toEqual({ count: 2 });
  expect(await compare()).toEqual([]);
  await us.call("project.open", { path: us.path });
  expect((await us.call("nogap.result")).blocks).toEqual((await them.call("nogap.result")).blocks);
});

test("a removal that would leave a choice of ours without its province is refused", async () => {
  const { us, them, west, take } = await startPair();
  await them.call("provinces.remove", { ids: [west] });
  await us.call("nogap.updatePredictor", { id: west, robust: true });
  await expect(take(`provinces/${west}`)).rejects.toThrow(/Province 1 cannot be removed.*Predictor/);
  await take(`provinces/${west}`, `predictors/${west}`);
  expect((await us.contents()).provinces).toHaveLength(1);
});

test("their block values can be taken as pins", async () => {
  const { us, them, path } = await startPair();
  const [{ id }] = (await them.contents()).sources;
  await them.call("sources.update", { id, adjustment: { shift: 10, scale: 1, error: null } });
  const valuesOf = ({ blocks }) => blocks.map(({ bouguer }) => bouguer.value);
  const ours = () => us.call("methods.result", { method: "auto" });
  const [before, theirs] = [valuesOf(await ours()), valuesOf(await us.call("sharing.result", { path }))];
  expect(theirs[0] - before[0]).toBeCloseTo(10, 0);
  await us.call("sharing.takeResults", { path, blockIds: ["1d/-111/40"] });
  expect(valuesOf(await ours())).toEqual([theirs[0], before[1]]);

  await us.call("stations.setReductions", { atmosphere: true });
  await expect(us.call("sharing.takeResults", { path, blockIds: ["1d/-111/40"] })).rejects.toThrow(/other conventions/);
  await us.call("project.undo");
  await us.call("settings.update", { conventions: { ...(await us.contents()).settings.conventions, density: 2.2 } });
  await expect(us.call("sharing.takeResults", { path, blockIds: ["1d/-111/40"] })).rejects.toThrow(/other conventions/);
});
