import { extent } from "d3-array";
import { type Position, type Region, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { extentOfNodes, type Grid, type GridGeometry } from "../../../shared/domain/grid.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import type { Projection } from "../coordinate-system.ts";
import { type Axis, fitAxis, readRising } from "./lattice.ts";
import { checkNodeCount, GridQuestion, type SourceGrid, type Span } from "./source-grid.ts";
import { chooseCut, clip, spanBetween, type WindowOptions } from "./window.ts";

/** Projected values, row by row from the lowest y. */
interface Patch {
  across: Axis;
  up: Axis;
  values: Float32Array;
}

/** An area is followed through a projection at this many intervals along each side. */
const PROBES = 64;

/** Degrees. Along a parallel, positions this close are projected and those between interpolated: good to a metre. */
const EXACT_EVERY = 0.02;

/** Interpolates a projected grid bilinearly onto a lattice in degrees that is about as fine. */
export async function resample(source: SourceGrid, projection: Projection, options: WindowOptions, file: string) {
  const scale = source.isInKilometres ? 1000 / projection.metresPerUnit : 1;
  const scaled = (coordinates: Float64Array) => coordinates.map((coordinate) => coordinate * scale);
  const [across, up] = [fitAxis(scaled(source.x), "x", file), fitAxis(scaled(source.y), "y", file)];
  const { geometry, warnings } = chooseCut(latticeOver(across, up, projection, file), options, file);
  checkNodeCount(geometry.columns, geometry.rows, file);

  const corners = probe(extentOfNodes(geometry)).map(projection.fromDegrees);
  const [columns, rows] = [spanOver(corners, 0, across), spanOver(corners, 1, up)];
  if (!(columns.count > 0 && rows.count > 0)) {
    throw new GridQuestion("window", "the window lies outside the grid. Choose another with --grid-window.", file);
  }
  checkNodeCount(columns.count, rows.count, file);
  const values = await readRising(source, across, up, columns, rows);
  const patch = { across: partOf(across, columns), up: partOf(up, rows), values };
  const grid: Grid<Float32Array> = {
    ...geometry,
    west: wrapLongitude(geometry.west),
    values: sampleNodes(geometry, patch, projection),
  };
  const steps = [grid.longitudeStep, grid.latitudeStep].map((step) => `${Number((3600 * step).toPrecision(3))}″`);
  return { grid, warnings: [...warnings, `the projected grid was resampled to steps of ${steps.join(" by ")}.`] };
}

function probe({ west, east, south, north }: Region): Position[] {
  const shares = Array.from({ length: PROBES + 1 }, (_, index) => index / PROBES);
  return shares.flatMap((up) =>
    shares.map((across): Position => [west + across * (east - west), south + up * (north - south)]),
  );
}

function endOf({ start, step, count }: Axis): number {
  return start + (count - 1) * step;
}

function partOf(axis: Axis, { first, count }: Span): Axis {
  return { ...axis, start: axis.start + first * axis.step, count };
}

/** The nodes that the positions need, with some to spare for the bulge between two probes. */
function spanOver(positions: Position[], coordinate: 0 | 1, axis: Axis): Span {
  const [low = Number.NaN, high = Number.NaN] = extent(positions, (position) => position[coordinate]);
  const spare = axis.step + 0.01 * (high - low);
  return clip(spanBetween(low - spare - axis.start, high + spare - axis.start, axis.step), axis.count);
}

function latticeOver(across: Axis, up: Axis, projection: Projection, file: string): GridGeometry {
  const sheet = { west: across.start, east: endOf(across), south: up.start, north: endOf(up) };
  const [x, y] = [(sheet.west + sheet.east) / 2, (sheet.south + sheet.north) / 2];
  const middle = projection.toDegrees([x, y]);
  const [backX, backY] = projection.fromDegrees(middle);
  if (!(Math.hypot(backX - x, backY - y) < across.step && Math.abs(middle[1]) <= 90)) {
    throw new GridQuestion(
      "crs",
      `the position ${x}, ${y} does not fit the coordinate system. Check --grid-crs.`,
      file,
    );
  }
  const { west, east, south, north } = boundsInDegrees(sheet, middle[0], projection);
  const neighbours: Position[] = [
    [x + across.step, y],
    [x, y + up.step],
  ];
  const latitudeStep = Math.min(...neighbours.map((next) => arcBetween(middle, projection.toDegrees(next))));
  // A whole number of columns must fit round the Earth, or a polar grid would not close.
  const circle = Math.ceil((360 * Math.cos(((south + north) / 2) * RADIANS)) / latitudeStep);
  const longitudeStep = 360 / circle;
  const columns = Math.min(Math.floor((east - west) / longitudeStep) + 1, circle);
  const rows = Math.floor((north - south) / latitudeStep) + 1;
  if (!(columns >= 2 && rows >= 2 && Number.isFinite(columns * rows))) {
    throw new GridQuestion("crs", "the grid covers no area in this coordinate system. Check --grid-crs.", file);
  }
  return { west, south, longitudeStep, latitudeStep, columns, rows };
}

function boundsInDegrees(sheet: Region, middleLongitude: number, projection: Projection): Region {
  const places = probe(sheet).map(projection.toDegrees);
  const [west = 0, east = 0] = extent(places, ([longitude]) => wrapLongitude(longitude, middleLongitude - 180));
  const [south = 0, north = 0] = extent(places, ([, latitude]) => latitude);
  const holdsPole = (latitude: number) => {
    const [x, y] = projection.fromDegrees([middleLongitude, latitude]);
    return x > sheet.west && x < sheet.east && y > sheet.south && y < sheet.north;
  };
  const [hasSouth, hasNorth] = [holdsPole(-90), holdsPole(90)];
  if (!hasSouth && !hasNorth) return { west, east, south, north };
  return { west: -180, east: 180, south: hasSouth ? -90 : south, north: hasNorth ? 90 : north };
}

/** Degrees of a great circle, by the haversine formula. */
function arcBetween([fromLongitude, fromLatitude]: Position, [toLongitude, toLatitude]: Position): number {
  const haversine = (degrees: number) => Math.sin((degrees * RADIANS) / 2) ** 2;
  const narrowing = Math.cos(fromLatitude * RADIANS) * Math.cos(toLatitude * RADIANS);
  const sum = haversine(toLatitude - fromLatitude) + narrowing * haversine(toLongitude - fromLongitude);
  return (2 * Math.asin(Math.sqrt(sum))) / RADIANS;
}

function sampleNodes(geometry: GridGeometry, patch: Patch, projection: Projection): Float32Array {
  const { west, south, longitudeStep, latitudeStep, columns, rows } = geometry;
  const stride = Math.max(1, Math.floor(EXACT_EVERY / longitudeStep));
  const values = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const project = (column: number) =>
      projection.fromDegrees([wrapLongitude(west + column * longitudeStep), south + row * latitudeStep]);
    let next = project(0);
    for (let first = 0; first < columns; first += stride) {
      const [x, y] = next;
      next = project(first + stride);
      for (let offset = 0; offset < Math.min(stride, columns - first); offset++) {
        const share = offset / stride;
        values[row * columns + first + offset] = valueAt(patch, x + share * (next[0] - x), y + share * (next[1] - y));
      }
    }
  }
  return values;
}

/** NaN unless the place lies in a cell that has a value. Neighbours that have none are left out. */
function valueAt({ across, up, values }: Patch, x: number, y: number): number {
  const [column, row] = [(x - across.start) / across.step, (y - up.start) / up.step];
  const nodeAt = (atColumn: number, atRow: number) => {
    const isInside = atColumn >= 0 && atColumn < across.count && atRow >= 0 && atRow < up.count;
    return isInside ? values[atRow * across.count + atColumn] : Number.NaN;
  };
  if (Number.isNaN(nodeAt(Math.round(column), Math.round(row)))) return Number.NaN;
  let sum = 0;
  let weights = 0;
  for (let atRow = Math.floor(row); atRow <= Math.floor(row) + 1; atRow++) {
    for (let atColumn = Math.floor(column); atColumn <= Math.floor(column) + 1; atColumn++) {
      const value = nodeAt(atColumn, atRow);
      if (Number.isNaN(value)) continue;
      const weight = (1 - Math.abs(column - atColumn)) * (1 - Math.abs(row - atRow));
      sum += weight * value;
      weights += weight;
    }
  }
  return sum / weights;
}
