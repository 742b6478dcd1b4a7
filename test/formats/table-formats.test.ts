import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unwrapArchive } from "../../src/main/formats/archive/unwrap.ts";
import { listZip } from "../../src/main/formats/archive/zip.ts";
import { guessCodePage } from "../../src/main/formats/table/code-page.ts";
import { openText } from "../../src/main/formats/table/delimited.ts";
import { type Geoid, loadTable, openTable } from "../../src/main/formats/table/open-table.ts";
import { readStations } from "../../src/main/formats/table/stations.ts";
import type { Table } from "../../src/main/formats/table/table.ts";
import type { TableOptions } from "../../src/shared/domain/tables.ts";
import { InputError } from "../../src/shared/errors.ts";
import { damaged, zipOf } from "./made-up-archives.ts";

type Content = string | Uint8Array;
type Cell = string | number | { xml: string };

const ROWS = [
  [18.5, -34.25, 32.5, 979670.25],
  [19.25, -33.5, 1250, 979300.5],
  [20.125, -32.75, 810.25, 979350.75],
];
const NAMES = ["lon", "lat", "height", "gravity"];
const fixture = (name: string) => readFileSync(new URL(`../fixtures/tables/${name}`, import.meta.url));
const fileOf = (content: Content, name = "t.dat") => unwrapArchive({ name, bytes: Buffer.from(content) });
const csvOf = (names: string[], rows = ROWS) => [names, ...rows].join("\n");

async function read(content: Content, options: TableOptions = {}, more: { name?: string; geoid?: Geoid } = {}) {
  const file = await loadTable(fileOf(content, more.name), options, { loadGeoid: async () => more.geoid });
  const reading = readStations(file, options);
  const { longitude, latitude, height, value } = reading.stations;
  return { ...reading, rows: [...value].map((each, row) => [longitude[row], latitude[row], height[row], each]) };
}

function cellsOf(table: Table): string[][] {
  const rows: string[][] = [];
  table.forEachRow((row) => rows.push(row.cells));
  return rows;
}

function sheetOf(rows: Cell[][]): string {
  const cellOf = (cell: Cell, column: number) => {
    const start = `<c r="${"ABCDEFG"[column]}1"`;
    if (typeof cell === "object") return `${start} ${cell.xml}</c>`;
    if (typeof cell === "number") return `${start}><v>${cell}</v></c>`;
    return (
      cell && `${start} t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></is></c>`
    );
  };
  return rows.map((cells, row) => `<row r="${row + 1}">${cells.map(cellOf).join("")}</row>`).join("");
}

function workbookOf(...sheets: Content[]): Buffer {
  const listed = (write: (number: number) => string) => sheets.map((_, index) => write(index + 1)).join("");
  return zipOf({
    "xl/workbook.xml": listed((number) => `<sheet name="Survey ${number}" r:id="r${number}"/>`),
    "xl/_rels/workbook.xml.rels": listed((number) => `<Relationship Id="r${number}" Target="s${number}.xml"/>`),
    "xl/styles.xml": '<cellXfs><xf numFmtId="0"/><xf numFmtId="46"/><xf numFmtId="14"/></cellXfs>',
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/s${index + 1}.xml`, sheet])),
  });
}

function geoJsonOf(rows: number[][]): string {
  const features = rows.map(([x, y, z, gravity]) => ({
    type: "Feature",
    geometry: { type: "Point", coordinates: [x, y, z] },
    properties: { gravity },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

const fixedOf = (rows: (number | string)[][]) =>
  rows.map((cells) => cells.map((cell) => String(cell).padStart(12)).join("")).join("\n");
const GEOSOFT = `/ survey\n/ X Y Z GRAV\n/==== ====\n//Flight 1\nLine 10\n${fixedOf(ROWS.slice(0, 2))}\nTIE 20.1\n${fixedOf([ROWS[2]])}`;
const SHEET = sheetOf([NAMES, ...ROWS]);

/** As LibreOffice writes it: numbers are shown rounded, and empty rows and cells run on to the sheet's edge. */
function openDocumentOf(sheets: Record<string, Cell[][]>): Buffer {
  const cellOf = (cell: Cell) => {
    if (typeof cell === "object") return `<table:table-cell ${cell.xml}</table:table-cell>`;
    if (typeof cell === "string") return cellOf({ xml: `office:value-type="string"><text:p>${cell}</text:p>` });
    return cellOf({ xml: `office:value-type="float" office:value="${cell}"><text:p>${Math.round(cell)}</text:p>` });
  };
  const rest = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>';
  const rowOf = (cells: Cell[]) => `<table:table-row>${cells.map(cellOf).join("")}${rest}`;
  const end = `<table:table-row table:number-rows-repeated="1048000">${rest}</table:table>`;
  const tables = Object.entries(sheets).map(
    ([name, rows]) => `<table:table table:name="${name}" table:style-name="${name}">${rows.map(rowOf).join("")}${end}`,
  );
  const styles = '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>';
  return zipOf({ mimetype: "application/vnd.oasis.opendocument.spreadsheet", "content.xml": styles + tables.join("") });
}

const KML = ROWS.map(([x, y, z, gravity]) => {
  const data = `<ExtendedData><Data name="gravity"><value>${gravity}</value></Data></ExtendedData>`;
  return `<Placemark>${data}<Point><coordinates>${x},${y},${z}</coordinates></Point></Placemark>`;
});
const GMT_POINTS = ROWS.map(([x, y, ...values]) => `# @D${values.join("|")}\n${x} ${y}`);
const OPEN_DOCUMENT = openDocumentOf({ notes: [["Notes"]], hidden: ROWS, cape: [["Cape"], [], NAMES, ...ROWS] });

describe("formats", () => {
  it("takes repeated cells, times, comments and failed formulas from an OpenDocument sheet", async () => {
    const twice = { xml: 'table:number-columns-repeated="2" office:value="7">' };
    const time = { xml: 'office:time-value="PT34H07M48S">' };
    const noted = { xml: "><office:annotation><text:p>odd</text:p></office:annotation><text:p>A<text:s/>B</text:p>" };
    const failed = { xml: 'office:value="0" calcext:value-type="error"><text:p>#DIV/0!</text:p>' };
    const table = await openTable(fileOf(openDocumentOf({ a: [[twice, time, "", noted, failed]] })), {});
    expect(cellsOf(table)).toEqual([["7", "7", "34:07:48", "", "A B", "#DIV/0!"]]);
  });

  it.each<[string, Content]>([
    ["a workbook written by GDAL", fixture("stations.xlsx")],
    ["a workbook with notes and a title", workbookOf(sheetOf([["Notes"]]), sheetOf([["Cape"], [], NAMES, ...ROWS]))],
    ["a ZIP64 archive written by Info-ZIP", fixture("zip64.zip")],
    ["an OpenDocument workbook with notes and a hidden sheet", OPEN_DOCUMENT],
    ["GeoJSON", geoJsonOf(ROWS)],
    ["KML", `<kml>${KML.join("")}</kml>`],
    ["GDAL's GMT text", `# @VGMT1.0 @GPOINT\n# @Nheight|gravity\n# FEATURE_DATA\n${GMT_POINTS.join("\n")}`],
    ["well-known text", `WKT,gravity\n${ROWS.map(([x, y, z, g]) => `"POINT Z (${x} ${y} ${z})",${g}`).join("\n")}`],
    [
      "well-known text beside decimal commas",
      `WKT;gravity\n${ROWS.map(([x, y, z, g]) => `POINT (${x} ${y} ${z});${String(g).replace(".", ",")}`).join("\n")}`,
    ],
    ["R's row names", `"${NAMES.join('" "')}"\n${ROWS.map((row, at) => `"${at + 1}" ${row.join(" ")}`).join("\n")}`],
    ["zipped GeoJSON", zipOf({ "a.json": geoJsonOf(ROWS) })],
    ["Geosoft XYZ", GEOSOFT],
    [
      "tabs round numbered names",
      csvOf(["name", ...NAMES])
        .replaceAll("\n", "\nBM 12,")
        .replaceAll(",", "\t"),
    ],
    [
      "fixed width",
      fixedOf([
        ["name", ...NAMES],
        ["A", ...ROWS[0]],
        ["Cape Point", ...ROWS[1]],
        ["C", ...ROWS[2]],
      ]),
    ],
  ])("reads %s", async (_, content) => {
    expect((await read(content)).rows).toEqual(ROWS);
  });

  it("reads a projected shapefile written by GDAL", async () => {
    const { rows } = await read(fixture("utm-points.zip"));
    expect(rows).toEqual(ROWS.map((row) => row.map((value) => expect.closeTo(value, 7))));
  });

  it("gives a shapefile's dates as days, and its empty ones as empty", async () => {
    const table = await openTable(fileOf(fixture("dated-points.zip")), {});
    expect(cellsOf(table).map((cells) => cells.at(-1))).toEqual(["2020-01-31", ""]);
  });

  it("makes a column of Geosoft's records", async () => {
    const table = await openTable(fileOf(GEOSOFT), {});
    expect(table.columnNames).toEqual(["X", "Y", "Z", "GRAV", table.options.columns?.line]);
    expect(cellsOf(table).map((cells) => cells[4])).toEqual(["Line 10", "Line 10", "Tie 20.1"]);
  });

  it("places blank cells and touching numbers by the rows that line up", async () => {
    const text = "    lat      lon     h   faa\n34.8053 -97.7366  2385  39.4\n34.7906 -97.6903   338  36.9\n";
    const { rows } = await read(`${text}34.8006-107.6433        27.1`);
    expect(rows[2]).toEqual([-107.6433, 34.8006, Number.NaN, 27.1]);
    await expect(read(`${text}34.8006 -97.6433  22`)).rejects.toThrow(/line 4: The row has 3 cells/);
  });

  it("cuts at given widths", async () => {
    const text = ROWS.map((row) => row.map((value, at) => value.toFixed(3).padStart([6, 7, 8, 10][at])).join(""));
    expect((await read(text.join("\n"), { widths: [6, 7, 8, 10] })).rows).toEqual(ROWS);
  });

  it("asks which anomaly a GRAVSOFT list holds, unless its name says", async () => {
    const list = " 9667  34.8053 -107.7366 2385.0  39.40\n 9665  34.7906 -107.6903 2338.0  36.90";
    await expect(read(list)).rejects.toThrow(/--column free-air=NAME/);
    expect((await read(list, { columns: { bouguer: "5" } })).rows[0]).toEqual([-107.7366, 34.8053, 2385, 39.4]);
    expect((await read(list, {}, { name: "nm_fa.dat" })).options.columns?.["free-air"]).toBe("column 5");
    await expect(read(list.replaceAll("-107", "  17"), {}, { name: "fa.dat" })).rejects.toThrow(/--column/);
  });

  it("asks which sheet", async () => {
    const workbook = workbookOf(SHEET, sheetOf([NAMES, ROWS[2]]));
    await expect(read(workbook)).rejects.toThrow(/"Survey 1", "Survey 2" \(--sheet/);
    await expect(read(workbook, { sheet: "3" })).rejects.toThrow(/no sheet "3"/);
    expect((await read(workbook, { sheet: "survey 2" })).rows).toEqual([ROWS[2]]);
  });

  it("reads a sheet's time as an angle, and never its date as a number", async () => {
    const angle = { xml: `s="1"><v>${18.5 / 24}</v>` };
    expect((await read(workbookOf(sheetOf([NAMES, [angle, ...ROWS[0].slice(1)]])))).rows).toEqual([ROWS[0]]);
    const dated = sheetOf([NAMES, [18.5, -34.25, { xml: 's="2"><v>100</v>' }, 979670]]);
    await expect(read(workbookOf(dated))).rejects.toThrow(/line 2: "1900-04-09.*is not a number/);
  });

  it("joins degrees, minutes and seconds", async () => {
    const { rows } = await read("lat_deg,lat_min,lat_sec,ns,lon_deg,lon_min,faa\n34,7,30,S,-0,45.0,5");
    expect(rows[0].slice(0, 2)).toEqual([-0.75, -34.125]);
  });

  it.each([
    ["c4eeebe3eef2e02cd8e8f0eef2e02c666161", "Долгота"],
    ["beadb6c82cceb3b6c82c666161", "经度"],
    ["44b375676f9ce62c6c61742c666161", "Długość"],
    ["4ce46e67652c6c61742c666161", "Länge"],
  ])("finds the code page of %s", async (hex, name) => {
    const { options } = await read(Buffer.concat([Buffer.from(hex, "hex"), Buffer.from("\n1.5,2.5,3")]));
    expect(options.columns?.longitude).toBe(name);
  });

  it("reads across the pieces of a long text", () => {
    const pieces = ["x,y,note\n1,2,a\n", '3,4,"two\n', 'lines"\n5,6,c\n', "7,8,d"].map((piece) => () => piece);
    const notes = cellsOf(openText("t", pieces, "comma")).map((cells) => cells[2]);
    expect(notes).toEqual(["a", "two\nlines", "c", "d"]);
  });
});

describe("coordinate systems and datums", () => {
  // Eastings and northings are from PROJ's cs2cs. 0.00002° is about 2 m; the NAD27 shift is a mean.
  it.each([
    ["EPSG:32734", 269781.97, 6207296.15, 18.5, -34.25, 1e-6],
    ["+proj=utm +zone=34 +south +datum=WGS84", 269781.97, 6207296.15, 18.5, -34.25, 1e-6],
    ["2048", 46056.85, 3791505.71, 18.5, -34.25, 1e-6],
    ["epsg:27700", 434039.46, 289239.28, -1.5, 52.5, 2e-5],
    ["EPSG:31467", 3535848.18, 5551650.2, 9.5, 50.1, 2e-5],
    ["EPSG:7855", 383425.65, 5970899.34, 145.7, -36.4, 1e-6],
    ["EPSG:2263", 1122681.7, 231133.65, -73.5, 40.8, 2e-5],
    ["EPSG:26713", 362834.35, 3851685.01, -106.5, 34.8, 1e-4],
    ["EPSG:3031", 1419227.92, -819391.62, 120, -75, 1e-6],
  ])("converts %s", async (crs, x, y, longitude, latitude, tolerance) => {
    const [row] = (await read(`lon,northing,easting,faa\n1,${y},${x},5`, { crs })).rows;
    expect(Math.hypot(row[0] - longitude, row[1] - latitude)).toBeLessThan(tolerance);
  });

  it.each<[string, TableOptions, RegExp]>([
    ["easting,northing,faa\n269781,6207296,5", {}, /--crs/],
    ["x,y,faa\n6207296,269781,5", { crs: "32634" }, /outside the coordinate system/],
    ["x,y,faa\n18,-34,5", { crs: "32734" }, /look like degrees/],
    ["x,y,faa\n18,-34,5", { crs: "EPSG:1" }, /is not known/],
    ["x,y,faa\n1050000,700000,5", { crs: "2065" }, /cannot place points of "2065" rightly/],
    ["x,y,faa\n18,-34,5", { crs: "Lambert" }, /is not known/],
    ["x,y,faa\n18,-34,5", { gravityDatum: "potsdam" }, /observed gravity only/],
  ])("refuses %j with %j", async (text, options, message) => {
    await expect(read(text, options)).rejects.toThrow(message);
  });

  it("lowers Potsdam gravity by 14 mGal", async () => {
    const old = ROWS.map(([x, y, height, gravity]) => [x, y, height, gravity + 14]);
    expect((await read(csvOf(NAMES, old), { gravityDatum: "potsdam" })).rows).toEqual(ROWS);
    expect((await read(csvOf(NAMES.with(3, "g_potsdam"), old))).rows).toEqual(ROWS);
  });

  it("takes the geoid from ellipsoidal heights only, and keeps just its name", async () => {
    const geoid = { name: "n.nc", heightAt: (longitude: number) => longitude };
    const raised = ROWS.map(([x, y, height, gravity]) => [x, y, height + x, gravity]);
    const { rows, options } = await read(csvOf(NAMES.with(2, "h_ell"), raised), { geoid: "/data/n.nc" }, { geoid });
    expect([rows, options.geoid]).toEqual([ROWS, "n.nc"]);
    expect((await read(csvOf(NAMES.with(2, "height_msl")), {}, { geoid })).rows).toEqual(ROWS);
    const relief = { name: "relief.nc", heightAt: () => 900 };
    await expect(read(csvOf(NAMES), {}, { geoid: relief })).rejects.toThrow(/no geoid height/);
  });

  it("reads depths as negative heights", async () => {
    const { rows } = await read("lon,lat,depth,g\n17.7,-34.4,589,979724", { columns: { height: "depth" } });
    expect(rows[0][2]).toBe(-589);
  });
});

describe("seeded properties", () => {
  const decimals = (limit: number) => fc.integer({ min: -1000 * limit, max: 1000 * limit }).map((n) => n / 1000);
  const tables = fc.array(fc.tuple(decimals(180), decimals(90), decimals(900), decimals(300)), { minLength: 1 });
  const names = NAMES.with(3, "faa");

  it.each<[string, (rows: number[][]) => Content]>([
    ["workbooks", (rows) => workbookOf(sheetOf([names, ...rows]))],
    ["GeoJSON", (rows) => geoJsonOf(rows).replaceAll("gravity", "faa")],
    [
      "Geosoft XYZ",
      (rows) => `/${fixedOf([names])}\n${rows.map((row, at) => `Line ${at}\n${fixedOf([row])}`).join("\n")}`,
    ],
    ["fixed width", (rows) => fixedOf([names, ...rows])],
  ])("%s give back what was written", async (_, write) => {
    const property = fc.asyncProperty(tables, async (rows) => {
      fc.pre(rows.some((row) => row[2] !== 0));
      expect((await read(write(rows))).rows).toEqual(rows);
    });
    await fc.assert(property, { seed: 3, numRuns: 25 });
  });

  const members = listZip({ name: "", bytes: fixture("utm-points.zip") });
  const parts = Object.fromEntries(members.map((member) => [member.path, member.read()]));
  it.each<[string, Content, ((bytes: Buffer) => Content)?]>([
    ["workbook", fixture("stations.xlsx")],
    ["sheet", SHEET, workbookOf],
    ["GeoJSON", geoJsonOf(ROWS)],
    ["Geosoft file", GEOSOFT],
    ["zipped shapefile", fixture("utm-points.zip")],
    ...["utm.shp", "utm.dbf", "utm.prj"].map((path): [string, Content, (bytes: Buffer) => Content] => [
      path,
      parts[path],
      (bytes) => zipOf({ ...parts, [path]: bytes }),
    ]),
  ])("a damaged %s is read or refused, and never crashes", async (_, content, wrap = (bytes) => bytes) => {
    const property = fc.asyncProperty(damaged(Buffer.from(content)), async (bytes) => {
      await read(wrap(bytes)).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
    });
    await fc.assert(property, { seed: 4, numRuns: 100 });
  });
});

it("does not take the halves of a garbled word for the names of columns", () => {
  expect(guessCodePage(Buffer.from("line,lon,lat,faa\nSüd,1,2,3\nHöh,1,2,3\n", "latin1"))).toBe("windows-1252");
});
