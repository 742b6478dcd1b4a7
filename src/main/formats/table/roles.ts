import { type ColumnRole, ROLES_OF_KIND, type TableKind, type TableOptions } from "../../../shared/domain/tables.ts";
import { looksNumeric } from "./angles.ts";
import { rankOfName, wordsOf } from "./header-names.ts";
import { type Assignment, guessFromValues } from "./headerless.ts";
import { isMissing } from "./numbers.ts";
import { sampleOfColumn, type Table } from "./table.ts";
import { listNames, quote } from "./wording.ts";

export interface Roles {
  /** A role is left out where it is in doubt, and null where no column has it. */
  assignment: Assignment;
  /** Why the table cannot be read with these roles. The first is the one to show. */
  problems: string[];
  warnings: string[];
}

const GRAVITY_ROLES = ["gravity", "free-air", "bouguer"] as const;

/** Settles which column plays which role: by the analyst's choice, else by its name, else by its values. */
export function assignRoles(
  table: Table,
  kind: TableKind,
  options: TableOptions,
  { nameHint, isProjected }: { nameHint?: string; isProjected: boolean },
): Roles {
  const roles: Roles = { assignment: {}, problems: [], warnings: [] };
  const open = ROLES_OF_KIND[kind].filter((role) => options.columns?.[role] === undefined);
  for (const role of ROLES_OF_KIND[kind]) takeChoice(table, role, options.columns?.[role], roles);

  const chosen = { ...roles.assignment };
  if (table.hasHeader) for (const role of open) takeByName(table, role, isProjected, roles);
  else takeByValues(table, open, isProjected ? {} : guessFromValues(table, kind, chosen, options), roles);
  requirePosition(table, roles);
  if (kind === "field")
    takeFieldValue(table, open.includes("value") && typeof roles.assignment.value !== "number", nameHint, roles);
  else if (kind !== "points") requireGravity(table, kind, roles);
  if (kind === "stations") warnOfOutrankedChoice(table, chosen, roles);
  return roles;
}

export function choose(role: ColumnRole): string {
  return `Choose the ${role} column (--column ${role}=NAME).`;
}

export function describeColumns(table: Table): string {
  return table.hasHeader
    ? `The columns are ${listNames(table.columnNames)}.`
    : `The file has no header, so give the column's number, from 1 to ${table.columnNames.length}, as NAME.`;
}

export function freeColumns(table: Table, { assignment }: Roles): number[] {
  const taken = Object.values(assignment);
  return [...table.columnNames.keys()].filter((index) => !taken.includes(index));
}

export function takeChoice(table: Table, role: ColumnRole, choice: string | null | undefined, roles: Roles): void {
  if (choice === undefined) return;
  if (choice === null || choice === "") {
    roles.assignment[role] = null;
    return;
  }
  const index = findColumn(table.columnNames, choice);
  if (index === undefined) {
    roles.problems.push(`There is no column ${quote(choice)}. ${choose(role)} ${describeColumns(table)}`);
    return;
  }
  const rival = Object.entries(roles.assignment).find(([, taken]) => taken === index)?.[0];
  if (rival) roles.problems.push(`Column ${quote(choice)} cannot be both ${rival} and ${role}. ${choose(role)}`);
  roles.assignment[role] = index;
}

function findColumn(names: string[], choice: string): number | undefined {
  if (names.includes(choice)) return names.indexOf(choice);
  const alike = names.filter((name) => wordsOf(name) === wordsOf(choice));
  if (alike.length === 1) return names.indexOf(alike[0]);
  const number = /^\d+$/.test(choice) ? Number(choice) : 0;
  return number >= 1 && number <= names.length ? number - 1 : undefined;
}

export function takeByName(table: Table, role: ColumnRole, isProjected: boolean, roles: Roles): void {
  // A repeated name has been made unique with its column's number, and is as good a candidate as the first.
  const rankAt = (index: number) =>
    rankOfName(table.columnNames[index].replace(` (${index + 1})`, ""), role, isProjected);
  const named = freeColumns(table, roles).filter((index) => rankAt(index) < Infinity);
  const topRank = Math.min(...named.map(rankAt));
  const candidates = named.filter((index) => rankAt(index) === topRank);
  if (candidates.length <= 1) {
    roles.assignment[role] = candidates[0] ?? null;
    return;
  }
  const names = listNames(candidates.map((index) => table.columnNames[index]));
  roles.problems.push(`More than one column could be the ${role}: ${names}. ${choose(role)}`);
}

export function takeByValues(table: Table, open: ColumnRole[], guess: Assignment, roles: Roles): void {
  const taken: string[] = [];
  for (const role of open) {
    const index = guess[role] ?? null;
    roles.assignment[role] = index;
    if (index !== null) taken.push(`${table.columnNames[index]} as ${role}`);
  }
  if (guess["free-air"] ?? guess.bouguer) taken.push("which is what the file's name says");
  if (taken.length > 0) roles.warnings.push(`The file has no header. Its values fit ${taken.join(", ")}.`);
}

export function requirePosition(table: Table, roles: Roles): void {
  for (const role of ["longitude", "latitude"] as const) {
    if (roles.assignment[role] !== null) continue;
    roles.problems.push(`No ${role} column was recognised. ${choose(role)} ${describeColumns(table)}`);
  }
}

function requireGravity(table: Table, kind: TableKind, roles: Roles): void {
  const { assignment, problems, warnings } = roles;
  const usable = GRAVITY_ROLES.filter((role) => ROLES_OF_KIND[kind].includes(role));
  const present = usable.filter((role) => assignment[role] !== null);
  if (present.length === 0) {
    const wanted = kind === "stations" ? "observed gravity or of anomalies" : "free-air or Bouguer anomalies";
    const flags = usable.map((role) => `--column ${role}=NAME`).join(" or ");
    problems.push(`No column of ${wanted} was recognised. Choose one (${flags}). ${describeColumns(table)}`);
  }
  if (assignment.height !== null) return;
  if (present.includes("gravity")) {
    const cause = "Observed gravity needs heights above sea level, and no height column was recognised.";
    problems.push(`${cause} ${choose("height")} ${describeColumns(table)}`);
  } else if (freeColumns(table, roles).some((index) => holdsNumbers(table, index))) {
    warnings.push("No height column was recognised. If there is one, choose it (--column height=NAME).");
  }
}

export function holdsNumbers(table: Table, index: number): boolean {
  const filled = sampleOfColumn(table, index).filter((cell) => !isMissing(cell));
  return 2 * filled.filter(looksNumeric).length >= filled.length;
}

function takeFieldValue(table: Table, isOpen: boolean, nameHint: string | undefined, roles: Roles): void {
  if (!isOpen) {
    if (roles.assignment.value === null) roles.problems.push(`${choose("value")} ${describeColumns(table)}`);
    return;
  }
  const free = freeColumns(table, roles);
  const hinted = free.filter((index) => nameHint && wordsOf(table.columnNames[index]).includes(wordsOf(nameHint)));
  const candidates = hinted.length > 0 ? hinted : free.filter((index) => holdsNumbers(table, index));
  if (candidates.length === 1) {
    roles.assignment.value = candidates[0];
    return;
  }
  delete roles.assignment.value;
  const names = listNames(candidates.map((index) => table.columnNames[index]));
  const cause = names ? `More than one column could be the value: ${names}.` : "No column of values was found.";
  roles.problems.push(`${cause} ${choose("value")}`);
}

/** Naming an anomaly column does not by itself turn off a column that stations prefer. */
function warnOfOutrankedChoice(table: Table, chosen: Assignment, { assignment, warnings }: Roles): void {
  const preferred = GRAVITY_ROLES.find((role) => typeof assignment[role] === "number");
  const wanted = GRAVITY_ROLES.find((role) => typeof chosen[role] === "number");
  if (!preferred || !wanted || preferred === wanted) return;
  const name = quote(table.columnNames[assignment[preferred] ?? 0]);
  const fix = `To prevent that, choose no ${preferred} column (--column ${preferred}=).`;
  warnings.push(`Column ${name} is used instead of the ${wanted} column wherever it is filled. ${fix}`);
}
