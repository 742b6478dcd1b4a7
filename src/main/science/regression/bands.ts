/** Holds heights from `from` up to but not including `to`. Null is an open end. */
export interface Band {
  from: number | null;
  to: number | null;
}

/** Drops each break that would leave a band, below or above it, without enough in it for a line. */
export function partIntoBands<Item>(
  items: Item[],
  breaks: number[],
  heightOf: (item: Item) => number,
  holdsLine: (members: Item[]) => boolean,
): (Band & { members: Item[] })[] {
  const between = (from: number | null, to: number | null) =>
    items.filter((item) => heightOf(item) >= (from ?? -Infinity) && heightOf(item) < (to ?? Infinity));
  const edges: (number | null)[] = [null];
  for (const height of breaks.toSorted((a, b) => a - b)) {
    if (holdsLine(between(edges.at(-1) ?? null, height)) && holdsLine(between(height, null))) edges.push(height);
  }
  return edges.map((from, index) => {
    const to = edges[index + 1] ?? null;
    return { from, to, members: between(from, to) };
  });
}

export function bandAt<Item extends Band>(bands: Item[], height: number): Item {
  return bands.findLast((band) => height >= (band.from ?? -Infinity)) ?? bands[0];
}
