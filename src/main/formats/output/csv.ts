import Papa from "papaparse";
import type { OutputTable } from "./table.ts";

/** Text that a spreadsheet would run as a formula. It is written with an apostrophe in front; negative numbers are not. */
const FORMULA = /^[=+@\t\r]|^-(?![\d.]+$)/;

export function write<Row>({ columns, rows }: OutputTable<Row>): Uint8Array {
  const ordered = Object.values(columns);
  const lines = [Object.keys(columns), ...rows.map((row) => ordered.map(({ textOf }) => textOf(row)))];
  return Buffer.from(`${Papa.unparse(lines, { newline: "\n", escapeFormulae: FORMULA })}\n`);
}
