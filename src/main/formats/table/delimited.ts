import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { looksNumeric } from "./angles.ts";
import { decodeText } from "./decode.ts";
import { detectLayout, type Layout } from "./layout.ts";
import { filledWidth, RecordScanner } from "./records.ts";
import type { Row, Table } from "./table.ts";
import { countOf, Tally } from "./wording.ts";

const ROWS_BETWEEN_REPORTS = 20_000;

/** Finds the encoding, delimiter and header of a text table. The rows are cut up only when they are visited. */
export function openDelimited(file: InputFile, options: TableOptions): Table {
  const { text, encoding, assumed } = decodeText(file, options.encoding);
  if (!/\S/.test(text)) throw new InputError("The file is empty.", { file: file.name });
  const layout = detectLayout(text, options.delimiter);
  if (!layout) {
    const cause = "No rows of numbers were found. If this is a table, choose its delimiter (--delimiter).";
    throw new InputError(cause, { file: file.name });
  }

  const columnNames = uniqueNames(layout);
  const heading = new Set(layout.heading.map((record) => signatureOf(record.cells)));
  const repeatsHeading = (cells: string[]) => heading.has(signatureOf(cells));
  const namesInDoubt = assumed && /\P{ASCII}/u.test(columnNames.join(""));
  const warnings = namesInDoubt
    ? [`The file was read as ${encoding}. If the column names look wrong, choose the encoding (--encoding).`]
    : [];
  return {
    fileName: file.name,
    columnNames,
    labels: columnNames.map((_, index) => `${layout.header?.[index] ?? ""} ${layout.units[index] ?? ""}`),
    hasHeader: layout.header !== undefined,
    sample: layout.body.filter((row) => !repeatsHeading(row.cells)).map((row) => checkWidth(row, layout)),
    options: { encoding, delimiter: layout.delimiter },
    repeatsHeading,
    forEachRow: (visit, onProgress) => [...warnings, ...scanRows(text, layout, visit, onProgress)],
  };
}

function signatureOf(cells: string[]): string {
  return cells
    .map((cell) => cell.trim().toLowerCase())
    .join("\t")
    .trimEnd();
}

function uniqueNames({ header, width }: Layout): string[] {
  const names = new Set<string>();
  for (let index = 0; index < width; index++) {
    let name = header?.[index]?.replace(/\s+/g, " ") || `column ${index + 1}`;
    while (names.has(name)) name = `${name} (${index + 1})`;
    names.add(name);
  }
  return [...names];
}

function scanRows(text: string, layout: Layout, visit: (row: Row) => void, onProgress?: (fraction: number) => void) {
  const firstLine = layout.body[0]?.line ?? Infinity;
  const scanner = new RecordScanner(text, layout.delimiter);
  const commentedRows = new Tally();
  let count = 0;
  for (let record = scanner.next(); record; record = scanner.next()) {
    if (record.comment === undefined) {
      if (record.line >= firstLine) visit(checkWidth(record, layout));
    } else if (record.cells.length === layout.width && record.cells.filter(looksNumeric).length >= 3) {
      commentedRows.add(record.line);
    }
    if (++count % ROWS_BETWEEN_REPORTS === 0) onProgress?.(scanner.fractionRead);
  }
  onProgress?.(1);
  return commentedRows.warnings((rows) => `A comment sign hides ${rows} of numbers. Remove it to have them read.`);
}

/** Extra cells shift the ones after them, and between spaces so does a lacking one. */
function checkWidth(row: Row, { width, delimiter }: Layout): Row {
  const { cells } = row;
  if (cells.length === width || row.fault) return row;
  const endsInComment = cells.length > width && cells[width].trimStart().startsWith("#");
  const fits = delimiter === "space" ? endsInComment : endsInComment || filledWidth(cells) <= width;
  if (fits) return row;

  const fixes: Partial<Record<typeof delimiter, string>> = {
    comma: "Put cells that hold a comma in quotes",
    space: "Put text that holds spaces in quotes, write NaN in empty cells",
  };
  const cause = `The row has ${countOf(filledWidth(cells), "cell")}, but the table has ${countOf(width, "column")}.`;
  return { ...row, fault: `${cause} ${fixes[delimiter] ?? "Correct it"}, or choose another delimiter (--delimiter).` };
}
