// Written out on flat arrays because a prediction solves some hundred thousand small systems.

/**
 * Replaces the first `count` entries of four vectors b with L⁻¹ b. The vectors follow one another from `start`, `size` apart.
 * Taking four of them through two rows of L at a time makes eight products of six reads, and runs three times as fast.
 */
function solveFour(factor: Float64Array, size: number, count: number, vectors: Float64Array, start: number): void {
  const a = start;
  const b = a + size;
  const c = b + size;
  const d = c + size;
  for (let row = 0; row < count; row += 2) {
    // An odd last row is paired with itself.
    const next = Math.min(row + 1, count - 1);
    const upper = row * size;
    const lower = next * size;
    let upperA = vectors[a + row];
    let upperB = vectors[b + row];
    let upperC = vectors[c + row];
    let upperD = vectors[d + row];
    let lowerA = vectors[a + next];
    let lowerB = vectors[b + next];
    let lowerC = vectors[c + next];
    let lowerD = vectors[d + next];
    for (let index = 0; index < row; index++) {
      // `| 0` spares the check for overflow.
      const ofUpper = factor[(upper + index) | 0];
      const ofLower = factor[(lower + index) | 0];
      const ofA = vectors[(a + index) | 0];
      const ofB = vectors[(b + index) | 0];
      const ofC = vectors[(c + index) | 0];
      const ofD = vectors[(d + index) | 0];
      upperA -= ofUpper * ofA;
      upperB -= ofUpper * ofB;
      upperC -= ofUpper * ofC;
      upperD -= ofUpper * ofD;
      lowerA -= ofLower * ofA;
      lowerB -= ofLower * ofB;
      lowerC -= ofLower * ofC;
      lowerD -= ofLower * ofD;
    }
    const inverse = 1 / factor[upper + row];
    vectors[a + row] = upperA * inverse;
    vectors[b + row] = upperB * inverse;
    vectors[c + row] = upperC * inverse;
    vectors[d + row] = upperD * inverse;
    if (next === row) return;
    const link = factor[lower + row] * inverse;
    const nextInverse = 1 / factor[lower + next];
    vectors[a + next] = (lowerA - link * upperA) * nextInverse;
    vectors[b + next] = (lowerB - link * upperB) * nextInverse;
    vectors[c + next] = (lowerC - link * upperC) * nextInverse;
    vectors[d + next] = (lowerD - link * upperD) * nextInverse;
  }
}

/** Replaces the entries `from` up to `to` of the vector at `start` with those of L⁻¹ b. Those before have been done. */
function solveOne(
  factor: Float64Array,
  size: number,
  from: number,
  to: number,
  vectors: Float64Array,
  start: number,
): void {
  for (let row = from; row < to; row++) {
    let sum = vectors[start + row];
    for (let index = 0; index < row; index++) sum -= factor[row * size + index] * vectors[start + index];
    vectors[start + row] = sum / factor[row * size + row];
  }
}

/** Replaces the lower triangle of a positive definite matrix, stored row by row, with its factor L. */
export function factorise(matrix: Float64Array, size: number): void {
  // Each row of L is that of the matrix, solved by the rows above it.
  for (let first = 0; first < size; first += 4) {
    const areFour = first + 4 <= size;
    if (areFour) solveFour(matrix, size, first, matrix, first * size);
    for (let row = first; row < Math.min(first + 4, size); row++) {
      const start = row * size;
      solveOne(matrix, size, areFour ? first : 0, row, matrix, start);
      let square = matrix[start + row];
      for (let index = start; index < start + row; index++) square -= matrix[index] * matrix[index];
      matrix[start + row] = Math.sqrt(square);
    }
  }
}

/** Replaces a vector b with L⁻¹ b. */
export function solveForward(factor: Float64Array, size: number, vector: Float64Array): Float64Array {
  solveOne(factor, size, 0, size, vector, 0);
  return vector;
}

/** The same for `count` vectors, laid end to end. */
export function solveEachForward(factor: Float64Array, size: number, vectors: Float64Array, count: number): void {
  let done = 0;
  for (; done + 4 <= count; done += 4) solveFour(factor, size, size, vectors, done * size);
  for (; done < count; done++) solveOne(factor, size, 0, size, vectors, done * size);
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
