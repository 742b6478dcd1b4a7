/** The lower of the two middle values where their number is even; NaN where there are none. */
export function lowerMedian(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return sorted.length === 0 ? Number.NaN : sorted[(sorted.length - 1) >> 1];
}

/** The first of the items with the highest score. */
export function best<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item | undefined {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(Math.max(...scores))];
}

/** The first of the most frequent values; 0 where there are none. */
export function commonest(values: number[]): number {
  const groups = [...Map.groupBy(values, (value) => value).values()];
  return best(groups, (group) => group.length)?.[0] ?? 0;
}
