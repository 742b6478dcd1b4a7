import type { Survey, Tracks } from "../../../shared/domain/survey.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { POTSDAM_CORRECTION } from "../table/datums.ts";
import { GrowingColumn } from "../table/growing-column.ts";
import { columnNamed, quantityNamedBy } from "../table/line-names.ts";
import { isMissingCode, isShortMissingCode } from "../table/numbers.ts";
import type { TableFile } from "../table/open-table.ts";
import { type Plan, planTable } from "../table/plan.ts";
import { isMissingAnomaly, isMissingGravity, RowReader } from "../table/row-reader.ts";
import type { Segment } from "../table/table.ts";
import { gravityUnitIn, MILLIGALS_PER } from "../table/units.ts";
import { isCruiseTable } from "./mgd77.ts";
import { TimeReader } from "./times.ts";

type Quantity = Survey["quantity"];

/** The lines of one file. */
export interface FileTracks {
  fileName: string;
  tracks: Tracks;
  lines: { name: string; count: number }[];
  /** Undefined where nothing in the file tells. */
  quantity: Quantity | undefined;
  gravityIsCorrected: boolean;
  options: TableOptions;
  warnings: string[];
}

/** mGal. Wide enough for any height of flight, and for a meter that is thrown about. */
const MOVING_GRAVITY = { least: 900_000, most: 1_060_000 };
const LONGEST_NAME = 400;

export function readTrackTable(file: TableFile, options: TableOptions, wanted?: Quantity): FileTracks {
  const plan = planTable(file, "lines", { ...options, skipBadRows: options.skipBadRows ?? true }, wanted);
  const quantity = wanted ?? quantityOf(plan);
  settleUnits(plan, quantity, options);
  const rows = new RowReader(plan);
  const times = plan.columns.time && new TimeReader(plan, rows, plan.columns.time);
  const readers = Object.entries(columnReaders(plan, rows, times, quantity));
  const reads = readers.map(([, read]) => read);
  const columns = readers.map(() => new GrowingColumn(plan.table.expectedRows));
  const lines = new LineSorter(plan);
  const row = new Float64Array(readers.length);
  rows.forEachRow(() => {
    // Nothing is kept before the whole row has been read.
    for (let column = 0; column < reads.length; column++) row[column] = reads[column]();
    for (let column = 0; column < reads.length; column++) columns[column].push(row[column]);
    lines.add(rows);
  });
  rows.badRows.refuseIfNoneKept(columns[0].length);

  const arrays = readers.map(([name], column) => [name, lines.gather(columns[column].toArray())] as const);
  const given = Object.fromEntries(arrays.filter(([, values]) => values.some((value) => !Number.isNaN(value))));
  const { longitude, latitude, record } = given;
  const named = lines.list();
  return {
    fileName: file.name,
    tracks: { ...given, longitude, latitude, record },
    lines: named,
    quantity: given.value || given.gravity ? quantity : undefined,
    gravityIsCorrected: isCruiseTable(plan.table),
    options: plan.options,
    warnings: [...rows.warnings(), ...(times?.warnings() ?? []), ...encodingWarnings(plan, options, named)],
  };
}

/** A code page can only be guessed, and the lines' names may depend on it. */
function encodingWarnings({ table }: Plan, chosen: TableOptions, lines: FileTracks["lines"]): string[] {
  const { encoding } = table.options;
  const isGuessed = encoding !== undefined && chosen.encoding === undefined && !encoding.startsWith("utf-");
  if (!isGuessed || !lines.some(({ name }) => /\P{ASCII}/u.test(name))) return [];
  return [`The file was read as ${encoding}. If the lines' names look wrong, choose the encoding (--encoding).`];
}

function quantityOf({ table, columns: { value, gravity } }: Plan): Quantity | undefined {
  const named = value && quantityNamedBy(table.labels[value.index]);
  return named ?? (gravity ? "gravity" : quantityNamedBy(table.fileName));
}

function settleUnits({ table, columns }: Plan, quantity: Quantity | undefined, { gravityUnit }: TableOptions): void {
  if (quantity === "magnetic") {
    delete columns.gravity;
    delete columns.eotvos;
    return;
  }
  for (const column of [columns.value, columns.eotvos]) {
    if (column) column.scale = MILLIGALS_PER[gravityUnit ?? gravityUnitIn(table.labels[column.index]) ?? "mGal"];
  }
}

function columnReaders(plan: Plan, rows: RowReader, times: TimeReader | undefined, quantity: Quantity | undefined) {
  const { height, value, gravity, eotvos } = plan.columns;
  const isCode = quantity === "magnetic" ? isMissingField : isMissingAnomaly;
  return {
    longitude: () => rows.coordinate("longitude"),
    latitude: () => rows.coordinate("latitude"),
    record: () => rows.line,
    ...(height && { height: () => rows.height() }),
    ...(value && { value: () => rows.number(value, isCode) }),
    ...(gravity && { gravity: () => readGravity(plan, rows) }),
    ...(eotvos && { eotvos: () => rows.number(eotvos, isMissingCode) }),
    ...(times && { time: () => times.read() }),
  };
}

/** A magnetic anomaly of 999.9 nT is nothing odd. */
export function isMissingField(value: number): boolean {
  return isMissingCode(value) || value === -999 || (value < -999.9 && isShortMissingCode(value));
}

function readGravity({ columns, options }: Plan, rows: RowReader): number {
  const milligals = rows.number(columns.gravity, isMissingGravity);
  if (milligals < MOVING_GRAVITY.least || milligals > MOVING_GRAVITY.most) {
    const fix = "If it is an anomaly, say so (--column value=NAME).";
    throw rows.fault(columns.gravity, `is not observed gravity, which is near 980,000 mGal. ${fix}`);
  }
  return options.gravityDatum === "potsdam" ? milligals + POTSDAM_CORRECTION : milligals;
}

interface Line {
  key: string | Segment;
  place: number;
  count: number;
}

/** Notes each row's line, and gathers the rows of a line in the order in which the lines first appear. */
class LineSorter {
  private readonly lines = new Map<Line["key"], Line>();
  private last: Line | undefined;
  /** Of adjacent rows on one line. */
  private runs = 0;
  private readonly places = new GrowingColumn();
  private readonly nameIndex: number | undefined;
  private readonly typeIndex: number | undefined;
  private readonly stem: string;

  constructor({ table, columns }: Plan) {
    this.nameIndex = columns.line?.index;
    const typeIndex = columnNamed(table, "lineType");
    this.typeIndex = typeIndex === this.nameIndex ? undefined : typeIndex;
    this.stem = stemOf(table.fileName);
  }

  add(rows: RowReader): void {
    const key = this.nameIndex === undefined ? (rows.segment ?? "") : this.nameIn(rows, this.nameIndex);
    let line = key === this.last?.key ? this.last : this.lines.get(key);
    if (!line) {
      line = { key, place: this.lines.size, count: 0 };
      this.lines.set(key, line);
    }
    if (line !== this.last) this.runs++;
    this.last = line;
    line.count++;
    this.places.push(line.place);
  }

  gather(values: Float64Array): Float64Array {
    if (this.runs === this.lines.size) return values;
    const next = [0];
    for (const { count, place } of this.lines.values()) next.push(next[place] + count);
    const places = this.places.toArray();
    const gathered = new Float64Array(values.length);
    for (let row = 0; row < values.length; row++) gathered[next[places[row]]++] = values[row];
    return gathered;
  }

  list(): FileTracks["lines"] {
    return Array.from(this.lines, ([key, { place, count }]) => ({
      name: (this.nameOf(key, place) || this.stem).slice(0, LONGEST_NAME),
      count,
    }));
  }

  private nameIn(rows: RowReader, index: number): string {
    const name = rows.cell(index)?.trim() ?? "";
    return this.typeIndex === undefined ? name : `${rows.cell(this.typeIndex)?.trim() ?? ""} ${name}`.trim();
  }

  private nameOf(key: string | Segment, place: number): string {
    if (typeof key === "string") return key;
    if (this.lines.size === 1) return this.stem;
    // Among GMT's options in a segment's header, -L gives a label.
    const label = /(?:^|\s)-L(?:"([^"]*)"|(\S+))/.exec(key.title);
    const title = label ? (label[1] ?? label[2]) : key.title.replace(/(^|\s)-[A-Z]\S*|^[\s,;]+|[\s,;]+$/g, "");
    return title.trim() || `${this.stem} ${place + 1}`;
  }
}

export function stemOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^.]*$/, "");
}
