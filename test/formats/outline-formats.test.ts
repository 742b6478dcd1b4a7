import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unwrapArchive } from "../../src/main/formats/archive/unwrap.ts";
import { isContourFile, readContours } from "../../src/main/formats/contours/read-contours.ts";
import { readOutlines } from "../../src/main/formats/outline/read-outlines.ts";
import { containsTest, type Outline } from "../../src/shared/domain/geometry.ts";
import { fixtureFile } from "./files.ts";

const fixture = (name: string) => unwrapArchive(fixtureFile(`outlines/${name}`));

const readText = (text: string, name = "outline") => readOutlines({ name, bytes: Buffer.from(text) }, {}, {});

const WRITERS: Record<string, (outline: Outline) => string> = {
  KML(outline) {
    const ringOf = (ring: number[][], index: number) => {
      const side = index === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
      return `<${side}><LinearRing><coordinates>${ring.join("\n ")}</coordinates></LinearRing></${side}>`;
    };
    const polygons = outline.map((rings) => `<Polygon>${rings.map(ringOf).join("")}</Polygon>`).join("");
    return `<kml><Placemark><name>A &amp; B</name><MultiGeometry>${polygons}</MultiGeometry></Placemark></kml>`;
  },
  GMT: (outline) =>
    outline
      .flatMap((rings) =>
        rings.flatMap((ring, index) => [index ? "> -Ph" : '> -L"A & B"', ...ring.map((at) => at.join("\t"))]),
      )
      .join("\r\n"),
};

describe("KML and GMT outlines", () => {
  it.each([
    ["provinces.kml", "provinces.geojson"],
    ["provinces.kmz", "provinces.geojson"],
    ["provinces.gmt", "provinces.geojson"],
  ])("reads %s, written by GDAL, as it reads %s", async (name, original) => {
    const [found, expected] = await Promise.all([name, original].map((each) => readOutlines(fixture(each), {}, {})));
    expect(found.features).toEqual(expected.features);
  });

  it("reprojects GMT text that states its system", async () => {
    const [found, expected] = await Promise.all(
      ["utm.gmt", "utm.geojson"].map((each) => readOutlines(fixture(each), {}, {})),
    );
    const corners = expected.features[0].outline.flat(3).sort((first, second) => first - second);
    const sorted = found.features[0].outline.flat(3).sort((first, second) => first - second);
    expect(new Set(sorted.map((at) => at.toFixed(5)))).toEqual(new Set(corners.map((at) => at.toFixed(5))));
  });

  it.each(Object.keys(WRITERS))("keeps holes and parts in %s at any longitude", async (format) => {
    const property = fc.asyncProperty(
      fc.oneof(fc.integer({ min: -180, max: 180 }), fc.constantFrom(-1, 179)),
      async (middle) => {
        const square = (centre: number, half: number) =>
          [
            [-1, -1],
            [1, -1],
            [1, 1],
            [-1, 1],
            [-1, -1],
          ].map(([x, y]): [number, number] => [((centre + x * half + 540) % 360) - 180, y * half]);
        const { features } = await readText(
          WRITERS[format]([[square(middle, 5.5), square(middle, 2.5)], [square(middle + 20, 1.5)]]),
        );
        const contains = containsTest(features[0].outline);
        expect(features.map(({ name }) => name)).toEqual(["A & B"]);
        expect([-7, -4, 0, 4, 7, 20].map((east) => contains(middle + east, 0))).toEqual([
          false,
          true,
          false,
          true,
          false,
          true,
        ]);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 30 });
  });

  it("says when it closes a GMT line", async () => {
    expect((await readText("0 0\n1 0\n1 1", "a.gmt")).warnings.join()).toContain("were closed");
  });

  it.each([
    ["line 3", "> A\n0 0\n1 x\n1 1"],
    ["latitude first", "lat lon\n> A\n0 0\n1 0\n1 1"],
    ["is a hole", "> -Ph\n0 0\n1 0\n1 1"],
    ["cut short or broken", "<kml><Placemark>"],
    ["decimal points", "<kml><Placemark><LinearRing><coordinates>0,5,1,5</coordinates></LinearRing></Placemark></kml>"],
  ])("refuses with %s", async (cause, text) => {
    await expect(readText(text)).rejects.toThrow(cause);
  });

  it("takes contours from KML", async () => {
    const line = (depth: number) =>
      `<Placemark><ExtendedData><Data name="depth"><value>${depth}</value></Data></ExtendedData>
       <LineString><coordinates>0,${depth} 1,${depth}</coordinates></LineString></Placemark>`;
    const file = { name: "lines", bytes: Buffer.from(`<kml>${line(1)}${line(2)}</kml>`) };
    expect(isContourFile(file)).toBe(true);
    expect((await readContours(file, {}, {})).valueName).toBe("depth");
  });
});

describe("coordinate systems", () => {
  const wktOf = (method: string) =>
    'PROJCS["Made up",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
    `PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["${method}"],` +
    'PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",19],PARAMETER["scale_factor",1],' +
    'PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]';

  function triangleIn(name: string, x: number, y: number) {
    const ring = [0, 1, 2, 0].map((corner) => [x + 1000 * (corner % 2), y + 1000 * (corner >> 1)]);
    return readText(JSON.stringify({ type: "Polygon", coordinates: [ring], crs: { properties: { name } } }));
  }

  // The projected positions are ogr2ogr's.
  it.each([
    ["South Africa's Lo19, by code", "EPSG:2048", [-18690.659, 3652765.81], [19.2, -33]],
    ["Lo19, as WKT", wktOf("Transverse_Mercator_South_Orientated"), [-18690.659, 3652765.81], [19.2, -33]],
    ["the British National Grid", "EPSG:27700", [400097.236, 344742.072], [-2, 53]],
  ])("places an outline in %s", async (_, name, [x, y], [longitude, latitude]) => {
    const [ring] = (await triangleIn(name, x, y)).features[0].outline[0];
    expect(ring).toContainEqual([expect.closeTo(longitude, 4), expect.closeTo(latitude, 4)]);
  });

  it.each(["Krovak", "Equidistant_Cylindrical"])("refuses %s, which proj4 would misplace", async (method) => {
    await expect(triangleIn(wktOf(method), 1e6, 7e5)).rejects.toThrow("ogr2ogr");
  });
});
