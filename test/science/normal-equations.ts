import { sum } from "./made-up.ts";

export const dot = (one, other) => sum(one.map((value, index) => value * other[index]));

/** Gauss–Jordan elimination, which needs no pivoting on a positive definite matrix. */
export function invert(matrix) {
  const rows = matrix.map((row, index) => [...row, ...row.map((_, column) => Number(column === index))]);
  for (const pivot of rows.keys()) {
    const scaled = rows[pivot].map((value) => value / rows[pivot][pivot]);
    for (const [index, row] of rows.entries()) {
      rows[index] = index === pivot ? scaled : row.map((value, column) => value - row[pivot] * scaled[column]);
    }
  }
  return rows.map((row) => row.slice(matrix.length));
}

/** Textbook weighted least squares, as a second route to what the product finds by orthogonal steps. */
export function solveNormalEquations(design, observed, weights = observed.map(() => 1)) {
  const columns = design[0].map((_, column) => design.map((row) => row[column]));
  const weighted = columns.map((column) => column.map((value, index) => value * weights[index]));
  const cofactors = invert(weighted.map((one) => columns.map((other) => dot(one, other))));
  const rightSide = weighted.map((column) => dot(column, observed));
  const coefficients = cofactors.map((row) => dot(row, rightSide));
  const residuals = observed.map((value, index) => value - dot(design[index], coefficients));
  const squares = dot(residuals, residuals);
  const cofactorOf = (row) => sum(cofactors.map((cofactorRow, index) => row[index] * dot(cofactorRow, row)));
  return {
    coefficients,
    cofactors,
    residuals,
    squares,
    scatter: Math.sqrt(squares / (observed.length - columns.length)),
    valueAt: (row) => dot(row, coefficients),
    cofactorOf,
  };
}
