import { range } from "d3-array";
import { COMPONENT_KINDS, CORRELATIONS, type Component } from "../../../shared/domain/collocation.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { clamp } from "../../../shared/numbers.ts";
import { createTabulator, lookUp, slotOf } from "../kriging/covariance-table.ts";
import { spectrumOf } from "../kriging/spectra.ts";
import { bisect } from "../regression/bisect.ts";
import { minimise } from "../regression/minimise.ts";
import { middleSides } from "./cells.ts";

/** Radians a km, evenly spaced in their logarithm, from waves round the Earth to those of a few metres. */
const LOG_STEP = 1 / 12;
const WAVENUMBERS = range(Math.log(1e-5), Math.log(1e3), LOG_STEP).map(Math.exp);

/** A share of the variance that is not worth the work. */
const NEGLIGIBLE = 1e-10;

/** The covariance of the anomaly on the ground, in mGal² and km. */
export function createCovariance(components: Component[]) {
  const at = (distance: number) =>
    components.reduce((sum, { kind, variance, range }) => sum + variance * CORRELATIONS[kind](distance / range), 0);
  const table = createTabulator(null)({ components, noise: 0, polynomial: null });
  const powers = WAVENUMBERS.map((wavenumber) => spectrumOf(components, wavenumber) * wavenumber ** 2 * LOG_STEP);
  const variance = at(0);
  return {
    components,
    variance,
    at,
    /** From a table, for sums over very many pairs. */
    roughlyAt: (distance: number) => lookUp(table, slotOf(distance)),
    halfDistance: bisect((distance) => at(distance) < variance / 2, 0.001, 20_000),
    /** The variance of the field after a filter whose squared gain at each wavenumber is given. */
    varianceThrough: (squaredGain: (wavenumber: number) => number) =>
      powers.reduce(
        (sum, power, index) => (power > NEGLIGIBLE * variance ? sum + power * squaredGain(WAVENUMBERS[index]) : sum),
        0,
      ),
  };
}

export type Covariance = ReturnType<typeof createCovariance>;

/** A place in a plane, in km, and its weight in a sum. `blur` is the width of the patch that it stands for. */
export interface Weighted {
  x: number;
  y: number;
  weight: number;
  blur?: number;
}

/** Moritz's (13): the variance of a weighted sum of the field's values. */
export function varianceOfSum(covarianceAt: (distance: number) => number, places: Weighted[]): number {
  let sum = 0;
  for (const [index, { x, y, weight, blur = 0 }] of places.entries()) {
    sum += weight ** 2 * covarianceAt(blur);
    for (let earlier = 0; earlier < index; earlier++) {
      const other = places[earlier];
      const square = (x - other.x) ** 2 + (y - other.y) ** 2 + (blur ** 2 + (other.blur ?? 0) ** 2) / 2;
      sum += 2 * weight * other.weight * covarianceAt(Math.sqrt(square));
    }
  }
  return Math.max(sum, 0);
}

const MOST_PAIRS = 20_000;

/** Half the mean square difference of nodes that lie so many columns and rows apart. */
function semivariance({ columns, rows, values }: Grid, east: number, north: number): number {
  const stride = Math.ceil(Math.sqrt((columns * rows) / MOST_PAIRS));
  let [sum, pairs] = [0, 0];
  for (let row = 0; row < rows - north; row += stride) {
    for (let column = 0; column < columns - east; column += stride) {
      const difference = values[row * columns + column] - values[(row + north) * columns + column + east];
      if (Number.isNaN(difference)) continue;
      sum += difference ** 2;
      pairs++;
    }
  }
  return sum / (2 * pairs);
}

function variogramOf(grid: Grid, reachKm: number) {
  const [width, height] = middleSides(grid);
  const lags = [...new Set(range(24).map((step) => Math.round(1.5 ** step)))];
  const within = (count: number, side: number) =>
    lags.filter((lag) => lag === 1 || (lag <= 0.6 * count && lag * side <= reachKm));
  return [
    ...within(grid.columns, width).map((lag) => ({ distance: lag * width, value: semivariance(grid, lag, 0) })),
    ...within(grid.rows, height).map((lag) => ({ distance: lag * height, value: semivariance(grid, 0, lag) })),
  ].filter(({ value }) => value > 0);
}

/** Two components of the kind that best follows a grid's variogram, out to `reachKm`. None for a level grid. */
export function fitToGrid(grid: Grid, reachKm = Infinity): Component[] {
  const variogram = variogramOf(grid, reachKm);
  if (variogram.length === 0) return [];
  const distances = variogram.map(({ distance }) => distance);
  const [nearest, farthest] = [Math.min(...distances), Math.max(...distances)];
  const sill = Math.max(...variogram.map(({ value }) => value));
  const fits = COMPONENT_KINDS.map((kind) => {
    // The data say nothing of ranges beyond their own distances.
    const componentsOf = (logarithms: number[]): Component[] =>
      [0, 2].map((first) => ({
        kind,
        variance: Math.exp(logarithms[first]),
        range: clamp(Math.exp(logarithms[first + 1]), nearest / 2, farthest),
      }));
    const misfit = (logarithms: number[]) =>
      variogram.reduce((sum, { distance, value }) => {
        const parts = componentsOf(logarithms).map(
          (each) => each.variance * (1 - CORRELATIONS[kind](distance / each.range)),
        );
        return sum + Math.log((parts[0] + parts[1]) / value) ** 2;
      }, 0);
    const best = minimise(misfit, [sill / 4, 2 * nearest, sill, farthest / 4].map(Math.log), 1e-4);
    return { components: componentsOf(best), misfit: misfit(best) };
  });
  return fits.reduce((best, fit) => (fit.misfit < best.misfit ? fit : best)).components;
}
