import { InputError } from "../../../../shared/errors.ts";
import { isMissing, parseNumber, tidyCell } from "../../table/numbers.ts";
import type { GridFile } from "../grid-file.ts";

/** A line that is neither blank nor a comment, split into words. */
export interface Line {
  /** Counted from 1. */
  number: number;
  words: string[];
}

const CHUNK_BYTES = 65_536;
const LONGEST_LINE = 400_000_000;
/** In lines. */
const LONGEST_TITLE = 5;
const COMMENT = /^(#|%|!|\/\/)/;

/** In UTF-16, one byte of every digit is zero. Digits are the same in UTF-8 and in all code pages. */
function encodingOf(file: GridFile): string {
  const [first, second] = file.read(0, 2);
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function startOf(file: GridFile): string {
  return new TextDecoder(encodingOf(file)).decode(file.read(0, CHUNK_BYTES));
}

/** Commas part the numbers, unless the file has no decimal points and no two commas in one word. */
function hasDecimalCommas(start: string): boolean {
  const numbers = start.replace(/^[ \t]*(#|%|!|\/\/).*/gm, "");
  return /\d,\d/.test(numbers) && !/\d\.\d|,[^\s;,]*,|, /.test(numbers);
}

function wordsOf(written: string, isDecimalComma: boolean): string[] {
  const text = /[^\t -~]|"/.test(written) ? tidyCell(written.replaceAll(/["\p{Cc}]/gu, " ")) : written.trim();
  if (COMMENT.test(text)) return [];
  const spaced = isDecimalComma ? text.replaceAll(",", ".") : text;
  return spaced.split(/[\s,;]+/).filter((word) => word !== "");
}

/** The lines in the first piece of any file, which is enough to tell its format. The last may be cut. */
export function firstLines(file: GridFile, most: number): string[][] {
  const start = startOf(file);
  const isDecimalComma = hasDecimalCommas(start);
  const lines = start.split(/[\r\n]+/, 500).map((text) => wordsOf(text, isDecimalComma));
  return lines.filter((words) => words.length > 0).slice(0, most);
}

/** How many words of a title come before the line that opens a header; null if no early line does. */
export function wordsBefore(file: GridFile, opensHeader: (words: string[]) => boolean): number | null {
  const lines = firstLines(file, LONGEST_TITLE + 1);
  const index = lines.findIndex(opensHeader);
  return index === -1 ? null : lines.slice(0, index).flat().length;
}

/** Holds no more of the file in memory than one line. */
export function* linesOf(file: GridFile): Generator<Line> {
  const isDecimalComma = hasDecimalCommas(startOf(file));
  let number = 0;
  for (const text of rawLinesOf(file)) {
    number++;
    const words = wordsOf(text, isDecimalComma);
    if (words.length > 0) yield { number, words };
  }
}

function* rawLinesOf(file: GridFile): Generator<string> {
  const decoder = new TextDecoder(encodingOf(file));
  let unfinished = "";
  let endedInReturn = false;
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    const chunk = decoder.decode(file.read(offset, CHUNK_BYTES), { stream: true });
    const lines = (endedInReturn ? chunk.replace(/^\n/, "") : chunk).split(/\r\n?|\n/);
    endedInReturn = chunk.endsWith("\r");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    if (unfinished.length > LONGEST_LINE) throw new InputError("a line is over 400 MB long.", { file: file.name });
    yield* lines;
  }
  yield unfinished;
}

/** NaN if the word is not a number. */
export function numberIn(word: string | undefined): number {
  return word === undefined ? Number.NaN : parseNumber(word, "point");
}

/** NaN for a word that means "no data"; any other that is not a number is refused. */
export function valueIn(word: string, line: Line, file: GridFile): number {
  const value = numberIn(word);
  if (!Number.isNaN(value) || isMissing(word) || /^[+-]?(nan|inf|1\.#(inf|ind|qnan))/i.test(word)) return value;
  throw new InputError(`${JSON.stringify(word.slice(0, 40))} is not a number.`, { file: file.name, line: line.number });
}

/** The first `count` numbers after `skipped` words, however they are spread over lines. */
export function readLabel(file: GridFile, skipped: number, count: number): number[] {
  const numbers: number[] = [];
  let seen = 0;
  for (const line of linesOf(file)) {
    for (const word of line.words) {
      if (seen++ >= skipped) numbers.push(valueIn(word, line, file));
      if (numbers.length === count) return numbers;
    }
  }
  throw new InputError("the file is cut short within its header.", { file: file.name });
}
