import { cellOfNumber } from "./numbers.ts";
import { MOST_COLUMNS, type SheetRow } from "./sheet.ts";
import { attributeOf, contentOf, elementsOf, unescapeXml, type XmlElement } from "./xml.ts";

/** Dates and times are stored as days. An angle typed as 34:07:48 becomes a time, and must not be read as 1.42. */
type Style = "number" | "date" | "time";

export interface CellContext {
  strings: string[];
  styles: Style[];
  startsIn1904: boolean;
}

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

export function* rowsOfWorksheet(xml: string, context: CellContext): Generator<SheetRow> {
  let number = 0;
  for (const row of elementsOf(xml, "row")) {
    number = Number(attributeOf(row, "r") ?? number + 1);
    yield { number, cells: cellsOf(row, context) };
  }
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
