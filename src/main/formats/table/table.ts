import type { TableOptions } from "../../../shared/domain/tables.ts";

const JUDGED_CELLS = 15;

/** A run of rows that the file marks as belonging together, as GMT does with ">". */
export interface Segment {
  title: string;
}

export interface Row {
  /** The physical line on which the row starts, counted from 1. */
  line: number;
  /** As written, but for quotes; they may be padded. */
  cells: string[];
  /** Why the cells cannot be matched with the columns. */
  fault?: string;
  /** The rows of one segment share this object. */
  segment?: Segment;
  /** The cells that are plain numbers with a decimal point, if they have been read already; NaN for any other. */
  numbers?: Float64Array;
  /** Quicker than `cells`, where it is given. */
  cellAt?(index: number): string;
}

/** Named columns of text cells. Everything that gives the cells a meaning works on this, whatever the file's format. */
export interface Table {
  fileName: string;
  /** Unique. */
  columnNames: string[];
  /** Each column's name together with its cell in the row of units; empty where the file has no header. */
  labels: string[];
  hasHeader: boolean;
  /** The first data rows, trimmed. Guesses are made from these. */
  sample: Row[];
  /** The options that concern the file's format, as given or guessed. */
  options: TableOptions;
  /** A guess on the high side, where the rows are many. */
  expectedRows?: number;
  /** A workbook's sheets. */
  sheets?: string[];
  /** What the analyst must settle about the format before the rows may be used. */
  question?: string;
  /** Whether a row only repeats the title, header or units, as where files were joined. */
  repeatsHeading(cells: string[]): boolean;
  /** Visits every row below the header and returns warnings about the file's form. A row holds only during its visit. */
  forEachRow(visit: (row: Row) => void, onProgress?: (fraction: number) => void): string[];
}

/** The sample's cells in one column, leaving out rows whose cells may have shifted. */
export function sampleOfColumn(table: Table, index: number): string[] {
  const cells: string[] = [];
  for (const row of table.sample) if (!row.fault) cells.push(row.cells[index] ?? "");
  return cells;
}

/** Numbers the columns that have no name, or an earlier one's. */
export function uniqueNames(given: (string | undefined)[]): string[] {
  const names = new Set<string>();
  for (const [index, written] of given.entries()) {
    let name = written?.replace(/\s+/g, " ") || `column ${index + 1}`;
    while (names.has(name)) name = `${name} (${index + 1})`;
    names.add(name);
  }
  return [...names];
}

/** Whether most of the first filled cells in a column pass a test. */
export function mostlyHolds(table: Table, index: number, test: (cell: string) => boolean): boolean {
  const cells: string[] = [];
  for (const row of table.sample) {
    const cell = row.fault ? "" : (row.cells[index] ?? "");
    if (cell !== "" && cell !== "NaN") cells.push(cell);
    if (cells.length === JUDGED_CELLS) break;
  }
  return 2 * cells.filter(test).length > cells.length;
}
