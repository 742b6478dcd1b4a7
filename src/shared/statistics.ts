/** NaN for no values. */
export function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function sumOfSquares(values: number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

export function rootMeanSquare(values: number[]): number {
  return Math.sqrt(sumOfSquares(values) / values.length);
}
