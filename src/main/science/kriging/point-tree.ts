// A k-d tree of points in space, where 180° and the poles need no care. Each node is cut across the middle of its widest
// side, so that its width, and not its number of points, halves on the way down.
import { allRows } from "../columns.ts";
import { axesOf, type Place, type Point, pointOf, positionsOf } from "./points.ts";

/** A node with no more points than this is searched point by point. */
const SCANNED_COUNT = 12;

export interface Search {
  /** Km. */
  within?: number;
  /** False rules out a point, or a branch with all its points. */
  admits?(node: number): boolean;
}

/**
 * Nodes 0 to count − 1 are the points themselves. The branches follow, each after its two children, and so the root is last.
 * The arrays of branches are indexed by node − count.
 */
export class PointTree {
  readonly count: number;
  readonly root: number;
  readonly lower: Uint32Array;
  readonly upper: Uint32Array;
  /** Km: the widest side of the box round a branch's points. */
  readonly widths: Float32Array;
  private readonly cutAxes: Uint8Array;
  private readonly cuts: Float64Array;
  /** The points of any branch lie side by side in `order`, and their x, y and z in `coordinates`. */
  readonly order: Uint32Array;
  private readonly coordinates: Float64Array;
  private readonly middles: Uint32Array;
  private branches = 0;
  /** Of the search under way: the points found and their squared distances, nearest first, and the square to beat. */
  private found: number[] = [];
  private squares: number[] = [];
  private limit = 0;

  /** The x, y and z of each point. */
  constructor(axes: Float64Array[]) {
    const count = axes[0].length;
    this.count = count;
    this.order = allRows(count);
    this.coordinates = new Float64Array(3 * count);
    for (let index = 0; index < 3 * count; index++) this.coordinates[index] = axes[index % 3][Math.floor(index / 3)];
    this.lower = new Uint32Array(count);
    this.upper = new Uint32Array(count);
    this.middles = new Uint32Array(count);
    this.widths = new Float32Array(count);
    this.cutAxes = new Uint8Array(count);
    this.cuts = new Float64Array(count);
    this.root = count > 0 ? this.build(0, count) : -1;
  }

  /** The indices of up to `most` points, nearest first. */
  nearest(point: Point, most: number, { within = Infinity, admits }: Search = {}): number[] {
    this.found = [];
    this.squares = [];
    this.limit = within * within;
    if (this.count > 0) this.search(point, most, admits, this.root, 0, this.count);
    return this.found;
  }

  /** Returns the node of the points from `start` up to `end`. */
  private build(start: number, end: number): number {
    if (end - start === 1) return this.order[start];
    const { axis, least, greatest } = this.widestSide(start, end);
    const cut = (least + greatest) / 2;
    const parted = this.partition(start, end, axis, cut);
    // Points in one place cannot be parted by a cut.
    const middle = parted > start ? parted : (start + end) >> 1;
    const lower = this.build(start, middle);
    const upper = this.build(middle, end);
    const branch = this.branches++;
    this.lower[branch] = lower;
    this.upper[branch] = upper;
    this.middles[branch] = middle;
    this.widths[branch] = greatest - least;
    this.cutAxes[branch] = axis;
    this.cuts[branch] = cut;
    return this.count + branch;
  }

  private widestSide(start: number, end: number) {
    let widest = { axis: 0, least: 0, greatest: -1 };
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let place = start; place < end; place++) {
        const value = this.coordinates[3 * place + axis];
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      if (greatest - least > widest.greatest - widest.least) widest = { axis, least, greatest };
    }
    return widest;
  }

  /** Moves the points below the cut to the front, and returns where they end. */
  private partition(start: number, end: number, axis: number, cut: number): number {
    const { order, coordinates } = this;
    let middle = start;
    for (let place = start; place < end; place++) {
      if (!(coordinates[3 * place + axis] < cut)) continue;
      const index = order[place];
      order[place] = order[middle];
      order[middle] = index;
      for (let part = 0; part < 3; part++) {
        const value = coordinates[3 * place + part];
        coordinates[3 * place + part] = coordinates[3 * middle + part];
        coordinates[3 * middle + part] = value;
      }
      middle++;
    }
    return middle;
  }

  private search(point: Point, most: number, admits: Search["admits"], node: number, start: number, end: number): void {
    if (admits && !admits(node)) return;
    if (end - start <= SCANNED_COUNT) {
      for (let place = start; place < end; place++) this.consider(point, most, admits, place);
      return;
    }
    const branch = node - this.count;
    const middle = this.middles[branch];
    const beyond = point[this.cutAxes[branch]] - this.cuts[branch];
    if (beyond < 0) this.search(point, most, admits, this.lower[branch], start, middle);
    else this.search(point, most, admits, this.upper[branch], middle, end);
    if (beyond * beyond >= this.limit) return;
    if (beyond < 0) this.search(point, most, admits, this.upper[branch], middle, end);
    else this.search(point, most, admits, this.lower[branch], start, middle);
  }

  private consider(point: Point, most: number, admits: Search["admits"], place: number): void {
    const { coordinates, found, squares } = this;
    const alongX = coordinates[3 * place] - point[0];
    const alongY = coordinates[3 * place + 1] - point[1];
    const alongZ = coordinates[3 * place + 2] - point[2];
    const square = alongX * alongX + alongY * alongY + alongZ * alongZ;
    if (square >= this.limit || (admits && !admits(this.order[place]))) return;
    let rank = Math.min(found.length, most - 1);
    for (; rank > 0 && squares[rank - 1] > square; rank--) {
      found[rank] = found[rank - 1];
      squares[rank] = squares[rank - 1];
    }
    found[rank] = this.order[place];
    squares[rank] = square;
    if (found.length === most) this.limit = squares[most - 1];
  }
}

/** Returns a function that gives the indices of the places nearest to one, nearest first. */
export function createNearest(places: Place[]) {
  const tree = new PointTree(axesOf(positionsOf(places)));
  return (place: Place, count: number): number[] => tree.nearest(pointOf(place), count);
}
