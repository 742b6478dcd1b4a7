import { cellOfNumber } from "./numbers.ts";
import { MOST_COLUMNS, type Sheet, type SheetRow } from "./sheet.ts";
import { attributeOf, elementsOf, unescapeXml, type XmlElement } from "./xml.ts";

/** The sheets in the content.xml of an .ods file (OpenDocument 1.3, part 3, section 9). */
export function listOpenSheets(content: string): Sheet[] {
  const hiddenStyles = [...elementsOf(content, "style")]
    .filter((style) => /:display=["']false/.test(style.content))
    .map((style) => attributeOf(style, "name"));
  return Array.from(elementsOf(content, "table"), (table) => ({
    name: attributeOf(table, "name") ?? "",
    isHidden: hiddenStyles.includes(attributeOf(table, "style-name") ?? ""),
    rows: () => rowsOf(table.content),
  }));
}

/** Equal neighbours are stored once, with their count. */
function repeatsOf(element: XmlElement, what: "rows" | "columns"): number {
  return Math.max(Number.parseInt(attributeOf(element, `number-${what}-repeated`) ?? "", 10) || 1, 1);
}

function* rowsOf(xml: string): Generator<SheetRow> {
  let number = 1;
  for (const row of elementsOf(xml, "table-row")) {
    const [cells, repeats] = [cellsOf(row), repeatsOf(row, "rows")];
    for (let copy = 0; copy < repeats && cells.length > 0; copy++) yield { number: number + copy, cells: [...cells] };
    number += repeats;
  }
}

function cellsOf(row: XmlElement): string[] {
  const cells: string[] = [];
  let column = 0;
  for (const cell of elementsOf(row.content, "(?:covered-)?table-cell")) {
    const value = valueOfCell(cell);
    const end = Math.min(column + repeatsOf(cell, "columns"), MOST_COLUMNS);
    while (value !== "" && cells.length < end) cells.push(cells.length < column ? "" : value);
    column = end;
  }
  return cells;
}

/** The stored value, since the text that is shown may be rounded. */
function valueOfCell(cell: XmlElement): string {
  const number = attributeOf(cell, "value");
  // LibreOffice stores 0 for a formula that failed.
  if (number && !/value-type=["']error/.test(cell.attributes)) return cellOfNumber(Number(number));
  const time = attributeOf(cell, "time-value")?.replace(/PT(\d+)H(\d+)M([\d.]+)S/, "$1:$2:$3");
  return attributeOf(cell, "date-value") ?? time ?? textOf(cell.content);
}

/** Without the cell's comment, which comes first. */
function textOf(xml: string): string {
  const shown = xml.split("</office:annotation>").at(-1) ?? "";
  const spaced = shown.replace(/<text:(s|tab|line-break)\b[^<>]*>|<\/text:p>/g, " ");
  return unescapeXml(spaced.replace(/<[^<>]*>/g, "")).trim();
}
