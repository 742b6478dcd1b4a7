import type { ColumnRole, TableOptions } from "../../../shared/domain/tables.ts";
import { looksNumeric } from "./angles.ts";
import { looksLikeDate, parseClock } from "./dates.ts";
import type { Assignment } from "./headerless.ts";
import { isMissing, parseNumber } from "./numbers.ts";
import { lowerMedian } from "./statistics.ts";
import { mostlyHolds, sampleOfColumn, type Table } from "./table.ts";
import { isObservedGravity } from "./units.ts";

export function numbersIn(table: Table, index: number, { decimalMark }: TableOptions): number[] {
  return sampleOfColumn(table, index)
    .map((cell) => parseNumber(cell, decimalMark))
    .filter(Number.isFinite);
}

/** Gives the `open` roles to the `free` columns of lines without a header. What is in doubt is left out. */
export function guessLineColumns(table: Table, open: ColumnRole[], free: number[], options: TableOptions): Assignment {
  const guess: Assignment = {};
  const take = (role: ColumnRole, index: number | undefined) => {
    if (index !== undefined && open.includes(role)) guess[role] ??= index;
  };
  const left = (indices: number[]) => indices.filter((index) => !Object.values(guess).includes(index));
  const numbers = (index: number) => numbersIn(table, index, options);

  const date = free.find((index) => mostlyHolds(table, index, looksLikeDate));
  const clocks = free.filter((index) => mostlyHolds(table, index, (cell) => !Number.isNaN(parseClock(cell))));
  // Two such columns are a position in degrees, minutes and seconds.
  const clock = clocks.length === 1 ? clocks[0] : clocks.find((index) => index - 1 === date);
  take("time", clock ?? date);
  const others = free.filter((index) => index !== date && index !== clock);
  const texts = others.filter((index) => mostlyHolds(table, index, (cell) => !looksNumeric(cell) && !isMissing(cell)));
  const numeric = others.filter((index) => !texts.includes(index));
  const repeats = (index: number) => 2 * new Set(sampleOfColumn(table, index)).size <= table.sample.length;
  take("line", texts.find(repeats));

  const isWhole = (index: number) => sampleOfColumn(table, index).every((cell) => /^\d+$/.test(cell));
  if (numeric.length > 3 && isWhole(numeric[0]) && repeats(numeric[0])) take("line", numeric[0]);
  // Three numbers are a position and a value; of four or more, a leading count is no longitude.
  if (left(numeric).length > 3 && isWhole(left(numeric)[0]) && rises(numbers(left(numeric)[0]))) {
    take("time", left(numeric)[0]);
  }
  const [first, second] = left(numeric);
  const isLatitude = (index: number) => Math.abs(lowerMedian(numbers(index))) <= 90;
  const isSwapped = !options.crs && second !== undefined && !isLatitude(second) && isLatitude(first);
  if (isSwapped && open.includes("longitude")) take("latitude", first);
  take("longitude", left(numeric)[0]);
  take("latitude", left(numeric)[0]);

  const rest = left(numeric);
  if (rest.length === 2 && rises(numbers(rest[0])) && (!open.includes("longitude") || !rises(numbers(rest[1])))) {
    take("time", rest[0]);
  }
  if (left(numeric).length !== 1) return guess;
  const [last] = left(numeric);
  take(isObservedGravity(lowerMedian(numbers(last))) ? "gravity" : "value", last);
  return guess;
}

/** But for a step in fifty, such as at midnight. */
function rises(values: number[]): boolean {
  const falls = values.filter((value, row) => value <= values[row - 1]).length;
  return values.length >= 2 && falls <= values.length / 50;
}
