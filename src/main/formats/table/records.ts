import Papa from "papaparse";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import type { TextPieces } from "./decode.ts";
import type { PlainRow } from "./plain-row.ts";
import type { Row } from "./table.ts";

export type Delimiter = NonNullable<TableOptions["delimiter"]>;

/** In the order of preference where two fit equally well. */
export const DELIMITERS: Record<Delimiter, string> = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " };

export interface TextRecord extends Row {
  /** The text after the comment sign, if the line is a comment. */
  comment?: string;
  /** Whether that sign is GMT's ">". */
  startsSegment?: boolean;
  /** The whole line, if it was cut at spaces. */
  text?: string;
}

const LONGEST_LINE = 100_000;
const MOST_LINES_IN_A_CELL = 50;

/** Nothing but delimiters, a rule such as "-----", or the fence round a pasted table. */
const BLANK_LINE = /^[\s,;|"=_+:`-]*$/;
/**
 * ">" starts a segment in GMT's tables, and "/" a comment in Geosoft's, whose records such as "Line 10" are no rows
 * either. A spreadsheet may quote a comment, and its #DIV/0! or #N/A is not one.
 */
const COMMENT_SIGN =
  /^\s*"?(#+(?!N\/A|[A-Z][A-Z/0]+[!?]|#*[,;|\t]-?\d)|%+|\/+|!|>|(?=(L(ine|INE)|line|T(ie|IE)|tie)[ \t]+[A-Z]?\d[\w.:]*[\s,]*$))/;
const WORD_OR_QUOTATION = /"((?:[^"]|"")*)"(?!\S)|\S+/g;

/** Cuts text into records one at a time, passing over blank lines and keeping count of the physical lines. */
export class RecordScanner {
  private position = 0;
  private linesRead = 0;
  private text = "";
  private piecesRead = 0;
  /** To the plain row. */
  private piecesShown = 0;
  private readonly pieces: TextPieces;
  private readonly separator: string;
  private readonly parser: Papa.Parser;
  private readonly paddedQuote: RegExp;

  constructor(pieces: TextPieces, delimiter: Delimiter) {
    this.pieces = pieces;
    this.separator = DELIMITERS[delimiter];
    this.parser = new Papa.Parser({ delimiter: this.separator, newline: "\n" });
    this.paddedQuote = new RegExp(`(^|[${this.separator}]) +"`, "g");
  }

  get fractionRead(): number {
    return (this.piecesRead - 1 + Math.min(this.position / this.text.length, 1)) / this.pieces.length;
  }

  next(): TextRecord | undefined {
    while (this.hasMore(this.position)) {
      const text = this.takeLine();
      const line = this.linesRead;
      const mayBeRemark = !startsLikeRow(text);
      if (mayBeRemark && BLANK_LINE.test(text)) continue;
      if (text.length > LONGEST_LINE) return { line, cells: [], fault: "The line is too long for a row of a table." };
      if (mayBeRemark && COMMENT_SIGN.test(text)) return this.commentRecord(text, line);
      if (this.separator === " ") return { line, cells: splitWords(text), text };
      return text.includes('"') ? this.quotedRecord(text, line) : { line, cells: cutAt(text, this.separator) };
    }
    return undefined;
  }

  /** Reads the next line into `row`, if it is a plain one. Any other is left for `next`. */
  readPlain(row: PlainRow): boolean {
    if (this.position >= this.text.length) return false;
    if (this.piecesShown < this.piecesRead) row.setText(this.text);
    this.piecesShown = this.piecesRead;
    const end = row.read(this.position);
    if (end < 0 || end - this.position > LONGEST_LINE) return false;
    this.position = end;
    row.line = ++this.linesRead;
    return true;
  }

  /** Goes on to the next piece where need be, and lets go of the text before `keptFrom`. */
  private hasMore(keptFrom: number): boolean {
    if (this.position >= this.text.length && this.piecesRead < this.pieces.length) {
      const kept = this.text.slice(keptFrom);
      this.text = kept + this.pieces[this.piecesRead++]();
      this.position = kept.length;
    }
    return this.position < this.text.length;
  }

  private takeLine(): string {
    const lineFeed = this.text.indexOf("\n", this.position);
    const end = lineFeed === -1 ? this.text.length : lineFeed;
    const line = this.text.slice(this.position, end);
    this.position = end + 1;
    this.linesRead++;
    return line;
  }

  private commentRecord(text: string, line: number): TextRecord {
    const comment = text.replace(COMMENT_SIGN, "");
    const cells = this.separator === " " ? splitWords(comment) : comment.split(this.separator);
    return { line, comment, cells, startsSegment: /^\s*"?>/.test(text) };
  }

  /** A quoted cell may run on over line ends. If it is never closed, only its first line is lost. */
  private quotedRecord(firstLine: string, line: number): TextRecord {
    const simpleCells = firstLine.split(this.separator).map(withoutQuotes);
    // Most quotes enclose nothing special, and a parser's run for each line is slow.
    if (!simpleCells.some((cell) => cell.includes('"'))) return { line, cells: simpleCells };

    const afterFirstLine = this.position;
    const lines = [firstLine];
    let cells = this.parseQuoted(firstLine);
    while (!cells && lines.length < MOST_LINES_IN_A_CELL && this.hasMore(0)) {
      lines.push(this.takeLine());
      cells = this.parseQuoted(lines.join("\n"));
    }
    if (cells && !this.swallowsRows(lines, cells.length)) return { line, cells };

    this.position = afterFirstLine;
    this.linesRead = line;
    const fault = 'A quotation mark (") opens a cell and is not closed. Close or remove it.';
    return { line, cells: firstLine.split(this.separator), fault };
  }

  private parseQuoted(text: string): string[] | undefined {
    const unpadded = text.includes(' "') ? text.replace(this.paddedQuote, '$1"') : text;
    const { data, errors }: Papa.ParseResult<string[]> = this.parser.parse(unpadded.trimEnd(), 0, false);
    const unclosed = errors.length > 0 && errors.some((error) => error.code === "MissingQuotes");
    return unclosed || data.length !== 1 ? undefined : data[0];
  }

  /** Two stray quotes, such as ditto marks, would make one cell of all the rows between them. */
  private swallowsRows(lines: string[], cellCount: number): boolean {
    return lines.length > 1 && lines.filter((line) => line.split(this.separator).length >= cellCount).length > 1;
  }
}

/** A line with a digit in its first place, or in its second after a minus or a capital, is no remark. */
function startsLikeRow(text: string): boolean {
  return /^[-A-Z]?\d/.test(text);
}

/** For short lines this is faster than `split`. */
function cutAt(text: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end !== -1; end = text.indexOf(separator, start)) {
    cells.push(text.slice(start, end));
    start = end + 1;
  }
  cells.push(text.slice(start));
  return cells;
}

/** Whether a line is a comment or blank. */
export function isRemark(line: string): boolean {
  return BLANK_LINE.test(line) || COMMENT_SIGN.test(line);
}

/** The name, such as "Tie 20", if the record starts a survey line in a Geosoft XYZ file. */
export function surveyLineOf({ comment }: TextRecord): string | undefined {
  const match = comment === undefined ? null : /^(line|tie)\s+([A-Z]?\d[\w.:]*)[\s,]*$/i.exec(comment);
  return match ? `${/^l/i.test(match[1]) ? "Line" : "Tie"} ${match[2]}` : undefined;
}

function withoutQuotes(cell: string): string {
  return cell.length > 1 && cell.startsWith('"') && cell.endsWith('"') ? cell.slice(1, -1) : cell;
}

export function splitWords(text: string): string[] {
  if (!text.includes('"')) return text.trim().split(/\s+/);
  return Array.from(text.matchAll(WORD_OR_QUOTATION), (match) => match[1] ?? match[0]);
}

/** The number of cells up to the last one that holds something. */
export function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}
