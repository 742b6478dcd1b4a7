// Written out on flat arrays because fitting a covariance solves some hundred thousand small systems.

/** Replaces the lower triangle of a positive definite matrix, stored row by row, with its factor L. */
export function factorise(matrix: Float64Array, size: number): void {
  for (let column = 0; column < size; column++) {
    const pivotRow = column * size;
    let square = matrix[pivotRow + column];
    for (let index = 0; index < column; index++) square -= matrix[pivotRow + index] ** 2;
    const pivot = Math.sqrt(square);
    matrix[pivotRow + column] = pivot;
    // Two rows at a time share the reads of the pivot's row. An odd last row is paired with itself.
    for (let row = column + 1; row < size; row += 2) {
      const first = row * size;
      const second = Math.min(row + 1, size - 1) * size;
      let firstSum = matrix[first + column];
      let secondSum = matrix[second + column];
      for (let index = 0; index < column; index++) {
        const shared = matrix[pivotRow + index];
        firstSum -= matrix[first + index] * shared;
        secondSum -= matrix[second + index] * shared;
      }
      matrix[first + column] = firstSum / pivot;
      matrix[second + column] = secondSum / pivot;
    }
  }
}

/** Replaces a vector b with L⁻¹ b. */
export function solveForward(factor: Float64Array, size: number, vector: Float64Array): Float64Array {
  for (let row = 0; row < size; row++) {
    let sum = vector[row];
    for (let index = 0; index < row; index++) sum -= factor[row * size + index] * vector[index];
    vector[row] = sum / factor[row * size + row];
  }
  return vector;
}

/** Replaces a vector b with L⁻ᵀ b. */
export function solveBackward(factor: Float64Array, size: number, vector: Float64Array): Float64Array {
  for (let row = size - 1; row >= 0; row--) {
    let sum = vector[row];
    for (let index = row + 1; index < size; index++) sum -= factor[index * size + row] * vector[index];
    vector[row] = sum / factor[row * size + row];
  }
  return vector;
}

/** Replaces a vector b with (L Lᵀ)⁻¹ b. */
export function solve(factor: Float64Array, size: number, vector: Float64Array): Float64Array {
  return solveBackward(factor, size, solveForward(factor, size, vector));
}
