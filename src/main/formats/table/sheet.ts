import { InputError } from "../../../shared/errors.ts";
import { looksNumeric } from "./angles.ts";
import { MAX_TEXT_BYTES } from "./decode.ts";

export interface SheetRow {
  /** From 1. Empty rows may be left out. */
  number: number;
  cells: string[];
}

/** One sheet of a workbook, whatever its format. */
export interface Sheet {
  name: string;
  isHidden: boolean;
  rows(): Iterable<SheetRow>;
}

export const MOST_COLUMNS = 1000;
const MOST_ROWS = 1_048_576;
const SAMPLED_ROWS = 300;

/** Whether any of the first rows has the numbers of a position and a value. */
export function holdsTable(sheet: Sheet): boolean {
  let count = 0;
  for (const { cells } of sheet.rows()) {
    if (cells.filter(looksNumeric).length >= 3) return true;
    if (++count === SAMPLED_ROWS) break;
  }
  return false;
}

/** The sheet as lines of tab-separated text, a line for each row number. */
export function linesOfSheet(sheet: Sheet, file: string): string[] {
  const lines: string[] = [];
  let width = 0;
  let length = 0;
  for (const { number, cells } of sheet.rows()) {
    if (!(number > lines.length && number <= MOST_ROWS)) {
      throw new InputError("The workbook is damaged: its rows are out of order. Save it again.", { file });
    }
    while (lines.length < number - 1) lines.push("");
    // A sheet leaves out the empty cells at the end of a row.
    width = Math.max(width, cells.length);
    while (cells.length < width) cells.push("");
    // A small file can repeat a cell without end.
    length += cells.reduce((sum, cell) => sum + cell.length + 1, 0);
    if (length > MAX_TEXT_BYTES) throw sheetTooLarge(file);
    lines.push(cells.map(asField).join("\t"));
  }
  return lines;
}

export function sheetTooLarge(file: string): InputError {
  return new InputError(`A sheet unpacks to more than the limit of ${MAX_TEXT_BYTES / 1e6} MB. Save it as CSV.`, {
    file,
  });
}

function asField(cell: string): string {
  const text = cell.replace(/[\t\r\n]/g, " ");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}
