import { expect, test } from "vitest";
import { createStationNamer, stationSources } from "../../src/shared/domain/station-sources.ts";
import { createRandom, times } from "../science/made-up.ts";
import { startProject, temporaryFolder, writeLines } from "../support.ts";

async function withSources(...sources) {
  const project = await startProject();
  const ids = [];
  for (const [index, values] of sources.entries()) {
    const rows = values.map((value) => `${-110 - value / 100},40.5,2000,${value}`);
    const path = writeLines(temporaryFolder(), `${index}.csv`, ["longitude,latitude,height_m,bouguer_mgal", ...rows]);
    ids.push((await project.call("sources.import", { path, kind: "stations" })).id);
  }
  return { ...project, ids };
}

const valuesOf = ({ stations }) => Array.from(stations.bouguer, Math.round);

test("rejected rows drop out of each source, and the rest keep their names", async () => {
  const { call, contents, ids } = await withSources([10, 11, 12, 13, 14], [20, 21, 22]);
  const rejected = [`${ids[0]}/3`, `${ids[0]}/0`, `${ids[0]}/1`, `${ids[1]}/2`];
  await call("stations.reject", {
    rejections: rejected.map((id) => ({ id, longitude: 0, latitude: 0, reason: "Odd" })),
  });
  expect(valuesOf(await call("stations.reduced"))).toEqual([12, 14, 20, 21]);
  expect([0, 1, 2, 3].map(createStationNamer(stationSources(await contents())))).toEqual([
    `${ids[0]}/2`,
    `${ids[0]}/4`,
    `${ids[1]}/0`,
    `${ids[1]}/1`,
  ]);
});

test("the window can ask for a sample of the stations", async () => {
  const { call } = await withSources([10, 11, 12, 13, 14]);
  const sample = await call("stations.reduced", { most: 3 });
  expect([sample.count, valuesOf(sample)]).toEqual([5, [10, 12, 14]]);
});

test("no answer holds shared memory, which Electron cannot send to a window", async () => {
  const { call } = await withSources([10, 11, 12]);
  await call("stations.setReductions", { terrain: true, secondOrder: true, atmosphere: true, curvature: true });
  const [reduced, { stations, terms }] = [await call("stations.reduced"), await call("stations.terms")];
  const columns = [reduced.stations, stations, terms].flatMap(Object.values).filter(Boolean);
  expect(columns.length).toBeGreaterThan(16);
  expect(columns.filter(({ buffer }) => buffer instanceof SharedArrayBuffer)).toEqual([]);
});

test.each(["simple", "modified-average"])(
  "a table's %s means are the same whether or not it is imported",
  async (method) => {
    const { uniform, normal } = createRandom(2);
    // More than two batches, on land and at sea, some without a height and some far off the grid.
    const rows = times(40_000, (row) =>
      [-126 + 5 * uniform(), 38 + 2 * uniform(), row % 9 ? 1500 * uniform() : "", 20 * normal(), uniform()].join(),
    );
    const path = writeLines(temporaryFolder(), "many.csv", [
      "longitude,latitude,height_m,bouguer_mgal,error_mgal",
      ...rows,
    ]);
    const { call } = await startProject();
    const streamed = await call("exports.render", { kind: "means", method, table: { path, options: {} } });
    await call("sources.import", { path, kind: "stations" });
    expect(streamed).toMatchObject({ rows: 10, warnings: { length: 3 } });
    expect(streamed).toEqual(await call("exports.render", { kind: "means", method }));
  },
);
