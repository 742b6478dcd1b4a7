import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readStations } from "../../src/main/formats/table/stations.ts";
import { normalGravity } from "../../src/main/science/reduction/normal-gravity.ts";
import { QUANTITY } from "../../src/shared/domain/observations.ts";
import type { TableOptions } from "../../src/shared/domain/tables.ts";

const HEADER = "longitude,latitude,height,gravity";
const ROWS = ["18.5,-34.25,32.5,979670.25", "19.25,-33.5,1250,979300.5", "20.125,-32.75,810.25,979350.75"];
const CLEAN = [HEADER, ...ROWS].join("\n");
const BODY = ROWS.join("\n");

function read(content: string | Uint8Array, options: TableOptions = {}) {
  return readStations({ name: "s.csv", bytes: typeof content === "string" ? Buffer.from(content) : content }, options);
}

/** Rows of longitude, latitude, height and gravity on a compensated plateau. */
function survey(longitude = 19, latitude = -30, top = 1200): number[][] {
  return Array.from({ length: 40 }, (_, index) => {
    const [height, north] = [(top * (index + 1)) / 40, latitude + index / 50];
    const gravity = normalGravity(north, "grs80") - 0.28 * height + 10 * Math.sin(index);
    return [longitude + index / 64, north, height, gravity];
  });
}

function tableOf(rows: number[][], header = HEADER): string {
  return [header, ...rows.map((row) => row.join(","))].join("\n");
}

describe("the form of the file", () => {
  it("gives the values as written", () => {
    const { stations, options, warnings } = read(CLEAN);
    expect([...stations.longitude]).toEqual([18.5, 19.25, 20.125]);
    expect([...stations.latitude]).toEqual([-34.25, -33.5, -32.75]);
    expect([...stations.height]).toEqual([32.5, 1250, 810.25]);
    expect([...stations.value]).toEqual([979670.25, 979300.5, 979350.75]);
    expect([...stations.error]).toEqual([Number.NaN, Number.NaN, Number.NaN]);
    expect(options).toMatchObject({ delimiter: "comma", decimalMark: "point", heightUnit: "m", gravityUnit: "mGal" });
    expect(warnings).toEqual([]);
  });

  const spaced = BODY.replaceAll(",", "   ");
  it.each<[string, string | Uint8Array]>([
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["big-endian UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["a legacy code page", Buffer.from(`Länge (°),Breite (°),Höhe,Schwere\n${BODY}`, "latin1")],
    ["carriage returns", CLEAN.replaceAll("\n", "\r")],
    ["a DOS ending", `${CLEAN.replaceAll("\n", "\r\n")}\r\n\x1a`],
    ["Excel's sep line", `sep=|\n${CLEAN.replaceAll(",", "|")}`],
    ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
    ["spaces and decimal commas", CLEAN.replaceAll(",", " ").replaceAll(".", ",")],
    ["quoted decimal commas", CLEAN.replace(/[^,\n]+/g, (cell) => ` "${cell.replace(".", ",")}"`)],
    ["thousands", CLEAN.replaceAll(",", "\t").replaceAll("979", "979,").replace("1250", "1,250")],
    ["typographic signs", CLEAN.replaceAll("-", "\u2212").replaceAll("979", "979\u00a0")],
    ["padding and trailing delimiters", CLEAN.replaceAll(",", " , ").replace(/$/gm, ",,")],
    ["titles and blank rows", `Survey 12, 2019, 3\n,,,\n\n${CLEAN.replaceAll("\n", "\n\n")}\n,,,\n`],
    ["a commented header", `# latitude and longitude in degrees\n# lon lat h gobs\n${spaced}\n# end`],
    ["names with spaces", `Lon (deg)  Lat (deg)  Elevation (m)  Observed gravity (mGal)\n-----\n${spaced}`],
    ["a row of units", `LON,LAT,ELEV,G\ndeg,deg,m,mGal\n${BODY}`],
    ["a repeated header", [HEADER, ROWS[0], HEADER, ROWS[1], ROWS[2]].join("\n")],
    ["hemisphere letters", CLEAN.replace("18.5,-34.25", "E18.5,34.25 S")],
    ["minutes and seconds", CLEAN.replace("20.125,-32.75", "20°07'30\"E,-32:45:00")],
    ["a hemisphere column", `lon,lat,NS,z,g\n${BODY.replace(/-([\d.]+)/g, "$1,S")}`],
    ["no header", spaced],
    ["no header, numbered and latitude first", BODY.replace(/^(.*?),(.*?),/gm, "7,$2,$1,")],
  ])("does not depend on %s", (_, content) => {
    expect(read(content).stations).toEqual(read(CLEAN).stations);
  });

  it("keeps the sign of an angle under one degree, and longitudes past 180°", () => {
    const { stations } = read("lon,lat,faa\n-0 30 00,-0°15',5\n350.5,1d30m00s,6");
    expect([...stations.longitude, ...stations.latitude]).toEqual([-0.5, 350.5, -0.25, 1.5]);
  });

  it("reads back random tables in any dialect", () => {
    const decimal = (min: number, max: number) => fc.integer({ min: min * 1e4, max: max * 1e4 }).map((n) => n / 1e4);
    const row = fc.tuple(decimal(-180, 360), decimal(-90, 90), decimal(-400, 8000), decimal(-500, 500));
    const dialect = fc.record({
      delimiter: fc.constantFrom(",", ";", "\t", "|", "  "),
      mark: fc.constantFrom(".", ","),
      lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
      encoding: fc.constantFrom<BufferEncoding>("utf8", "utf16le"),
      quoted: fc.boolean(),
      order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    });
    const property = fc.property(fc.array(row, { minLength: 1 }), dialect, (rows, form) => {
      const cell = (text: string) => (form.quoted || form.mark === form.delimiter ? `"${text}"` : text);
      const texts = rows.map((values) => values.map((value) => value.toFixed(4).replace(".", form.mark)));
      const lines = [["Lon", "Lat", "Elev", "FAA"], ...texts].map((cells) =>
        form.order.map((index) => cell(cells[index])).join(form.delimiter),
      );
      const bytes = Buffer.from(lines.join(form.lineEnd), form.encoding);
      const { stations, options } = read(bytes);
      const { longitude, latitude, height, value } = stations;
      expect(rows.map((_, index) => [longitude[index], latitude[index], height[index], value[index]])).toEqual(rows);
      expect(read(bytes, options).stations).toEqual(stations);
    });
    fc.assert(property, { seed: 1974, numRuns: 200 });
  });

  it("reports progress up to the end", () => {
    const fractions: number[] = [];
    const bytes = Buffer.from(`${HEADER}\n${`${ROWS[0]}\n`.repeat(50_000)}`);
    const { stations } = readStations({ name: "s.csv", bytes }, {}, (fraction) => fractions.push(fraction));
    expect(stations.value).toHaveLength(50_000);
    expect(fractions.map((fraction) => fraction.toFixed(1))).toEqual(["0.4", "0.8", "1.0"]);
  });
});

describe("columns and units", () => {
  it("takes gravity, else free-air, else Bouguer, but Bouguer first without a height", () => {
    const rows = ["18.5,-34.25,32.5,979670.25,1,2", "18,-34,10,,3,4", "18,-34,10,0,-9999,5", "18,-34,,,6,7"];
    const { stations, warnings } = read(["x,y,z,gobs,faa,sba", ...rows].join("\n"));
    expect([...stations.value]).toEqual([979670.25, 3, 5, 7]);
    expect([...stations.quantity]).toEqual([QUANTITY.gravity, QUANTITY.freeAir, QUANTITY.bouguer, QUANTITY.bouguer]);
    expect(warnings).toContain('Column "faa": "-9999" was read as "missing" in 1 row (line 4).');
  });

  it("reads the output of reduce", () => {
    const header = "longitude,latitude,height_m,free_air_mgal,bouguer_mgal,unreduced_mgal";
    const { stations, warnings } = read(`${header}\n18.3,-34.1,100,5.5,-5.69,-25.36`);
    expect([stations.value[0], stations.quantity[0], warnings]).toEqual([5.5, QUANTITY.freeAir, []]);
  });

  it("converts each column by its own unit", () => {
    const { stations } = read("Lon,Lat,Elevation (ft),Gravity (m/s²),Error (µGal)\n18.5,-34.25,100,9.7967025,50");
    expect(stations.height[0]).toBeCloseTo(30.48, 9);
    expect(stations.value[0]).toBeCloseTo(979670.25, 6);
    expect(stations.error[0]).toBeCloseTo(0.05, 9);
  });

  it("tells an unstated unit of observed gravity from its size", () => {
    const { stations, options } = read(`${HEADER}\n18.5,-34.25,32.5,9796702.5`);
    expect(stations.value[0]).toBeCloseTo(979670.25, 6);
    expect(options.gravityUnit).toBe("um/s2");
  });

  it("follows the analyst's choices, by name or number", () => {
    const columns = { longitude: "B", latitude: "1", height: "c", bouguer: "d" };
    const { stations } = read("a,b,c,d\n-34,18,1.5,-200", { columns, heightUnit: "km", gravityUnit: "um/s2" });
    expect([stations.longitude[0], stations.height[0], stations.value[0]]).toEqual([18, 1500, -20]);
  });

  it.each([
    ["lon,lat,elev,height,faa\n1,2,3,4,5", /More than one column could be the height.*--column height=NAME/],
    ["lon,lat,faa,faa\n1,2,3,4", /More than one column could be the free-air/],
    ["lon,lat,h,free_air_correction\n1,2,3,4", /No column of observed gravity or of anomalies/],
    [`lon,lat,ellipsoidal_height,g\n${BODY}`, /above the ellipsoid.*--geoid/],
    ["lon;lat;h;faa\n18;-34;1,250;5", /line 2: "1,250" in column "h" can be read in two ways.*--decimal-mark/],
    ["lat,lat_min,lon,lon_min,faa\n34,7.5,18,20.1,5", /seems to hold minutes/],
    ["18.5 -34.25 32.5 12.5", /no header, so give the column's number/],
    ["30.01 30.02 10 979325", /no header/],
  ])("asks about %j", (content, message) => {
    expect(() => read(content)).toThrow(message);
  });
});

describe("bad input", () => {
  it.each<[string | Uint8Array, RegExp]>([
    [" \n", /^s.csv: The file is empty/],
    [HEADER, /header but no rows/],
    ["Dear colleague,\nthe data follow.", /No rows of numbers/],
    [Uint8Array.from({ length: 999 }, (_, index) => (index * 37) % 256), /is binary/],
    ["PK\x03\x04", /zip archive or a spreadsheet/],
    [`${CLEAN}\n18.5,-34.25,0x20,979670`, /line 5: "0x20" in column "height" is not a number/],
    [`${CLEAN}\n#DIV/0!,-34.25,32,979670`, /line 5: "#DIV\/0!" in column "longitude"/],
    [`${CLEAN}\n18.5,-34.25,32,5,979670`, /line 5: The row has 5 cells, but the table has 4/],
    [`${CLEAN}\n18.5,-34.2`, /line 5: The row ends after 2 cells/],
    [`${CLEAN}\n18.5,34.25 E,32,979670`, /line 5: "34.25 E" in column "latitude" is not a latitude/],
    [`${CLEAN}\n18.5,-34.25,-9999,979670`, /line 5: "-9999" in column "height" stands for "missing"/],
    [`${CLEAN}\n18.5,-34.25,32,99999`, /line 5: The row has no value. "99999" in column "gravity"/],
    [`${CLEAN}\nlatitude,longitude,height,gravity\n${BODY}`, /line 5: A second, different header/],
    ["x,y,faa\n261000,6210000,5", /projected, give their system \(--crs/],
    ["name,lon,lat,faa\nA,1,2,3\nMean,1,2,3", /line 3: The row "Mean" is a summary/],
    ['lon,lat,faa,note\n1,2,3,"\n4,5,6,"\n', /line 2: A quotation mark/],
    ['# note\r\n\r\nlon,lat,faa,note\r\n1,2,3,"two\r\nlines"\r\n\r\n1,2,x,', /line 7: "x"/],
  ])("refuses case %#", (content, message) => {
    expect(() => read(content)).toThrow(message);
  });

  it("counts skipped rows and lists the first ten", () => {
    const { stations, warnings } = read(CLEAN + "\n18.5,-95,1,979670".repeat(12), { skipBadRows: true });
    expect(stations.value).toHaveLength(3);
    expect(warnings).toHaveLength(12);
    expect(warnings[0]).toMatch(/^Skipped 12 bad rows/);
    expect(warnings[1]).toMatch(/^Skipped line 5: "-95" in column "latitude"/);
  });

  it("tells of rows that a comment sign hides", () => {
    expect(read(`${CLEAN}\n#${ROWS[0]}`).warnings).toEqual([expect.stringMatching(/hides 1 row \(line 5\)/)]);
  });
});

describe("checks against physics", () => {
  it("catches swapped coordinates, even when bad rows may be skipped", () => {
    const swapped = (rows: number[][]) => tableOf(rows.map(([x, y, ...rest]) => [y, x, ...rest]));
    expect(() => read(swapped(survey()))).toThrow(/swapped.*--column longitude=2 --column latitude=1/);
    expect(() => read(swapped(survey(10, 50)), { skipBadRows: true })).toThrow(/swapped/);
    expect(read(swapped(survey(27, -30))).warnings.join()).toMatch(/swapped/);
  });

  it("catches feet under a header in metres", () => {
    const inFeet = (top: number) => tableOf(survey(19, -30, top).map(([x, y, z, g]) => [x, y, z / 0.3048, g]));
    expect(() => read(inFeet(1200))).toThrow(/--height-unit ft/);
    expect(read(inFeet(250)).warnings.join()).toMatch(/--height-unit ft/);
    expect(read(inFeet(1200), { heightUnit: "ft" }).warnings).toEqual([]);
  });

  it("catches values that are not what their header says", () => {
    expect(() => read("lon,lat,h,g_mgal\n18.5,-34.25,32,979.67")).toThrow(/--gravity-unit Gal/);
    expect(() => read(`${HEADER}\n18.5,-34.25,32,-12.5`)).toThrow(/--column free-air=4/);
    expect(() => read("lon,lat,h,faa\n18.5,-34.25,32,979670")).toThrow(/--column gravity=4/);
  });

  it("warns of zeros that may stand for missing values", () => {
    const rows = survey();
    rows[39][2] = 0;
    expect(read(tableOf(rows)).warnings).toEqual([expect.stringMatching(/height of 0 in 1 row \(line 41\)/)]);
    expect(read("lon,lat,faa\n1,2,0\n1,3,0\n1,4,0\n1,5,8").warnings.join()).toMatch(/exactly 0 in 3 rows/);
  });

  it("accepts high peaks, ocean islands and ships over deep water", () => {
    const at = (longitude: number, latitude: number, height: number, freeAir: number) =>
      [longitude, latitude, height, normalGravity(latitude, "grs80") - 0.3086 * Math.max(height, 0) + freeAir] as const;
    const island = Array.from({ length: 30 }, (_, index) => [...at(-155.5, 19.8, 140 * index, 240 + 18 * index)]);
    expect(read(tableOf(island)).stations.value).toHaveLength(30);
    const extremes = [at(86.9, 27.9, 8000, 550), at(42.4, 43.3, 5600, 450), at(17.7, -34.4, -4500, -20)];
    expect(read(tableOf(extremes.map((row) => [...row]))).warnings).toEqual([]);
  });

  it("takes 9999 ft for a height", () => {
    expect(read("lon,lat,elev_ft,g\n-106,39,9999,979200").stations.height[0]).toBeCloseTo(3047.7, 1);
  });
});

it("skipped rows beyond the first ten are listed by line, under their kind of reason", () => {
  const rows = Array.from({ length: 40 }, (_, row) => `20.${row},${row >= 25 && row !== 37 ? 91 + row : 5},100,-20`);
  const text = ["longitude,latitude,height_m,bouguer_mgal", ...rows].join("\n");
  const { warnings } = readStations({ name: "s.csv", bytes: Buffer.from(text) }, { skipBadRows: true });
  expect(warnings[0]).toBe("Skipped 14 bad rows.");
  expect(warnings[11]).toMatch(/^Also skipped lines 37–38, 40–41\. The first: .*126/);
});

describe("what a header says of its numbers", () => {
  const placeOf = (header: string, row: string, options: TableOptions = {}) => {
    const { stations } = read(`${header},faa\n${row},12`, options);
    return [stations.longitude[0], stations.latitude[0]];
  };

  it.each([
    ["Longitude (deg W),Latitude (°S)", "70.51,34.13"],
    ["West longitude,lat_south", "70 30 36,34 07 48"],
    ["lon_w,Latitude (°S)", "-70.51,-34.13"],
    ["lon_w,Latitude (°S)", "70.51 W,34.13 S"],
    ["lon (DD.MMSS),lat (DD.MMSS)", "-70.3036,-34.0748"],
    ["lon (DDDMMSS),lat (DDMMSS)", "0703036W,340748S"],
    ["lon_dddmm_w,lat_ddmm.mm", "7030.6,-3407.8"],
    ["lon (ddmmss),lat (ddmmss)", "-70:30:36,-34:07:48"],
    ["lon (ddmmss),lat (ddmmss)", "-70.51,-34.13"],
    ["lon (rad),lat (rad)", "-1.2306317,-0.5956809"],
    ["lon (gon),lat (gon)", "-78.344444,-37.922222"],
    ["lon,lat", "70-30-36W,34-07-48S"],
  ])("%s with %s is 70.51° W, 34.13° S", (header, row) => {
    expect(placeOf(header, row)).toEqual([-70.51, -34.13].map((degrees) => expect.closeTo(degrees, 5)));
  });

  it("counts west beyond 180°, and takes neither E/W nor seconds for a direction", () => {
    expect(placeOf("lon_w,lat", "335,10")).toEqual([25, 10]);
    expect(placeOf("a (E/W),b (d m s)", "25,10", { columns: { longitude: "1", latitude: "2" } })).toEqual([25, 10]);
    expect(() => placeOf("lon,lat_d,lat_m,lat_s", "25,34,7,48")).toThrow(/No latitude column/);
  });

  it("finds no packed angle in 75 minutes, and says how it read one", () => {
    expect(() => placeOf("lon,lat (DD.MMSS)", "25,34.75")).toThrow(/line 2: "34.75".* is not a latitude/);
    expect(read("lon_w,lat,faa\n70,10,12").warnings).toEqual([
      expect.stringMatching(/"lon_w".* positive numbers as W/),
    ]);
  });

  it.each(["FAA (0.1 mGal)", "FAA [1e-6 m/s2]"])("%s is a tenth of a mGal", (name) => {
    const { stations } = read(`lon,lat,Elevation (ftUS),${name}\n18,-34,1000,125`);
    expect([stations.height[0], stations.value[0]]).toEqual([304.8, 12.5]);
  });

  it.each(["FAA (0.01 mGal)", "FAA (10 µGal)"])("%s is not read as if it had no factor", (name) => {
    expect(() => read(`lon,lat,${name}\n18,-34,125`, { columns: { "free-air": "3" } })).toThrow(/multiple of a unit/);
  });
});
