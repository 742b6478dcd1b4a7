import { formatNumber } from "../text.ts";

/** A small table, ready to read, that the window and the report both show. */
export interface TextTable {
  title: string;
  /** Heads are Isogal's own words, and may hold subscripts. */
  columns: { head: string; isNumber: boolean }[];
  rows: { id: string; cells: string[] }[];
}

type Cell<Row> =
  | { text(row: Row): string }
  | { decimals: number; number(row: Row): number | null | undefined }
  | { figures(row: Row): string };

/** `columns` are by head: text, a number to be formatted, or figures that are formatted already. */
export function textTable<Row>(
  title: string,
  rows: Row[],
  idOf: (row: Row) => string,
  columns: Record<string, Cell<Row>>,
): TextTable {
  const textOf = (cell: Cell<Row>, row: Row) => {
    if ("text" in cell) return cell.text(row);
    if ("figures" in cell) return cell.figures(row);
    const value = cell.number(row) ?? null;
    return value === null ? "" : formatNumber(value, cell.decimals);
  };
  return {
    title,
    columns: Object.entries(columns).map(([head, cell]) => ({ head, isNumber: !("text" in cell) })),
    rows: rows.map((row) => ({ id: idOf(row), cells: Object.values(columns).map((cell) => textOf(cell, row)) })),
  };
}

/** Parts "Length, km" into its name and its unit, which the window sets in smaller type. */
export function splitUnit(head: string): { head: string; unit?: string } {
  const [, name, unit] = /^(.+), ((?:± )?(?:mGal|nT|km|knots|m|%)(?!\p{L}).*)$/u.exec(head) ?? [];
  return unit ? { head: name, unit } : { head };
}
