import fc from "fast-check";
import { expect, test } from "vitest";
import { write } from "../../src/main/formats/output/csv.ts";
import { coordinateColumn, numberColumn } from "../../src/main/formats/output/table.ts";
import { openText } from "../../src/main/formats/table/delimited.ts";
import { readStations } from "../../src/main/formats/table/stations.ts";

const fileOf = (lines) => ({ name: "stations.csv", bytes: Buffer.from(`${lines.join("\n")}\n`) });

function outcomeOf(lines) {
  try {
    const { stations, warnings } = readStations(fileOf(lines), { skipBadRows: true, decimalMark: "point" });
    return { stations, warnings };
  } catch (error) {
    return error.message;
  }
}

const decimal = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value.toFixed(3));
const odd = fc.constantFrom("", "NaN", "-999", "-9999", "9999", "0", "999.9", "12.", "-.5", "1e2", "x", "1 2", "-");
const mostly = (arbitrary) => fc.oneof({ arbitrary, weight: 9 }, { arbitrary: odd, weight: 1 });

// Quotes send a row through the general reader, which is the independent check on the quick one.
test.each([
  ["gravity_mgal", decimal(978_300, 979_900)],
  ["free_air_mgal", decimal(-1100, 1100)],
])("plain rows of %s give the stations and warnings that quoted ones do", (name, value) => {
  const header = `longitude,latitude,height_m,${name},error_mgal`;
  const usual = Array.from({ length: 30 }, () => [
    "20.5",
    "-30.5",
    "1000",
    name === "gravity_mgal" ? "979060" : "5",
    "1",
  ]);
  const row = fc.tuple(
    ...[decimal(-190, 370), decimal(-40, -20), decimal(-1200, 3000), value, decimal(-1, 9)].map(mostly),
  );
  const readAlike = fc.property(fc.array(row, { minLength: 5, maxLength: 20 }), (rows) => {
    const linesWith = (quote) => [...usual, ...rows].map((cells) => cells.map((cell) => quote + cell + quote).join());
    expect(outcomeOf([header, ...linesWith("")])).toEqual(outcomeOf([header, ...linesWith('"')]));
  });
  fc.assert(readAlike, { seed: 1973, numRuns: 150 });
});

test("a character whose low byte is a digit or a delimiter is neither", () => {
  const rows = [];
  const text = "x,y,note\n1,2,a\n3,4,b\n5,6\u0131,c\u012cd\n";
  openText("t", [() => text], "comma").forEachRow((row) => rows.push([row.cells, row.numbers?.[1]]));
  expect(rows.at(-1)).toEqual([["5", "6\u0131", "c\u012cd"], Number.NaN]);
});

test("a CSV's numbers are written as toFixed writes them", () => {
  const values = fc.oneof(fc.double({ min: -1e7, max: 1e7 }), decimal(-100, 100).map(Number), fc.integer());
  const agrees = fc.property(fc.array(values), fc.integer({ min: 0, max: 9 }), (rows, decimals) => {
    const columns = { plain: numberColumn(decimals, (value) => value), trimmed: coordinateColumn((value) => value) };
    const lines = rows.map((value) => `${columns.plain.textOf(value)},${columns.trimmed.textOf(value)}\n`);
    expect(String(write({ columns, rows }))).toBe(`plain,trimmed\n${lines.join("")}`);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});
