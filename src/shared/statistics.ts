/** NaN for no values. */
export function meanOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

export function sumOfSquares(values: number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

export function rootMeanSquare(values: number[]): number {
  return Math.sqrt(sumOfSquares(values) / values.length);
}
