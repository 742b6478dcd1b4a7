import { type DecimalMark, parseNumber, tidyCell } from "./numbers.ts";

export type Axis = "longitude" | "latitude";

export const HEMISPHERES: Record<Axis, { positive: string; negative: string }> = {
  longitude: { positive: "E", negative: "W" },
  latitude: { positive: "N", negative: "S" },
};

const SIGNED_ANGLE = /^([NSEW]?) ?([+-]?) ?(\d.*?) ?([NSEW]?)$/i;
const HYPHENATED = /^(?=[NSEW]|.*[NSEW]$)[NSEW]? ?\d{1,3}-\d\d?-\d\d?([.,]\d+)? ?[NSEW]?$/i;
const PART_SEPARATOR = /[°º˚d:'′’"″” ]+/i;

/** Degrees from forms such as -34.13, 34.13 S, S34°07.8' and 34:07:47S. NaN if it is no angle on this axis. */
export function parseAngle(cell: string, axis: Axis, mark: DecimalMark): number {
  const plain = parseNumber(cell, mark);
  if (!Number.isNaN(plain)) return plain;

  // In 34d07m47s the last letter is "seconds", not "south".
  const text = tidyCell(cell).replace(/(\d) ?m ?(?:([\d.,]+) ?s)?/i, "$1'$2");
  // Without a hemisphere letter, 12-07-48 could be a date.
  const match = SIGNED_ANGLE.exec(HYPHENATED.test(text) ? text.replaceAll("-", ":") : text);
  if (!match) return Number.NaN;
  const [, before, sign, digits, after] = match;
  return signOf(sign, (before + after).toUpperCase(), axis) * sexagesimal(digits, mark);
}

function signOf(sign: string, letter: string, axis: Axis): number {
  if (letter === "") return sign === "-" ? -1 : 1;
  // "-34 S" may be meant once or twice.
  if (sign === "-") return Number.NaN;
  if (letter === HEMISPHERES[axis].positive) return 1;
  return letter === HEMISPHERES[axis].negative ? -1 : Number.NaN;
}

function sexagesimal(digits: string, mark: DecimalMark): number {
  const texts = digits.split(PART_SEPARATOR).filter((text) => text !== "");
  const parts = texts.map((text) => parseNumber(text, mark));
  const [degrees, minutes = 0, seconds = 0] = parts;
  const onlyLastHasFraction = parts.slice(0, -1).every(Number.isInteger);
  // Rounding can leave 60 seconds.
  const inRange = minutes >= 0 && minutes < 60 && seconds >= 0 && seconds <= 60;
  if (parts.length > 3 || !onlyLastHasFraction || !inRange) return Number.NaN;
  return degrees + minutes / 60 + seconds / 3600;
}

/** Whether a cell is a number or an angle with this decimal mark. */
export function readsWith(cell: string, mark: DecimalMark): boolean {
  // Trying every form of an angle is slow, and these have a decimal point beyond doubt.
  if (mark === "comma" && /^-?(\d+\.(\d\d?|\d{4,})|(0|\d{4,})\.\d{3})$/.test(cell)) return false;
  return !Number.isNaN(parseAngle(cell, "longitude", mark)) || !Number.isNaN(parseAngle(cell, "latitude", mark));
}

export function looksNumeric(cell: string): boolean {
  return readsWith(cell, "point") || readsWith(cell, "comma");
}
