/** The least positive number from `low` to `high` for which a condition holds, given that it holds for all above that. */
export function bisect(holds: (value: number) => boolean, low: number, high: number, halvings = 30): number {
  let [failing, holding] = [low, high];
  for (let step = 0; step < halvings; step++) {
    const middle = Math.sqrt(failing * holding);
    if (holds(middle)) holding = middle;
    else failing = middle;
  }
  return holding;
}
