// A k-d tree of points in space, where 180° and the poles need no care. One on longitude and latitude, which must take
// sines at every step, spent a quarter of collocation's time.
import { allRows, sortRows } from "../columns.ts";
import type { Point } from "./points.ts";

const LEAF_SIZE = 16;

/** Brings the entry of a given rank to its place in `order`, with none greater before it and none less after (Hoare 1961). */
function select(order: Uint32Array, keys: Float64Array, rank: number, first: number, last: number): void {
  let [left, right] = [first, last];
  while (left < right) {
    const pivot = keys[order[rank]];
    let low = left;
    let high = right;
    while (low <= high) {
      while (keys[order[low]] < pivot) low++;
      while (keys[order[high]] > pivot) high--;
      if (low > high) break;
      const swapped = order[low];
      order[low++] = order[high];
      order[high--] = swapped;
    }
    if (high < rank) left = low;
    if (rank < low) right = high;
  }
}

export class PointTree {
  private readonly axes: Float64Array[];
  /** The middle entry of any span of the tree splits the rest of it, along the axis in `splits`. */
  private readonly order: Uint32Array;
  private readonly splits: Uint8Array;
  /** Of the search under way: each point's squared distance, the points found, and the square that others must beat. */
  private readonly squares: Float64Array;
  private readonly found: Uint32Array;
  private foundCount = 0;
  private limit = 0;

  /** The x, y and z of each point. */
  constructor(axes: Float64Array[]) {
    const count = axes[0].length;
    this.axes = axes;
    this.order = allRows(count);
    this.splits = new Uint8Array(count);
    this.squares = new Float64Array(count);
    this.found = new Uint32Array(count);
    this.split(0, count - 1);
  }

  /** The indices of up to `most` points within a distance in km, nearest first to the metre. */
  nearest(point: Point, most: number, distance = Infinity): Uint32Array {
    this.foundCount = 0;
    this.limit = distance * distance;
    this.search(point, most, 0, this.order.length - 1);
    if (this.foundCount > most) this.keepNearest(most);
    const { squares } = this;
    return sortRows(this.found.slice(0, this.foundCount), (index) => Math.round(1000 * Math.sqrt(squares[index])));
  }

  private split(first: number, last: number): void {
    if (last - first < LEAF_SIZE) return;
    const middle = (first + last) >> 1;
    const axis = this.widestAxis(first, last);
    this.splits[middle] = axis;
    select(this.order, this.axes[axis], middle, first, last);
    this.split(first, middle - 1);
    this.split(middle + 1, last);
  }

  /** Judged by a few of the points. */
  private widestAxis(first: number, last: number): number {
    const stride = Math.ceil((last - first) / LEAF_SIZE);
    const widths = this.axes.map((values) => {
      let least = Infinity;
      let most = -Infinity;
      for (let place = first; place <= last; place += stride) {
        least = Math.min(least, values[this.order[place]]);
        most = Math.max(most, values[this.order[place]]);
      }
      return most - least;
    });
    return widths.indexOf(Math.max(...widths));
  }

  private search(point: Point, most: number, first: number, last: number): void {
    if (last - first < LEAF_SIZE) {
      for (let place = first; place <= last; place++) this.consider(point, most, this.order[place]);
      return;
    }
    const middle = (first + last) >> 1;
    const axis = this.splits[middle];
    const beyond = point[axis] - this.axes[axis][this.order[middle]];
    if (beyond < 0) this.search(point, most, first, middle - 1);
    else this.search(point, most, middle + 1, last);
    if (beyond * beyond > this.limit) return;
    this.consider(point, most, this.order[middle]);
    if (beyond < 0) this.search(point, most, middle + 1, last);
    else this.search(point, most, first, middle - 1);
  }

  private consider(point: Point, most: number, index: number): void {
    const alongX = this.axes[0][index] - point[0];
    const alongY = this.axes[1][index] - point[1];
    const alongZ = this.axes[2][index] - point[2];
    const square = alongX * alongX + alongY * alongY + alongZ * alongZ;
    if (square > this.limit) return;
    this.squares[index] = square;
    this.found[this.foundCount++] = index;
    // Sorting out now and then is cheaper than keeping a heap.
    if (this.foundCount > 1.5 * most) this.keepNearest(most);
  }

  private keepNearest(most: number): void {
    select(this.found, this.squares, most - 1, 0, this.foundCount - 1);
    this.foundCount = most;
    this.limit = this.squares[this.found[most - 1]];
  }
}
