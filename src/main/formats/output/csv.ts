import Papa from "papaparse";
import type { Column, OutputTable } from "./table.ts";

/** Text that a spreadsheet would run as a formula. It is written with an apostrophe in front; negative numbers are not. */
const FORMULA = /^[=+@\t\r]|^-(?![\d.]+$)/;

/** Only so many rows are held as text at a time. */
const ROWS_A_PIECE = 4096;

/** A text column repeats a few values, so each is quoted once in a piece. Numbers never need quoting. */
function cellWriter<Row>({ type, textOf }: Column<Row>): (row: Row) => string {
  if (type !== "text") return textOf;
  const known = new Map<string, string>();
  return (row) => {
    const text = textOf(row);
    const cell = known.get(text) ?? quoted([text]);
    known.set(text, cell);
    return cell;
  };
}

function quoted(cells: string[]): string {
  return Papa.unparse([cells], { escapeFormulae: FORMULA });
}

export function write<Row>({ columns, rows }: OutputTable<Row>): Uint8Array {
  const pieces = [Buffer.from(`${quoted(Object.keys(columns))}\n`)];
  for (let first = 0; first < rows.length; first += ROWS_A_PIECE) {
    const writers = Object.values(columns).map(cellWriter);
    const lines = rows.slice(first, first + ROWS_A_PIECE).map((row) => writers.map((cellOf) => cellOf(row)).join(","));
    pieces.push(Buffer.from(`${lines.join("\n")}\n`));
  }
  return Buffer.concat(pieces);
}
