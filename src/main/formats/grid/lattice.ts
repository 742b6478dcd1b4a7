import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import { notGeographicError, type SourceGrid } from "./source-grid.ts";

/** Evenly spaced coordinates in degrees, counted from the lowest. */
interface Axis {
  start: number;
  step: number;
  count: number;
  /** True where the file gives the highest first. */
  reversed: boolean;
}

/** How far a coordinate may lie from its place on the lattice, in steps. */
const SPACING_TOLERANCE = 0.05;

/** The relative precision of the 32-bit floats in which many files hold their coordinates. */
const FLOAT32_PRECISION = 2 ** -23;

/** Checks that the coordinates form a geographic lattice, and puts the values in the domain's order. */
export function gridOfSource(source: SourceGrid, file: string): Grid<Float32Array> {
  checkRange(source.longitudes, "longitude", 720, file);
  checkRange(source.latitudes, "latitude", 90, file);
  const across = fitAxis(unwrapLongitudes(source.longitudes), "longitude", file);
  const up = fitAxis(source.latitudes, "latitude", file);
  const { columns, longitudeStep } = limitToOneCircle(across);
  return {
    west: wrapLongitude(across.start),
    south: up.start,
    longitudeStep,
    latitudeStep: up.step,
    columns,
    rows: up.count,
    values: reorder(source, across, up, columns),
  };
}

function checkRange(coordinates: Float64Array, name: string, limit: number, file: string): void {
  if (!coordinates.every(Number.isFinite)) throw new InputError(`a ${name} of the grid is missing.`, { file });
  const stray = coordinates.find((coordinate) => Math.abs(coordinate) > limit + 1e-3);
  if (stray !== undefined) throw notGeographicError(`${stray} cannot be a ${name}`, file);
}

/** Makes 179, −180, −179 read 179, 180, 181. */
function unwrapLongitudes(longitudes: Float64Array): Float64Array {
  const unwrapped = longitudes.slice();
  for (let index = 1; index < unwrapped.length; index++) {
    const change = unwrapped[index] - unwrapped[index - 1];
    if (Math.abs(change) > 180) unwrapped[index] -= 360 * Math.round(change / 360);
  }
  return unwrapped;
}

function fitAxis(coordinates: Float64Array, name: string, file: string): Axis {
  const count = coordinates.length;
  const reversed = coordinates[0] > coordinates[count - 1];
  const rising = reversed ? coordinates.toReversed() : coordinates;
  const [start, end] = [rising[0], rising[count - 1]];
  const step = (end - start) / (count - 1);
  const jitter = FLOAT32_PRECISION * Math.max(Math.abs(start), Math.abs(end));
  const tolerance = SPACING_TOLERANCE * step + jitter;
  const isEven = rising.every((coordinate, index) => Math.abs(coordinate - (start + index * step)) <= tolerance);
  if (!isEven || step === 0) throw unevenError(rising, name, file);
  return removeJitter({ start, step, count, reversed }, jitter);
}

function unevenError(coordinates: Float64Array, name: string, file: string): InputError {
  const steps = coordinates.subarray(1).map((coordinate, index) => coordinate - coordinates[index]);
  steps.sort();
  const [least, greatest] = [steps[0], steps[steps.length - 1]].map((step) => Number(step.toPrecision(4)));
  const cause = `the ${name}s are not evenly spaced: their steps run from ${least}° to ${greatest}°.`;
  return new InputError(`${cause} Resample the grid to a regular lattice.`, { file });
}

/** Prefers a step of whole arc seconds, and a start on a half step, where only rounding says otherwise. */
function removeJitter(axis: Axis, jitter: number): Axis {
  const seconds = Math.round(axis.step * 3600);
  const drift = Math.abs(seconds / 3600 - axis.step) * (axis.count - 1);
  if (seconds === 0 || drift > 2 * jitter) return axis;
  const halfSteps = Math.round((axis.start * 7200) / seconds);
  const roundStart = (halfSteps * seconds) / 7200;
  return {
    ...axis,
    step: seconds / 3600,
    start: Math.abs(roundStart - axis.start) <= jitter ? roundStart : axis.start,
  };
}

/** Drops the columns that repeat a meridian, and makes a global grid span exactly 360°. */
function limitToOneCircle({ step, count }: Axis): { columns: number; longitudeStep: number } {
  const stepsInCircle = 360 / step;
  const columns = Math.min(count, Math.ceil(stepsInCircle - SPACING_TOLERANCE));
  const closesCircle = Math.abs(stepsInCircle - columns) <= SPACING_TOLERANCE;
  return { columns, longitudeStep: closesCircle ? 360 / columns : step };
}

function reorder(source: SourceGrid, across: Axis, up: Axis, columns: number): Float32Array {
  const [columnStride, rowStride] = source.fastestAxis === "longitude" ? [1, across.count] : [up.count, 1];
  const values = new Float32Array(columns * up.count);
  for (let row = 0; row < up.count; row++) {
    const rowStart = indexInFile(up, row) * rowStride;
    for (let column = 0; column < columns; column++) {
      values[row * columns + column] = source.values[rowStart + indexInFile(across, column) * columnStride];
    }
  }
  return values;
}

function indexInFile({ reversed, count }: Axis, index: number): number {
  return reversed ? count - 1 - index : index;
}
