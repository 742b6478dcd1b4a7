import type { GridGeometry } from "../../../shared/domain/grid.ts";
import { clamp } from "../../../shared/numbers.ts";
import { latitudeOfRow, rectangleWeight, sidesAt } from "./cells.ts";

/** Standard errors of the nodes in mGal, and the km over which their correlation falls to a half; 0 if they are independent. */
export interface ErrorLayer {
  errors: Float32Array;
  halfDistance: number;
}

/** Nodes from `from` up to but not including `to`, counted from the point's. */
interface Strip {
  from: number;
  to: number;
}

/** In heights. Under 2 % of the weight lies farther out. */
const REACH = 60;

/** Strips that widen with distance, as the kernel flattens. */
function stripsOf(side: number, height: number, count: number): Strip[] {
  const least = Math.max(Math.round(height / side / 2), 1);
  const edges = [Math.ceil(least / 2)];
  for (let last = edges[0]; last < Math.min(2 + (REACH * height) / side, count); last = edges[edges.length - 1]) {
    edges.push(last + Math.max(least, Math.floor(0.7 * last)));
  }
  const all = [...edges.map((edge) => 1 - edge).reverse(), ...edges];
  return all.slice(1).map((to, index) => ({ from: all[index], to }));
}

/** The mean of (7) along one axis, between the nodes of each two strips. */
function correlationsOf(strips: Strip[], halfDistanceInCells: number): Float64Array[] {
  const reach = Math.ceil(4 * halfDistanceInCells);
  return strips.map((one) =>
    Float64Array.from(strips, (other) => {
      let sum = 0;
      const lastLag = Math.min(other.to - one.from - 1, reach);
      for (let lag = Math.max(other.from - one.to + 1, -reach); lag <= lastLag; lag++) {
        const pairs = Math.min(one.to + lag, other.to) - Math.max(one.from + lag, other.from);
        sum += pairs * (lag === 0 ? 1 : 0.5 ** ((lag / halfDistanceInCells) ** 2));
      }
      return sum / ((one.to - one.from) * (other.to - other.from));
    }),
  );
}

/** Returns a function that sums the values in any rectangle of nodes at once. Nodes beyond the grid count as zero. */
export function createSummer({ columns, rows }: GridGeometry, values: Float32Array) {
  const sums = new Float64Array((columns + 1) * (rows + 1));
  for (let row = 0; row < rows; row++) {
    let inRow = 0;
    for (let column = 0; column < columns; column++) {
      inRow += values[row * columns + column];
      sums[(row + 1) * (columns + 1) + column + 1] = sums[row * (columns + 1) + column + 1] + inRow;
    }
  }
  const before = (column: number, row: number) => sums[clamp(row, 0, rows) * (columns + 1) + clamp(column, 0, columns)];
  return (west: number, east: number, south: number, north: number) =>
    Math.max(before(east, north) - before(west, north) - before(east, south) + before(west, south), 0);
}

/** uᵀ R u, for a correlation R that is a product of one along the columns and one along the rows. */
function quadraticForm(
  terms: Float64Array[],
  eastward: Float64Array[],
  northward: Float64Array[],
  scratch: Float64Array,
) {
  let sum = 0;
  for (let row = 0; row < terms.length; row++) {
    scratch.fill(0);
    for (let other = 0; other < terms.length; other++) {
      const correlation = northward[row][other];
      if (correlation === 0) continue;
      for (let column = 0; column < scratch.length; column++) scratch[column] += correlation * terms[other][column];
    }
    for (let column = 0; column < scratch.length; column++) {
      if (terms[row][column] === 0) continue;
      for (let other = 0; other < scratch.length; other++)
        sum += terms[row][column] * eastward[column][other] * scratch[other];
    }
  }
  return sum;
}

/**
 * Moritz's (16) with the error function (7): m² = Σ Σ wᵢ wⱼ σᵢ σⱼ exp(−c² s²). Returns a function of a row and a height in km,
 * which returns m² as a function of the column.
 */
export function createPropagation(grid: GridGeometry, { errors, halfDistance }: ErrorLayer) {
  // Far blocks are taken together. Independent errors then add in squares, and correlated ones as they are.
  const addsInSquares = halfDistance === 0;
  const sumOver = createSummer(grid, addsInSquares ? errors.map((error) => error ** 2) : errors);
  return (row: number, height: number) => {
    const [width, length] = sidesAt(grid, latitudeOfRow(grid, row));
    const [across, up] = [stripsOf(width, height, grid.columns), stripsOf(length, height, grid.rows)];
    const edges = ({ from, to }: Strip, side: number) => [(from - 0.5) * side, (to - 0.5) * side];
    const weights = up.map((band) =>
      across.map((strip) => rectangleWeight(edges(strip, width), edges(band, length), height)),
    );
    const [eastward, northward] = [
      correlationsOf(across, halfDistance / width),
      correlationsOf(up, halfDistance / length),
    ];
    const [terms, scratch] = [up.map(() => new Float64Array(across.length)), new Float64Array(across.length)];
    return (column: number): number => {
      let independent = 0;
      for (const [bandIndex, band] of up.entries()) {
        for (let index = 0; index < across.length; index++) {
          const { from, to } = across[index];
          const eachWeight = weights[bandIndex][index] / ((to - from) * (band.to - band.from));
          terms[bandIndex][index] = eachWeight * sumOver(column + from, column + to, row + band.from, row + band.to);
          independent += eachWeight * terms[bandIndex][index];
        }
      }
      return addsInSquares ? independent : quadraticForm(terms, eastward, northward, scratch);
    };
  };
}
