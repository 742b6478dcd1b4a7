import { InputError } from "../../../shared/errors.ts";
import { BadRow } from "../table/bad-rows.ts";
import {
  createDateParser,
  DAY,
  type DateOrder,
  fullYear,
  looksLikeDate,
  needsOrder,
  orderShownBy,
  parseClock,
  startOfDay,
} from "../table/dates.ts";
import { wordsOf } from "../table/header-names.ts";
import { numbersIn } from "../table/headerless-lines.ts";
import { columnNamed, type Meaning } from "../table/line-names.ts";
import { isMissing, isMissingCode, parseNumber } from "../table/numbers.ts";
import type { Column, Plan } from "../table/plan.ts";
import type { RowReader } from "../table/row-reader.ts";
import { mostlyHolds, sampleOfColumn } from "../table/table.ts";
import { quote, Tally } from "../table/wording.ts";

/** Seconds from the current row. NaN where they are not given. */
type Part = () => number;

const UNITS: [RegExp, number][] = [
  [/\b(ms|millisec(ond)?s?)\b/, 0.001],
  [/\b(s|ss|sod|unix|epoch)\b|sec(ond)?s?\b/, 1],
  [/\bmin(ute)?s?\b/, 60],
  [/\b(h|hh|hrs?)\b|hours?\b/, 3600],
  [/(?<!of ?)days?\b|\bd\b/, DAY],
];
/** A spreadsheet counts days, and this is its number for 1 January 1970. */
const SPREADSHEET_EPOCH = 25_569;
/** A time of day that falls by more has passed midnight. */
const MIDNIGHT_FALL = 20 * 3600;

/** Puts each row's time together from the time column and from the date that other columns give. */
export class TimeReader {
  private readonly plan: Plan;
  private readonly rows: RowReader;
  private readonly day: Part | undefined;
  private readonly clock: Part | undefined;
  private readonly midnights = new Tally();
  private readonly previous = { day: Number.NaN, clock: Number.NaN };
  private daysPassed = 0;

  constructor(plan: Plan, rows: RowReader, column: Column) {
    this.plan = plan;
    this.rows = rows;
    const { index } = column;
    if (mostlyHolds(plan.table, index, looksLikeDate) || index === this.named("date") || this.isUnwritten(column)) {
      this.day = this.datePart(index);
    } else if (index === this.named("dayOfYear")) {
      this.day = this.calendarPart();
    } else {
      this.day = this.dayBeside(index);
      this.clock = this.clockPart(column);
    }
  }

  /** Seconds, since 1970 UTC if there are dates. */
  read(): number {
    const day = this.day?.() ?? 0;
    if (!this.clock) return day;
    const clock = this.clock();
    if (Number.isNaN(day + clock)) return Number.NaN;
    const { previous } = this;
    const fall =
      Math.max(previous.clock, clock) <= DAY && Math.min(previous.clock, clock) >= 0 ? previous.clock - clock : 0;
    if (day !== previous.day) this.daysPassed = 0;
    else if (fall > MIDNIGHT_FALL) {
      this.daysPassed++;
      this.midnights.add(this.rows.line);
    } else if (fall < -MIDNIGHT_FALL && this.daysPassed > 0) this.daysPassed--;
    previous.day = day;
    previous.clock = clock;
    return day + DAY * this.daysPassed + clock;
  }

  warnings(): string[] {
    return this.midnights.warnings((rows) => `The time of day starts again in ${rows}. That was read as midnight.`);
  }

  private named(meaning: Meaning): number | undefined {
    return columnNamed(this.plan.table, meaning);
  }

  /** A column whose first rows are empty is taken to hold dates, unless its name gives a unit. */
  private isUnwritten({ index }: Column): boolean {
    return sampleOfColumn(this.plan.table, index).every(isMissing) && this.unitOf(index) === undefined;
  }

  private unitOf(index: number): number | undefined {
    const words = wordsOf(this.plan.table.labels[index]);
    return UNITS.find(([spelling]) => spelling.test(words))?.[1];
  }

  private part(index: number, expected: string, parse: (cell: string) => number): Part {
    const column = { index, name: this.plan.table.columnNames[index], scale: 1 };
    return () => {
      const cell = this.rows.cell(index)?.trim();
      if (cell === undefined) throw new BadRow(`The row ends before column ${quote(column.name)}. Complete it.`);
      const value = parse(cell);
      if (!Number.isNaN(value) || isMissing(cell) || this.isCode(this.number(cell))) return value;
      throw this.rows.fault(column, `is not ${expected}. Correct it, or choose another column (--column time=NAME).`);
    };
  }

  private number(cell: string): number {
    return parseNumber(cell, this.plan.options.decimalMark);
  }

  /** 9999 and 99999 are true counts of seconds. */
  private isCode(value: number): boolean {
    return (value < 0 || value >= 1e30) && isMissingCode(value);
  }

  private numberPart(index: number, expected: string, least: number, limit: number): Part {
    return this.part(index, expected, (cell) => {
      const value = this.number(cell);
      return value >= least && value < limit ? value : Number.NaN;
    });
  }

  private dayBeside(timeIndex: number): Part | undefined {
    const { table } = this.plan;
    const holdsDates = (index: number) => mostlyHolds(table, index, looksLikeDate);
    const named = this.named("date");
    // "Datum" is a date in German only.
    const isDate =
      named !== undefined && (holdsDates(named) || mostlyHolds(table, named, (cell) => /^\d{5}/.test(cell)));
    const date = isDate ? named : [timeIndex - 1].find(holdsDates);
    if (date === undefined) return this.calendarPart();
    const read = this.datePart(date);
    return () => DAY * Math.floor(read() / DAY);
  }

  private datePart(index: number): Part {
    const parseDate = createDateParser(this.settleOrder(index));
    const mayCountDays = this.plan.table.sheets !== undefined || index === this.named("date");
    return this.part(index, "a date", (cell) => {
      const date = parseDate(cell);
      if (!Number.isNaN(date)) return date;
      return mayCountDays && /^\d{5}([.,]|$)/.test(cell) ? fromSpreadsheet(this.number(cell)) : Number.NaN;
    });
  }

  /** By the analyst's word, else by the column's name, else by the dates of the whole file. */
  private settleOrder(index: number): DateOrder {
    const { table, options } = this.plan;
    const example = table.sample.find(({ cells }) => needsOrder(cells[index] ?? ""));
    if (options.dateOrder || !example) return options.dateOrder;
    const stated = /dd ?mm ?yy|mm ?dd ?yy/.exec(wordsOf(table.labels[index]))?.[0];
    const shown = new Set<DateOrder>();
    if (stated) shown.add(stated.startsWith("d") ? "day-first" : "month-first");
    else table.forEachRow(({ cells }) => shown.add(orderShownBy(cells[index]?.trim() ?? "")));
    shown.delete(undefined);
    if (shown.size !== 1) {
      const doubt = `The date ${quote(example.cells[index])} may have the day or the month first.`;
      const fix = "Say which (--date-order day-first|month-first).";
      throw new InputError(`${doubt} ${fix}`, { file: table.fileName, line: example.line });
    }
    [options.dateOrder] = shown;
    return options.dateOrder;
  }

  /** From year, month and day, or from the day of the year with or without the year. */
  private calendarPart(): Part | undefined {
    const [yearIndex, monthIndex, dayIndex] = [this.named("year"), this.named("month"), this.named("day")];
    const year = yearIndex === undefined ? undefined : this.numberPart(yearIndex, "a year", 0, 3000);
    if (year && monthIndex !== undefined && dayIndex !== undefined) {
      const month = this.numberPart(monthIndex, "a month", 1, 13);
      return this.part(dayIndex, "a day of its month", (cell) =>
        startOfDay(fullYear(year()), month(), this.number(cell)),
      );
    }
    const countIndex = this.named("dayOfYear") ?? dayIndex;
    if (countIndex === undefined) return undefined;
    const count = this.numberPart(countIndex, "a day of the year", year ? 1 : 0, 367);
    return () => (year ? startOfDay(fullYear(year()), 1, 1) : 0) + DAY * (count() - 1);
  }

  private clockPart({ index, name }: Column): Part {
    const { table, options, warnings } = this.plan;
    const words = wordsOf(table.labels[index]);
    if (mostlyHolds(table, index, (cell) => cell.includes(":"))) return this.part(index, "a time of day", parseClock);
    if (/hh ?mm/.test(words)) {
      const digits = /hh ?mm ?ss/.test(words) ? 6 : 4;
      return this.part(index, "a time of day", (cell) => fromPackedClock(this.number(cell), digits));
    }
    const [hour, minute, second] = [this.named("hour"), this.named("minute"), this.named("second")];
    if (hour !== undefined && minute !== undefined && (index === minute || index === second)) {
      const [hours, minutes] = [this.numberPart(hour, "an hour", 0, 25), this.numberPart(minute, "a minute", 0, 60)];
      const seconds = index === second ? this.numberPart(index, "a second", 0, 61) : () => 0;
      return () => 3600 * hours() + 60 * minutes() + seconds();
    }
    const unit = this.unitOf(index);
    if (unit === undefined && table.sheets && areSpreadsheetTimes(numbersIn(table, index, options))) {
      warnings.push(`Column ${quote(name)} was read as a spreadsheet's times, which count days.`);
      return this.part(index, "a time", (cell) => fromSpreadsheet(this.number(cell)));
    }
    if (unit === undefined) warnings.push(`Column ${quote(name)} states no unit and was read as seconds.`);
    return this.countPart(index, unit ?? 1);
  }

  /** `unit` is in seconds. */
  private countPart(index: number, unit: number): Part {
    const readWritten = this.part(index, "a time", (cell) => {
      const count = this.number(cell);
      return this.isCode(count) ? Number.NaN : count * unit;
    });
    return () => {
      const count = this.rows.plainNumber(index);
      return count >= 0 ? count * unit : readWritten();
    };
  }
}

/** Seconds from hhmmss.s or hhmm.m, whose leading zeros may be lacking. */
export function fromPackedClock(packed: number, digits: 4 | 6): number {
  const whole = digits === 6 ? Math.floor(packed / 100) : packed;
  const [hours, minutes, seconds] = [Math.floor(whole / 100), whole % 100, digits === 6 ? packed % 100 : 0];
  const isTime = packed >= 0 && hours <= 24 && minutes <= 60 && seconds <= 60;
  return isTime ? Math.round(1000 * (3600 * hours + 60 * minutes + seconds)) / 1000 : Number.NaN;
}

/** To the millisecond. Less than a day is a time without a date. */
function fromSpreadsheet(days: number): number {
  return Math.round(1000 * DAY * (days < 1 ? days : days - SPREADSHEET_EPOCH)) / 1000;
}

/** No one logs a survey at steps of under a twentieth of a second, and then keeps it in a workbook. */
function areSpreadsheetTimes(values: number[]): boolean {
  const shortSteps = values.filter((value, row) => Math.abs(value - values[row - 1]) < 0.05).length;
  return 2 * shortSteps >= values.length && values.some((value) => !Number.isInteger(value));
}
