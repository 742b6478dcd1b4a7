import { dot } from "../../../shared/numbers.ts";
import { factorise, solve, solveBackward, solveForward } from "./cholesky.ts";
import { lookUp, slotOf } from "./covariance-table.ts";
import { distanceBetween, type KrigingData } from "./data.ts";
import { LEAST_NOISE } from "./local-system.ts";

/** An observation and those that it is predicted from, laid flat since a fit goes through it many times. */
class Cluster {
  readonly size: number;
  /** Of each pair's distance, row by row below the diagonal. */
  readonly slots: Float64Array;
  /** The trend's columns that are not zero here, by number. Those of distant provinces are. */
  readonly present: number[];
  /** For each of those columns, and then for the values, an entry a member. */
  private readonly columns: Float64Array[];
  private readonly noises: Float64Array;
  private readonly factor: Float64Array;
  /** Σ weight × member is the last member's prediction error ÷ its standard deviation. */
  private readonly weights: Float64Array;
  /** That sum, of each of the columns. */
  readonly whitened: Float64Array;

  constructor(data: KrigingData, members: number[]) {
    const size = members.length;
    const pick = (column: ArrayLike<number>) => Float64Array.from(members, (member) => column[member]);
    this.size = size;
    this.slots = new Float64Array((size * (size - 1)) / 2);
    for (let one = 0, pair = 0; one < size; one++) {
      for (let other = 0; other < one; other++) {
        this.slots[pair++] = slotOf(distanceBetween(data, members[one], members[other]));
      }
    }
    this.present = [...data.trend.keys()].filter((column) => members.some((at) => data.trend[column].values[at] !== 0));
    this.columns = [...this.present.map((column) => pick(data.trend[column].values)), pick(data.values)];
    this.noises = pick(data.noises);
    this.factor = new Float64Array(size * size);
    this.weights = new Float64Array(size);
    this.whitened = new Float64Array(this.columns.length);
  }

  /** Returns the logarithm of the variance of the last member's prediction error. */
  whiten(table: Float64Array, noise: number): number {
    const { size, slots, factor, weights, columns } = this;
    for (let one = 0, pair = 0; one < size; one++) {
      for (let other = 0; other < one; other++) factor[one * size + other] = lookUp(table, slots[pair++]);
      factor[one * size + one] = table[0] + Math.max(noise + this.noises[one], LEAST_NOISE);
    }
    factorise(factor, size);
    weights.fill(0)[size - 1] = 1;
    solveBackward(factor, size, weights);
    for (let column = 0; column < columns.length; column++) this.whitened[column] = dot(weights, columns[column]);
    return 2 * Math.log(factor[size * size - 1]);
  }

  /** The standardised prediction error, about a trend. */
  innovation(coefficients: Float64Array): number {
    const { present, whitened } = this;
    let rest = whitened[present.length];
    for (let place = 0; place < present.length; place++) rest -= coefficients[present[place]] * whitened[place];
    return rest;
  }

  /**
   * Adds the slope of this cluster's part of the deviance against each entry of the table, and returns that against the noise.
   * With `mix` the deviance's half slope against each whitened column, u = Σ mix × column, and b the weights, the slope
   * against the covariance of members i and j is (1 − bᵀu) bᵢ bⱼ − 2 aᵢ bⱼ, where a solves the earlier members' system for u.
   */
  addSlopes(mix: Float64Array, slopes: Float64Array, solved: Float64Array): number {
    const { size, slots, factor, weights, columns } = this;
    solved.fill(0);
    for (let column = 0; column < columns.length; column++) {
      for (let member = 0; member < size; member++) solved[member] += mix[column] * columns[column][member];
    }
    solveForward(factor, size, solved);
    const share = 1 - solved[size - 1];
    solved[size - 1] = 0;
    solveBackward(factor, size, solved);
    let diagonal = 0;
    for (let one = 0, pair = 0; one < size; one++) {
      const own = share * weights[one] - solved[one];
      diagonal += (own - solved[one]) * weights[one];
      for (let other = 0; other < one; other++) {
        const slope = 2 * (own * weights[other] - solved[other] * weights[one]);
        const slot = slots[pair++];
        const entry = slot | 0;
        slopes[entry] += slope * (entry + 1 - slot);
        slopes[entry + 1] += slope * (slot - entry);
      }
    }
    slopes[0] += diagonal;
    return diagonal;
  }
}

/** The trend by least squares on the whitened clusters. */
function fitTrend(clusters: Cluster[], spreads: number[]) {
  const width = spreads.length;
  const [normal, products] = [new Float64Array(width * width), new Float64Array(width)];
  for (const { present, whitened } of clusters) {
    for (let one = 0; one < present.length; one++) {
      products[present[one]] += whitened[one] * whitened[present.length];
      for (let other = 0; other <= one; other++)
        normal[present[one] * width + present[other]] += whitened[one] * whitened[other];
    }
  }
  for (const [column, spread] of spreads.entries()) normal[column * width + column] += spread ** -2;
  factorise(normal, width);
  const unit = (column: number) => Float64Array.from(spreads, (_, other) => Number(other === column));
  return {
    coefficients: solve(normal, width, products),
    /** Of the coefficients. */
    covariances: spreads.map((_, column) => solve(normal, width, unit(column))),
    logDeterminant: spreads.reduce((sum, _, column) => sum + 2 * Math.log(normal[column * width + column]), 0),
  };
}

export type TrendFit = Pick<ReturnType<typeof fitTrend>, "coefficients" | "covariances">;

/** The restricted likelihood of a covariance, by Vecchia's (1988) approximation, with the trend that is best under it. */
export function createLikelihood(data: KrigingData, sets: number[][]) {
  const clusters = sets.map((members) => new Cluster(data, members));
  const spreads = data.trend.map(({ spread }) => spread);
  const longest = clusters.reduce((most, { slots }) => slots.reduce((a, b) => Math.max(a, b), most), 0);
  const entries = Math.floor(longest) + 3;

  function evaluate(table: Float64Array, noise: number) {
    const logVariances = clusters.reduce((sum, cluster) => sum + cluster.whiten(table, noise), 0);
    const trend = fitTrend(clusters, spreads);
    const innovations = clusters.map((cluster) => cluster.innovation(trend.coefficients));
    const misfit = dot(innovations, innovations);
    const prior = spreads.reduce((sum, spread, column) => sum + (trend.coefficients[column] / spread) ** 2, 0);
    return {
      trend,
      /** Near 1 if the covariance has the right size. */
      meanSquare: misfit / clusters.length,
      /** −2 log likelihood, but for a constant. NaN if the covariance is not positive definite. */
      deviance: misfit + prior + logVariances + trend.logDeterminant,
      /** The deviance's slopes. They must be asked for before the next evaluation. */
      slopes: () => slopesOf(trend, innovations),
    };
  }

  function slopesOf({ coefficients, covariances }: TrendFit, innovations: number[]) {
    const slopes = { table: new Float64Array(entries), noise: 0 };
    const mix = new Float64Array(spreads.length + 1);
    const scratch = new Float64Array(Math.max(...clusters.map(({ size }) => size)));
    for (const [index, cluster] of clusters.entries()) {
      const { present, whitened } = cluster;
      for (let one = 0; one < present.length; one++) {
        // The second part comes from the determinant that makes the likelihood a restricted one.
        let sum = -innovations[index] * coefficients[present[one]];
        for (let other = 0; other < present.length; other++)
          sum += covariances[present[one]][present[other]] * whitened[other];
        mix[one] = sum;
      }
      mix[present.length] = innovations[index];
      slopes.noise += cluster.addSlopes(mix, slopes.table, scratch);
    }
    return slopes;
  }

  /** `entries` is how much of a table it reads. */
  return { evaluate, entries, count: clusters.length };
}

export type Likelihood = ReturnType<typeof createLikelihood>;
