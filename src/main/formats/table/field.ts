import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import type { Axis } from "./angles.ts";
import type { BadRows } from "./bad-rows.ts";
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
import { type Plan, planTable } from "./plan.ts";
import { RowReader } from "./row-reader.ts";

type Points = Record<Axis | "value" | "line", Float64Array>;
type Lattice = Record<Axis, LatticeAxis>;

const MOST_NODES = 100_000_000;
const GRID_THEM = "A field must be given on a regular lattice: grid scattered points first.";

/**
 * Reads points of a regular lattice, in any order, into a grid. Values keep the file's unit.
 * `nameHint` picks the value column by a part of its name where the options do not.
 */
export function readField(
  file: InputFile,
  options: TableOptions,
  nameHint?: string,
): { grid: Grid<Float32Array>; valueName: string; options: TableOptions; warnings: string[] } {
  const plan = planTable(file, "field", options, nameHint);
  const reader = new RowReader(plan);
  const points = collectPoints(plan, reader);
  reader.badRows.refuseIfNoneKept(points.line.length);
  const valueName = plan.columns.value?.name ?? "";
  if (points.value.every(Number.isNaN))
    throw new InputError(`Column "${valueName}" has no values.`, { file: file.name });

  const lattice = {
    longitude: requireAxis(points, "longitude", file.name),
    latitude: requireAxis(points, "latitude", file.name),
  };
  const nodes = locateNodes(points, lattice, file.name);
  const values = fillNodes(points, nodes, lattice, reader.badRows);
  return { grid: { ...geometryOf(lattice), values }, valueName, options: plan.options, warnings: reader.warnings() };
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

function requireAxis(points: Points, axis: Axis, file: string): LatticeAxis {
  const distinct = distinctCoordinates(points[axis]);
  if (distinct.length < 2) {
    throw new InputError(`All points have the same ${axis}. A field needs at least two rows and columns.`, { file });
  }
  const fitted = fitAxis(distinct);
  if (fitted) return fitted;
  const stray = strayCoordinate(distinct);
  if (stray === undefined) throw new InputError(`The ${axis}s are not evenly spaced. ${GRID_THEM}`, { file });
  const line = points.line[points[axis].indexOf(stray)];
  throw new InputError(`The ${axis} ${stray} breaks the spacing of the others. ${GRID_THEM}`, { file, line });
}

/** Each point's index in the grid's values. */
function locateNodes(points: Points, { longitude, latitude }: Lattice, file: string): Float64Array {
  const nodeCount = longitude.count * latitude.count;
  const size = `${longitude.count} × ${latitude.count} nodes`;
  if (nodeCount > MOST_NODES) {
    throw new InputError(`The points would need ${size}, and the limit is ${MOST_NODES / 1e6} million. ${GRID_THEM}`, {
      file,
    });
  }
  const nodes = points.longitude.map(
    (degrees, point) =>
      indexOnAxis(points.latitude[point], latitude) * longitude.count + indexOnAxis(degrees, longitude),
  );
  if (areScattered(nodes, nodeCount)) {
    throw new InputError(`The points are scattered thinly over ${size}. ${GRID_THEM}`, { file });
  }
  return nodes;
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
