/** Collects numbers whose count is not known beforehand. */
export class GrowingColumn {
  length = 0;
  private values = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** A copy with a buffer of its own, so that it can be stored or sent to another thread whole. */
  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }
}
