import { type ColumnRole, ROLES_OF_KIND, type TableKind, type TableOptions } from "../../../shared/domain/tables.ts";
import { looksLikeDate } from "./dates.ts";
import { rankOfName, wordsOf } from "./header-names.ts";
import { guessLineColumns, numbersIn } from "./headerless-lines.ts";
import { columnNamed, type Meaning, namesNoReading, quantityNamedBy, rankOfValue } from "./line-names.ts";
import {
  choose,
  describeColumns,
  freeColumns,
  holdsNumbers,
  type Roles,
  requirePosition,
  takeByName,
  takeByValues,
  takeChoice,
} from "./roles.ts";
import { lowerMedian } from "./statistics.ts";
import { mostlyHolds, sampleOfColumn, type Table } from "./table.ts";
import { unitOfObservedGravity } from "./units.ts";
import { listNames, quote } from "./wording.ts";

/** Metres. Lower "heights" are the sea floor's. */
const LOWEST_FLIGHT = -450;
const CALENDAR = ["date", "year", "month", "day", "dayOfYear", "hour", "minute", "second"] as const;

/** `assignRoles` for survey lines and base records. `nameHint` is the quantity that is wanted, if one is. */
export function assignLineRoles(
  table: Table,
  kind: TableKind,
  options: TableOptions,
  { nameHint, isProjected }: { nameHint?: string; isProjected: boolean },
): Roles {
  const roles: Roles = { assignment: {}, problems: [], warnings: [] };
  const open = ROLES_OF_KIND[kind].filter((role) => options.columns?.[role] === undefined);
  for (const role of ROLES_OF_KIND[kind]) takeChoice(table, role, options.columns?.[role], roles);

  if (table.hasHeader) takeByNames(table, open, options, isProjected, roles);
  else takeByValues(table, open, guessLineColumns(table, open, freeColumns(table, roles), options), roles);
  if (kind === "lines") requirePosition(table, roles);
  else if (roles.assignment.time === null) {
    roles.problems.push(`No time column was recognised. ${choose("time")} ${describeColumns(table)}`);
  }
  if (table.hasHeader && open.includes("value")) takeValue(table, open, nameHint, roles);
  if (roles.assignment.value === null && typeof roles.assignment.gravity !== "number") {
    roles.problems.push(`No column of values was recognised. ${choose("value")} ${describeColumns(table)}`);
  }
  return roles;
}

function takeByNames(table: Table, open: ColumnRole[], options: TableOptions, isProjected: boolean, roles: Roles) {
  const { assignment } = roles;
  const typical = (index: number) => lowerMedian(numbersIn(table, index, options));
  for (const role of open) {
    const free = freeColumns(table, roles);
    if (role === "longitude" || role === "latitude" || role === "height") takeByName(table, role, isProjected, roles);
    else if (role === "line" || role === "eotvos") assignment[role] = columnNamed(table, role, free) ?? null;
    else if (role === "time") assignment.time = findTime(table, free) ?? null;
    else if (role === "gravity") {
      // At sea, a column called "gravity" often holds anomalies.
      const isObserved = (index: number) => !Number.isFinite(typical(index)) || unitOfObservedGravity(typical(index));
      const named = free.filter((index) => rankOfName(table.columnNames[index], role) < Infinity);
      assignment.gravity = named.find(isObserved) ?? null;
    }
  }
  const { height } = assignment;
  if (!open.includes("height") || typeof height !== "number") return;
  if (/topo/i.test(table.columnNames[height]) || typical(height) < LOWEST_FLIGHT) assignment.height = null;
}

/** The finest part of the time. The reader looks for the others beside it. */
function findTime(table: Table, free: number[]): number | undefined {
  const named = (meanings: Meaning[]) => meanings.flatMap((meaning) => columnNamed(table, meaning, free) ?? []);
  // A date alone would give a whole day's readings one time.
  const isFinerThanDays = (index: number) =>
    sampleOfColumn(table, index).some((cell) => /\d:\d|^\d+[.,]\d+$/.test(cell));
  const dates = [...named(["date", "dayOfYear"]), ...free.filter((index) => mostlyHolds(table, index, looksLikeDate))];
  // A shapefile keeps only the day of a time.
  const isOnlyDays = (index: number) => mostlyHolds(table, index, (cell) => /^\d{4}-\d\d-\d\d$/.test(cell));
  const times = named(["time", "second", "minute", "hour"]).filter((index) => !isOnlyDays(index));
  return times.at(0) ?? dates.find(isFinerThanDays);
}

function takeValue(table: Table, open: ColumnRole[], quantity: string | undefined, roles: Roles): void {
  const { assignment } = roles;
  const calendar = CALENDAR.map((meaning) => columnNamed(table, meaning));
  const free = freeColumns(table, roles).filter((index) => !calendar.includes(index) && holdsNumbers(table, index));
  const candidates = namedValues(table, free, quantity, typeof assignment.gravity === "number");
  assignment.value = candidates[0] ?? null;
  if (candidates.length > 1) {
    const [taken, ...others] = candidates.map((index) => table.columnNames[index]);
    const fix = `For ${listNames(others)}, choose it (--column value=NAME).`;
    roles.warnings.push(`Column ${quote(taken)} was taken as the value. ${fix}`);
  }
  if (candidates.length > 0 || typeof assignment.gravity === "number") return;

  const unnamed = free.filter((index) => !namesNoReading(table.labels[index]));
  const { height } = assignment;
  if (unnamed.length === 1) assignment.value = unnamed[0];
  // In a table of x, y and z, the last is the value.
  if (unnamed.length === 0 && open.includes("height") && typeof height === "number") {
    if (wordsOf(table.columnNames[height]) === "z") Object.assign(assignment, { value: height, height: null });
  }
}

/** The likeliest first. Gravity comes before magnetics, unless those are wanted. */
function namedValues(table: Table, free: number[], quantity: string | undefined, hasGravity: boolean): number[] {
  const rankAt = (index: number) =>
    rankOfName(table.columnNames[index], "gravity") < Infinity ? 2.5 : rankOfValue(table.columnNames[index]);
  const named = free.filter((index) => rankAt(index) < Infinity).sort((a, b) => rankAt(a) - rankAt(b));
  const wanted = named.filter((index) => quantity && quantityNamedBy(table.labels[index]) === quantity);
  if (wanted.length > 0) return wanted;
  return hasGravity ? named.filter((index) => quantityNamedBy(table.labels[index]) !== "magnetic") : named;
}
