import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readField } from "../../src/main/formats/table/field.ts";
import { previewTable } from "../../src/main/formats/table/preview.ts";
import { interpolate } from "../../src/main/science/grids/sampling.ts";
import { wrapLongitude } from "../../src/shared/domain/geometry.ts";

function fileOf(lines: string[]) {
  return { name: "f.csv", bytes: Buffer.from(lines.join("\n")) };
}

function gridOf(rows: string[]) {
  return readField(fileOf(["lon,lat,depth", ...rows]), {}).grid;
}

describe("readField", () => {
  it("orders the points and leaves gaps empty", () => {
    expect(gridOf(["11,5.5,4", "10,5,1", "13,5,3", "11,5,2", "10,5.5,-9999", "13,5.5,"])).toEqual({
      west: 10,
      south: 5,
      longitudeStep: 1,
      latitudeStep: 0.5,
      columns: 4,
      rows: 2,
      values: Float32Array.of(1, 2, Number.NaN, 3, Number.NaN, 4, Number.NaN, Number.NaN),
    });
  });

  it("recovers lattices from rounded coordinates, across 180° and 0° too", () => {
    const lattice = fc.record({
      west: fc.constantFrom(-120, -1, 20, 179),
      writtenFrom: fc.constantFrom(-180, 0),
      minutes: fc.constantFrom(5, 10, 30, 60),
      columns: fc.integer({ min: 2, max: 30 }),
      rows: fc.integer({ min: 2, max: 6 }),
    });
    const property = fc.property(lattice, ({ west, writtenFrom, minutes, columns, rows }) => {
      const step = minutes / 60;
      const lines = Array.from({ length: columns * rows }, (_, node) => {
        const longitude = wrapLongitude(west + ((node % columns) + 0.5) * step, writtenFrom);
        return `${longitude.toFixed(4)},${(Math.floor(node / columns) * step - 30).toFixed(4)},${node}`;
      });
      const grid = gridOf(lines.toReversed());
      expect(grid).toMatchObject({ columns, rows, south: -30, longitudeStep: step, latitudeStep: step });
      expect(wrapLongitude(grid.west)).toBeCloseTo(west + step / 2, 9);
      expect([...grid.values]).toEqual([...lines.keys()]);
    });
    fc.assert(property, { seed: 1973, numRuns: 200 });
  });

  it("keeps both edges of a world grid", () => {
    const longitudes = Array.from({ length: 37 }, (_, column) => 10 * column - 180);
    const grid = gridOf(longitudes.flatMap((longitude) => [`${longitude},0,1`, `${longitude},10,2`]));
    expect(grid).toMatchObject({ west: -180, columns: 37 });
  });

  it("takes the value column by choice, else by hint, else asks", () => {
    const file = fileOf(["x,y,Moho_km,sediment", "0,0,30,1", "1,0,31,2", "0,1,32,3", "1,1,33,4"]);
    expect(readField(file, {}, "moho").valueName).toBe("Moho_km");
    expect([...readField(file, { columns: { value: "sediment" } }, "moho").grid.values]).toEqual([1, 2, 3, 4]);
    expect(() => readField(file, {}, "heat")).toThrow(/"Moho_km", "sediment".*--column value=NAME/);
  });

  it("does not turn to another column when the hinted one is unreadable", () => {
    const file = fileOf(["x,y,moho,sediment", "0,0,30 km,1", "1,1,31 km,2"]);
    expect(() => readField(file, {}, "moho")).toThrow(/line 2: "30 km" in column "moho"/);
  });

  it("reads a file without a header only if the range settles the order", () => {
    expect(readField(fileOf(["5 100 1", "5 101 2", "6 100 3"]), {}).grid).toMatchObject({ west: 100, south: 5 });
    expect(() => readField(fileOf(["5 10 1", "5 11 2", "6 10 3"]), {})).toThrow(/no header/);
  });

  it("refuses conflicting nodes", () => {
    expect(() => gridOf(["0,0,1", "1,1,2", "0,0,3"])).toThrow(/line 4: .*given twice, as 1 and 3/);
  });

  it.each([2, 5])("grids scattered points given to %i decimals, and says so", (decimals) => {
    const rows = Array.from({ length: 500 }, (_, n) => {
      const [x, y] = [Math.sin(n * n), Math.cos(n ** 3)].map((degrees) => Number(degrees.toFixed(decimals)));
      return `${x},${y},${30 + 2 * x - y}`;
    });
    const file = fileOf(["lon,lat,depth", ...rows, "0.3,0.2,-9999"]);
    const { grid, warnings } = readField(file, {});
    expect(interpolate(grid, 0.3, 0.2)).toBeCloseTo(30.4, 4);
    expect(warnings.at(-1)).toMatch(new RegExp(`500 points .* linear .* step of ${grid.latitudeStep}°`));
    expect(previewTable(file, "field", {})).toMatchObject({ problem: null, rowCount: 500, warnings });
  });

  it("points out the slip that spoils a lattice", () => {
    const rows = Array.from({ length: 36 }, (_, node) => `${node === 8 ? 2.37 : node % 6},${Math.floor(node / 6)},1`);
    expect(readField(fileOf(["lon,lat,depth", ...rows]), {}).warnings.at(-1)).toMatch(/2.37 on line 10 breaks/);
  });

  it("names the file whose points lie along a line", () => {
    expect(() => gridOf(["0,0,1", "0.37,0.37,2", "1,1,3", "2.9,2.9,4"])).toThrow(/^f.csv: .*along one line/);
  });
});
