import { BadRow } from "../table/bad-rows.ts";
import { fullYear, startOfDay } from "../table/dates.ts";
import { isMissing, parseNumber } from "../table/numbers.ts";
import { quote } from "../table/wording.ts";
import { fromPackedClock } from "./times.ts";

/** Degrees, seconds since 1970 UTC, mGal and nT. NaN is "not given". */
export interface CruiseRecord {
  survey: string;
  longitude: number;
  latitude: number;
  time: number;
  freeAir: number;
  residual: number;
  totalField: number;
  gravity: number;
  eotvos: number;
}

const RECORD_LENGTH = 120;
/** What follows is seismic and navigation codes, whose blanks an editor may have trimmed. */
const USED_LENGTH = 108;

/** A record of type 5, or of type 3 from before 1998. Decimal points are implied, and nines mean "not given". */
export function parseFixedRecord(text: string): CruiseRecord {
  const { length } = text.trimEnd();
  if (!/^[35]/.test(text)) throw new BadRow("The record is not of type 5 or 3, which hold MGD77's data.");
  if (text.length < USED_LENGTH || length > RECORD_LENGTH) {
    throw new BadRow(`The record has ${length} characters, and MGD77 has ${RECORD_LENGTH}.`);
  }
  const field = (name: string, first: number, last: number, divisor = 1) => {
    const written = text.slice(first - 1, last);
    if (/^([-+9]9+| +)$/.test(written)) return Number.NaN;
    if (/^ *[+-]? *\d+$/.test(written)) return Number(written.replaceAll(" ", "")) / divisor;
    throw new BadRow(`${quote(written)} in characters ${first}–${last} is not a number for the ${name}.`);
  };
  const isOld = text.startsWith("3");
  const zone = isOld ? field("time zone", 10, 14, 100) : field("time zone", 10, 12);
  const year = isOld ? fullYear(Number(text.slice(14, 16))) : field("year", 13, 16);
  const [hour, minute] = [field("hour", 21, 22), field("minute", 23, 27, 1000)];
  return {
    survey: text.slice(1, 9).trim(),
    time: timeOf([year, field("month", 17, 18), field("day", 19, 20)], 100 * hour + minute, zone),
    latitude: field("latitude", 28, 35, 1e5),
    longitude: field("longitude", 36, 44, 1e5),
    totalField: field("total field", 61, 66, 10),
    residual: field("residual field", 73, 78, 10),
    gravity: field("observed gravity", 91, 97, 10),
    eotvos: field("Eötvös correction", 98, 103, 10),
    freeAir: field("free-air anomaly", 104, 108, 10),
  };
}

const TABBED_FIELDS = 26;

/** A record of MGD77T, whose fields are empty where they are not given, and may then be left off at the end. */
export function parseTabbedRecord(cells: string[]): CruiseRecord {
  if (cells.length < 6 || cells.slice(TABBED_FIELDS).some((cell) => cell !== "")) {
    throw new BadRow(`The record has ${cells.length} fields, and MGD77T has from 6 to ${TABBED_FIELDS}.`);
  }
  const field = (name: string, place: number) => {
    const written = cells[place - 1] ?? "";
    if (written === "") return Number.NaN;
    const value = parseNumber(written.replace(",", "."), "point");
    if (!Number.isNaN(value) || isMissing(written)) return value;
    throw new BadRow(`${quote(written)} in field ${place} is not a number for the ${name}.`);
  };
  const date = field("date", 3);
  const calendar = [Math.floor(date / 10_000), Math.floor(date / 100) % 100, date % 100];
  return {
    survey: cells[0],
    time: timeOf(calendar, field("time", 4), field("time zone", 2)),
    latitude: field("latitude", 5),
    longitude: field("longitude", 6),
    totalField: field("total field", 14),
    residual: field("residual field", 16),
    gravity: field("observed gravity", 21),
    eotvos: field("Eötvös correction", 22),
    freeAir: field("free-air anomaly", 23),
  };
}

/** `clock` is hhmm.mmm, and adding `zone` hours gives UTC. */
function timeOf([year, month, day]: number[], clock: number, zone: number): number {
  if (Number.isNaN(year + month + day + clock)) return Number.NaN;
  if (Math.abs(zone) > 24) throw new BadRow(`The time zone correction of ${zone} hours is more than a day.`);
  const time = startOfDay(year, month, day) + fromPackedClock(clock, 4) + 3600 * (zone || 0);
  if (Number.isNaN(time)) throw new BadRow(`There is no time ${clock} on ${year}-${month}-${day}.`);
  return time;
}
