import type { TableOptions } from "../../../shared/domain/tables.ts";

export type DateOrder = TableOptions["dateOrder"];

export const DAY = 86_400;

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d)(?=T|\s|$))/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)/;
const DAY_AND_MONTH_NAME = /^(\d\d?)[- ]([a-z]{3})[a-z]*\.?[- ](\d{4}|\d\d)(?!\d)/i;
const MONTH_NAME_AND_DAY = /^([a-z]{3})[a-z]*\.? (\d\d?),? (\d{4})/i;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?Z?$/;
const ZERO = "0".charCodeAt(0);
const CLOCK = /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:Z|UTC?|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const COMPACT_CLOCK = /^(\d\d)(\d\d)(\d\d(?:\.\d+)?)(?=Z?$)/;
/** Years of two digits below this are in the 2000s. No ship's data are older than 1939. */
const OLDEST_SHORT_YEAR = 39;

export function fullYear(year: number): number {
  if (year >= 100) return year;
  return year + (year < OLDEST_SHORT_YEAR ? 2000 : 1900);
}

/** Seconds from 1970 to the start of a day. NaN if there is no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  const start = Date.UTC(year, month - 1, day);
  const exists = year >= 1000 && month >= 1 && month <= 12 && day >= 1 && start < Date.UTC(year, month, 1);
  return exists && [year, month, day].every(Number.isInteger) ? start / 1000 : Number.NaN;
}

/** Seconds since midnight, less any offset from UTC. NaN for anything but a time of day. */
export function parseClock(text: string): number {
  const match = CLOCK.exec(text);
  if (!match) return Number.NaN;
  const [, hour, minute, second = "0", half, sign, zoneHours = "0", zoneMinutes = "0"] = match;
  const seconds = Number(second.replace(",", "."));
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || seconds >= 61) return Number.NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes));
  return 3600 * hours + 60 * Number(minute) + seconds - zone;
}

/** Seconds since 1970 UTC, from a date with or without a time of day. NaN if it is none, or needs an order. */
export function parseDate(text: string, order: DateOrder): number {
  const date = matchDate(text, order);
  if (!date) return Number.NaN;
  const clock = text.slice(date.length).replace(/^(T|,?\s+|_)/, "");
  return date.start + (clock === "" ? 0 : parseClock(clock.replace(COMPACT_CLOCK, "$1:$2:$3")));
}

function matchDate(text: string, order: DateOrder): { start: number; length: number } | undefined {
  const found = ({ length }: string, year: string, month: string | number, day: string) => ({
    start: startOfDay(fullYear(Number(year)), Number(month), Number(day)),
    length,
  });
  const monthNamed = (name: string) => MONTHS.indexOf(name.toLowerCase()) + 1;
  let match = YEAR_FIRST.exec(text);
  if (match) return found(match[0], match[1], match[2] ?? match[4], match[3] ?? match[5]);
  match = YEAR_LAST.exec(text);
  if (match && order === "day-first") return found(match[0], match[3], match[2], match[1]);
  if (match && order === "month-first") return found(match[0], match[3], match[1], match[2]);
  match = DAY_AND_MONTH_NAME.exec(text);
  if (match) return found(match[0], match[3], monthNamed(match[2]), match[1]);
  match = MONTH_NAME_AND_DAY.exec(text);
  return match ? found(match[0], match[3], monthNamed(match[1]), match[2]) : undefined;
}

/** A bare number such as 20240102 does not count. */
export function looksLikeDate(text: string): boolean {
  if (/^\d+$/.test(text)) return false;
  return !Number.isNaN(parseDate(text, "day-first")) || !Number.isNaN(parseDate(text, "month-first"));
}

export function needsOrder(text: string): boolean {
  return YEAR_LAST.test(text);
}

/** The only order in which a date can be read, if there is just one. */
export function orderShownBy(text: string): DateOrder {
  const match = YEAR_LAST.exec(text);
  if (!match || Number(match[1]) > 12 === Number(match[2]) > 12) return undefined;
  return Number(match[1]) > 12 ? "day-first" : "month-first";
}

/** `parseDate` for the rows of a file, which is quick where an ISO time shares its day with the one before. */
export function createDateParser(order: DateOrder): (text: string) => number {
  let lastDate = Number.NaN;
  let start = Number.NaN;
  return (text) => {
    if (!ISO_TIME.test(text)) return parseDate(text, order);
    const year = 100 * twoDigits(text, 0) + twoDigits(text, 2);
    const date = 10_000 * year + 100 * twoDigits(text, 5) + twoDigits(text, 8);
    if (date !== lastDate) {
      lastDate = date;
      start = startOfDay(year, twoDigits(text, 5), twoDigits(text, 8));
    }
    const seconds = text[19] === "." ? Number.parseFloat(text.slice(17)) : twoDigits(text, 17);
    return start + 3600 * twoDigits(text, 11) + 60 * twoDigits(text, 14) + seconds;
  };
}

function twoDigits(text: string, at: number): number {
  return 10 * (text.charCodeAt(at) - ZERO) + (text.charCodeAt(at + 1) - ZERO);
}
