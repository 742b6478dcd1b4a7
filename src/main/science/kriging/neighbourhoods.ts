import FlatQueue from "flatqueue";
import { lookUp, slotOf } from "./covariance-table.ts";
import { distanceBetween, type KrigingData, pointAt } from "./data.ts";
import { LEAST_NOISE, type Observation } from "./local-system.ts";
import type { Point } from "./points.ts";

/** Resolution falls off with distance from the area to this power: near data screen far ones. */
const FALL_OFF = 1.5;
/** As a share of its radius, the distance beyond an area's edge over which resolution stays much the same. */
const MARGIN = 0.4;
/** The points of a round cluster lie within about this many times its rms radius. */
const EDGE_PER_RADIUS = 1.5;

export interface Member extends Observation {
  /** Its row of the trend. */
  features: number[];
  /** Km from the centre of the neighbourhood. */
  distance: number;
}

/** For each node of the tree, the weighted mean of its observations. */
function mergeBranches(data: KrigingData, residuals: Float64Array, table: Float64Array, noise: number) {
  const { count, root, lower, upper } = data.tree;
  const extended = <Column extends Float64Array | Float32Array>(leaves: ArrayLike<number>, column: Column) => {
    column.set(leaves);
    return column;
  };
  const ofNodes = (leaves: ArrayLike<number> = []) => extended(leaves, new Float64Array(root + 1));
  const means = {
    axes: data.axes.map(ofNodes),
    values: ofNodes(residuals),
    features: data.trend.map(({ values }) => extended(values, new Float32Array(root + 1))),
    noises: ofNodes(data.noises.map((own) => own + noise)),
    spreads: ofNodes(),
    concentrations: ofNodes().fill(1),
  };
  const { noises, spreads, concentrations } = means;
  const averaged = [...means.axes, means.values, ...means.features];
  for (let node = count; node <= root; node++) {
    const one = lower[node - count];
    const other = upper[node - count];
    const distance = distanceBetween(means, one, other);
    // Two halves count alike however many observations each holds, unless their errors outweigh the signal between them.
    const signal = Math.max(table[0] - lookUp(table, slotOf(distance)), LEAST_NOISE);
    const oneVariance = signal + noises[one];
    const otherVariance = signal + noises[other];
    const share = otherVariance / (oneVariance + otherVariance);
    const rest = 1 - share;
    for (const column of averaged) column[node] = share * column[one] + rest * column[other];
    spreads[node] = share * spreads[one] + rest * spreads[other] + share * rest * distance * distance;
    noises[node] = share * share * noises[one] + rest * rest * noises[other];
    concentrations[node] = share * share * concentrations[one] + rest * rest * concentrations[other];
  }
  return means;
}

/**
 * The variance of a mean of observations about the field at their centroid: 2 γ(to the centroid) − γ(between two of them), each
 * taken at its rms distance. `spread` is the first of those, squared, and `concentration` the sum of the squared weights.
 */
function mergingVariance(table: Float64Array, spread: number, concentration: number): number {
  if (spread === 0 || concentration >= 1) return 0;
  const semivariance = (square: number) => table[0] - lookUp(table, slotOf(Math.sqrt(square)));
  const between = (1 - concentration) * semivariance((2 * spread) / (1 - concentration));
  return Math.max(2 * semivariance(spread) - between, 0);
}

/**
 * Returns a function that stands for all the data, as seen from a round area, by no more than `most` observations, farthest
 * first. Those in and near the area stay apart as far as their number allows, and the others are merged in cells that widen
 * with distance. So the cells follow the spacing of the data and the size of the area, and no station is dropped.
 */
export function createNeighbourhoods(data: KrigingData, residuals: Float64Array, table: Float64Array, noise: number) {
  const { count, root, lower, upper } = data.tree;
  const means = mergeBranches(data, residuals, table, noise);
  const [xs, ys, zs] = means.axes;
  const queue = new FlatQueue<number>();

  return (centre: Point, radiusKm: number, most: number): Member[] => {
    const distanceTo = (node: number) =>
      Math.sqrt((xs[node] - centre[0]) ** 2 + (ys[node] - centre[1]) ** 2 + (zs[node] - centre[2]) ** 2);
    const chosen: number[] = [];
    function offer(node: number): void {
      const radius = Math.sqrt(means.spreads[node]);
      const gap = Math.max(distanceTo(node) - EDGE_PER_RADIUS * radius - radiusKm, 0);
      if (radius === 0) chosen.push(node);
      else queue.push(node, (gap + MARGIN * radiusKm) ** FALL_OFF / radius);
    }
    queue.clear();
    if (count > 0) offer(root);
    while (queue.length > 0 && queue.length + chosen.length < most) {
      const branch = (queue.pop() ?? root) - count;
      offer(lower[branch]);
      offer(upper[branch]);
    }
    const members = [...chosen, ...queue.ids.slice(0, queue.length)].map((node) => ({
      point: pointAt(means, node),
      value: means.values[node],
      noise: means.noises[node] + mergingVariance(table, means.spreads[node], means.concentrations[node]),
      features: means.features.map((column) => column[node]),
      distance: distanceTo(node),
    }));
    return members.sort((a, b) => b.distance - a.distance);
  };
}
