import type { TableOptions } from "../../../shared/domain/tables.ts";

/** Undefined where the file gives no clue; then only numbers that have one reading are accepted. */
export type DecimalMark = TableOptions["decimalMark"];

const PLAIN = {
  point: /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d+(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d+)?$/,
};
const [COMMA, MINUS, POINT, ZERO] = [44, 45, 46, 48];
export const EXACT_DIGITS = 15;
const MISSING_WORD = /^(|nan|na|n\/a|n\.a\.|#n\/a|null|none|nil|nodata|missing|\\n|\?|\.|-+|\*+)$/i;

/** Undoes what word processors and spreadsheets do to a number: other minus signs, spaces and digits, and ="1.5". */
export function tidyCell(cell: string): string {
  return cell
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^="(.*)"$|^'([^']*)'?$/, "$1$2");
}

export function isMissing(cell: string): boolean {
  return MISSING_WORD.test(tidyCell(cell));
}

/** NaN unless the whole cell is one finite number. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === undefined) return parseUnambiguous(cell);
  const short = parseShortDecimal(cell, mark === "point" ? POINT : COMMA);
  if (!Number.isNaN(short)) return short;
  const value = PLAIN[mark].test(cell) ? convert(cell, mark) : parseUntidy(cell, mark);
  return Number.isFinite(value) ? value : Number.NaN;
}

/**
 * The usual cell, several times faster than by a pattern; NaN for any other. Up to 15 digits and their power of ten
 * are exact doubles, so the one division rounds as `Number` does.
 */
function parseShortDecimal(cell: string, markCode: number): number {
  const isNegative = cell.charCodeAt(0) === MINUS;
  let whole = 0;
  let digits = 0;
  let divisor = 0;
  for (let at = isNegative ? 1 : 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      whole = 10 * whole + (code - ZERO);
      divisor *= 10;
      digits++;
    } else if (code === markCode && divisor === 0) divisor = 1;
    else return Number.NaN;
  }
  if (digits === 0 || digits > EXACT_DIGITS || divisor === 1) return Number.NaN;
  return (isNegative ? -whole : whole) / (divisor || 1);
}

function convert(text: string, mark: "point" | "comma"): number {
  return Number(mark === "comma" ? text.replace(",", ".") : text);
}

function parseUntidy(cell: string, mark: "point" | "comma"): number {
  const trimmed = cell.trim();
  if (PLAIN[mark].test(trimmed)) return convert(trimmed, mark);
  // Fortran writes exponents with a D.
  const text = tidyCell(trimmed).replace(/d(?=[+-]\d+$)/i, "e");
  if (PLAIN[mark].test(text)) return convert(text, mark);
  if (!GROUPED[mark].test(text)) return Number.NaN;
  return convert(text.replace(mark === "point" ? /[, '’]/g : /[. '’]/g, ""), mark);
}

function parseUnambiguous(cell: string): number {
  const [withPoint, withComma] = [parseNumber(cell, "point"), parseNumber(cell, "comma")];
  if (Number.isNaN(withPoint)) return withComma;
  return Number.isNaN(withComma) || withComma === withPoint ? withPoint : Number.NaN;
}

/** A stored number as a cell. 1.234 is written 1.2340, lest decimal commas in other cells make it 1234. */
export function cellOfNumber(value: number): string {
  const text = String(value);
  return /^-?\d{1,3}\.\d{3}$/.test(text) ? `${text}0` : text;
}

/** Whether a number is one of the customary codes for "no value", such as −9999, 99999.9, −32768 or 1e30. */
export function isMissingCode(value: number): boolean {
  const size = Math.abs(value);
  if (size < 9999) return false;
  if (size >= 1e30 || value === -32768 || value === -32767) return true;
  // The remainder spares nearly every value the slow conversion to text.
  return Math.floor(size) % 10_000 === 9999 && /^9+(\.9+)?$/.test(String(size));
}

/** Codes such as −999 and 999.9. No anomaly is that large, but a height or a depth may be. */
export function isShortMissingCode(value: number): boolean {
  const size = Math.abs(value);
  return size >= 999 && size < 1000 && /^999(\.9+|\.25)?$/.test(String(size));
}
