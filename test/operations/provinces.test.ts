import { expect, test } from "vitest";
import { boundsOf } from "../../src/shared/domain/geometry.ts";
import { box, EXAMPLE, startProject, startSurvey } from "../support.ts";

const meridian = (longitude) => [
  [longitude, 30],
  [longitude, 50],
];

/** Two provinces that meet at 112° W. */
async function withTwoProvinces(started) {
  const { call, contents } = started;
  const { id: west } = await call("provinces.draw", { outline: box(-125, -112, 31, 49) });
  const { id: east } = await call("provinces.draw", { outline: box(-112, -102, 31, 49) });
  const spans = async () =>
    (await contents()).provinces.map(({ name, outline }) => [name, boundsOf(outline).west, boundsOf(outline).east]);
  return { ...started, west, east, spans };
}

test("a split leaves the name with the larger part", async () => {
  const { call, east, spans } = await withTwoProvinces(await startProject());
  await call("provinces.rename", { id: east, name: "Plains" });
  await call("provinces.split", { id: east, line: meridian(-110) });
  expect(await spans()).toEqual([
    ["Province 1", -125, -112],
    ["Plains", -110, -102],
    ["Plains 2", -112, -110],
  ]);
});

test("a merge keeps the first province's name and predictor", async () => {
  const { call, contents, west, east, spans } = await withTwoProvinces(await startProject());
  await call("nogap.updatePredictor", { id: west, form: "odm" });
  await call("nogap.updatePredictor", { id: east, form: "me2" });
  await call("provinces.merge", { ids: [east, west] });
  expect(await spans()).toEqual([["Province 2", -125, -102]]);
  expect((await contents()).predictors).toMatchObject([{ id: east, form: "me2" }]);
});

test("removing a province removes its predictor", async () => {
  const { call, contents, west, east } = await withTwoProvinces(await startProject());
  await call("nogap.updatePredictor", { id: west, robust: true });
  await call("provinces.remove", { ids: [west] });
  expect(await contents()).toMatchObject({ provinces: [{ id: east }], predictors: [] });
});

test("a line that misses and a knot in one of two shapes change nothing", async () => {
  const { call, contents, west, east } = await withTwoProvinces(await startProject());
  const before = await contents();
  const knot = [
    [
      [
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
        [0, 0],
      ],
    ],
  ];
  const shapes = [
    { id: west, outline: box(-125, -111, 31, 49) },
    { id: east, outline: knot },
  ];
  await expect(call("provinces.reshape", { shapes })).rejects.toThrow(/crosses itself/);
  await expect(call("provinces.split", { id: east, line: meridian(-90) })).rejects.toThrow(/does not cross/);
  expect(await contents()).toEqual(before);
});

test("an edit made while a split or a merge is computed is not lost", async () => {
  const { call, west, east, spans } = await withTwoProvinces(await startProject());
  const split = () => call("provinces.split", { id: east, line: meridian(-110) });
  await Promise.all([split(), call("provinces.rename", { id: east, name: "Plains" })]);

  const merging = call("provinces.merge", { ids: [east, west] });
  void call("provinces.reshape", { shapes: [{ id: east, outline: box(-110, -100, 31, 49) }] });
  await expect(merging).rejects.toThrow("Plains was reshaped meanwhile");
  expect(await spans()).toEqual([
    ["Province 1", -125, -112],
    ["Plains", -110, -100],
    ["Plains 2", -112, -110],
  ]);
});

test("each province gets its blocks and its line, and two can be compared", async () => {
  const { call, west, east } = await withTwoProvinces(await startSurvey());
  const { blocks, derivations } = await call("nogap.result");
  expect(blocks.map((block) => block.provinceId)).toEqual(
    blocks.map((block) => (block.longitude < -112 ? west : east)),
  );

  const { lines, common } = await call("nogap.testSameLine", { first: west, second: east, form: "me1" });
  const counts = [common, ...lines].map((line) => line.count);
  expect(derivations.map((derivation) => derivation.controlCount)).toEqual(counts);
});

test("an import takes the outlines that reach the region, as its preview said", async () => {
  const { call, contents } = await startProject();
  const request = { path: EXAMPLE.provinces };
  await call("settings.update", { region: { west: 10, east: 12, south: 45, north: 47 } });
  await expect(call("provinces.import", request)).rejects.toThrow(/no outline reaches the region/);

  await call("settings.update", { region: { west: -105, east: -103, south: 45, north: 47 } });
  const { names, nearbyNames } = await call("outlines.preview", request);
  await call("provinces.import", request);
  expect(nearbyNames.length).toBeLessThan(names.length);
  expect((await contents()).provinces.map(({ name }) => name)).toEqual(nearbyNames);
});
