import { expect, test } from "vitest";
import { EXAMPLE, parseCsv, startProject, temporaryFolder, writeLines } from "../support.ts";

async function withCruise() {
  const project = await startProject();
  const { id } = await project.call("surveys.import", { paths: [EXAMPLE.cruise], options: {} });
  const change = (processing) => project.call("lines.update", { id, processing });
  return { ...project, id, change, result: () => project.call("lines.result", { id }) };
}

async function exported(call, what) {
  const { bytes } = await call("exports.encode", { what, encoding: { format: "csv" } });
  return parseCsv(new TextDecoder().decode(bytes));
}

test("the simulated cruise's noise of 0.6 mGal comes out once its spikes and tares are dealt with", async () => {
  const { change, result } = await withCruise();
  expect((await result()).precision).toEqual({ value: expect.toSatisfy((value) => value > 2), from: "raw" });
  await change({ despike: true, levelling: "shift" });
  expect((await result()).precision).toEqual({ value: expect.closeTo(0.6, 0.6), from: "heldOut" });
});

test("raw readings outlast every step", async () => {
  const { call, id, change } = await withCruise();
  const before = await exported(call, { kind: "readings", id });
  await change({ despike: true, levelling: "drift" });
  const after = await exported(call, { kind: "readings", id });
  expect(after.map(({ raw }) => raw)).toEqual(before.map(({ raw }) => raw));
  expect(after.map(({ levelled }) => levelled)).not.toEqual(before.map(({ levelled }) => levelled));
});

test("a survey that is sent again replaces its source, and is out of date until then", async () => {
  const { call, contents, id, change, result } = await withCruise();
  expect((await result()).sending).toBe("none");
  await call("lines.send", { id });
  expect((await result()).sending).toBe("current");
  await change({ levelling: "shift" });
  expect((await result()).sending).toBe("stale");
  await call("lines.send", { id });
  expect((await result()).sending).toBe("current");
  expect((await contents()).sources).toHaveLength(1);
});

test("a line logged ten times as densely weighs no more in its block", async () => {
  async function meanWith(count) {
    const line = (name, latitude, value, steps) =>
      Array.from({ length: steps }, (_, step) => `${name},${-29.98 + (0.96 * step) / steps},${latitude},${value}`);
    const rows = [...line("A", 0.3, 10, count), ...line("B", 0.7, 20, 100)];
    const path = writeLines(temporaryFolder(), "lines.csv", ["line,longitude,latitude,free_air_mgal", ...rows]);
    const { call } = await startProject();
    const { id } = await call("surveys.import", { paths: [path], options: {} });
    await call("lines.update", { id, processing: { maxGapKm: 5 } });
    await call("lines.send", { id });
    return (await exported(call, { kind: "means", method: "modified-average" }))[0];
  }
  const [sparse, dense] = [await meanWith(100), await meanWith(1000)];
  expect(Number(dense.free_air_mgal)).toBeCloseTo(15, 1);
  expect(Number(dense.free_air_error_mgal)).toBeCloseTo(Number(sparse.free_air_error_mgal), 1);
});

test("anomalies cannot be asked of a survey that has only observed gravity", async () => {
  const rows = ["longitude,latitude,gravity", "10,0,978040", "10.01,0,978041", "10.02,0,978042"];
  const { call } = await startProject();
  const { id } = await call("surveys.import", { paths: [writeLines(temporaryFolder(), "a.csv", rows)], options: {} });
  await expect(call("lines.update", { id, processing: { reading: "value" } })).rejects.toThrow("no anomalies");
});

test("choices that a survey cannot bear are refused", async () => {
  const { change } = await withCruise();
  await expect(change({ eotvos: "replace" })).rejects.toThrow("no Eötvös correction of its own");
  await expect(change({ maxGapKm: -1 })).rejects.toThrow("The longest gap must be in km");
});
