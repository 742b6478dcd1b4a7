import type { ColumnRole, GravityUnit, TableKind, TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { type AngleForm, angleFormOf } from "./angle-forms.ts";
import { type Axis, HEMISPHERES } from "./angles.ts";
import { settleFlightDatum, settleGravityDatum, settleHeightDatum } from "./datums.ts";
import { guessDecimalMark } from "./decimal-mark.ts";
import { openDelimited } from "./delimited.ts";
import { wordsOf } from "./header-names.ts";
import { assignLineRoles } from "./line-roles.ts";
import { parseNumber } from "./numbers.ts";
import type { Geoid, TableFile } from "./open-table.ts";
import { describeSystem, type Projection } from "./projection.ts";
import { assignRoles } from "./roles.ts";
import { lowerMedian } from "./statistics.ts";
import { sampleOfColumn, type Table } from "./table.ts";
import {
  gravityUnitIn,
  heightUnitIn,
  isOddMultiple,
  METRES_PER,
  MILLIGALS_PER,
  unitOfObservedGravity,
} from "./units.ts";
import { quote } from "./wording.ts";

export interface Column {
  index: number;
  name: string;
  /** Turns the numbers as written into metres or mGal. */
  scale: number;
  /** The index of a column that holds this coordinate's hemisphere letters. */
  hemisphereIndex?: number;
  /** The indices of the columns that hold its minutes and seconds. */
  partIndices?: number[];
  /** Given if its numbers are not signed degrees. */
  angleForm?: AngleForm;
}

/** Everything that is decided about a table before its rows are read. */
export interface Plan {
  table: Table;
  columns: Partial<Record<ColumnRole, Column>>;
  /** The analyst's options completed with the guesses. What is in doubt is left out. */
  options: TableOptions;
  projection?: Projection;
  geoid?: Geoid;
  problems: string[];
  warnings: string[];
}

const AXES = ["longitude", "latitude"] as const;
const MILLIGAL_ROLES = ["gravity", "free-air", "bouguer", "error"] as const;

/** Like `draftPlan`, but refuses a table that cannot be read as planned. */
export function planTable(file: TableFile, kind: TableKind, options: TableOptions, nameHint?: string): Plan {
  const plan = draftPlan(file, kind, options, nameHint);
  if (plan.problems.length > 0) throw new InputError(plan.problems[0], { file: file.name });
  return plan;
}

export function draftPlan(file: TableFile, kind: TableKind, given: TableOptions, nameHint?: string): Plan {
  const { table = openDelimited(file, given), projection, geoid } = file;
  const isProjected = projection?.isProjected ?? false;
  const names = { ...table.options.columns, ...given.columns };
  const roughMark = given.decimalMark ?? guessDecimalMark(table, [], [...table.columnNames.keys()]);
  const rough = { ...given, columns: names, decimalMark: roughMark };
  const assign = kind === "lines" || kind === "base" ? assignLineRoles : assignRoles;
  const { assignment, problems, warnings } = assign(table, kind, rough, { nameHint, isProjected });

  const columns: Plan["columns"] = {};
  for (const [role, index] of Object.entries(assignment) as [ColumnRole, number | null][]) {
    names[role] = index === null ? null : table.columnNames[index];
    if (index !== null) columns[role] = { index, name: table.columnNames[index], scale: 1 };
  }
  const options: TableOptions = { ...given, ...table.options, columns: names };
  if (given.crs) options.crs = given.crs;
  // The options are kept in the project, where a folder would mean nothing.
  if (geoid) options.geoid = geoid.name;
  const plan = { table, columns, options, projection, geoid, problems, warnings };
  if (table.sample.length === 0) problems.unshift("The file has a header but no rows of data.");
  problems.unshift(...[table.question, file.problem].filter((problem) => problem !== undefined));
  settleDecimalMark(plan);
  settleHeightUnit(plan);
  settleGravityUnits(plan);
  if (kind === "lines") settleFlightDatum(plan);
  else settleHeightDatum(plan);
  settleGravityDatum(plan);
  if (projection) warnings.push(`Positions were converted to WGS 84 degrees from ${describeSystem(options.crs)}.`);
  if (isProjected) refuseDegrees(plan);
  else for (const axis of AXES) inspectCoordinate(plan, axis);
  return plan;
}

function settleDecimalMark({ table, columns, options, projection }: Plan): void {
  // Unlike angles, eastings and northings may have thousands.
  const coordinates = projection?.isProjected ? [] : AXES.flatMap((axis) => columns[axis]?.index ?? []);
  const used = Object.values(columns).map(({ index }) => index);
  const others = used.filter((index) => !coordinates.includes(index));
  const mark = options.decimalMark ?? guessDecimalMark(table, coordinates, others);
  if (mark) options.decimalMark = mark;
}

function settleHeightUnit({ table, columns: { height }, options, problems }: Plan): void {
  if (!height) return;
  const label = table.labels[height.index];
  if (!options.heightUnit && /\b(cm|mm|dm|fathoms?)\b/.test(wordsOf(label))) {
    problems.push(`Column ${quote(height.name)} is not in metres, feet or kilometres. Convert it to one of them.`);
    return;
  }
  options.heightUnit ??= heightUnitIn(label) ?? "m";
  height.scale = METRES_PER[options.heightUnit];
}

/** Each column may state its own unit. The one option can report them only if they agree. */
function settleGravityUnits(plan: Plan): void {
  const units = new Set<GravityUnit>();
  const unstated: Column[] = [];
  for (const role of MILLIGAL_ROLES) {
    const column = plan.columns[role];
    if (!column) continue;
    const label = plan.table.labels[column.index];
    if (!plan.options.gravityUnit && isOddMultiple(label)) {
      const fix = "Convert it to mGal, or choose its unit (--gravity-unit).";
      plan.problems.push(`Column ${quote(column.name)} is in a multiple of a unit. ${fix}`);
    }
    const stated = plan.options.gravityUnit ?? gravityUnitIn(label);
    const unit = stated ?? (role === "gravity" ? unitFromValues(plan, column) : undefined);
    if (!unit) unstated.push(column);
    column.scale = MILLIGALS_PER[unit ?? "mGal"];
    units.add(unit ?? "mGal");
  }
  if (units.size === 1) {
    plan.options.gravityUnit = [...units][0];
    return;
  }
  for (const { name } of unstated) {
    const fix = "If it shares the unit of the others, choose that unit (--gravity-unit).";
    plan.warnings.push(`Column ${quote(name)} states no unit and was read as mGal. ${fix}`);
  }
}

function unitFromValues({ table, options, warnings }: Plan, column: Column): GravityUnit | undefined {
  const values = sampleOfColumn(table, column.index).map((cell) => parseNumber(cell, options.decimalMark));
  const unit = unitOfObservedGravity(lowerMedian(values.filter((value) => value > 0)));
  if (unit && unit !== "mGal") warnings.push(`Column ${quote(column.name)} was read as ${unit}, from its size.`);
  return unit;
}

/** Degrees read as metres would put every station near the projection's origin. */
function refuseDegrees({ table, columns, options, problems }: Plan): void {
  const cells = AXES.flatMap((axis) => (columns[axis] ? sampleOfColumn(table, columns[axis].index) : []));
  if (cells.length === 0 || cells.some((cell) => Math.abs(parseNumber(cell, options.decimalMark)) > 360)) return;
  if (/\+units=km|kilomet/i.test(options.crs ?? "")) return;
  problems.push("The positions look like degrees, but the coordinate system is projected. Leave it out (--crs).");
}

/** Columns named as minutes and seconds that follow one named as degrees. */
function findParts({ columnNames }: Table, index: number): number[] | undefined {
  const says = (offset: number, pattern: RegExp) => pattern.test(wordsOf(columnNames[index + offset] ?? ""));
  if (!says(0, /deg(rees?)?\b/) || !says(1, /min(utes?)?\b/)) return undefined;
  return says(2, /sec(onds?)?\b/) ? [index + 1, index + 2] : [index + 1];
}

/** Looks for parts of a coordinate that are kept outside its cell, and would otherwise be lost in silence. */
function inspectCoordinate({ table, columns, options, problems, warnings }: Plan, axis: Axis): void {
  const column = columns[axis];
  if (!column) return;
  const { positive, negative } = HEMISPHERES[axis];
  const holdsLetters = (index: number) => {
    const cells = sampleOfColumn(table, index).map((cell) => cell.toUpperCase());
    return cells.length > 0 && cells.every((cell) => cell === positive || cell === negative);
  };
  const nextName = table.columnNames[column.index + 1] ?? "";
  const isWhole = sampleOfColumn(table, column.index).every((cell) => !/[.,]/.test(cell));
  column.partIndices = isWhole ? findParts(table, column.index) : undefined;
  column.hemisphereIndex = [(column.partIndices?.at(-1) ?? column.index) + 1, column.index - 1].find(holdsLetters);
  if (isWhole && !column.partIndices && /\b(lat|lon|long)?min(utes)?\b/.test(wordsOf(nextName))) {
    problems.push(
      `Column ${quote(nextName)} seems to hold minutes of ${axis}. Join degrees and minutes in one column.`,
    );
  }
  const letters = column.hemisphereIndex === undefined ? [] : sampleOfColumn(table, column.hemisphereIndex);
  const cells = sampleOfColumn(table, column.index).map((cell, row) => cell + (letters[row] ?? ""));
  const form = angleFormOf(table.labels[column.index], cells, axis, options.decimalMark);
  if (form.toDegrees || form.isReversed) column.angleForm = form;
  warnings.push(...form.readings.map((reading) => `Column ${quote(column.name)} was read ${reading}.`));
}

/** Whether a coordinate is all in its cell, and in degrees. */
export function isPlainAngle({ partIndices, hemisphereIndex, angleForm }: Column): boolean {
  return partIndices === undefined && hemisphereIndex === undefined && angleForm === undefined;
}
