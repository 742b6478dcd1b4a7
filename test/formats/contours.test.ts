import { describe, expect, it } from "vitest";
import { isContourFile, readContours } from "../../src/main/formats/contours/read-contours.ts";
import type { InputFile } from "../../src/main/formats/input-file.ts";
import { interpolate } from "../../src/main/science/grids/sampling.ts";
import { InputError } from "../../src/shared/errors.ts";
import { fixtureFile } from "./files.ts";

const LEVELS = [0, 1, 2];

function textFile(text: string): InputFile {
  return { name: "c.txt", bytes: Buffer.from(text) };
}

const fixture = (name: string) => fixtureFile(`outlines/${name}`);

function collection(features: [properties: object, type: string, coordinates: unknown][], extra = {}): InputFile {
  const written = features.map(([properties, type, coordinates]) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  }));
  return textFile(JSON.stringify({ type: "FeatureCollection", ...extra, features: written }));
}

/** Three meridians, 0° to 2°, whose third coordinate is 7 times their longitude if `withZ`. */
function meridians(describeLine: (x: number) => object, withZ = false): InputFile {
  const lineAt = (x: number) => [0, 2].map((y) => (withZ ? [x, y, 7 * x] : [x, y]));
  return collection(LEVELS.map((x) => [describeLine(x), "LineString", lineAt(x)]));
}

async function read(file: InputFile, options = {}) {
  expect(isContourFile(file)).toBe(true);
  const reading = await readContours(file, {}, options);
  return { ...reading, middle: interpolate(reading.grid, 1.5, 1) };
}

async function refusal(file: InputFile, options = {}): Promise<string> {
  const error = await readContours(file, {}, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(file.name);
  return error.message;
}

describe("the value", () => {
  const two = (x: number) => ({ Moho_km: 30 + x, twt: 10 * x });

  it.each<[string, InputFile, object, string, number]>([
    ["the named attribute", meridians(two), { valueField: "TWT", nameHint: "moho" }, "twt", 15],
    ["the hinted attribute", meridians(two), { nameHint: "moho" }, "Moho_km", 31.5],
    ["the only number", meridians((x) => ({ OBJECTID: x, lineId: x, Shape_Leng: 2, mid: 4 * x })), {}, "mid", 6],
    ["a quoted number", meridians((x) => ({ depth: `${x}.500` })), {}, "depth", 2],
    ["Z without attributes", meridians((x) => ({ id: x }), true), {}, "Z", 10.5],
    ["Z by choice", meridians(two, true), { valueField: "z" }, "Z", 10.5],
  ])("is %s", async (_case, file, options, valueName, middle) => {
    expect(await read(file, options)).toMatchObject({ valueName, middle: expect.closeTo(middle, 3) });
  });

  it("is asked for where it is in doubt", async () => {
    expect(await refusal(meridians(two))).toMatch(/"Moho_km", "twt" with --grid-variable NAME/);
    expect(await refusal(meridians(two), { valueField: "depth" })).toMatch(/"depth".*"twt" with --grid-variable NAME/);
    expect(await refusal(meridians(() => ({})))).toContain("--grid-variable NAME");
  });

  it("may be missing, but not unreadable", async () => {
    const { warnings } = await read(meridians((x) => ({ depth: x === 1 ? -9999 : x })));
    expect(warnings[0]).toMatch(/no "depth" were skipped \(feature 2\)/);
    expect(await refusal(meridians((x) => ({ depth: x === 1 ? "1,500" : x })))).toMatch(/feature 2 has "1,500"/);
  });
});

describe("shapes", () => {
  it("may mix rings, lines and points", async () => {
    const { middle, warnings } = await read(
      collection([
        [
          { depth: 0 },
          "Polygon",
          [
            [
              [-1, -1],
              [4, -1],
              [4, 3],
              [-1, 3],
            ],
          ],
        ],
        [
          { depth: 10 },
          "MultiLineString",
          [
            [
              [0, 0],
              [3, 0],
              [3, 2],
            ],
            [
              [3, 2],
              [0, 2],
              [0, 0],
            ],
          ],
        ],
        [{ depth: 18 }, "Point", [1.5, 1]],
      ]),
    );
    expect(middle).toBeCloseTo(18, 0);
    expect(warnings).toEqual([expect.stringMatching(/3 contour lines and 1 point were gridded .* step of 0.02°/)]);
  });

  it("are points where Z changes along a line", async () => {
    const file = collection([0, 2].map((y) => [{}, "LineString", LEVELS.map((x) => [x, y, 2 * x + y])]));
    expect((await read(file)).middle).toBeCloseTo(4, 5);
  });

  it("are reprojected", async () => {
    const metres = 111_319.49;
    const crs = { properties: { name: "EPSG:3857" } };
    const file = collection(
      LEVELS.map((x) => [
        { depth: x },
        "LineString",
        [
          [x * metres, 0],
          [x * metres, 2e5],
        ],
      ]),
      { crs },
    );
    expect((await read(file)).middle).toBeCloseTo(1.5, 3);
  });

  it("come from shapefiles, zipped or not", async () => {
    const options = { valueField: "id" };
    const { grid } = await read(fixture("provinces.geojson"), options);
    const loose = await readContours(fixture("provinces.shp"), { dbf: fixture("provinces.dbf").bytes }, options);
    const zipped = await read({ ...fixture("provinces.shp.zip"), name: "download" }, options);
    expect(zipped.grid).toEqual(loose.grid);
    expect(interpolate(loose.grid, 21, -29)).toBeCloseTo(interpolate(grid, 21, -29), 2);
  });

  it("are refused with their feature", async () => {
    expect(
      await refusal(
        collection([
          [
            { depth: 1 },
            "LineString",
            [
              [30, 120],
              [31, 121],
            ],
          ],
        ]),
      ),
    ).toMatch(/feature 1 .*swapped/);
    expect(await refusal(collection([]))).toContain("no lines");
  });
});

describe("GMT multi-segment text", () => {
  const text = "# depth\n> -Z0.5\n0 0\n0 2\n> 2.5 contour -Z2.5 -W1p\n2.0 0\n2.0 2\n";

  it.each([
    ["spaces", textFile(text)],
    ["commas and CRLF", textFile(text.replace(/(\d) (\d)/g, "$1, $2").replaceAll("\n", "\r\n"))],
    ["decimal commas", textFile(text.replaceAll(".", ","))],
    ["a title", textFile(`Basement\nlon lat\n${text}`)],
    ["UTF-16", { name: "c.txt", bytes: Buffer.from(`\uFEFF${text}`, "utf16le") }],
  ])("is read with %s", async (_form, file) => {
    expect((await read(file)).middle).toBeCloseTo(2, 3);
  });

  it.each([
    [`${text}>\n3 0\n`, /line 9: this point has no value/],
    [`${text}> -Zdeep\n`, /line 8: the value "deep"/],
    [`${text}3 95\n`, /line 8: "95" is not a latitude/],
    [`lat lon\n${text}`, /line 1: .*longitude must come first/],
  ])("is refused with its line", async (broken, message) => {
    expect(await refusal(textFile(broken))).toMatch(message);
  });
});

it("leaves tables and spreadsheets to other readers", () => {
  const others = ["lon,lat,z\n1,2,3", "> line 1\n1 2 3", "PK\x03\x04xl/workbook.xml", ""];
  expect(others.map(textFile).filter(isContourFile)).toEqual([]);
});

it("gives each point of GDAL's GMT text its own value", async () => {
  const points = LEVELS.flatMap((x) => [0, 2].map((y) => `# @D${10 * x}\n${x} ${y}`));
  const { middle } = await read(textFile(`# @VGMT1.0 @GPOINT\n# @Ndepth\n# @Tdouble\n${points.join("\n")}`));
  expect(middle).toBeCloseTo(15, 4);
});
