import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type GridFile, gridFileOf } from "../../src/main/formats/grid/grid-file.ts";
import { type GridOptions, gridFormatOf, readGrid } from "../../src/main/formats/grid/read-grid.ts";
import { wrapLongitude } from "../../src/shared/domain/geometry.ts";
import { extentOfNodes, type Grid } from "../../src/shared/domain/grid.ts";
import { fixtureFile } from "./files.ts";

const GAP = Number.NaN;
const PLAIN = { west: 10, south: -31, longitudeStep: 0.5, latitudeStep: 1, columns: 3, rows: 2 };
const VALUES = Float32Array.of(1, 2, 3, 4, GAP, 6);

const bytesOf = (name: string) => fixtureFile(`grids/${name}`).bytes;
const fixture = (name: string) => gridFileOf({ name, bytes: bytesOf(name) });
const textFile = (text: string, name = "grid.txt") => gridFileOf({ name, bytes: Buffer.from(text) });
const read = (file: GridFile, options: Partial<GridOptions> = {}) => readGrid(file, { quantity: "field", ...options });

function nodesOf({ west, south, longitudeStep, latitudeStep, columns, values }: Grid) {
  return Array.from(values, (value, node) => ({
    longitude: west + (node % columns) * longitudeStep,
    latitude: south + Math.floor(node / columns) * latitudeStep,
    value,
  }));
}

/** From the south. */
function rowsOf({ columns, rows, values }: Grid, gap: string): string[] {
  const words = Array.from(values, (value) => (Number.isNaN(value) ? gap : String(value)));
  return Array.from({ length: rows }, (_, row) => words.slice(row * columns, (row + 1) * columns).join(" "));
}

const WRITERS: Record<string, (grid: Grid) => string[]> = {
  "grid.asc": (grid) => [
    `NCOLS ${grid.columns}\nNROWS ${grid.rows}\nxllcenter ${grid.west}\nyllcorner ${grid.south - grid.latitudeStep / 2}`,
    `dx ${grid.longitudeStep}\ndy ${grid.latitudeStep}\nNODATA_value -3.4028234663852886e+38`,
    ...rowsOf(grid, "-3.402823466e+38").reverse(),
  ],
  "grid.grd": (grid) => {
    const { west, east, south, north } = extentOfNodes(grid);
    return [
      `DSAA\n${grid.columns} ${grid.rows}\n${west} ${east}\n${south} ${north}\n0 1`,
      ...rowsOf(grid, "1.70141e+038"),
    ];
  },
  "grid.gri": (grid) => {
    const { west, east, south, north } = extentOfNodes(grid);
    const label = [south, north, west, east, grid.latitudeStep, grid.longitudeStep].join(" ");
    return [label, ...rowsOf(grid, "9999.00").reverse()];
  },
  "grid.gdf": (grid) => [
    ...Object.entries(extentOfNodes(grid)).map(
      ([edge, at]) => `${/st$/.test(edge) ? "long" : "lat"}limit_${edge} ${at}`,
    ),
    `latitude_parallels ${grid.rows}\nlongitude_parallels ${grid.columns}`,
    "gapvalue 999.0\ngrid_format long_lat_height_value\nend_of_head ====",
    ...nodesOf(grid).map(
      (node) => `${node.longitude} ${node.latitude} 55 ${Number.isNaN(node.value) ? 999 : node.value}`,
    ),
  ],
};

const SAVINGS: Record<string, (text: string) => Uint8Array> = {
  plainly: (text) => Buffer.from(text),
  "by Windows": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}\r\n\x1a`),
  "in UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "with decimal commas": (text) => Buffer.from(text.replaceAll(".", ",")),
  "with commas between": (text) => Buffer.from(text.replaceAll(" ", ", ")),
};

const step = fc.constantFrom(0.125, 0.5, 2);
const side = fc.integer({ min: 2, max: 7 });
const value = fc.oneof(
  fc.constant(GAP),
  fc.integer({ min: -3000, max: 3000 }).map((quarters) => quarters / 4),
);
const grids = fc
  .record({
    west: fc.integer({ min: -180, max: 179 }),
    south: fc.integer({ min: -90, max: 70 }),
    longitudeStep: step,
    latitudeStep: step,
    columns: side,
    rows: side,
    pool: fc.array(value, { minLength: 48, maxLength: 48 }),
  })
  .map(({ pool, ...shape }) => ({
    ...shape,
    values: Float32Array.from([1.5, ...pool]).slice(0, shape.columns * shape.rows),
  }));

describe("files written by GDAL", () => {
  const names = ["surfer-ascii.grd", "surfer-6.grd", "surfer-7.grd", "esri.asc", "lzw.tif", "tiled.tif", "packed.tif"];

  it.each(names)("reads %s", async (name) => {
    expect((await read(fixture(name))).grid).toEqual({ ...PLAIN, values: VALUES });
  });

  it.each([...names, "classic.nc", "rows-as-records.nc", "deflated.nc", "flat-gmt.nc", "gdal.nc"])(
    "reads a window of %s",
    async (name) => {
      const { grid } = await read(fixture(name), { window: { west: 10.5, east: 12, south: -40, north: 0 } });
      expect(grid).toEqual({ ...PLAIN, west: 10.5, columns: 2, values: Float32Array.of(2, 3, GAP, 6) });
    },
  );

  it("asks which band", async () => {
    await expect(read(fixture("bands.tif"))).rejects.toMatchObject({
      choice: "variable",
      variables: ["band1", "band2"],
    });
    expect((await read(fixture("bands.tif"), { variable: "band2" })).grid.values).toEqual(
      VALUES.map((each) => 10 * each),
    );
  });

  it("takes a band of opacity as the gaps of the other", async () => {
    expect((await read(fixture("alpha.tif"))).grid.values).toEqual(VALUES);
  });

  it("does not take a sparse file's absent tiles for zeros", async () => {
    await expect(read(fixture("sparse.tif"))).rejects.toThrow("is missing");
  });
});

describe("text grids", () => {
  it.each(Object.keys(WRITERS))("reads back any %s, however it is saved", async (name) => {
    const property = fc.asyncProperty(grids, fc.constantFrom(...Object.keys(SAVINGS)), async (grid, saving) => {
      const bytes = SAVINGS[saving](WRITERS[name](grid).join("\n"));
      expect((await read(gridFileOf({ name, bytes }))).grid).toEqual(grid);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it.each(Object.keys(WRITERS))("refuses a %s that lacks a line or has one twice", async (name) => {
    const lines = WRITERS[name]({ ...PLAIN, values: VALUES });
    for (const wrong of [lines.slice(0, -1), [...lines, lines.at(-1)]]) {
      await expect(read(textFile(wrong.join("\n"), name))).rejects.toThrow(/values follow|given twice/);
    }
  });

  it.each(["grid.asc", "grid.grd"])("passes over a title in %s", async (name) => {
    const text = ["Survey of 1987", ...WRITERS[name]({ ...PLAIN, values: VALUES })].join("\n");
    expect((await read(textFile(text))).grid).toEqual({ ...PLAIN, values: VALUES });
  });

  it("names the line of a bad value, far into the file", async () => {
    const text = `0 1 0 1 1 1\r\n${"\r\n".repeat(70_000)}1 2\r\n3 4x`;
    await expect(read(textFile(text, "a.gri"))).rejects.toThrow('a.gri, line 70003: "4x" is not a number');
  });

  it("tells a GRAVSOFT grid from a table without its extension", () => {
    expect(gridFormatOf(textFile("0 1 0 2 1 1\n1 2 3\n4 5 6"))).toBe("GRAVSOFT");
    expect(gridFormatOf(textFile("0 1 0 2 1 1\n0 2 0 3 1 1\n"))).toBeNull();
  });

  it("takes the finest of several GRAVSOFT grids, and asks among equals", async () => {
    const [fine, coarse] = ["0 1 0 1 0.5 0.5\n1 1 1 1 1 1 1 1 1\n", "0 1 0 1 1 1\n2 2\n3 3\n"];
    const file = textFile(fine + coarse, "a.gri");
    expect(await read(file)).toMatchObject({ grid: { rows: 3 }, warnings: [expect.stringContaining("grid2 (2 × 2)")] });
    expect([...(await read(file, { variable: "grid2" })).grid.values]).toEqual([3, 3, 2, 2]);
    await expect(read(textFile(coarse + coarse, "a.gri"))).rejects.toThrow("--grid-variable");
  });

  it("asks about a value that looks like a gap", async () => {
    const file = textFile("DSAA\n2 2\n0 1\n0 1\n0 1\n1 2\n3 -9999.99");
    await expect(read(file)).rejects.toThrow("--grid-nodata=-9999.99");
    expect((await read(file, { noData: -9999.99 })).grid.values[3]).toBeNaN();
    expect((await read(file, { noData: "none" })).grid.values[3]).toBeCloseTo(-9999.99);
  });
});

describe("windows", () => {
  it("gives every node of any window its value, across either seam of a global grid", async () => {
    const edges = fc.tuple(
      fc.integer({ min: -360, max: 359 }),
      fc.integer({ min: 1, max: 360 }),
      fc.constantFrom(-180, 0),
    );
    const property = fc.asyncProperty(edges, async ([west, width, start]) => {
      const row = Array.from({ length: 13 }, (_, column) => wrapLongitude(start + 30 * column)).join(" ");
      const file = textFile(`0 30 ${start} ${start + 360} 30 30\n${row}\n${row}`, "world.gri");
      const { grid } = await read(file, { window: { west, east: west + width, south: 0, north: 30 } });
      expect(grid.columns).toBe(Math.min(12, Math.ceil((west + width) / 30) - Math.floor(west / 30) + 1));
      expect(wrapLongitude(west, grid.west) - grid.west).toBeLessThan(30);
      for (const { longitude, value } of nodesOf(grid)) expect(value).toBe(wrapLongitude(longitude));
    });
    await fc.assert(property, { seed: 2 });
  });

  it("refuses a window that misses the grid", async () => {
    const window = { west: 50, east: 60, south: -40, north: 0 };
    await expect(read(fixture("classic.nc"), { window })).rejects.toThrow("lies outside it");
  });

  it("reads only the region and a margin from a simulated file of 14 GB", async () => {
    const header = Buffer.alloc(56);
    header.write("DSBB");
    for (const offset of [4, 6]) header.writeUInt16LE(60_001, offset);
    for (const offset of [16, 32]) header.writeDoubleLE(75, offset);
    // Each node holds the number of its row.
    const rowAt = (offset: number, length: number) =>
      Buffer.from(new Float32Array(length / 4).fill(Math.floor((offset - 56) / 4 / 60_001)).buffer);
    const file: GridFile = {
      name: "large.grd",
      size: 56 + 4 * 60_001 ** 2,
      read: (offset, length) => (offset < 56 ? header.subarray(offset, offset + length) : rowAt(offset, length)),
    };
    await expect(read(file)).rejects.toThrow("--grid-window");
    const { grid, warnings } = await read(file, { projectRegion: { west: 79, east: 80, south: 79, north: 80 } });
    expect(grid).toMatchObject({ west: 74, south: 74, columns: 801, rows: 801 });
    expect([grid.values[0], grid.values.at(-1)]).toEqual([59_200, 60_000]);
    expect(warnings.join()).toContain("5° round it");
  });
});

describe("projected grids", () => {
  it.each<[string, Partial<GridOptions>]>([
    ["plane-utm.tif", {}],
    ["plane-utm.nc", {}],
    ["plane-lo29.tif", {}],
    ["plane-albers.tif", {}],
    ["plane-utm.asc", { prj: bytesOf("plane-utm.prj").toString() }],
    ["plane-utm.asc", { crs: "+proj=utm +zone=34 +south +datum=WGS84" }],
    ["plane-utm.xyz", { crs: "epsg:32734" }],
    ["plane-utm.tif", { window: { west: 20.5, east: 21.8, south: -31.4, north: -30 } }],
  ])("recovers from %s the plane that GDAL projected (%#)", async (name, options) => {
    const { grid } = await read(fixture(name), options);
    const misses = nodesOf(grid)
      .filter(({ value }) => !Number.isNaN(value))
      .map(({ longitude, latitude, value }) => Math.abs(value - 100 * longitude - 10 * latitude))
      .sort((first, second) => first - second);
    expect(misses.length).toBeGreaterThan(0.8 * grid.values.length);
    // 0.1 is 100 m. In the outer half of a border cell the value is held level, not extrapolated.
    expect(misses[Math.floor(0.7 * misses.length)]).toBeLessThan(0.1);
    expect(misses.at(-1)).toBeLessThan(12);
  });

  it("closes a polar grid round the pole", async () => {
    const rows = Array.from({ length: 11 }, () => "-5 -4 -3 -2 -1 0 1 2 3 4 5");
    const file = textFile(["DSAA 11 11 -5e5 5e5 -5e5 5e5 -5 5", ...rows].join("\n"));
    const { grid } = await read(file, { crs: "EPSG:3031" });
    expect([grid.south, grid.columns * grid.longitudeStep]).toEqual([-90, expect.closeTo(360)]);
    // The value is x in hundreds of kilometres, and near the pole a degree is 108.7 km on this map.
    for (const { longitude, latitude, value } of nodesOf(grid).filter((node) => node.latitude < -86)) {
      expect(value).toBeCloseTo(1.087 * (90 + latitude) * Math.sin((longitude * Math.PI) / 180), 1);
    }
  });

  it.each([undefined, "EPSG:1", "nonsense"])("names the option when the system is %s", async (crs) => {
    await expect(read(fixture("plane-utm.asc"), { crs })).rejects.toThrow("--grid-crs");
  });

  it("trusts the file's own system, and says so", async () => {
    const { grid, warnings } = await read(fixture("lzw.tif"), { crs: "EPSG:32734" });
    expect(grid).toMatchObject(PLAIN);
    expect(warnings.join()).toContain("--grid-crs was not applied");
  });
});
