import type { Position } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import { applyForm } from "./angle-forms.ts";
import { type Axis, looksNumeric, parseAngle } from "./angles.ts";
import { BadRow, BadRows } from "./bad-rows.ts";
import { POTSDAM_CORRECTION } from "./datums.ts";
import { countNamedRoles } from "./header-names.ts";
import { isMissing, isMissingCode, isShortMissingCode, parseNumber } from "./numbers.ts";
import { type Column, isPlainAngle, type Plan } from "./plan.ts";
import type { Projection } from "./projection.ts";
import type { Row, Segment } from "./table.ts";
import { isObservedGravity, unitOfObservedGravity } from "./units.ts";
import { quote, Tally } from "./wording.ts";

/** Metres: the deepest trench and the highest peak, rounded outwards. */
const HEIGHT_RANGE = { least: -11_100, most: 9000 };
/** Metres: a balloon's. */
const HIGHEST_FLIGHT = 50_000;
/** mGal. */
const LARGEST_ANOMALY = 1000;
/** Metres. The geoid lies from 107 m below the ellipsoid to 86 m above it. */
const LARGEST_GEOID_HEIGHT = 120;
/** A spreadsheet's row of averages would pass for a station. */
const SUMMARY_LABEL = /^\s*(totals?|sum|mean|average|median|minimum|maximum):?\s*$/i;

/**
 * Walks through a table and gives the current row's values in degrees, metres and mGal, checked against their ranges.
 * A value that is not given is NaN; one that is wrong throws `BadRow`.
 */
export class RowReader {
  readonly badRows: BadRows;
  line = 0;
  segment: Segment | undefined;
  private row: Row = { line: 0, cells: [] };
  /** The row's cells as numbers. They are read with a decimal point, so a table with commas has none. */
  numbers: Float64Array | undefined;
  private converted: Position | undefined;
  /** The last first cell that was no summary's label. Along a line, it seldom changes. */
  private plainLabel = "";
  private formWarnings: string[] = [];
  private readonly missingCodes = new Map<Column, { example: string; rows: Tally }>();
  private readonly shortRows = new Tally();
  private readonly doubtfulHeights = new Tally();
  private readonly plan: Plan;

  constructor(plan: Plan) {
    this.plan = plan;
    this.badRows = new BadRows(plan);
  }

  forEachRow(readRow: () => void, onProgress?: (fraction: number) => void): void {
    const { table, columns } = this.plan;
    const cellsNeeded = Math.max(
      ...Object.values(columns).map(({ index, partIndices }) => (partIndices?.at(-1) ?? index) + 1),
    );
    const hasPoints = this.plan.options.decimalMark === "point";
    this.formWarnings = table.forEachRow((row) => {
      this.line = row.line;
      this.row = row;
      this.numbers = hasPoints ? row.numbers : undefined;
      this.segment = row.segment;
      this.converted = undefined;
      try {
        if (row.fault) throw new BadRow(row.fault);
        if (Number.isNaN(this.plainNumber(0))) this.checkLabel(this.cell(0) ?? "");
        if (!row.numbers && row.cells.length < table.columnNames.length) this.checkShortRow(cellsNeeded);
        readRow();
      } catch (error) {
        if (!(error instanceof BadRow)) throw error;
        this.reject(row, error.message);
      }
    }, onProgress);
  }

  /** Undefined beyond the end of a short row. */
  cell(index: number): string | undefined {
    return this.row.cellAt ? this.row.cellAt(index) : this.row.cells[index];
  }

  /** NaN unless the cell has been read already. */
  plainNumber(index: number): number {
    return this.numbers ? this.numbers[index] : Number.NaN;
  }

  /** Degrees on WGS 84. */
  coordinate(axis: Axis): number {
    const { projection } = this.plan;
    if (!projection) return this.angle(axis);
    this.converted ??= this.convertPosition(projection);
    return this.converted[axis === "longitude" ? 0 : 1];
  }

  private columnOf(axis: Axis): Column {
    const { columns } = this.plan;
    const column = axis === "longitude" ? columns.longitude : columns.latitude;
    if (!column) throw new Error(`The plan has no ${axis} column.`);
    return column;
  }

  private convertPosition({ isProjected, toDegrees }: Projection): Position {
    const read = (axis: Axis) => (isProjected ? this.gridCoordinate(axis) : this.angle(axis));
    const [x, y] = [read("longitude"), read("latitude")];
    if (isProjected && x === 0 && y === 0) throw new BadRow('The position 0, 0 stands for "missing". Fill it in.');
    const position = toDegrees(x, y);
    if (position) return position;
    const fix =
      "Check it (--crs), and that the easting has the longitude's role and the northing the latitude's (--column).";
    throw new BadRow(`The position ${x}, ${y} lies outside the coordinate system. ${fix}`);
  }

  private gridCoordinate(axis: Axis): number {
    const column = this.columnOf(axis);
    const value = this.number(column, (written) => written < 0 && isMissingCode(written));
    if (Number.isNaN(value)) throw this.fault(column, "leaves the row without a position.");
    return value;
  }

  private angle(axis: Axis): number {
    const column = this.columnOf(axis);
    const plain = this.plainNumber(column.index);
    return isPlainAngle(column) && isInRange(axis, plain) ? plain : this.writtenAngle(axis, column);
  }

  private writtenAngle(axis: Axis, column: Column): number {
    const parts = column.partIndices?.map((index) => `:${this.cell(index)?.trim() || "?"}`).join("") ?? "";
    const letter = column.hemisphereIndex === undefined ? "" : (this.cell(column.hemisphereIndex) ?? "");
    const cell = this.cellOf(column) + parts + letter;
    const written = parseAngle(cell, axis, this.plan.options.decimalMark);
    const degrees = column.angleForm ? applyForm(column.angleForm, axis, cell, written) : written;
    if (isInRange(axis, degrees)) return degrees;

    if (isMissing(cell) || isMissingCode(written)) throw this.fault(column, `leaves the row without a ${axis}.`);
    if (Number.isNaN(written)) throw this.unreadable(column, `a ${axis}`);
    if (Number.isNaN(degrees))
      throw this.fault(column, `is not a ${axis}: its minutes or seconds pass 60. Correct it.`);
    throw this.fault(column, describeOutOfRange(axis, degrees));
  }

  /** Above sea level. */
  height(): number {
    const column = this.plan.columns.height;
    const metres = this.number(column, this.isMissingHeight);
    if (!column || Number.isNaN(metres)) return Number.NaN;
    if (metres < HEIGHT_RANGE.least || metres > (this.plan.options.inFlight ? HIGHEST_FLIGHT : HEIGHT_RANGE.most)) {
      const fix = "Correct it, or choose the height unit (--height-unit m|ft|km).";
      throw this.fault(column, `is a height of ${Math.round(metres)} m, which is not found on Earth. ${fix}`);
    }
    const written = Math.round((100 * metres) / column.scale) / 100;
    if (isMissingCode(written) || (written < 0 && isShortMissingCode(written))) this.doubtfulHeights.add(this.line);
    return this.plan.options.heightDatum === "ellipsoid" ? metres - this.geoidHeight() : metres;
  }

  private geoidHeight(): number {
    const metres = this.plan.geoid?.heightAt(this.coordinate("longitude"), this.coordinate("latitude")) ?? Number.NaN;
    if (Number.isNaN(metres)) throw new BadRow("The geoid grid does not cover the row. Choose a larger one (--geoid).");
    if (Math.abs(metres) <= LARGEST_GEOID_HEIGHT) return metres;
    const cause = `The geoid grid gives ${Math.round(metres)} m here, which is no geoid height. Choose another (--geoid).`;
    throw new InputError(cause, { file: this.plan.table.fileName, line: this.line });
  }

  /** Observed gravity, known only to be of the Earth's size. */
  gravity(): number {
    const column = this.plan.columns.gravity;
    const milligals = this.number(column, isMissingGravity);
    if (!column || Number.isNaN(milligals)) return milligals;
    if (isObservedGravity(milligals)) {
      return this.plan.options.gravityDatum === "potsdam" ? milligals + POTSDAM_CORRECTION : milligals;
    }

    const unit = unitOfObservedGravity(milligals / column.scale);
    if (unit) throw this.fault(column, `seems to be in ${unit}. If so, choose that unit (--gravity-unit ${unit}).`);
    const flags = `--column free-air=${column.index + 1} or --column bouguer=${column.index + 1}`;
    const fix = Math.abs(milligals) <= LARGEST_ANOMALY ? `If it is an anomaly, say which (${flags}).` : "Correct it.";
    throw this.fault(column, `is not observed gravity, which is near 980,000 mGal. ${fix}`);
  }

  anomaly(role: "free-air" | "bouguer"): number {
    const column = this.plan.columns[role];
    const milligals = this.number(column, isMissingAnomaly);
    if (!column || !(Math.abs(milligals) > LARGEST_ANOMALY)) return milligals;
    const fix = unitOfObservedGravity(milligals)
      ? `It looks like observed gravity, which a table of stations may have (--column gravity=${column.index + 1}).`
      : "Correct it, or choose the gravity unit (--gravity-unit).";
    throw this.fault(column, `is beyond the ±${LARGEST_ANOMALY} mGal that an anomaly can reach. ${fix}`);
  }

  error(): number {
    const column = this.plan.columns.error;
    const milligals = this.number(column, isMissingAnomaly);
    if (!column || !(milligals < 0 || milligals > LARGEST_ANOMALY)) return milligals;
    const fix = "Correct it, or choose the error column (--column error=NAME).";
    throw this.fault(column, `is not a standard error, which lies from 0 to ${LARGEST_ANOMALY} mGal. ${fix}`);
  }

  /** `isCode` tells which numbers, as written, stand for "missing". */
  number(column: Column | undefined, isCode: (value: number) => boolean): number {
    if (!column) return Number.NaN;
    const plain = this.plainNumber(column.index);
    return Number.isNaN(plain) || isCode(plain) ? this.writtenNumber(column, isCode) : plain * column.scale;
  }

  private writtenNumber(column: Column, isCode: (value: number) => boolean): number {
    const cell = this.cellOf(column);
    if (cell === "") return Number.NaN;
    const value = parseNumber(cell, this.plan.options.decimalMark);
    if (Number.isNaN(value) && !isMissing(cell)) throw this.unreadable(column, "a number");
    if (!isCode(value)) return value * column.scale;

    const codes = this.missingCodes.get(column) ?? { example: cell, rows: new Tally() };
    codes.rows.add(this.line);
    this.missingCodes.set(column, codes);
    return Number.NaN;
  }

  /** A bad row whose message starts with the cell and its column. */
  fault(column: Column | undefined, complaint: string): BadRow {
    return new BadRow(`${column ? this.describeCell(column) : "The row"} ${complaint}`);
  }

  /** A bad row in which none of these columns has a value. */
  withoutValue(columns: (Column | undefined)[]): BadRow {
    const cells = columns.flatMap((column) => (column ? this.describeCell(column) : []));
    return new BadRow(`The row has no value. ${cells.map((cell) => `${cell} stands for "missing".`).join(" ")}`);
  }

  warnings(): string[] {
    const missingCodes = [...this.missingCodes].flatMap(([{ name }, { example, rows }]) =>
      rows.warnings((where) => `Column ${quote(name)}: ${quote(example)} was read as "missing" in ${where}.`),
    );
    return [
      ...this.plan.warnings,
      ...this.formWarnings,
      ...this.badRows.warnings(),
      ...missingCodes,
      ...this.shortRows.warnings(
        (rows) => `Cells are lacking in ${rows}. They were taken to be the last, unused ones.`,
      ),
      ...this.doubtfulHeights.warnings(
        (rows) => `A height of -999 or 9999 was taken as true in ${rows}. If it stands for "missing", empty the cell.`,
      ),
    ];
  }

  /** 9999 ft is the height of many a mountain station. */
  private readonly isMissingHeight = (value: number): boolean =>
    isMissingCode(value) && !(this.plan.options.heightUnit === "ft" && value > 0 && value < 10_000);

  private cellOf({ index }: Column): string {
    return this.cell(index) ?? "";
  }

  private describeCell(column: Column): string {
    const cell = this.cellOf(column).trim();
    const place = this.plan.table.hasHeader ? `column ${quote(column.name)}` : column.name;
    return `${cell === "" ? "The empty cell" : quote(cell)} in ${place}`;
  }

  private unreadable(column: Column, expected: string): BadRow {
    const cell = this.cellOf(column);
    if (/\d[.,]\d/.test(cell) && !/[a-z]/i.test(cell) && looksNumeric(cell)) {
      const doubt = this.plan.options.decimalMark
        ? "has another decimal mark than expected"
        : "can be read in two ways";
      return this.fault(column, `${doubt}. Choose the decimal mark (--decimal-mark point|comma).`);
    }
    return this.fault(column, `is not ${expected}. Correct it, or choose another column (--column).`);
  }

  private checkLabel(cell: string): void {
    if (cell === this.plainLabel) return;
    if (SUMMARY_LABEL.test(cell)) throw new BadRow(`The row ${quote(cell)} is a summary. Remove it.`);
    this.plainLabel = cell;
  }

  private checkShortRow(cellsNeeded: number): void {
    const { columnNames } = this.plan.table;
    const { cells } = this.row;
    if (cells.length < cellsNeeded) {
      const found = `The row ends after ${countOf(cells.length, "cell")} (${quote(cells.join(" "))})`;
      throw new BadRow(`${found}, before column ${quote(columnNames[cells.length])}. Complete or remove it.`);
    }
    this.shortRows.add(this.line);
  }

  private reject({ line, cells }: Row, cause: string): void {
    const { table } = this.plan;
    const isText = !cells.some(looksNumeric);
    if (table.repeatsHeading(cells)) return;
    // Skipping this one would put the rows below it under the wrong names.
    if (isText && countNamedRoles(cells) >= 3) {
      const message = "A second, different header starts here. Put each table in a file of its own.";
      throw new InputError(message, { file: table.fileName, line });
    }
    this.badRows.report(line, cause);
  }
}

export function isMissingAnomaly(value: number): boolean {
  return isMissingCode(value) || isShortMissingCode(value);
}

export function isMissingGravity(value: number): boolean {
  return value === 0 || isMissingAnomaly(value);
}

function isInRange(axis: Axis, degrees: number): boolean {
  return axis === "latitude" ? Math.abs(degrees) <= 90 : degrees >= -180 && degrees <= 360;
}

function describeOutOfRange(axis: Axis, degrees: number): string {
  const complaint = `is not a ${axis}, which lies from ${axis === "latitude" ? "-90° to 90°" : "-180° to 360°"}.`;
  if (Math.abs(degrees) > 1000)
    return `${complaint} If the coordinates are projected, give their system (--crs EPSG:CODE).`;
  if (axis === "longitude") return `${complaint} Correct it.`;
  return `${complaint} If the columns are swapped, choose them (--column longitude=NAME --column latitude=NAME).`;
}
