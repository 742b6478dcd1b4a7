import type { ColumnRole, TableKind, TableOptions } from "../../../shared/domain/tables.ts";
import { type Axis, parseAngle } from "./angles.ts";
import { typicalMisfit, USUAL_MISFIT } from "./gravity-fit.ts";
import { guessGravsoftList } from "./gravsoft.ts";
import { type DecimalMark, parseNumber } from "./numbers.ts";
import { lowerMedian } from "./statistics.ts";
import { sampleOfColumn, type Table } from "./table.ts";
import { METRES_PER, MILLIGALS_PER, unitOfObservedGravity } from "./units.ts";

/** Column indices by role; null where the analyst says that there is none. */
export type Assignment = Partial<Record<ColumnRole, number | null>>;

type Position = Record<Axis, number>;
type StationColumns = Position & { height: number; gravity: number };

/** The sample, column by column, read in each way that a role needs. NaN where it cannot be. */
type Readings = Record<Axis | "number", number[]>[];

const MOST_COLUMNS_TRIED = 16;

/** Gives roles to unnamed columns if just one arrangement agrees with the values and with the analyst's choices. */
export function guessFromValues(table: Table, kind: TableKind, chosen: Assignment, options: TableOptions): Assignment {
  if (kind === "points") return withoutContradictions(inUsualOrder(table), chosen);
  const readings = readSample(table, options.decimalMark);
  const arrangements: Assignment[] = [];
  for (const position of possiblePositions(readings)) {
    if (kind === "field" && Math.max(position.longitude, position.latitude) === 1) arrangements.push(position);
    if (kind === "stations") arrangements.push(...fittingStations(readings, position, options));
  }
  const list = arrangements.length === 0 ? guessGravsoftList(table, kind) : undefined;
  if (list) return withoutContradictions(list, chosen);
  const allowed = arrangements.filter((arrangement) => agrees(arrangement, chosen));
  return allowed.length === 1 ? allowed[0] : {};
}

/** Nothing in bare positions shows their order. With further columns, one may be a number or a name, so nothing is guessed. */
function inUsualOrder({ columnNames }: Table): Assignment {
  if (columnNames.length === 2) return { longitude: 0, latitude: 1 };
  return columnNames.length === 3 ? { longitude: 0, latitude: 1, height: 2 } : {};
}

/** The analyst may name the kind of anomaly and leave the rest. Another position voids the whole guess. */
function withoutContradictions(list: Assignment, chosen: Assignment): Assignment {
  const { longitude, latitude } = list;
  if (!agrees({ longitude, latitude }, chosen)) return {};
  return Object.fromEntries(Object.entries(list).filter(([role, index]) => agrees({ [role]: index }, chosen)));
}

function readSample(table: Table, mark: DecimalMark): Readings {
  return table.columnNames.slice(0, MOST_COLUMNS_TRIED).map((_, index) => {
    const cells = sampleOfColumn(table, index);
    return {
      longitude: cells.map((cell) => parseAngle(cell, "longitude", mark)),
      latitude: cells.map((cell) => parseAngle(cell, "latitude", mark)),
      number: cells.map((cell) => parseNumber(cell, mark)),
    };
  });
}

function agrees(arrangement: Assignment, chosen: Assignment): boolean {
  const taken = Object.values(chosen);
  return (Object.keys(arrangement) as ColumnRole[]).every((role) =>
    chosen[role] === undefined ? !taken.includes(arrangement[role] ?? -1) : chosen[role] === arrangement[role],
  );
}

/** Neighbouring columns, in either order, whose values are in range but for a few bad rows. */
function possiblePositions(readings: Readings): Position[] {
  const within = (values: number[], limit: number) =>
    values.filter((value) => Math.abs(value) <= limit).length > 0.7 * values.length;
  return readings
    .slice(1)
    .flatMap((_, first) => [
      { longitude: first, latitude: first + 1 },
      { longitude: first + 1, latitude: first },
    ])
    .filter(({ longitude }) => within(readings[longitude].longitude, 360))
    .filter(({ latitude }) => within(readings[latitude].latitude, 90));
}

/** Height and gravity are looked for to the right of the position. */
function fittingStations(readings: Readings, position: Position, options: TableOptions): StationColumns[] {
  // Gravity says nothing about longitude, so a column of station numbers would pass for it.
  if (!readings[position.longitude].longitude.some((value) => value % 1 > 0 || value % 1 < 0)) return [];
  const later = [...readings.keys()].filter((index) => index > Math.max(position.longitude, position.latitude));
  return later
    .flatMap((gravity) => later.map((height) => ({ ...position, height, gravity })))
    .filter((columns) => columns.height !== columns.gravity && gravityFits(readings, columns, options));
}

function gravityFits(readings: Readings, columns: StationColumns, options: TableOptions): boolean {
  const values = readings[columns.gravity].number;
  const unit = unitOfObservedGravity(lowerMedian(values.filter(Number.isFinite)));
  if (!unit) return false;
  const observations = values.map((value, row) => ({
    longitude: readings[columns.longitude].longitude[row],
    latitude: readings[columns.latitude].latitude[row],
    height: readings[columns.height].number[row] * METRES_PER[options.heightUnit ?? "m"],
    gravity: value * MILLIGALS_PER[unit],
  }));
  return typicalMisfit(observations) < USUAL_MISFIT;
}
