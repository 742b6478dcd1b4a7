import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import { lowerMedian } from "./statistics.ts";

/** Evenly spaced coordinates, in degrees. */
export interface LatticeAxis {
  first: number;
  step: number;
  count: number;
}

/** Degrees. Coordinates closer than this are one coordinate, written or wrapped in two ways. */
const SAME_COORDINATE = 2e-5;

/** The different values, in rising order. */
export function distinctCoordinates(coordinates: Float64Array): number[] {
  const distinct: number[] = [];
  let last = -Infinity;
  for (const value of coordinates.toSorted()) {
    if (value - last <= SAME_COORDINATE) continue;
    distinct.push(value);
    last = value;
  }
  return distinct;
}

function gapsOf(distinct: number[]): number[] {
  return distinct.slice(1).map((value, index) => value - distinct[index]);
}

function smallestOf(values: number[]): number {
  return values.reduce((least, value) => Math.min(least, value), Infinity);
}

/** Makes longitudes run on across 180° or 0° where the points lie on both sides; otherwise leaves them as written. */
export function unwrapLongitudes(longitudes: Float64Array): Float64Array {
  const distinct = distinctCoordinates(longitudes);
  const gaps = gapsOf(distinct);
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  const gapRoundTheBack = 360 - (distinct[distinct.length - 1] - distinct[0]);
  if (widest <= 1.5 * Math.max(gapRoundTheBack, Math.min(smallestOf(gaps), 30))) return longitudes;
  const west = wrapLongitude(distinct[gaps.indexOf(widest) + 1]);
  return longitudes.map((longitude) => wrapLongitude(longitude, west - SAME_COORDINATE));
}

/** Degrees by which a coordinate may miss its node: enough for two decimals, but a small part of a step. */
function toleranceOf(step: number): number {
  return Math.min(0.0101, 0.15 * step);
}

/** The axis on which two or more distinct coordinates lie, perhaps with gaps; undefined if there is none. */
export function fitAxis(distinct: number[]): LatticeAxis | undefined {
  const gaps = gapsOf(distinct);
  return fitWithStep(distinct, gaps, lowerMedian(gaps)) ?? fitWithStep(distinct, gaps, smallestOf(gaps));
}

function fitWithStep(distinct: number[], gaps: number[], roughStep: number): LatticeAxis | undefined {
  // Rounded coordinates make single gaps differ, so their mean is needed to count the steps in a wide one.
  const singles = gaps.filter((gap) => Math.round(gap / roughStep) === 1);
  const meanStep = singles.reduce((sum, gap) => sum + gap, 0) / singles.length;
  const steps = gaps.reduce((sum, gap) => sum + Math.round(gap / meanStep), 0);
  const first = distinct[0];
  const measured = { first, step: (distinct[distinct.length - 1] - first) / steps, count: steps + 1 };
  const miss = largestMiss(distinct, measured);
  if (miss > toleranceOf(measured.step)) return undefined;

  // 0.0833, 0.1667, 0.25 are meant as steps of 5′. Take such an axis if it fits as well.
  const tidyAxes = [60, 3600].map((partsPerDegree) => tidyAxis(measured, partsPerDegree));
  const allowedMiss = Math.max(2 * miss, Math.min(1e-4, measured.step / 500));
  return tidyAxes.find((axis) => largestMiss(distinct, axis) <= allowedMiss) ?? measured;
}

function tidyAxis({ first, step, count }: LatticeAxis, partsPerDegree: number): LatticeAxis {
  const parts = Math.max(Math.round(step * partsPerDegree), 1);
  const halfParts = Math.round(2 * first * partsPerDegree);
  return { first: halfParts / (2 * partsPerDegree), step: parts / partsPerDegree, count };
}

function largestMiss(distinct: number[], axis: LatticeAxis): number {
  const missOf = (value: number) => Math.abs(value - axis.first - indexOnAxis(value, axis) * axis.step);
  return distinct.reduce((most, value) => Math.max(most, missOf(value)), 0);
}

export function indexOnAxis(coordinate: number, { first, step, count }: LatticeAxis): number {
  return Math.min(Math.max(Math.round((coordinate - first) / step), 0), count - 1);
}

/** Where `fitAxis` fails, the first coordinate that breaks the usual spacing. */
export function strayCoordinate(distinct: number[]): number | undefined {
  const gaps = gapsOf(distinct);
  const step = lowerMedian(gaps);
  const index = gaps.findIndex((gap) => Math.abs(gap - Math.round(gap / step) * step) > toleranceOf(step));
  return index === -1 ? undefined : distinct[index + 1];
}
