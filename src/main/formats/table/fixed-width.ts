import { looksNumeric } from "./angles.ts";
import { isRemark, type TextRecord } from "./records.ts";

/** Where a column's cells lie in a line, in characters. One of the two edges is the same in every row. */
export interface Span {
  start: number;
  end: number;
  alignment: "left" | "right";
}

interface Word {
  text: string;
  start: number;
  end: number;
}

const FEWEST_TO_JUDGE = 2;
/** A minus sign after a decimal number starts a new word: it has filled the space between two columns. */
const WORD = /-?\d*\.\d+(?=-\d*\.\d)|\S+/g;

function wordsIn(line: string): Word[] {
  return Array.from(line.matchAll(WORD), ({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
}

/** The columns of a table between spaces, if its complete rows line up. */
export function findSpans(body: TextRecord[], width: number): Span[] | undefined {
  const rows = body.map(({ text = "" }) => wordsIn(text)).filter((words) => words.length === width);
  if (rows.length < FEWEST_TO_JUDGE) return undefined;
  const spans: Span[] = [];
  for (let column = 0; column < width; column++) {
    const starts = new Set(rows.map((words) => words[column].start));
    const ends = new Set(rows.map((words) => words[column].end));
    const start = Math.min(...starts);
    if ((starts.size > 1 && ends.size > 1) || start < (spans.at(-1)?.end ?? 0)) return undefined;
    spans.push({ start, end: Math.max(...ends), alignment: ends.size === 1 ? "right" : "left" });
  }
  return spans;
}

/** The cells of a row with blanks, spaced names or touching numbers. Undefined unless every word has a clear place. */
export function cutAtSpans(line: string, spans: Span[]): string[] | undefined {
  const cells = spans.map(() => "");
  let previous = -1;
  for (const word of wordsIn(line)) {
    const overlapped = spans.filter(({ start, end }) => word.start < end && word.end > start);
    if (overlapped.length > 1) return undefined;
    // A word between the columns is part of a name: the one before it, or else the one after.
    const followsName = previous >= 0 && !looksNumeric(cells[previous]);
    const isLoose = overlapped.length === 0;
    const column = isLoose && followsName ? previous : spans.findIndex(({ end }) => word.start < end);
    if (column === -1) return undefined;
    if (column === previous) {
      if (!followsName) return undefined;
      cells[column] += ` ${word.text}`;
    } else {
      const { start, end, alignment } = spans[column];
      const isAligned = alignment === "right" ? word.end === end : word.start === start;
      if (!isAligned && looksNumeric(word.text)) return undefined;
      cells[column] = word.text;
    }
    previous = column;
  }
  return cells;
}

/** Puts tabs between columns of the given widths. What lies past the last is a column too, so that none of it is lost. */
export function insertTabs(text: string, widths: number[]): string {
  const cut = (line: string) => {
    let end = 0;
    const cells = widths.map((width) => {
      end += width;
      return line.slice(end - width, end);
    });
    return [...cells, line.slice(end)].join("\t");
  };
  return text.replace(/^.+$/gm, (line) => (isRemark(line) ? line : cut(line)));
}
