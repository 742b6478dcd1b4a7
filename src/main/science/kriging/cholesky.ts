// Written out on flat arrays because fitting a covariance solves some hundred thousand small systems.

/** Replaces the lower triangle of a positive definite matrix, stored row by row, with its factor L. */
export function factorise(matrix: Float64Array, size: number): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = matrix[row * size + column];
      for (let index = 0; index < column; index++) sum -= matrix[row * size + index] * matrix[column * size + index];
      matrix[row * size + column] = row === column ? Math.sqrt(sum) : sum / matrix[column * size + column];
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

/** Replaces a vector b with (L Lᵀ)⁻¹ b. */
export function solve(factor: Float64Array, size: number, vector: Float64Array): Float64Array {
  solveForward(factor, size, vector);
  for (let row = size - 1; row >= 0; row--) {
    let sum = vector[row];
    for (let index = row + 1; index < size; index++) sum -= factor[index * size + row] * vector[index];
    vector[row] = sum / factor[row * size + row];
  }
  return vector;
}
