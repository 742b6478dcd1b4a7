/** Keeps up to `most` items, evenly spread over a run whose length is not known beforehand. */
export class EvenSample<Item> {
  items: Item[] = [];
  private stride = 1;
  private toSkip = 0;
  private readonly most: number;

  /** `most` must be even. */
  constructor(most: number) {
    this.most = most;
  }

  /** Call once for each item of the run, and `keep` it if this says so. */
  wantsNext(): boolean {
    return this.toSkip-- === 0;
  }

  keep(item: Item): void {
    if (this.items.length === this.most) {
      this.items = this.items.filter((_, index) => index % 2 === 0);
      this.stride *= 2;
    }
    this.items.push(item);
    this.toSkip = this.stride - 1;
  }
}

/** No more than `most` of the items, evenly spread through the list. */
export function evenSample<Item>(items: Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, index) => index % stride === 0);
}
