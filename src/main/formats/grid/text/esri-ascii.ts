import { InputError } from "../../../../shared/errors.ts";
import type { GridFile } from "../grid-file.ts";
import { checkSides, evenCoordinates, type SourceGrid } from "../source-grid.ts";
import { linesOf, numberIn, valueIn, wordsBefore } from "./lines.ts";
import { valueListReader } from "./value-list.ts";

const KEYWORD = /^(ncols|nrows|[xy]ll(corner|center|centre)|cellsize|d[xy]|nodata(_value)?)$/i;

/** What ESRI's format takes for "no data" unless the header names another value. */
const DEFAULT_NO_DATA = -9999;

export function isEsriAscii(file: GridFile): boolean {
  return titleWordsOf(file) !== null;
}

function titleWordsOf(file: GridFile): number | null {
  return wordsBefore(file, ([keyword, value]) => KEYWORD.test(keyword) && !Number.isNaN(numberIn(value)));
}

/** Rows run from the north. */
export function openEsriAscii(file: GridFile): SourceGrid {
  const title = titleWordsOf(file) ?? 0;
  const header = readHeader(file, title);
  const need = (...keywords: string[]) => {
    const value = keywords.map((keyword) => header.get(keyword)).find(Number.isFinite);
    if (value === undefined) throw new InputError(`the header has no ${keywords.join(" or ")}.`, { file: file.name });
    return value;
  };
  const [columns, rows, xStep, yStep] = [need("ncols"), need("nrows"), need("dx", "cellsize"), need("dy", "cellsize")];
  checkSides(columns, rows, file.name);
  if (xStep <= 0 || yStep <= 0) throw new InputError("the cell size must be above 0.", { file: file.name });
  const west = need("xllcenter", "xllcorner") + (header.has("xllcenter") ? 0 : xStep / 2);
  const south = need("yllcenter", "yllcorner") + (header.has("yllcenter") ? 0 : yStep / 2);
  const gap = Math.fround(header.get("nodata") ?? DEFAULT_NO_DATA);
  const isGap = (value: number) => Math.fround(value) === gap;
  return {
    variable: "z",
    unit: null,
    system: { kind: "unstated" },
    x: evenCoordinates(west, xStep, columns),
    y: evenCoordinates(south, yStep, rows).reverse(),
    read: valueListReader(file, { headerWords: title + 2 * header.size, columns, rows, isGap }),
  };
}

function readHeader(file: GridFile, titleWords: number): Map<string, number> {
  const header = new Map<string, number>();
  let seen = 0;
  for (const line of linesOf(file)) {
    seen += line.words.length;
    if (seen <= titleWords) continue;
    const [written, value] = line.words;
    if (!KEYWORD.test(written)) break;
    const keyword = written.toLowerCase().replace("centre", "center").replace("_value", "");
    if (line.words.length !== 2 || header.has(keyword)) {
      throw new InputError(`${written} must be given once, with one number.`, { file: file.name, line: line.number });
    }
    header.set(keyword, valueIn(value, line, file));
  }
  return header;
}
