import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import type { InputFile } from "../input-file.ts";
import { looksNumeric } from "./angles.ts";
import { decodeInPieces, type TextPieces } from "./decode.ts";
import { cutAtSpans, findSpans, insertTabs } from "./fixed-width.ts";
import { detectLayout, type Layout } from "./layout.ts";
import { PlainRow } from "./plain-row.ts";
import { DELIMITERS, type Delimiter, filledWidth, RecordScanner, surveyLineOf, type TextRecord } from "./records.ts";
import { type Row, type Segment, type Table, uniqueNames } from "./table.ts";
import { Tally } from "./wording.ts";

/** Every column of a source is stored as one piece, and this keeps it well within what SQLite allows. */
const MOST_LINES = 30_000_000;
/** The layout is found from some 2 MB. */
const INSPECTED_PIECES = 20;
const ROWS_BETWEEN_REPORTS = 20_000;
/** The column that Geosoft's Line and Tie records become. */
const LINE_COLUMN = "Line record";

/** Matches a record's cells with the columns. `surveyLine` is the last Line or Tie record above it. */
type RowShaper = (record: TextRecord, surveyLine: string) => Row;

/** Finds the encoding, delimiter and header of a text table. The rows are cut up only when they are visited. */
export function openDelimited(file: InputFile, { encoding: chosen, delimiter, widths }: TableOptions): Table {
  const { pieces, encoding, assumed } = decodeInPieces(file, chosen);
  refuseTooManyLines(file);
  const table = widths
    ? openText(
        file.name,
        pieces.map((piece) => () => insertTabs(piece(), widths)),
        "tab",
      )
    : openText(file.name, pieces, delimiter);
  const namesInDoubt = assumed && /\P{ASCII}/u.test(table.columnNames.join(""));
  const warnings = namesInDoubt
    ? [`The file was read as ${encoding}. If the column names look wrong, choose the encoding (--encoding).`]
    : [];
  return {
    ...table,
    options: { ...table.options, encoding, ...(widths && { delimiter }) },
    forEachRow: (visit, onProgress) => [...warnings, ...table.forEachRow(visit, onProgress)],
  };
}

function refuseTooManyLines({ name, bytes }: InputFile): void {
  // No row is shorter than "1,2,3" and its line end, so most files need no counting.
  if (bytes.length < 6 * MOST_LINES) return;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let lines = 0;
  for (let at = buffer.indexOf(10); at !== -1 && lines <= MOST_LINES; at = buffer.indexOf(10, at + 1)) lines++;
  if (lines <= MOST_LINES) return;
  throw new InputError(`The file has more than the limit of ${countOf(MOST_LINES, "line")}. Split it up.`, {
    file: name,
  });
}

export function openText(fileName: string, pieces: TextPieces, delimiter: Delimiter | undefined): Table {
  const start = pieces
    .slice(0, INSPECTED_PIECES)
    .map((piece) => piece())
    .join("");
  if (!/\S/.test(start)) throw new InputError("The file is empty.", { file: fileName });
  const layout = detectLayout(start, delimiter);
  if (!layout) {
    const fix = "If this is a table, choose its delimiter (--delimiter) or its columns' widths (--widths).";
    throw new InputError(`No rows of numbers were found. ${fix}`, { file: fileName });
  }

  const { header, width, units, body, lineRecords } = layout;
  const names = Array.from({ length: width }, (_, index) => header?.[index]);
  const columnNames = uniqueNames(lineRecords.length > 0 ? [...names, LINE_COLUMN] : names);
  const heading = new Set(layout.heading.map((record) => signatureOf(record.cells)));
  const repeatsHeading = (cells: string[]) => heading.size > 0 && heading.has(signatureOf(cells.slice(0, width)));
  const shape = rowShaper(layout);
  const surveyLineAbove = (row: Row) =>
    lineRecords
      .filter(({ line }) => line < row.line)
      .map(surveyLineOf)
      .at(-1) ?? "";
  return {
    fileName,
    columnNames,
    labels: columnNames.map((_, index) => `${header?.[index] ?? ""} ${units[index] ?? ""}`),
    hasHeader: header !== undefined,
    sample: body.filter((row) => !repeatsHeading(row.cells)).map((row) => shape(row, surveyLineAbove(row))),
    options: { delimiter: layout.delimiter, ...(lineRecords.length > 0 && { columns: { line: columnNames[width] } }) },
    expectedRows: pieces.length > INSPECTED_PIECES ? expectedLines(pieces) : undefined,
    repeatsHeading,
    forEachRow: (visit, onProgress) => scanRows(pieces, layout, shape, visit, onProgress),
  };
}

/** The pieces are of one size, but for a shorter last one. */
function expectedLines(pieces: TextPieces): number {
  const linesAPiece = pieces[pieces.length >> 1]().split("\n").length;
  return Math.min(Math.ceil(1.1 * linesAPiece * pieces.length), MOST_LINES);
}

function signatureOf(cells: string[]): string {
  return cells
    .map((cell) => cell.trim().toLowerCase())
    .join("\t")
    .trimEnd();
}

function rowShaper(layout: Layout): RowShaper {
  const { width, delimiter, body, lineRecords } = layout;
  const spans = delimiter === "space" ? findSpans(body, width) : undefined;
  const fillColumns = (record: TextRecord): Row => {
    const row = checkWidth(record, layout);
    const cells = row.fault && spans && record.text ? cutAtSpans(record.text, spans) : undefined;
    return cells ? { line: row.line, cells } : row;
  };
  if (lineRecords.length === 0) return fillColumns;
  return (record, surveyLine) => {
    const row = fillColumns(record);
    return row.fault || row.cells.length < width ? row : { ...row, cells: [...row.cells.slice(0, width), surveyLine] };
  };
}

function scanRows(
  pieces: TextPieces,
  layout: Layout,
  shape: RowShaper,
  visit: (row: Row) => void,
  onProgress?: (fraction: number) => void,
) {
  const firstLine = layout.body[0]?.line ?? Infinity;
  const scanner = new RecordScanner(pieces, layout.delimiter);
  const commentedRows = new Tally();
  let count = 0;
  let surveyLine = "";
  let segment: Segment | undefined;
  const plain = new PlainRow(layout.width, DELIMITERS[layout.delimiter]);
  const countRow = () => ++count % ROWS_BETWEEN_REPORTS === 0 && onProgress?.(scanner.fractionRead);
  for (let record = scanner.next(); record; record = scanner.next()) {
    if (record.comment === undefined) {
      if (record.line >= firstLine) visit(inSegment(shape(record, surveyLine), segment));
    } else if (record.startsSegment) {
      segment = { title: record.comment };
      surveyLine = surveyLineOf(record) ?? surveyLine;
    } else if (record.cells.length === layout.width && record.cells.filter(looksNumeric).length >= 3) {
      commentedRows.add(record.line);
    } else surveyLine = surveyLineOf(record) ?? surveyLine;
    countRow();
    if (record.line < firstLine || layout.lineRecords.length > 0) continue;
    plain.segment = segment;
    while (scanner.readPlain(plain)) {
      visit(plain);
      countRow();
    }
  }
  onProgress?.(1);
  return commentedRows.warnings((rows) => `A comment sign hides ${rows} of numbers. Remove it to have them read.`);
}

function inSegment(row: Row, segment: Segment | undefined): Row {
  return segment ? { ...row, segment } : row;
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
    space: "Put text that holds spaces in quotes, write NaN in empty cells, give fixed widths (--widths)",
  };
  const cause = `The row has ${countOf(filledWidth(cells), "cell")}, but the table has ${countOf(width, "column")}.`;
  return { ...row, fault: `${cause} ${fixes[delimiter] ?? "Correct it"}, or choose another delimiter (--delimiter).` };
}
