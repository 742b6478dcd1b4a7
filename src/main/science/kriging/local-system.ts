import { ENTRIES_PER_ROOT_KM, lookUp, slotOf } from "./covariance-table.ts";
import { kernel, layOut } from "./kernel.ts";
import { chord, type Point } from "./points.ts";

/** mGal². A little noise keeps the system solvable when a smooth covariance is given none. */
export const LEAST_NOISE = 1e-4;

/** The mean covariance between two sets of points. */
export function meanCovariance(table: Float64Array, some: Point[], others: Point[]): number {
  let sum = 0;
  // Within one set, each pair stands for two.
  const isOneSet = some === others;
  for (let index = 0; index < some.length; index++) {
    for (let other = 0; other < (isOneSet ? index : others.length); other++) {
      sum += lookUp(table, slotOf(chord(some[index], others[other])));
    }
  }
  return (isOneSet ? 2 * sum + some.length * table[0] : sum) / (some.length * others.length);
}

export interface Observation {
  point: Point;
  /** A residual from the trend. */
  value: number;
  /** The variance of its error. */
  noise: number;
}

export interface Neighbourhood {
  data: Observation[];
  table: Float64Array;
}

/** A table is long, and serves many systems in a row. */
let tableInKernel: Float64Array | undefined;

const inFours = (count: number) => 4 * Math.ceil(count / 4);

/** The covariance matrix in the kernel's memory, with `extraRows` of zeros below it. Its sides are padded to fours. */
function layOutMatrix({ data, table }: Neighbourhood, extraRows: number) {
  const size = inFours(data.length);
  const rows = size + inFours(extraRows);
  const [entries, xs, ys, zs, matrix] = layOut([table.length + 2, size, size, size, rows * size]);
  if (table !== tableInKernel) {
    entries.set(table);
    entries.fill(0, table.length);
    tableInKernel = table;
  }
  matrix.fill(0);
  for (let row = 0; row < size; row++) {
    const { point } = data[Math.min(row, data.length - 1)];
    xs[row] = point[0];
    ys[row] = point[1];
    zs[row] = point[2];
  }
  const [tableAt, xsAt, ysAt, zsAt, matrixAt] = [entries, xs, ys, zs, matrix].map(({ byteOffset }) => byteOffset);
  const rowBytes = size * Float64Array.BYTES_PER_ELEMENT;
  /** Of a point with the first `count` data. */
  function addCovariances(row: number, point: Point, count: number, weight: number): void {
    const sumsAt = matrixAt + row * rowBytes;
    kernel.addCovariances(
      tableAt,
      ENTRIES_PER_ROOT_KM,
      table.length - 1,
      point[0],
      point[1],
      point[2],
      xsAt,
      ysAt,
      zsAt,
      count,
      weight,
      sumsAt,
    );
  }
  for (let row = 0; row < data.length; row++) {
    addCovariances(row, data[row].point, row, 1);
    matrix[row * size + row] = table[0] + Math.max(data[row].noise, LEAST_NOISE);
  }
  for (let row = data.length; row < size; row++) matrix[row * size + row] = 1;
  return { matrix, size, rows, addCovariances };
}

/**
 * Least-squares collocation on one neighbourhood (Moritz 1962; DMAAC 1973): s = cᵀ C⁻¹ r, with the error variance
 * C₀ − cᵀ C⁻¹ c. With C = L Lᵀ, everything comes back multiplied by L⁻¹, so that both are dot products: the residuals r,
 * the covariances c of the mean over each set of points, and any further `columns`. All are NaN if C is not positive definite.
 */
export function solveLocally(neighbourhood: Neighbourhood, pointSets: Point[][] = [], columns: number[][] = []) {
  const count = neighbourhood.data.length;
  const given = [neighbourhood.data.map(({ value }) => value), ...columns];
  const { matrix, size, rows, addCovariances } = layOutMatrix(neighbourhood, given.length + pointSets.length);
  for (const [place, column] of given.entries()) matrix.set(column, (size + place) * size);
  for (const [place, points] of pointSets.entries()) {
    for (const point of points) addCovariances(size + given.length + place, point, count, 1 / points.length);
  }
  kernel.factoriseAndSolve(matrix.byteOffset, size, rows);

  const solved = matrix.slice(size * size);
  const rowAt = (place: number) => solved.subarray(place * size, place * size + count);
  let logDeterminant = 0;
  for (let row = 0; row < count; row++) logDeterminant += 2 * Math.log(matrix[row * size + row]);
  return {
    residuals: rowAt(0),
    columns: columns.map((_, place) => rowAt(1 + place)),
    covariances: pointSets.map((_, place) => rowAt(given.length + place)),
    /** Of C. */
    logDeterminant,
  };
}
