import { describe, expect, test } from "vitest";
import { runDmaac } from "../../src/main/science/dmaac/dmaac.ts";
import { screenStations } from "../../src/main/science/dmaac/screening.ts";
import { averageOfSmaller } from "../../src/main/science/dmaac/smaller-blocks.ts";
import { compareReceived } from "../../src/shared/present/dmaac.ts";
import { blockOf, ELEVATION_ERROR, gridOver, sum, times } from "./made-up.ts";
import { reducedOf, smallInput } from "./small-input.ts";

const ID = "1d/2/2";
const E_H = 0.1119 * ELEVATION_ERROR;

/** One empty land block at 50 m. Code A is only from imported means, as predicting it needs a survey. */
const run = (parts, omittedCodes = []) =>
  runDmaac(smallInput([blockOf(2, 2, { height: 50 })], parts), omittedCodes, false);

function meansOf(blockSize, rows) {
  const names = ["longitude", "latitude", "height", "bouguer", "freeAir", "error"];
  const columnOf = (name) => [name, Float64Array.from(rows, (row) => row[name] ?? Number.NaN)];
  return { blockSize, ...Object.fromEntries(names.map(columnOf)) };
}

/** A station in each of the first `count` 10′ cells of the block. */
const filledCells = (count, bouguer) =>
  reducedOf(
    times(count, (cell) => ({
      longitude: 2 + ((cell % 6) + 0.5) / 6,
      latitude: 2 + (Math.floor(cell / 6) + 0.5) / 6,
      height: 50,
      bouguer,
    })),
  );

describe("maps", () => {
  const typed = (isFreeAir, value, error) => ({ estimates: [{ id: ID, isFreeAir, value, error, note: "" }] });
  const sloping = gridOver({ west: 0, east: 5, south: 0, north: 5 }, 0.25, (x, y) => 4 * x - 2 * y);
  const maps = [{ grid: sloping, isFreeAir: false, error: 3 }];

  test("a Bouguer mean of 10 mGal at 50 m is a free-air mean of 15.6, as in the paper", () => {
    const [block] = run(typed(false, 10, 4)).blocks;
    expect(block.method).toBe("dmaac-3");
    expect(block.freeAir.value).toBeCloseTo(15.6, 1);
    expect(block.bouguer.error).toBe(4);
    expect(block.freeAir.error).toBeCloseTo(Math.hypot(4, E_H), 2);
  });

  test("a free-air mean carries no error of elevation, and its Bouguer mean does", () => {
    const [block] = run(typed(true, 20, 4)).blocks;
    expect(block).toMatchObject({ method: "dmaac-4", freeAir: { value: 20, error: 4 } });
    expect(block.bouguer.value).toBeCloseTo(14.4, 1);
    expect(block.bouguer.error).toBeCloseTo(Math.hypot(4, E_H), 2);
    const terms = Object.values(block.prediction.terms);
    expect(Math.hypot(...terms.map(({ error }) => error))).toBeCloseTo(block.bouguer.error, 9);
  });

  test("no error is below 1 mGal", () => {
    expect(run(typed(false, 10, 0.2)).blocks[0].bouguer.error).toBe(1);
  });

  test("an imported map is averaged over the block by area", () => {
    const [{ bouguer }] = run({ maps }).blocks;
    const latitudes = [2.125, 2.375, 2.625, 2.875];
    const areaAt = (latitude) => Math.cos((latitude * Math.PI) / 180);
    const meanLatitude = sum(latitudes.map((latitude) => latitude * areaAt(latitude))) / sum(latitudes.map(areaAt));
    expect(bouguer.value).toBeCloseTo(4 * 2.5 - 2 * meanLatitude, 5);
    expect(bouguer.error).toBe(3);
  });

  test("a typed estimate overrules an imported map, even with a greater error", () => {
    expect(run({ maps, ...typed(false, 10, 4) }).blocks[0].bouguer).toEqual({ value: 10, error: 4 });
  });
});

test("the modified average with 25 empty cells is good to 13.2 mGal", () => {
  const [block] = run({ stations: filledCells(11, -7) }, ["6"]).blocks;
  expect(block.method).toBe("dmaac-M");
  expect(block.bouguer.value).toBeCloseTo(-7, 9);
  expect(block.bouguer.error).toBeCloseTo(13.2, 1);
});

describe("smaller blocks", () => {
  const quarters = times(4, (index) => ({
    longitude: 2.25 + (index % 2) / 2,
    latitude: 2.25 + Math.floor(index / 2) / 2,
    bouguer: 10 * index,
    error: 6,
  }));

  test("the error is √(Σσ² / (N √n))", () => {
    const parts = times(144, (index) => ({ value: index, error: 6 }));
    expect(averageOfSmaller(parts, 144)).toEqual({ value: 71.5, error: expect.closeTo(Math.sqrt(3), 12) });
    expect(averageOfSmaller(parts, 16).error).toBeCloseTo(3, 12);
  });

  test("imported means serve only if they fill the block", () => {
    const [block] = run({ means: [meansOf("30m", quarters)] }).blocks;
    expect(block).toMatchObject({
      method: "dmaac-A",
      bouguer: { value: 15, error: expect.closeTo(Math.sqrt(18), 12) },
    });
    expect(run({ means: [meansOf("30m", quarters.slice(1))] }).blocks[0].method).toBe("dmaac-6");
  });
});

describe("a received mean", () => {
  const parts = {
    stations: filledCells(11, -7),
    means: [meansOf("1d", [{ longitude: 2.5, latitude: 2.5, bouguer: 3 }])],
  };

  test("stands while its error is the least, and its code is allowed", () => {
    expect(run(parts, ["6"]).blocks[0]).toMatchObject({ method: "dmaac-9", bouguer: { value: 3, error: 2 } });
    expect(run(parts, ["6", "9"]).blocks[0].method).toBe("dmaac-M");
  });

  test("is compared with the stations' mean", () => {
    const [{ difference, sigmas }] = compareReceived(run(parts));
    expect(difference).toBeCloseTo(10, 9);
    expect(sigmas).toBeCloseTo(10 / Math.hypot(2, 13.2), 2);
  });
});

describe("at sea", () => {
  const seaBlock = (column, height, freeAir) => {
    const mean = { value: freeAir, error: 1 };
    const measured = freeAir === undefined ? null : { method: "modified-average", freeAir: mean, bouguer: mean };
    return { ...blockOf(column, 0, { height, land: 0 }), measured };
  };
  const surveyed = times(8, (index) => seaBlock(4 * index, -1000 - 500 * index, 20 - 5 * index));
  const runAtSea = (blocks) => runDmaac(smallInput(blocks), [], false);

  test("the line on depth is read for unsurveyed blocks, with more error beyond its control", () => {
    const [within, beyond] = runAtSea([seaBlock(50, -2750), seaBlock(54, -7000), ...surveyed]).blocks;
    expect(within.method).toBe("dmaac-8");
    expect(within.freeAir.value).toBeCloseTo(30 - 27.5, 9);
    expect(beyond.freeAir.value).toBeCloseTo(30 - 70, 9);
    expect(beyond.freeAir.error).toBeGreaterThan(within.freeAir.error);
  });

  test("four surveyed blocks give no line", () => {
    const result = runAtSea([seaBlock(50, -2750), ...surveyed.slice(4)]);
    expect(result.seaLine).toBeNull();
    expect(result.blocks[0].method).toBe("sea-zero");
  });
});

describe("screening", () => {
  const LIMITS = { separation: 0.4, sigmas: 3 };
  const lattice = (describe) =>
    times(49, (index) => ({
      longitude: 20 + (index % 7) / 10,
      latitude: Math.floor(index / 7) / 10,
      height: 500,
      ...describe(index),
    }));
  const level = lattice(() => ({ bouguer: -50 }));
  const screen = (rows, limits) =>
    screenStations(reducedOf(rows), { ...LIMITS, ...limits }).map(({ index, kind, departure }) => [
      index,
      kind,
      departure,
    ]);

  test("finds a blunder, and neither its neighbours nor a departure of a few mGal", () => {
    expect(screen(level.with(24, { ...level[24], bouguer: -20 }))).toEqual([[24, "outlier", 30]]);
    expect(screen(level.with(24, { ...level[24], bouguer: -46 }))).toEqual([]);
  });

  test("the limit is a multiple of the neighbours' scatter", () => {
    const ring = times(10, (index) => ({
      longitude: Math.cos(index),
      latitude: Math.sin(index),
      height: 500,
      bouguer: index % 2 ? 3 : -3,
    }));
    const rows = [{ longitude: 0, latitude: 0, height: 500, bouguer: 10 }, ...ring];
    // The scatter is √(90 / 9), so the departure is 3.16 σ.
    expect(screen(rows, { sigmas: 3.1 })).toEqual([[0, "outlier", 10]]);
    expect(screen(rows, { sigmas: 3.2 })).toEqual([]);
  });

  test("a hill is no blunder on land, where Bouguer anomalies are compared; at sea the free-air ones are", () => {
    expect(screen(level.with(24, { ...level[24], height: 2000 }))).toEqual([]);
    expect(screen(lattice((index) => ({ height: index === 24 ? -4000 : -100, freeAir: 5 })))).toEqual([]);
  });

  test("the later of two close stations is the suspect, across 180° too", () => {
    const pair = [179.998, -179.998].map((longitude, index) => ({
      longitude,
      latitude: 0,
      height: 500,
      bouguer: index,
    }));
    expect(screen(pair)).toEqual([[1, "close", 1]]);
    expect(screen(pair, { separation: 0.2 })).toEqual([]);
  });

  test("a sound repeat of a blunder is not suspected with it", () => {
    expect(screen([...level.with(24, { ...level[24], bouguer: -20 }), level[24]])).toEqual([[24, "outlier", 30]]);
  });
});
