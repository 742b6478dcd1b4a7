import { InputError } from "../../../shared/errors.ts";
import { looksNumeric } from "./angles.ts";
import { cellOfNumber } from "./numbers.ts";
import { attributeOf, contentOf, elementsOf, unescapeXml, type XmlElement } from "./xml.ts";

/** Dates and times are stored as days. An angle typed as 34:07:48 becomes a time, and must not be read as 1.42. */
type Style = "number" | "date" | "time";

export interface CellContext {
  strings: string[];
  styles: Style[];
  startsIn1904: boolean;
}

const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 1000;
const SAMPLED_ROWS = 300;
const BUILT_IN_FORMATS = { date: [14, 15, 16, 17, 22], time: [18, 19, 20, 21, 45, 46, 47] };
const SECONDS_IN_A_DAY = 86_400;

export function readSharedStrings(xml: string): string[] {
  return Array.from(elementsOf(xml, "si"), ({ content }) => textOf(content));
}

/** Joins the runs of formatted text, and leaves out the pronunciation that Japanese workbooks add after them. */
function textOf(xml: string): string {
  const [written] = xml.split(/<(?:\w+:)?rPh\b/, 1);
  return Array.from(elementsOf(written, "t"), ({ content }) => unescapeXml(content)).join("");
}

export function readStyles(xml: string): Style[] {
  const formats = [...elementsOf(contentOf(xml, "numFmts"), "numFmt")];
  const codes = new Map(formats.map((format) => [attributeOf(format, "numFmtId"), attributeOf(format, "formatCode")]));
  return Array.from(elementsOf(contentOf(xml, "cellXfs"), "xf"), (style) => {
    const id = attributeOf(style, "numFmtId");
    const letters = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]/gi, "") ?? "";
    if (BUILT_IN_FORMATS.date.includes(Number(id)) || /[yd]/i.test(letters)) return "date";
    return BUILT_IN_FORMATS.time.includes(Number(id)) || /h|ss/i.test(letters) ? "time" : "number";
  });
}

/** Whether any of the first rows has the numbers of a position and a value. */
export function holdsTable(xml: string, context: CellContext): boolean {
  let count = 0;
  for (const row of elementsOf(xml, "row")) {
    if (cellsOf(row, context).filter(looksNumeric).length >= 3) return true;
    if (++count === SAMPLED_ROWS) break;
  }
  return false;
}

/** The sheet as lines of tab-separated text, a line for each row number. */
export function linesOfSheet(xml: string, context: CellContext, file: string): string[] {
  const lines: string[] = [];
  let width = 0;
  for (const row of elementsOf(xml, "row")) {
    const number = Number(attributeOf(row, "r") ?? lines.length + 1);
    if (!(number > lines.length && number <= MOST_ROWS)) {
      throw new InputError("The workbook is damaged: its rows are out of order. Save it again.", { file });
    }
    while (lines.length < number - 1) lines.push("");
    const cells = cellsOf(row, context);
    // A sheet leaves out the empty cells at the end of a row.
    width = Math.max(width, cells.length);
    while (cells.length < width) cells.push("");
    lines.push(cells.map(asField).join("\t"));
  }
  return lines;
}

function asField(cell: string): string {
  const text = cell.replace(/[\t\r\n]/g, " ");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

function cellsOf(row: XmlElement, context: CellContext): string[] {
  const cells: string[] = [];
  let column = -1;
  for (const cell of elementsOf(row.content, "c")) {
    const reference = attributeOf(cell, "r");
    column = reference ? columnOf(reference) : column + 1;
    if (cell.content === "" || column < 0 || column >= MOST_COLUMNS) continue;
    while (cells.length < column) cells.push("");
    cells[column] = valueOfCell(cell, context);
  }
  return cells;
}

/** Counted from 0: "AB7" gives 27. */
function columnOf(reference: string): number {
  const letters = reference.replace(/[^A-Z]/g, "");
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

function valueOfCell(cell: XmlElement, context: CellContext): string {
  const type = attributeOf(cell, "t") ?? "n";
  if (type === "inlineStr") return textOf(cell.content);
  const value = unescapeXml(contentOf(cell.content, "v"));
  if (type === "s") return context.strings[Number(value)] ?? "#REF!";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type !== "n") return value;
  // A formula that no spreadsheet has worked out yet is shown, so that it is not taken for an empty cell.
  if (value === "") return contentOf(cell.content, "f").replace(/^./, "=$&");

  const style = context.styles[Number(attributeOf(cell, "s") ?? 0)] ?? "number";
  if (style === "number" || !Number.isFinite(Number(value))) return cellOfNumber(Number(value));
  return style === "time" ? writeTime(Number(value)) : writeDate(Number(value), context.startsIn1904);
}

function writeTime(days: number): string {
  const microseconds = Math.round(Math.abs(days) * SECONDS_IN_A_DAY * 1e6);
  const minutes = Math.floor(microseconds / 60e6);
  return `${days < 0 ? "-" : ""}${Math.floor(minutes / 60)}:${minutes % 60}:${(microseconds % 60e6) / 1e6}`;
}

function writeDate(days: number, startsIn1904: boolean): string {
  const origin = startsIn1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return new Date(origin + Math.round(days * SECONDS_IN_A_DAY * 1000)).toJSON() ?? "#VALUE!";
}
