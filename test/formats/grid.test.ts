import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { gridFileOf } from "../../src/main/formats/grid/grid-file.ts";
import { type GridOptions, gridFormatOf, readGrid as readGridFile } from "../../src/main/formats/grid/read-grid.ts";
import type { InputFile } from "../../src/main/formats/input-file.ts";
import { InputError } from "../../src/shared/errors.ts";
import { fixtureFile } from "./files.ts";

const GAP = Number.NaN;
const PLAIN = { west: 10, south: -31, longitudeStep: 0.5, latitudeStep: 1, columns: 3, rows: 2 };

const readGrid = (file: InputFile, options: GridOptions) => readGridFile(gridFileOf(file), options);
const isGridFile = (bytes: Uint8Array) => gridFormatOf(gridFileOf({ name: "grid", bytes })) !== null;

const fixture = (name: string) => fixtureFile(`grids/${name}`);

async function refusal(file: InputFile, options: GridOptions = { quantity: "elevation" }): Promise<string> {
  const error = await readGrid(file, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`${file.name}: `);
  return error.message;
}

describe("containers", () => {
  it.each(["classic", "offsets64", "deflated", "rows-as-records", "grouped", "gdal", "flat-gmt"])(
    "reads the same grid from %s.nc",
    async (name) => {
      const file = fixture(`${name}.nc`);
      const { grid, unit, warnings } = await readGrid(file, { quantity: "elevation" });
      expect(isGridFile(file.bytes)).toBe(true);
      expect(grid).toEqual({ ...PLAIN, values: Float32Array.of(1, 2, 3, 4, GAP, 6) });
      expect([unit, warnings]).toEqual(["m", []]);
      expect(file.bytes).toEqual(fixture(file.name).bytes);
    },
  );

  it.each([
    ["cdf5.nc", "nccopy"],
    ["huge.nc", "23040 × 11520 nodes, over the limit of 64 million"],
    ["plain.cdl", "not a grid in a format"],
  ])("refuses %s", async (name, cause) => {
    expect(await refusal(fixture(name))).toContain(cause);
  });

  it("does not take a table for a grid", () => {
    expect(isGridFile(Buffer.from("CDF,lon,lat\n"))).toBe(false);
    expect(isGridFile(new Uint8Array())).toBe(false);
  });

  it.each([
    ["classic.nc", 1],
    ["deflated.nc", 211],
  ])("refuses %s wherever it is cut", async (name, stride) => {
    const { bytes } = fixture(name);
    for (let length = 8; length < bytes.length; length += stride) {
      expect(await refusal({ name, bytes: bytes.subarray(0, length) })).toContain("cut short");
    }
  });

  it("keeps HDF5 from printing", () => {
    const script = `
      import { readFileSync } from "node:fs";
      import { readGrid } from "./src/main/formats/grid/read-grid.ts";
      import { gridFileOf } from "./src/main/formats/grid/grid-file.ts";
      const whole = readFileSync("test/fixtures/grids/deflated.nc");
      for (const bytes of [whole, whole.subarray(0, 900)]) {
        await readGrid(gridFileOf({ name: "grid", bytes }), { quantity: "field" }).catch(() => {});
      }`;
    const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "--eval", script], {
      cwd: new URL("../..", import.meta.url),
      encoding: "utf8",
    });
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

describe.each(["layouts-3.nc", "layouts-4.nc"])("the variables of %s", (name) => {
  const file = fixture(name);
  const read = (variable: string, quantity: GridOptions["quantity"] = "field") =>
    readGrid(file, { variable, quantity });

  it.each([
    ["flipped", -110],
    ["transposed", 10],
    ["timed", 10],
    ["cartesian", 10],
  ])("puts %s in order", async (variable, west) => {
    expect((await read(variable)).grid).toEqual({ ...PLAIN, west, values: Float32Array.of(1, 2, 3, 4, 5, 6) });
  });

  it("runs on across 180°", async () => {
    expect((await read("across")).grid).toMatchObject({ west: 179, longitudeStep: 1, columns: 3 });
  });

  it("drops a repeated meridian", async () => {
    const values = Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    expect((await read("global")).grid).toMatchObject({ west: 0, longitudeStep: 90, columns: 4, values });
  });

  it("recovers 3″ cells from 32-bit coordinates", async () => {
    const { grid } = await read("jittered");
    expect(grid.longitudeStep).toBe(3 / 3600);
    expect(grid.west).toBeCloseTo(170 + 1.5 / 3600, 11);
  });

  it.each([
    ["packed", "field", [100, 100.5, GAP, GAP, GAP, 98]],
    ["signed", "field", [GAP, -127, -1, 0, 1, 127]],
    ["unsigned", "field", [128, 129, GAP, 0, 1, 127]],
    ["gappy", "field", [1, GAP, GAP, GAP, 50, 6]],
    ["feet", "elevation", [0, 381, 762, 1524, 3048, -381]],
    ["depth", "elevation", [0, -1000, -2000, -3500, -4000, 250]],
    ["depth", "field", [0, 1, 2, 3.5, 4, -0.25]],
  ] as const)("gives the values of %s as %s", async (variable, quantity, values) => {
    expect([...(await read(variable, quantity)).grid.values]).toEqual(values);
  });

  it("keeps the unit of a field", async () => {
    expect(await read("anomaly")).toMatchObject({ variable: "anomaly", unit: "mGal", warnings: [] });
    expect((await read("timed")).unit).toBeNull();
  });

  it.each([
    ["cartesian", "read as degrees"],
    ["timed", "read as metres"],
  ])("warns about %s", async (variable, warning) => {
    expect((await read(variable, "elevation")).warnings.join()).toContain(warning);
  });

  it("refuses an impossible height that is said to be a true value", async () => {
    const message = await refusal(file, { variable: "undeclared", quantity: "elevation", noData: "none" });
    expect(message).toContain("30° S, 10.5° E is -32768 m");
  });

  it("lists the grids when none is chosen", async () => {
    const message = await refusal(file);
    expect(message).toContain("anomaly (mGal)");
    expect(message).toContain("--grid-variable NAME");
    expect(message).not.toContain("lat_edges");
  });

  it.each([
    ["height", 'no grid named "height"'],
    ["anomaly", 'is in "mGal"'],
    ["undeclared", "--grid-nodata=-32768"],
    ["doubtful", "exactly -9999"],
    ["unwritten", "is missing"],
    ["layered", '2 layers along "level"'],
    ["stretched", "steps run from 1° to 2°"],
    ["projected", '"easting" is in "km"'],
    ["unplaced", "lies on (lat, bare)"],
  ])("refuses %s", async (variable, cause) => {
    expect(await refusal(file, { variable, quantity: "elevation" })).toContain(cause);
  });
});
