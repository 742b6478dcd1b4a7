/** The nearest number from `lowest` to `highest`. NaN stays NaN. */
export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}
