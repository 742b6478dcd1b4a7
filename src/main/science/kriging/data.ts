import { PointTree } from "./point-tree.ts";
import { axesOf, type Point, type Positions } from "./points.ts";

/** One column of a linear trend. `spread` is the prior standard deviation of its coefficient. */
export interface TrendColumn {
  values: Float32Array;
  spread: number;
}

/** What kriging works from. The observations must be in scrambled order, so that the first of any group is a random one. */
export interface KrigingData {
  /** The x, y and z of each observation, in km. */
  axes: Float64Array[];
  tree: PointTree;
  values: Float64Array;
  /** The variance of each observation's own error, beyond the noise that is common to all. */
  noises: Float64Array;
  trend: TrendColumn[];
}

export function createData(
  positions: Positions,
  values: Float64Array,
  noises: Float64Array,
  trend: TrendColumn[] = [],
): KrigingData {
  const axes = axesOf(positions);
  return { axes, tree: new PointTree(axes), values, noises, trend };
}

export function pointAt({ axes }: Pick<KrigingData, "axes">, index: number): Point {
  return [axes[0][index], axes[1][index], axes[2][index]];
}

/** In km. */
export function distanceBetween({ axes: [xs, ys, zs] }: Pick<KrigingData, "axes">, one: number, other: number): number {
  const alongX = xs[one] - xs[other];
  const alongY = ys[one] - ys[other];
  const alongZ = zs[one] - zs[other];
  return Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
}

/** The values less the trend. */
export function residualsOf({ values, trend }: KrigingData, coefficients: Float64Array): Float64Array {
  const residuals = values.slice();
  for (const [column, { values: feature }] of trend.entries()) {
    for (let index = 0; index < residuals.length; index++) residuals[index] -= coefficients[column] * feature[index];
  }
  return residuals;
}
