import { looksNumeric } from "./angles.ts";
import { looksLikeDate } from "./dates.ts";
import { countNamedRoles } from "./header-names.ts";
import { isMissing } from "./numbers.ts";
import {
  DELIMITERS,
  type Delimiter,
  filledWidth,
  RecordScanner,
  splitWords,
  surveyLineOf,
  type TextRecord,
} from "./records.ts";
import { best, commonest } from "./statistics.ts";
import { isUnit } from "./units.ts";
import { isWktPoint } from "./wkt-points.ts";

/** How a text is arranged, as far as its first lines show. */
export interface Layout {
  delimiter: Delimiter;
  /** Undefined where the file has no header. */
  header?: string[];
  units: string[];
  /** The number of columns. */
  width: number;
  /** Titles, header and units. */
  heading: TextRecord[];
  /** The first records after the heading, without comments. */
  body: TextRecord[];
  /** Geosoft's Line and Tie records among the first lines. */
  lineRecords: TextRecord[];
}

const SAMPLED_ROWS = 300;
const SAMPLED_LINES_WITH_COMMENTS = 10_000;
const INSPECTED_LENGTH = 200_000;
const EXCEL_DELIMITER_LINE = /^"?sep=(.)/i;

/** Undefined where the text has neither a header nor rows of numbers. */
export function detectLayout(text: string, chosen: Delimiter | undefined): Layout | undefined {
  const delimiter = chosen ?? guessDelimiter(text);
  const records = sampleRecords(text, delimiter);
  const numeric = records.filter(isNumericRow);
  const width = commonest(numeric.map((record) => filledWidth(record.cells)));
  const usualNumbers = commonest(numeric.map((record) => countNumbers(record.cells)));

  // Titles may hold a few numbers too, so the header is looked for above the first row that has them all.
  const firstFull = numeric.find((record) => countNumbers(record.cells) >= usualNumbers);
  const above = records.filter((record) => record.line < (firstFull?.line ?? Infinity));
  const header = findHeader(above, delimiter, width);
  if (header) return layoutWithHeader(records, withRowNames(header, numeric, width), delimiter, width);
  const channels = findChannelNames(above, delimiter, width);
  if (channels) return layoutWithHeader(records, channels, delimiter, width);

  const first = numeric.find((record) => countNumbers(record.cells) >= usualNumbers - 1);
  return first && { delimiter, units: [], width, ...splitAt(records, first.line) };
}

/** R's write.table starts each row with its number in quotes, and gives that column no name. */
function withRowNames(header: TextRecord, rows: TextRecord[], width: number): TextRecord {
  const hasRowNames = header.cells.length === width - 1 && rows.every(({ text = "" }) => /^"\d+" /.test(text));
  return hasRowNames && header.text?.startsWith('"') ? { ...header, cells: ["", ...header.cells] } : header;
}

function layoutWithHeader(records: TextRecord[], header: TextRecord, delimiter: Delimiter, rowWidth: number): Layout {
  const next = records.find((record) => record.line > header.line);
  const units = next && isUnitRow(next, header) ? next : undefined;
  // An unnamed last column counts only if it holds data; otherwise it is a trailing delimiter.
  const width = Math.max(filledWidth(header.cells), Math.min(header.cells.length, rowWidth));
  const parts = splitAt(records, (units ?? header).line + 1);
  return { delimiter, header: header.cells, units: alignUnits(units?.cells ?? [], width, delimiter), width, ...parts };
}

/** Between spaces, a column without a unit leaves no cell; it is taken to be a leading one, such as the name. */
function alignUnits(units: string[], width: number, delimiter: Delimiter): string[] {
  const lacking = delimiter === "space" && units.length > 0 ? Math.max(width - units.length, 0) : 0;
  return [...new Array<string>(lacking).fill(""), ...units];
}

function splitAt(records: TextRecord[], firstBodyLine: number): Pick<Layout, "heading" | "body" | "lineRecords"> {
  const plain = records.filter((record) => record.comment === undefined);
  return {
    heading: plain.filter((record) => record.line < firstBodyLine),
    body: plain.filter((record) => record.line >= firstBodyLine),
    lineRecords: records.filter(surveyLineOf),
  };
}

function sampleRecords(text: string, delimiter: Delimiter): TextRecord[] {
  const scanner = new RecordScanner([() => text], delimiter);
  const records: TextRecord[] = [];
  let rows = 0;
  while (rows < SAMPLED_ROWS && records.length < SAMPLED_LINES_WITH_COMMENTS) {
    const record = scanner.next();
    if (!record) break;
    records.push({ ...record, cells: record.cells.map((cell) => cell.trim()) });
    if (record.comment === undefined) rows++;
  }
  return records;
}

function countNumbers(cells: string[]): number {
  let count = 0;
  for (const cell of cells) if (looksNumeric(cell)) count++;
  return count;
}

function isNumericRow(record: TextRecord): boolean {
  if (record.comment !== undefined) return false;
  const numbers = countNumbers(record.cells);
  if (numbers === 1 && record.cells.some(isWktPoint)) return true;
  // A record of one quantity in time has just one number in a row.
  return numbers >= 2 || (numbers === 1 && filledWidth(record.cells) === 2 && record.cells.some(looksLikeDate));
}

function guessDelimiter(text: string): Delimiter {
  const delimiters = Object.keys(DELIMITERS) as Delimiter[];
  const declared = EXCEL_DELIMITER_LINE.exec(text)?.[1];
  const named = delimiters.find((delimiter) => DELIMITERS[delimiter] === declared);
  if (named) return named;
  const present = delimitersIn(text);
  if (present.length === 1) return present[0];
  return best(present, (delimiter) => scoreOfCut(sampleRecords(text, delimiter))) ?? "comma";
}

/** Trying a delimiter is slow, and it is quick to see that one does not occur. */
function delimitersIn(text: string): Delimiter[] {
  const delimiters = Object.keys(DELIMITERS) as Delimiter[];
  // Unless single tabs are all the white space there is, cutting at spaces gives other cells.
  const hasSpaces = text.includes(" ") || /[^\S\t\n]|\t\t|^\t|\t$/m.test(text.slice(0, INSPECTED_LENGTH));
  const present = delimiters.filter((name) => (name === "space" ? hasSpaces : text.includes(DELIMITERS[name])));
  return present.length > 0 ? present : delimiters;
}

/** The right delimiter gives rows of equal length, made mostly of numbers, under names that make sense. */
function scoreOfCut(records: TextRecord[]): number {
  const rows = records.filter(isNumericRow).map((record) => record.cells);
  const usualLength = commonest(rows.map((cells) => cells.length));
  let score = 0;
  for (const cells of rows.filter(({ length }) => length === usualLength)) {
    score += countNumbers(cells) / cells.filter((cell) => !isMissing(cell)).length;
  }
  const others = records.filter((record) => record.comment === undefined && !isNumericRow(record));
  const headers = others.slice(0, 20).filter((record) => countNamedRoles(record.cells) >= 2);
  if (headers.length === 0) return score;
  // Spaces cut a name such as "BM 12" into one more number, but then the header is too short for the rows.
  const namesEveryCell = headers.some(({ cells }) => cells.length >= usualLength);
  return (namesEveryCell ? 2 : 1.5) * score + 0.5;
}

/** The line that names the most roles; among equals, the nearest to the data. */
function findHeader(above: TextRecord[], delimiter: Delimiter, width: number): TextRecord | undefined {
  const candidates = above
    .map((record) => ({ ...record, cells: namesIn(record, delimiter, width) }))
    .filter((record) => couldBeHeader(record, width));
  return best(candidates.toReversed(), ({ cells }) => scoreOfHeader(cells, width));
}

/** In a Geosoft file, the last comment with a word for each column names them, even if few of the words are known. */
function findChannelNames(above: TextRecord[], delimiter: Delimiter, width: number): TextRecord | undefined {
  if (!above.some(surveyLineOf)) return undefined;
  return above
    .map((record) => ({ ...record, cells: namesIn(record, delimiter, width) }))
    .findLast(({ cells }) => cells.length === width && cells.every((cell) => /^\p{L}/u.test(cell)));
}

/** A name for each column outweighs a title's mention of two roles; a row of units loses only a tie. */
function scoreOfHeader(names: string[], width: number): number {
  const fitsRows = names.length >= width && filledWidth(names) <= width;
  const areUnits = names.filter(isUnit).length >= 2;
  return countNamedRoles(names) + (fitsRows ? 2.5 : 0) - (areUnits ? 0.25 : 0);
}

function couldBeHeader({ cells, comment }: TextRecord, width: number): boolean {
  const roles = countNamedRoles(cells);
  // Prose often mentions latitude and longitude, so a comment must also have one name for each column.
  if (comment !== undefined) return roles >= 2 && filledWidth(cells) === width && 2 * roles > Math.min(width, 5);
  if (roles >= 2) return true;
  const names = cells.filter((cell) => cell !== "");
  return width > 0 && cells.length >= width && 2 * names.length > width && countNumbers(cells) === 0;
}

/** Headers are typed more freely than rows: names hold spaces, and comments use any delimiter. */
function namesIn({ cells, comment }: TextRecord, delimiter: Delimiter, width: number): string[] {
  if (comment === undefined) return delimiter === "space" ? joinSpacedNames(cells, width) : cells;
  const text = comment.replace(/^\s*(columns|fields)\s*[:=]/i, "");
  const cuts = [DELIMITERS[delimiter], /[,;|\t]/].map((separator) => text.split(separator));
  const ways = [...(delimiter === "space" ? cuts.slice(1) : cuts), joinSpacedNames(splitWords(text), width)];
  const names = ways.find((way) => filledWidth(way) === width) ?? cells;
  return names.map((name) => name.trim().replace(/^"|"$/g, ""));
}

/** Puts "Elevation (ft)" and "Free air anomaly" together again where there are more words than columns. */
function joinSpacedNames(words: string[], width: number): string[] {
  if (words.length <= width) return words;
  const names: string[] = [];
  for (const word of words) {
    const previous = names.at(-1);
    const continues = /^([([]|(air|anomaly)$)/i.test(word) || /[([][^)\]]*$|^(observed|simple)$/i.test(previous ?? "");
    if (previous !== undefined && continues) names[names.length - 1] = `${previous} ${word}`;
    else names.push(word);
  }
  return names;
}

function isUnitRow({ cells, comment }: TextRecord, header: TextRecord): boolean {
  if (countNumbers(cells) > 0) return false;
  const units = cells.filter(isUnit).length;
  return comment === undefined ? units > 0 : units >= 2 && cells.length <= header.cells.length;
}
