import { sum } from "d3-array";
import { type Axis, HEMISPHERES, parseAngle } from "./angles.ts";
import { wordsOf } from "./header-names.ts";
import { type DecimalMark, isMissing, parseNumber } from "./numbers.ts";

/** What a column's header says of angles that are not signed degrees. */
export interface AngleForm {
  /** From a cell's number, with the sign of any hemisphere letter. NaN if it cannot be of this form. */
  toDegrees?(written: number): number;
  /** Numbers without a hemisphere letter count west or south. */
  isReversed?: boolean;
  /** Each continues "Column X was read …". */
  readings: string[];
}

const UNITS = [
  { label: /\brad(ians?)?\b/i, name: "radians", toDegrees: (radians: number) => (radians * 180) / Math.PI },
  { label: /\bgons?\b/i, name: "gon", toDegrees: (gon: number) => 0.9 * gon },
  { label: /\bd+[.,]mmss/i, name: "DD.MMSS", toDegrees: (packed: number) => unpack(1e4 * packed) },
  { label: /\bd+mmss/i, name: "DDMMSS", toDegrees: unpack, isLarge: true },
  { label: /\bd+mm\b/i, name: "DDMM", toDegrees: unpackMinutes, isLarge: true },
];

/** A last "s" after minutes is seconds, and "E/W" names no direction. */
const REVERSED: Record<Axis, { says: RegExp; unless: RegExp }> = {
  longitude: { says: /\bwest\b|^w\b|\bw( deg\w*)?$/, unless: /\b(e|east)\b/ },
  latitude: { says: /\bsouth\b|^s\b|\bs( deg\w*)?$/, unless: /\b(n|north|m s|min s)\b/ },
};

function unpack(packed: number): number {
  // Rounded, or 24.3 would be 24° 29′ 99.99…″.
  const size = Math.round(1e6 * Math.abs(packed)) / 1e6;
  const seconds = size % 100;
  return seconds > 60 ? Number.NaN : Math.sign(packed) * (unpackMinutes(Math.floor(size / 100)) + seconds / 3600);
}

function unpackMinutes(packed: number): number {
  const minutes = packed % 100;
  return Math.abs(minutes) >= 60 ? Number.NaN : Math.trunc(packed / 100) + minutes / 60;
}

function hasHemisphereLetter(cell: string): boolean {
  return /^\s*[NSEW]|[NSEW]\s*$/i.test(cell.replace(/(m ?[\d.,]+ ?)s/, "$1"));
}

/** Degrees east or north, from a cell and the number that it holds. */
export function applyForm({ toDegrees, isReversed }: AngleForm, axis: Axis, cell: string, written: number): number {
  const degrees = toDegrees?.(written) ?? written;
  if (!isReversed || hasHemisphereLetter(cell)) return degrees;
  return axis === "longitude" && degrees > 180 && degrees <= 360 ? 360 - degrees : -degrees;
}

/** `sample` is the column's first cells. The header counts only where they bear it out. */
export function angleFormOf(label: string, sample: string[], axis: Axis, mark: DecimalMark): AngleForm {
  const cells = sample.filter((cell) => !isMissing(cell));
  const unit = unitOf(label, cells, mark);
  const form: AngleForm = { toDegrees: unit?.toDegrees, readings: unit ? [`as ${unit.name}, as its name says`] : [] };
  const { says, unless } = REVERSED[axis];
  if (!says.test(wordsOf(label)) || unless.test(wordsOf(label))) return form;

  const degrees = cells
    .filter((cell) => !hasHemisphereLetter(cell))
    .map((cell) => parseAngle(cell, axis, mark))
    .map((written) => unit?.toDegrees(written) ?? written);
  if (!degrees.some((angle) => angle > 0)) return form;
  const { positive, negative } = HEMISPHERES[axis];
  // Signed degrees are often headed so too, since they all lie on that side.
  form.isReversed = sum(degrees, Math.sign) > 0;
  form.readings.push(
    form.isReversed
      ? `with positive numbers as ${negative}, as its name says`
      : `with positive numbers as ${positive}, despite its name`,
  );
  return form;
}

function unitOf(label: string, cells: string[], mark: DecimalMark) {
  const unit = UNITS.find((each) => each.label.test(label.replaceAll("_", " ")));
  const sizes = cells.map((cell) => Math.abs(parseNumber(cell.replace(/^[NSEW]|[NSEW]$/i, ""), mark)));
  // Such a header also stands over angles that are written out, as 34:07:48.
  if (2 * sizes.filter(Number.isFinite).length <= sizes.length) return undefined;
  return unit?.isLarge && !sizes.some((size) => size > 360) ? undefined : unit;
}
