import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import { gridScattered } from "../../science/grids/gridding.ts";
import type { Axis } from "./angles.ts";
import type { BadRows } from "./bad-rows.ts";
import { describeGridding, gridInFile } from "./gridded.ts";
import { GrowingColumn } from "./growing-column.ts";
import {
  distinctCoordinates,
  fitAxis,
  indexOnAxis,
  type LatticeAxis,
  strayCoordinate,
  unwrapLongitudes,
} from "./lattice.ts";
import { isMissingCode, isShortMissingCode } from "./numbers.ts";
import type { TableFile } from "./open-table.ts";
import { type Plan, planTable } from "./plan.ts";
import { RowReader } from "./row-reader.ts";

type Points = Record<Axis | "value" | "line", Float64Array>;
type Lattice = Record<Axis, LatticeAxis>;

const MOST_NODES = 100_000_000;

export interface FieldReading {
  grid: Grid<Float32Array>;
  valueName: string;
  /** How many points of the file gave the grid a value. */
  pointCount: number;
  options: TableOptions;
  warnings: string[];
}

/**
 * Reads points, in any order, into a grid: as they are if they lie on a lattice, else by interpolation.
 * Values keep the file's unit. `nameHint` picks the value column by a part of its name where the options do not.
 */
export function readField(file: TableFile, options: TableOptions, nameHint?: string): FieldReading {
  const plan = planTable(file, "field", options, nameHint);
  const reader = new RowReader(plan);
  const points = collectPoints(plan, reader);
  reader.badRows.refuseIfNoneKept(points.line.length);
  const valueName = plan.columns.value?.name ?? "";
  if (points.value.every(Number.isNaN))
    throw new InputError(`Column "${valueName}" has no values.`, { file: file.name });

  const axes = {
    longitude: requireSpread(points, "longitude", file.name),
    latitude: requireSpread(points, "latitude", file.name),
  };
  const found = findLattice(points, axes);
  const reading = { valueName, options: plan.options };
  if (found) {
    const values = fillNodes(points, found.nodes, found.lattice, reader.badRows);
    const grid = { ...geometryOf(found.lattice), values };
    return { ...reading, grid, pointCount: countValues(values), warnings: reader.warnings() };
  }
  const grid = gridInFile(() => gridScattered(points), file.name);
  const pointCount = countValues(points.value);
  const gridded = `The ${countOf(pointCount, "point")} are not on a regular lattice and were ${describeGridding("points", grid)}`;
  return { ...reading, grid, pointCount, warnings: [...reader.warnings(), gridded, ...strayWarnings(points, axes)] };
}

function countValues(values: Iterable<number>): number {
  let count = 0;
  for (const value of values) if (!Number.isNaN(value)) count++;
  return count;
}

function collectPoints(plan: Plan, reader: RowReader): Points {
  const [longitudes, latitudes, values, lines] = Array.from({ length: 4 }, () => new GrowingColumn());
  const isCode = (value: number) => isMissingCode(value) || (value < 0 && isShortMissingCode(value));
  reader.forEachRow(() => {
    const longitude = reader.coordinate("longitude");
    const latitude = reader.coordinate("latitude");
    const value = reader.number(plan.columns.value, isCode);
    longitudes.push(longitude);
    latitudes.push(latitude);
    values.push(value);
    lines.push(reader.line);
  });
  const longitude = unwrapLongitudes(longitudes.toArray());
  return { longitude, latitude: latitudes.toArray(), value: values.toArray(), line: lines.toArray() };
}

/** The different coordinates along an axis. */
function requireSpread(points: Points, axis: Axis, file: string): number[] {
  const distinct = distinctCoordinates(points[axis]);
  if (distinct.length >= 2) return distinct;
  throw new InputError(`All points have the same ${axis}. A field needs points that span an area.`, { file });
}

/** The lattice and each point's index in its values; undefined if the points are scattered. */
function findLattice(
  points: Points,
  axes: Record<Axis, number[]>,
): { lattice: Lattice; nodes: Float64Array } | undefined {
  const [longitude, latitude] = [fitAxis(axes.longitude), fitAxis(axes.latitude)];
  if (!longitude || !latitude) return undefined;
  const nodeCount = longitude.count * latitude.count;
  if (nodeCount > MOST_NODES) return undefined;
  const nodes = points.longitude.map(
    (degrees, point) =>
      indexOnAxis(points.latitude[point], latitude) * longitude.count + indexOnAxis(degrees, longitude),
  );
  return areScattered(nodes, nodeCount) ? undefined : { lattice: { longitude, latitude }, nodes };
}

/** Points that share their rows and columns were meant as a lattice, which a slip of the pen may have spoilt. */
function strayWarnings(points: Points, axes: Record<Axis, number[]>): string[] {
  if (axes.longitude.length * axes.latitude.length > 2 * points.line.length) return [];
  return (["longitude", "latitude"] as const).flatMap((axis) => {
    const stray = fitAxis(axes[axis]) ? undefined : strayCoordinate(axes[axis]);
    if (stray === undefined) return [];
    const line = points.line[points[axis].indexOf(stray)];
    return [`The ${axis} ${stray} on line ${line} breaks the spacing of the others. If it is a slip, correct it.`];
  });
}

/** Any rounded coordinates lie on some fine lattice. On a true one, most points have a neighbour in their row. */
function areScattered(nodes: Float64Array, nodeCount: number): boolean {
  if (2 * nodes.length >= nodeCount) return false;
  const given = new Uint8Array(nodeCount);
  for (const node of nodes) given[node] = 1;
  const withNeighbour = nodes.filter((node) => given[node - 1] === 1 || given[node + 1] === 1);
  return 2 * withNeighbour.length <= nodes.length;
}

function fillNodes(points: Points, nodes: Float64Array, lattice: Lattice, badRows: BadRows): Float32Array {
  const values = new Float32Array(lattice.longitude.count * lattice.latitude.count).fill(Number.NaN);
  for (let point = 0; point < nodes.length; point++) {
    const value = Math.fround(points.value[point]);
    const earlier = values[nodes[point]];
    if (Number.isNaN(earlier)) values[nodes[point]] = value;
    else if (earlier !== value && !Number.isNaN(value)) {
      const position = `longitude ${points.longitude[point]}, latitude ${points.latitude[point]}`;
      const both = `${Number(earlier.toPrecision(7))} and ${points.value[point]}`;
      badRows.report(points.line[point], `The node at ${position} is given twice, as ${both}. Remove one of the two.`);
    }
  }
  return values;
}

function geometryOf({ longitude, latitude }: Lattice): GridGeometry {
  return {
    west: longitude.first,
    south: latitude.first,
    longitudeStep: longitude.step,
    latitudeStep: latitude.step,
    columns: longitude.count,
    rows: latitude.count,
  };
}
