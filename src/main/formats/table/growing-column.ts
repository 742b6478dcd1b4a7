/** Collects numbers whose count is not known beforehand. Room that is never filled takes no memory, so guess high. */
export class GrowingColumn {
  length = 0;
  private values: Float64Array;

  constructor(expected = 1024) {
    this.values = new Float64Array(Math.max(expected, 1));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  /** With a buffer of its own, so that it can be stored or sent to another thread whole. */
  toArray(): Float64Array {
    const isSnug = this.values.length < 1.25 * this.length;
    return isSnug ? this.values.subarray(0, this.length) : this.values.slice(0, this.length);
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.length);
    larger.set(this.values);
    this.values = larger;
  }
}
