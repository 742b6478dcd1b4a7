import type { Survey } from "../../../shared/domain/survey.ts";
import { named, rankOfName, wordsOf } from "./header-names.ts";
import type { Table } from "./table.ts";

const TIME_WORDS =
  "utc?|gmt|gps|unix|iso|local|of|day|dec|decimal|s|secs?|seconds?|ms|min|minutes?|h|hrs?|hours?|days?|hhmm(ss)?s*|yyyymmdd|ddmmyyyy|mmddyyyy";
const MAGNETIC = /\b(aero)?mag(n|\b|\d|res|anom|tot|lev)|\bnt\b|\b[tr]mi\b|\bmtf\d|\bgammas?\b|total ?field|\btfa\b/;
const NO_READING =
  /cor(r|\b)|igrf|diurnal|\bbase\b|\berr|sigma|\bstd|qual|flag|heading|course|\b(alt|height|depth|speed|dist|fid)/;

/** For each meaning, the patterns from the most telling to the least. They match names with the spaces taken out. */
const PATTERNS = {
  line: [
    named("line|linie|ligne|linea|flightline|trackline", "number|num|no|nr|id|name|survey"),
    named("track|profile|profil|segment", "number|num|no|nr|id|name"),
    named("cruise|leg", "number|num|no|nr|id|name"),
  ],
  lineType: [/^(line|track)(type|kind)$/],
  time: [
    named("f?time|datetime|timestamp|zeit|uhrzeit|heure|hora", TIME_WORDS),
    named("utc|gmt|epoch|sod|t|hhmmss", TIME_WORDS),
    named("seconds|secs?|hours|days", TIME_WORDS),
  ],
  date: [named("date|datum|fecha|yyyymmdd", `${TIME_WORDS}|flight|survey`)],
  year: [/^(year|yr|yyyy|yy)$/],
  month: [/^(month|mon|mo)$/],
  day: [/^(day|dd|dy)$/],
  dayOfYear: [/^(doy|dayofyear|jday|julianday|yday|yearday)$/],
  hour: [/^(hour|hr|hh)$/],
  minute: [/^(minutes?|min)$/],
  second: [/^(seconds?|secs?|ss)$/],
  eotvos: [named("eotvos|eoetvoes|eotv|eot", "correction|corr?|mgals?")],
};

export type Meaning = keyof typeof PATTERNS;

/** The column among `indices` whose name has this meaning most clearly. */
export function columnNamed(
  table: Table,
  meaning: Meaning,
  indices = [...table.columnNames.keys()],
): number | undefined {
  if (!table.hasHeader) return undefined;
  const letters = indices.map((index) => wordsOf(table.columnNames[index]).replaceAll(" ", ""));
  for (const pattern of PATTERNS[meaning]) {
    const place = letters.findIndex((name) => pattern.test(name));
    if (place !== -1) return indices[place];
  }
  return undefined;
}

export function quantityNamedBy(label: string): Survey["quantity"] | undefined {
  const words = wordsOf(label);
  if (MAGNETIC.test(words)) return "magnetic";
  return /\bfaa?(\b|\d)|free ?air|bouguer|\bgrav|m ?gal/.test(words) ? "gravity" : undefined;
}

/** How well a column's name suits a line's value: 0 is best, and Infinity is not at all. */
export function rankOfValue(label: string): number {
  const words = wordsOf(label);
  if (rankOfName(label, "free-air") === 0) return 0;
  if (NO_READING.test(words.replace(/corrected/g, ""))) return Infinity;
  // A channel that was reduced to the ellipsoid holds gravity disturbances.
  if (/^(faa?|free ?air)(\b|\d)/.test(words)) return /grs ?80|ell/.test(words) ? 2 : 1;
  if (MAGNETIC.test(words)) return /anom|res|\brmi\b|\btfa\b/.test(words) ? 3 : 4;
  return /^(value|val|reading|f)$|anom|disturbance/.test(words) ? 5 : Infinity;
}

/** Whether a name says that its column is something else than a reading. */
export function namesNoReading(label: string): boolean {
  return NO_READING.test(wordsOf(label));
}
