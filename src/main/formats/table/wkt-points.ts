import { guessDecimalMark } from "./decimal-mark.ts";
import { rankOfName } from "./header-names.ts";
import { cellOfNumber } from "./numbers.ts";
import { mostlyHolds, type Row, type Table, uniqueNames } from "./table.ts";

const POINT = /^\s*POINT ?(Z?M?) ?\(\s*(\S+)\s+([^\s)]+)(?:\s+([^\s)]+))?[^)]*\)\s*$/i;

export function isWktPoint(cell: string): boolean {
  return POINT.test(cell);
}

/** x, y and z as cells; empty where there is none. */
function coordinatesIn(cell: string): string[] {
  const [, kind = "", x, y, third] = POINT.exec(cell) ?? [];
  const z = kind.toUpperCase() === "M" ? undefined : third;
  return [x, y, z].map((text = "") =>
    text !== "" && Number.isFinite(Number(text)) ? cellOfNumber(Number(text)) : text,
  );
}

/** A GIS may write positions as well-known text: POINT (18.5 -34.25). Where there are no others, they get columns. */
export function withWktPoints(table: Table): Table {
  const { columnNames: given, labels, sample } = table;
  if (!table.hasHeader || given.some((name) => rankOfName(name, "longitude") < Infinity)) return table;
  const place = given.findIndex((_, index) => mostlyHolds(table, index, isWktPoint));
  if (place === -1) return table;

  // Programs fill in a z of 0 where there is none.
  const hasZ = sample.some(({ cells }) => Number(coordinatesIn(cells[place] ?? "")[2]));
  const added = ["point x", "point y", ...(hasZ ? ["point z"] : [])];
  const columnNames = uniqueNames([...given, ...added]);
  // A spreadsheet may have given the other numbers decimal commas, and a table has one mark.
  const mark = guessDecimalMark(table, [], [...given.keys()]) === "comma" ? "," : ".";
  const widen = ({ line, cells, fault, segment }: Row): Row => {
    const coordinates = coordinatesIn(cells[place] ?? "")
      .slice(0, added.length)
      .map((cell) => cell.replace(".", mark));
    return { line, fault, segment, cells: [...given.map((_, index) => cells[index] ?? ""), ...coordinates] };
  };
  const [longitude, latitude] = columnNames.slice(given.length);
  return {
    ...table,
    columnNames,
    labels: [...labels, ...added],
    sample: sample.map(widen),
    options: { ...table.options, columns: { ...table.options.columns, longitude, latitude } },
    forEachRow: (visit, onProgress) => table.forEachRow((row) => visit(widen(row)), onProgress),
  };
}
