import type { Survey } from "../../../shared/domain/survey.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import type { InputFile } from "../input-file.ts";
import { BadRow } from "../table/bad-rows.ts";
import { decodeText } from "../table/decode.ts";
import type { Row, Segment, Table } from "../table/table.ts";
import { type CruiseRecord, parseFixedRecord, parseTabbedRecord } from "./mgd77-records.ts";

const COLUMN_NAMES = ["longitude", "latitude", "time", "free-air", "magnetic", "total field", "gravity", "eotvos"];
const LABELS = [
  "longitude",
  "latitude",
  "time",
  "free-air mGal",
  "magnetic nT",
  "total field nT",
  "gravity mGal",
  "mGal",
];

const FIXED_HEADER = /^[14].{8}MGD77/m;
const FIXED_RECORD = /^[35].{8}[-+ \d]{35}[-+ \d]{63}/m;
const FIXED_HEADER_LINES = 24;
const TABBED_NAMES = /^"?SURVEY_ID"?([\t,;|])"?(TIMEZONE"?\1"?DATE"?\1"?TIME"?\1"?LAT|FORMAT_77)/im;
const TABBED_HEADER = /^[^\t,;|]*[\t,;|]"?MGD77T?\b/;
const TABBED_RECORD = /^[^\t\n]+\t[-+\d.]*\t\d{8}\t[\d.]+\t-?[\d.]+\t-?[\d.]+\t/m;
const INSPECTED_BYTES = 8192;
const SAMPLED_ROWS = 300;

/** A cruise in the columns of a table. */
export interface CruiseTable extends Table {
  isCruise: true;
  /** Whether it is just the header, as in a .h77 or .h77t file. */
  isHeaderOnly: boolean;
}

export function isCruiseTable(table: Table | undefined): table is CruiseTable {
  return table !== undefined && "isCruise" in table;
}

/** Undefined unless the file is in MGD77 or MGD77T, with or without its header. */
export function openCruise(
  file: InputFile,
  options: TableOptions,
  wanted?: Survey["quantity"],
): CruiseTable | undefined {
  const form = formOf(file);
  if (!form) return undefined;
  const lines = decodeText(file, options.encoding).text.split("\n");
  const rows = [...(form.separator ? tabbedRows(lines, form.separator) : fixedRows(lines))];
  const has = (name: string) => rows.some(({ cells }) => cells[COLUMN_NAMES.indexOf(name)]);
  const preferred =
    wanted === "magnetic" ? ["magnetic", "total field"] : ["free-air", "gravity", "magnetic", "total field"];
  const found = preferred.find(has) ?? preferred[0];
  const value = found === "gravity" ? "free-air" : found;
  return {
    isCruise: true,
    isHeaderOnly: rows.length === 0,
    fileName: file.name,
    columnNames: COLUMN_NAMES,
    labels: LABELS,
    hasHeader: true,
    sample: rows.slice(0, SAMPLED_ROWS),
    options: { decimalMark: "point", columns: { value } },
    repeatsHeading: () => false,
    forEachRow(visit) {
      for (const row of rows) visit(row);
      return [];
    },
  };
}

function formOf({ name, bytes }: InputFile): { separator?: string } | undefined {
  // Without its zeros and its byte-order mark, UTF-16 is as good as ASCII here.
  const start = Buffer.from(bytes.subarray(0, INSPECTED_BYTES))
    .toString("latin1")
    .replace(/^[\xbb\xbf\xef\xfe\xff]+|\0/g, "");
  if (FIXED_HEADER.test(start) || (FIXED_RECORD.test(start) && /^[35].{8}[-+ \d]\d{14}/m.test(start))) return {};
  const separator = TABBED_NAMES.exec(start)?.[1];
  if (separator) return { separator };
  return /\.m77t$/i.test(name) && TABBED_RECORD.test(start) ? { separator: "\t" } : undefined;
}

function isBlank(text: string): boolean {
  return /^[\s,;|]*$|^#/.test(text);
}

function* fixedRows(lines: string[]): Generator<Row> {
  const rowOf = createRowMaker();
  let headerEnd = 0;
  for (const [index, text] of lines.entries()) {
    if (FIXED_HEADER.test(text)) headerEnd = index + FIXED_HEADER_LINES;
    else if (FIXED_RECORD.test(text)) headerEnd = 0;
    if (index >= headerEnd && !isBlank(text)) yield rowOf(index + 1, () => parseFixedRecord(text));
  }
}

function* tabbedRows(lines: string[], separator: string): Generator<Row> {
  const rowOf = createRowMaker();
  for (const [index, text] of lines.entries()) {
    if (isBlank(text) || TABBED_NAMES.test(text) || TABBED_HEADER.test(text)) continue;
    const cells = text.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
    yield rowOf(index + 1, () => parseTabbedRecord(cells));
  }
}

/** Where cruises were joined in one file, each is a segment. */
function createRowMaker(): (line: number, parse: () => CruiseRecord) => Row {
  const segments = new Map<string, Segment>();
  return (line, parse) => {
    try {
      const record = parse();
      const segment = segments.get(record.survey) ?? { title: record.survey };
      segments.set(record.survey, segment);
      return { line, cells: cellsOf(record), segment };
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      return { line, cells: [], fault: error.message };
    }
  };
}

function cellsOf({
  longitude,
  latitude,
  time,
  freeAir,
  residual,
  totalField,
  gravity,
  eotvos,
}: CruiseRecord): string[] {
  const written = (value: number) => (Number.isNaN(value) ? "" : String(value));
  const date = Number.isNaN(time) ? "" : new Date(Math.round(1000 * time)).toISOString();
  return [
    written(longitude),
    written(latitude),
    date,
    ...[freeAir, residual, totalField, gravity, eotvos].map(written),
  ];
}
