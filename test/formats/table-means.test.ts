import { describe, expect, it } from "vitest";
import { readMeans } from "../../src/main/formats/table/means.ts";
import { BLOCK_MINUTES, BLOCK_SIZES, centreOfBlock } from "../../src/shared/domain/blocks.ts";
import type { TableOptions } from "../../src/shared/domain/tables.ts";

function read(rows: string[], options: TableOptions = {}, header = "lon,lat,bouguer") {
  return readMeans({ name: "m.csv", bytes: Buffer.from([header, ...rows].join("\n")) }, options);
}

describe("readMeans", () => {
  it("reads Isogal's own output, with the Bouguer error", () => {
    const header =
      "longitude,latitude,elevation_m,bouguer_mgal,bouguer_error_mgal,free_air_mgal,free_air_error_mgal,method,stations";
    const rows = ["18.5,-33.5,120,-3.5,1.5,9.9,2.5,nogap,0", "19.5,-33.5,-250,,,4,3,modified-average,12"];
    const { means, warnings } = read(rows, {}, header);
    expect(warnings).toEqual([]);
    expect(means).toEqual({
      blockSize: "1d",
      longitude: Float64Array.of(18.5, 19.5),
      latitude: Float64Array.of(-33.5, -33.5),
      height: Float64Array.of(120, -250),
      bouguer: Float64Array.of(-3.5, Number.NaN),
      freeAir: Float64Array.of(9.9, 4),
      error: Float64Array.of(1.5, Number.NaN),
    });
  });

  it.each(BLOCK_SIZES)("finds %s blocks from rounded centres", (size) => {
    const decimals = BLOCK_MINUTES[size] < 5 ? 3 : 2;
    const centres = [-2, -1, 0, 1, 2].map((index) => centreOfBlock({ size, column: index + 7, row: index }));
    const { means } = read(
      centres.map(([longitude, latitude]) => `${longitude.toFixed(decimals)},${latitude.toFixed(decimals)},5`),
    );
    expect(means.blockSize).toBe(size);
    expect([...means.longitude]).toEqual(centres.map(([longitude]) => longitude));
  });

  it("does not take a wide grid for small blocks, though its nodes are their centres", () => {
    const rows = [0.05, 0.15, 0.25, 0.35, 0.45].map((degrees) => `${degrees},0.05,1`);
    expect(() => read(rows)).toThrow(/not the centres of blocks of one size/);
  });

  it("says when a few rows fit two sizes, and lets the analyst choose", () => {
    expect(read(["2.5,7.5,1"]).warnings.join()).toMatch(/read as 5° blocks, but also fit 1°/);
    expect(read(["2.5,7.5,1"], { blockSize: "1d" })).toMatchObject({ means: { blockSize: "1d" }, warnings: [] });
  });

  it("refuses positions that are not centres", () => {
    const rows = ["0.5,0.5,1", "1.5,0.5,2", "2.6,0.5,3"];
    expect(() => read(rows)).toThrow(/line 4: .*longitude 2.6.* not the centre of a 1° block/);
    expect([...read(rows, { skipBadRows: true }).means.bouguer]).toEqual([1, 2]);
    expect(() => read(["0,0,1", "1,0,2"])).toThrow(/line 2: .*centres instead of corners/);
  });

  it("takes a repeated block once, unless its values differ", () => {
    expect([...read(["359.5,0.5,1", "-0.5,0.5,1"]).means.longitude]).toEqual([359.5]);
    expect(() => read(["359.5,0.5,1", "-0.5,0.5,2"])).toThrow(/line 3: .*other values on line 2/);
  });
});
