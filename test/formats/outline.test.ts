import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { InputFile } from "../../src/main/formats/input-file.ts";
import { readOutlines } from "../../src/main/formats/outline/read-outlines.ts";
import type { Sidecars } from "../../src/main/formats/outline/shapefile.ts";
import { boundsOf, containsTest, outlineSchema, wrapLongitude } from "../../src/shared/domain/geometry.ts";
import { InputError } from "../../src/shared/errors.ts";
import { fixtureFile } from "./files.ts";

const fixture = (name: string) => fixtureFile(`outlines/${name}`);
const bytesOf = (name: string) => fixture(name).bytes;

function sidecarsOf(stem: string, ...extensions: (keyof Sidecars)[]): Sidecars {
  return Object.fromEntries(extensions.map((extension) => [extension, bytesOf(`${stem}.${extension}`)]));
}

function textFile(text: string): InputFile {
  return { name: "a.geojson", bytes: Buffer.from(text) };
}

function jsonFile(value: unknown): InputFile {
  return textFile(JSON.stringify(value));
}

/** Reads "1 2, 3 4" as two positions. */
function positions(text: string): number[][] {
  return text.split(", ").map((pair) => pair.split(" ").map(Number));
}

function polygon(...rings: string[]) {
  return { type: "Polygon", coordinates: rings.map(positions) };
}

const TRIANGLE = polygon("0 0, 1 0, 1 1");

function collection(...properties: object[]) {
  const features = properties.map((each) => ({ type: "Feature", properties: each, geometry: TRIANGLE }));
  return { type: "FeatureCollection", features };
}

async function read(file: InputFile, sidecars: Sidecars = {}, nameField?: string) {
  const reading = await readOutlines(file, sidecars, { nameField });
  for (const { outline } of reading.features) outlineSchema.parse(outline);
  return { ...reading, names: reading.features.map(({ name }) => name) };
}

async function refusal(file: InputFile, sidecars: Sidecars = {}, nameField?: string): Promise<string> {
  const error = await readOutlines(file, sidecars, { nameField }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(file.name);
  return error.message;
}

function expectCover(outline: Parameters<typeof containsTest>[0], inside: string, outside: string): void {
  const contains = containsTest(outline);
  expect(positions(inside).filter(([x, y]) => !contains(x, y))).toEqual([]);
  expect(positions(outside).filter(([x, y]) => contains(x, y))).toEqual([]);
}

describe("the same provinces", () => {
  const text = bytesOf("provinces.geojson").toString();
  const encoded = (bytes: Uint8Array) => ({ name: "a.json", bytes });

  it.each<[string, InputFile, Sidecars, number]>([
    ["GeoJSON", fixture("provinces.geojson"), {}, 0],
    ["GeoJSON with a byte-order mark", textFile(`\uFEFF${text}`), {}, 0],
    ["UTF-16LE", encoded(Buffer.from(`\uFEFF${text}`, "utf16le")), {}, 0],
    ["UTF-16BE with no mark", encoded(Buffer.from(text, "utf16le").swap16()), {}, 0],
    ["Latin-1", encoded(Buffer.from(text, "latin1")), {}, 1],
    ["GeoJSON in UTM", fixture("utm.geojson"), {}, 0],
    ["a shapefile", fixture("provinces.shp"), sidecarsOf("provinces", "dbf", "prj", "cpg"), 0],
    ["a shapefile with no .prj", fixture("provinces.shp"), sidecarsOf("provinces", "dbf"), 0],
    ["a Latin-1 shapefile in UTM with heights", fixture("utm.shp"), sidecarsOf("utm", "dbf", "prj"), 1],
    ["a zipped shapefile", fixture("provinces.shp.zip"), {}, 0],
  ])("come from %s", async (_form, file, sidecars, warningCount) => {
    const { features, names, nameField, nameFields, warnings } = await read(file, sidecars);
    expect(names).toEqual(["Côte", "Karoo"]);
    expect([nameField, nameFields]).toEqual(["prov_name", ["id", "kind", "prov_name"]]);
    expect(warnings).toHaveLength(warningCount);
    expect(features[0].outline.map((rings) => rings.length)).toEqual([2, 1]);
    expectCover(features[0].outline, "21 -29, 18.9 -26.9", "19.5 -30.5, 23 -31.9");
    const { west, east, south, north } = boundsOf(features[1].outline);
    expect([west, east, south, north]).toEqual([22, 24.5, -32, -30].map((edge) => expect.closeTo(edge, 7)));
  });
});

describe("names", () => {
  it("come from the field asked for", async () => {
    expect((await read(fixture("provinces.geojson"), {}, "KIND")).names).toEqual(["craton", "basin", "belt"]);
    expect(await refusal(fixture("provinces.geojson"), {}, "age")).toContain("id, kind, prov_name");
  });

  it("fall back on the most telling text, then on an id", async () => {
    const texts = collection({ era: "old", rock: "shale", fill: "#111" }, { era: "old", rock: "tuff", fill: "#222" });
    expect((await read(jsonFile(texts))).names).toEqual(["shale", "tuff"]);
    expect((await read(jsonFile(collection({ area: 2.5, ID: 7 })))).names).toEqual(["7"]);
  });

  it("merge when they differ only in spacing or in how an accent is coded", async () => {
    const file = jsonFile(collection({ name: "Côte Sud" }, { name: " Co\u0302te\u00A0Sud\0" }, { name: "" }));
    const { names, warnings } = await read(file);
    expect(names).toEqual(["Côte Sud", "Outline 3"]);
    expect(warnings).toEqual(['a.geojson: features with no "name" were numbered (feature 3).']);
  });

  it("stay UTF-8 despite a stray byte", async () => {
    const bytes = Buffer.from(JSON.stringify(collection({ name: "Fédération", note: "#" })));
    bytes[bytes.indexOf("#")] = 0xeb;
    const { names, warnings } = await read({ name: "a.json", bytes });
    expect([names, warnings.length]).toEqual([["Fédération"], 1]);
  });

  it("are numbers without a .dbf", async () => {
    const { names, nameField, warnings } = await read(fixture("provinces.shp"));
    expect([names, nameField]).toEqual([["Outline 1", "Outline 2", "Outline 3"], null]);
    expect(warnings.join()).toContain("no .dbf");
  });

  it("follow the code page of the .cpg", async () => {
    const sidecars = { ...sidecarsOf("utm", "dbf", "prj"), cpg: Buffer.from("ANSI 1251\r\n") };
    expect((await read(fixture("utm.shp"), sidecars)).names[0]).toBe("Cфte");
  });
});

describe("geometry", () => {
  it.each([
    ["a bare geometry", TRIANGLE],
    ["a feature", { type: "Feature", properties: null, geometry: TRIANGLE }],
    ["a collection", { type: "GeometryCollection", geometries: [{ type: "Point", coordinates: [5, 5] }, TRIANGLE] }],
    ["quoted numbers", { type: "Polygon", coordinates: [positions("0 0, 1 0, 1 1").map((pair) => pair.map(String))] }],
    ["a ring with heights", polygon("0 0 9, 1 0 9, 1 1 9, 0 0 9")],
  ])("comes closed from %s", async (_form, value) => {
    const outline = [[positions("0 0, 1 0, 1 1, 0 0")]];
    expect((await read(jsonFile(value))).features).toEqual([{ name: "Outline 1", outline }]);
  });

  it("skips what is not a polygon", async () => {
    const features = [null, TRIANGLE, polygon("0 0, 1 1, 2 2")].map((geometry) => ({ type: "Feature", geometry }));
    const { names, warnings } = await read(jsonFile({ type: "FeatureCollection", features }));
    expect(names).toEqual(["Outline 2"]);
    expect(warnings).toEqual(["a.geojson: features that are not polygons were skipped (features 1, 3)."]);
  });

  it.each([
    ["a box across 180°", ["170 0, -170 0, -170 9, 170 9", "-175 2, -172 2, -172 5"], "175 5, -179 5", "0 5, -173 3"],
    ["a ring with corners on 180°", ["170 0, 180 0, -180 0, -170 0, -170 9, -180 9, 180 9"], "179 1, -175 5", "0 5"],
    ["a box across Greenwich in 0–360", ["350 0, 10 0, 10 9, 350 9"], "-5 5, 5 5", "180 5"],
    ["a wide box", ["-100 0, 100 0, 100 9, -100 9"], "0 5", "180 5"],
    ["the world", ["-180 -90, 180 -90, 180 90.0000001, -180 90"], "0 0, 179 89, -179 -89", "0 91"],
    ["a band", ["-180 10, 180 10, 180 20, -180 20"], "0 15, 179 15", "0 25, 0 5"],
    ["a cap closed short of the pole", ["-180 -70, 0 -60, 180 -70, 180 -85, -180 -85"], "0 -65, 179 -80", "0 -86"],
    ["a cap closed along the pole", ["-180 -70, 0 -60, 180 -70, 180 -90, -180 -90"], "0 -65, 179 -89", "179 -65"],
    ["a sector across 180°", ["170 80, -170 80, -170 90, 170 90"], "175 89, -175 85", "0 89"],
    ["a parallel", ["-180 80, -60 80, 60 80, 180 80"], "0 85, -179 89, 179 81", "0 79"],
    [
      "a ring round a pole, with a hole across 180°",
      ["30 -70, 150 -70, -150 -70, -60 -70, 40 -60", "170 -80, -170 -80, -170 -75, 170 -75"],
      "0 -89, 179 -72, -179 -72, 32 -63, 35 -75",
      "179 -77, -179 -77, 38 -67, 100 -65",
    ],
  ])("covers %s", async (_shape, rings, inside, outside) => {
    expectCover((await read(jsonFile(polygon(...rings)))).features[0].outline, inside, outside);
  });

  it("gives a box its true width at any longitude", async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: -180, max: 179 }), fc.integer({ min: 1, max: 90 }), async (west, width) => {
        const east = wrapLongitude(west + width);
        const { features } = await read(jsonFile(polygon(`${east} 0, ${east} 9, ${west} 9, ${west} 0`)));
        expect(boundsOf(features[0].outline)).toEqual({ west, east: west + width, south: 0, north: 9 });
      }),
    );
  });

  it("gives a shapefile's hole to the part around it", async () => {
    const { features } = await read(fixture("shapes.shp"));
    expectCover(features[0].outline, "5 5, 10.7 10.7", "7.5 7.5");
  });

  it("unrolls a polar stereographic shapefile", async () => {
    const { features } = await read(fixture("polar.shp"), sidecarsOf("polar", "dbf", "prj"));
    expectCover(features[0].outline, "0 -80, 90 -80, 179.9 -80, -179.9 -80, -90 -80", "0 -88, 170 -88, 0 -60");
    expectCover(features[1].outline, "100 -85, 130 -89.5", "60 -89, 140 -89");
  });
});

describe("bad input", () => {
  const cut = (name: string, length: number) => ({ name, bytes: bytesOf(name).subarray(0, length) });
  const unknownSystem = { ...polygon("4e5 3e5, 5e5 3e5, 5e5 4e5"), crs: { properties: { name: "EPSG:99999" } } };

  it.each<[string, InputFile, Sidecars?]>([
    ["is empty", textFile("")],
    ["not GeoJSON", textFile("<gpx></gpx>")],
    ["not GeoJSON", jsonFile({ type: "Topology" })],
    ['line 3: the JSON is broken: "]" is not expected at column 4', textFile('{\n"a":\n[1,]\n}')],
    ["line 2: the JSON is broken", textFile('{"a": 1\r\n"b": 2}')],
    ["line 5: the JSON stops", cut("provinces.geojson", 70)],
    ['line 1: the JSON is broken: "/"', textFile(`// mine\n${JSON.stringify(TRIANGLE)}`)],
    ["save it as UTF-8", { name: "shift-jis.json", bytes: Buffer.from('{"name": "\x83\x5c"}', "latin1") }],
    ["no features", jsonFile(collection())],
    ["no polygons", jsonFile({ type: "Point", coordinates: [1, 2] })],
    ["feature 1 has coordinates", jsonFile({ type: "Polygon", coordinates: [[1, 2]] })],
    ["not a pair of numbers", jsonFile({ type: "Polygon", coordinates: [[[1, null]]] })],
    ["swapped", jsonFile(polygon("35 -110, 36 -110, 36 -111"))],
    ['"EPSG:99999" is not known', jsonFile(unknownSystem)],
    ["no coordinate system is given", fixture("utm.shp")],
    ['"Odd" is not known', fixture("utm.shp"), { prj: Buffer.from('PROJCS["Odd",PROJECTION["Odd"]]') }],
    ["no polygons", fixture("lines.shp")],
    ["Choose the .shp", fixture("provinces.dbf")],
    [".dbf is cut short", fixture("provinces.shp"), { dbf: cut("provinces.dbf", 300).bytes }],
    ["do not belong together", fixture("provinces.shp"), sidecarsOf("polar", "dbf")],
    ["several shapefiles", fixture("two-layers.shp.zip")],
  ])("is refused with: %s", async (cause, file, sidecars) => {
    expect(await refusal(file, sidecars)).toContain(cause);
  });

  it.each(["provinces.geojson", "provinces.shp", "provinces.shp.zip"])(
    "is refused wherever %s is cut",
    async (name) => {
      for (let length = 4; length < bytesOf(name).length - 1; length++) {
        expect(await refusal(cut(name, length))).toContain("cut short");
      }
    },
  );
});
