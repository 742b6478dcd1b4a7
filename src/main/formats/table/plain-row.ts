import { EXACT_DIGITS } from "./numbers.ts";
import type { Row, Segment } from "./table.ts";

const TAB = 9;
const LINE_FEED = 10;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const TILDE = 126;
const INTEGER_DIGITS = 9;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** No comment, rule or Geosoft "Line" or "Tie" starts so. */
const NAME_START = /[-A-Z]?\d|[a-km-su-zA-KM-SU-Z]/y;

/**
 * The usual row of a text table: no quotes, and as many cells as there are columns. One pass over its characters finds the
 * cells and reads the plain numbers, and no string is made unless it is asked for. The one object serves every row in turn.
 */
export class PlainRow implements Row {
  line = 0;
  segment: Segment | undefined = undefined;
  readonly numbers: Float64Array;
  private text = "";
  /** A byte for each character of the text, as bytes are read three times faster, and then a quote, which ends any row. */
  private codes = Buffer.of(QUOTE);
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly separator: number;

  /** A space as the separator stands for any run of spaces and tabs. */
  constructor(width: number, separator: string) {
    this.numbers = new Float64Array(width);
    this.starts = new Int32Array(width);
    this.ends = new Int32Array(width);
    this.separator = separator.charCodeAt(0);
  }

  get cells(): string[] {
    return Array.from(this.starts, (_, index) => this.cellAt(index));
  }

  cellAt(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  setText(text: string): void {
    this.text = text;
    if (this.codes.length <= text.length) this.codes = Buffer.allocUnsafe(Math.ceil(1.1 * text.length) + 1);
    // Cut to a byte, such a character might pass for a digit.
    this.codes.write(text.replace(/[\u0100-\uffff]/g, "\xff"), "latin1");
    this.codes[text.length] = QUOTE;
  }

  /** Takes the line that starts at a place in the text, and returns where the next starts; −1 if it is no plain row. */
  read(start: number): number {
    const { codes, numbers, starts, ends, separator } = this;
    const isSpaced = separator === SPACE;
    const last = numbers.length - 1;
    let at = start;
    for (let index = 0; index <= last; index++) {
      if (isSpaced) at = afterSpaces(codes, at);
      starts[index] = at;
      at = readNumber(codes, at, numbers, index);
      if (codes[at] !== separator && codes[at] !== LINE_FEED) {
        const end = endOfCell(codes, at, separator);
        if (end < 0) return -1;
        if (end > at) numbers[index] = Number.NaN;
        at = end;
      }
      ends[index] = at;
      if (isSpaced && index === last) at = afterSpaces(codes, at);
      if ((codes[at++] === LINE_FEED) !== (index === last)) return -1;
    }
    if (isSpaced && starts[last] === ends[last]) return -1;
    return Number.isNaN(numbers[0]) && !this.startsWithName(start) ? -1 : at;
  }

  private startsWithName(start: number): boolean {
    NAME_START.lastIndex = start;
    return NAME_START.test(this.text);
  }
}

/** Puts a number, or NaN, into its place, and returns where it ends. As in `parseNumber`, the one division rounds right. */
function readNumber(codes: Uint8Array, start: number, numbers: Float64Array, index: number): number {
  const sign = codes[start] === MINUS ? -1 : 1;
  const first = sign < 0 ? start + 1 : start;
  let at = first;
  // Either side of the point is gathered as a 32-bit integer, which is quicker than a double.
  let whole = 0;
  let fraction = 0;
  let digit = codes[at] - ZERO;
  for (; digit >>> 0 <= 9; digit = codes[++at] - ZERO) whole = (Math.imul(10, whole) + digit) | 0;
  const digits = at - first;
  let decimals = 0;
  if (digit === POINT - ZERO) {
    for (digit = codes[++at] - ZERO; digit >>> 0 <= 9; digit = codes[++at] - ZERO) {
      fraction = (Math.imul(10, fraction) + digit) | 0;
    }
    decimals = at - first - digits - 1;
  }
  const fits = digits <= INTEGER_DIGITS && decimals <= INTEGER_DIGITS && digits + decimals <= EXACT_DIGITS;
  if (fits && digits + decimals > 0) {
    const power = POWERS_OF_TEN[decimals];
    numbers[index] = (sign * (whole * power + fraction)) / power;
  } else numbers[index] = Number.NaN;
  return at;
}

/** −1 at a quote, and at what may be another kind of space between words. */
function endOfCell(codes: Uint8Array, from: number, separator: number): number {
  for (let at = from; ; at++) {
    const code = codes[at];
    if (code === separator || code === LINE_FEED) return at;
    if (code === QUOTE) return -1;
    if (separator === SPACE && (code < SPACE || code > TILDE)) return code === TAB ? at : -1;
  }
}

function afterSpaces(codes: Uint8Array, from: number): number {
  let at = from;
  while (codes[at] === SPACE || codes[at] === TAB) at++;
  return at;
}
