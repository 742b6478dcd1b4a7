import { range } from "d3-array";
import {
  type AltitudeBudget,
  type AltitudeField,
  type AltitudePoint,
  type AltitudePoints,
  BUDGET_TERMS,
  type BudgetRow,
  NODE_FLAGS,
} from "../../../shared/domain/altitude.ts";
import { ALTITUDE_QUANTITIES } from "../../../shared/domain/export-formats.ts";
import type { Position } from "../../../shared/domain/geometry.ts";
import type { NamedGrid } from "./grids.ts";
import { type Columns, coordinateColumn, numberColumn, textColumn } from "./table.ts";
import type { Output } from "./write.ts";

// Programs rely on these columns and their order. Add new ones at the end only.

const milligals = <Row>(numberOf: (row: Row) => number | undefined) => numberColumn(4, numberOf);

export function fieldOutput({ geometry, height, below, values, errors, flags }: AltitudeField): Output<number> {
  const { west, south, longitudeStep, latitudeStep } = geometry;
  const positionOf = (node: number): Position => [
    west + (node % geometry.columns) * longitudeStep,
    south + Math.floor(node / geometry.columns) * latitudeStep,
  ];
  const flagTexts = range(8).map((bits) =>
    Object.entries(NODE_FLAGS)
      .flatMap(([name, bit]) => (bits & bit ? [name] : []))
      .join(" "),
  );
  // Millions of nodes share a few thousand coordinates.
  const longitudes = range(geometry.columns).map(coordinateColumn((column: number) => positionOf(column)[0]).textOf);
  const latitudes = range(geometry.rows).map(coordinateColumn((row: number) => south + row * latitudeStep).textOf);
  const columns: Columns<number> = {
    longitude: { type: "real", textOf: (node) => longitudes[node % geometry.columns] },
    latitude: { type: "real", textOf: (node) => latitudes[Math.floor(node / geometry.columns)] },
    anomaly_mgal: milligals((node) => values[node]),
    error_mgal: milligals((node) => errors[node]),
    ground_mgal: milligals((node) => below[node]),
    flags: textColumn((node) => flagTexts[flags[node]]),
  };
  const named = (name: keyof typeof ALTITUDE_QUANTITIES, grid: Float32Array): NamedGrid => {
    return { name, title: ALTITUDE_QUANTITIES[name], unit: "mGal", decimals: 4, values: grid };
  };
  const grids = [named("anomaly", values), named("error", errors)];
  return {
    table: { name: "altitude", columns, rows: range(values.length), places: { positionOf } },
    grids: () => ({ title: `Gravity anomalies at ${height} m`, geometry, grids }),
  };
}

export function pointsOutput({ points, line, flights }: AltitudePoints) {
  const sets = [{ name: "point", points }, { name: "line", points: line }, ...flights];
  const rows = sets.flatMap((set) => set.points.map((point) => ({ ...point, set: set.name })));
  const columns: Columns<AltitudePoint & { set: string }> = {
    longitude: coordinateColumn(({ position }) => position[0]),
    latitude: coordinateColumn(({ position }) => position[1]),
    anomaly_mgal: milligals(({ value }) => value),
    error_mgal: milligals(({ error }) => error),
    height_m: numberColumn(1, ({ height }) => height),
    distance_km: numberColumn(3, ({ distance }) => distance),
    measured_mgal: milligals(({ measured }) => measured),
    set: textColumn(({ set }) => set),
    problem: textColumn(({ problem }) => problem ?? ""),
  };
  return {
    table: { name: "points", columns, rows, places: { positionOf: ({ position }: AltitudePoint) => position } },
  };
}

export function budgetOutput({ rows }: AltitudeBudget): Output<BudgetRow> {
  const columns: Columns<BudgetRow> = { height_m: numberColumn(1, ({ height }) => height) };
  for (const term of ["total", ...BUDGET_TERMS] as const) {
    const errorsOf = (row: BudgetRow) => (term === "total" ? row.total : row.terms[term]);
    columns[`${term}_mgal`] = milligals((row) => errorsOf(row).numerical);
    columns[`${term}_closed_mgal`] = milligals((row) => errorsOf(row).closed);
  }
  return { table: { name: "budget", columns, rows } };
}
