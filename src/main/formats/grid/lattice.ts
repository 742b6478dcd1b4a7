import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import { checkNodeCount, notGeographicError, type SourceGrid, type Span } from "./source-grid.ts";
import { chooseCut, type WindowOptions } from "./window.ts";

/** Evenly spaced coordinates, counted from the lowest. */
export interface Axis {
  start: number;
  step: number;
  count: number;
  /** True where the file gives the highest first. */
  reversed: boolean;
}

/** How far a coordinate may lie from its place on the lattice, in steps. */
const SPACING_TOLERANCE = 0.05;

/** A millimetre, in degrees. Anything finer is a damaged header. */
const FINEST_STEP = 1e-8;

/** The relative precision of the 32-bit floats in which many files hold their coordinates. */
const FLOAT32_PRECISION = 2 ** -23;

/** Checks that the coordinates form a geographic lattice, and reads the window's values in the domain's order. */
export async function readGeographic(source: SourceGrid, options: WindowOptions, file: string) {
  checkRange(source.x, "longitude", 720, file);
  checkRange(source.y, "latitude", 90, file);
  const across = removeJitter(fitAxis(unwrapLongitudes(source.x), "longitude", file));
  const up = removeJitter(fitAxis(source.y, "latitude", file));
  const circle = limitToOneCircle(across);
  const whole = { west: across.start, south: up.start, latitudeStep: up.step, rows: up.count, ...circle };
  const cut = chooseCut(whole, options, file);
  checkNodeCount(cut.across.count, cut.up.count, file);
  const read = (columns: Span) => readRising(source, across, up, columns, cut.up);
  const beyondSeam = cut.across.first + cut.across.count - whole.columns;
  const values =
    beyondSeam > 0
      ? joinRows(
          await read({ first: cut.across.first, count: cut.across.count - beyondSeam }),
          await read({ first: 0, count: beyondSeam }),
          cut.up.count,
        )
      : await read(cut.across);
  const grid: Grid<Float32Array> = { ...cut.geometry, west: wrapLongitude(cut.geometry.west), values };
  return { grid, warnings: cut.warnings };
}

function checkRange(coordinates: Float64Array, name: string, limit: number, file: string): void {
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

export function fitAxis(coordinates: Float64Array, name: string, file: string): Axis {
  if (!coordinates.every(Number.isFinite)) throw new InputError(`a ${name} of the grid is missing.`, { file });
  const count = coordinates.length;
  const reversed = coordinates[0] > coordinates[count - 1];
  const rising = reversed ? coordinates.toReversed() : coordinates;
  const [start, end] = [rising[0], rising[count - 1]];
  const step = (end - start) / (count - 1);
  const axis = { start, step, count, reversed };
  const tolerance = SPACING_TOLERANCE * step + jitterOf(axis);
  const isEven = rising.every((coordinate, index) => Math.abs(coordinate - (start + index * step)) <= tolerance);
  if (!isEven || step < FINEST_STEP) throw unevenError(rising, name, file);
  return axis;
}

function jitterOf({ start, step, count }: Axis): number {
  return FLOAT32_PRECISION * Math.max(Math.abs(start), Math.abs(start + (count - 1) * step));
}

function unevenError(coordinates: Float64Array, name: string, file: string): InputError {
  const steps = coordinates.subarray(1).map((coordinate, index) => coordinate - coordinates[index]);
  steps.sort();
  const [least, greatest] = [steps[0], steps[steps.length - 1]].map((step) => Number(step.toPrecision(4)));
  const unit = name.endsWith("itude") ? "°" : "";
  const cause = `the ${name}s are not evenly spaced: their steps run from ${least}${unit} to ${greatest}${unit}.`;
  return new InputError(`${cause} Resample the grid to a regular lattice.`, { file });
}

/** Prefers a step of whole arc seconds, and a start on a half step, where only rounding says otherwise. */
function removeJitter(axis: Axis): Axis {
  const jitter = jitterOf(axis);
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

/** Reads columns and rows that are counted from the lowest, whichever way the file runs. */
export async function readRising(source: SourceGrid, across: Axis, up: Axis, columns: Span, rows: Span) {
  const values = await source.read(spanInFile(across, columns), spanInFile(up, rows));
  // Reversing the whole turns both axes round.
  if (up.reversed) values.reverse();
  if (across.reversed === up.reversed) return values;
  for (let start = 0; start < values.length; start += columns.count) {
    values.subarray(start, start + columns.count).reverse();
  }
  return values;
}

function spanInFile(axis: Axis, { first, count }: Span): Span {
  return { first: axis.reversed ? axis.count - first - count : first, count };
}

function joinRows(western: Float32Array, eastern: Float32Array, rows: number): Float32Array {
  const values = new Float32Array(western.length + eastern.length);
  let filled = 0;
  for (let row = 0; row < rows; row++) {
    for (const part of [western, eastern]) {
      const width = part.length / rows;
      values.set(part.subarray(row * width, (row + 1) * width), filled);
      filled += width;
    }
  }
  return values;
}
