import { factorise, solve, solveForward } from "../kriging/cholesky.ts";
import { createNearestBefore } from "../kriging/covariance.ts";
import { chord, type Point } from "../kriging/points.ts";
import { lookUp, slotOf } from "./covariance-table.ts";

/** All of the first samples count, since they alone lie far apart; of the rest, an even spread. */
const [FIRST_SAMPLES, LATER_SAMPLES] = [300, 900];
export const MOST_FORERUNNERS = 12_000;

export interface Datum {
  point: Point;
  value: number;
  noise: number;
  /** Its row of the trend. */
  features: number[];
}

/** A datum after its nearest forerunners, laid flat since a fit goes through it hundreds of times. */
interface Cluster {
  noises: Float64Array;
  /** Of each pair's distance, row by row below the diagonal. */
  slots: Float64Array;
  /** For each member, its row of the trend and then its value. */
  columns: Float64Array;
}

function clusterOf(members: Datum[]): Cluster {
  const width = members[0].features.length + 1;
  const slots = new Float64Array((members.length * (members.length - 1)) / 2);
  const [noises, columns] = [new Float64Array(members.length), new Float64Array(members.length * width)];
  for (let one = 0, pair = 0; one < members.length; one++) {
    const { point, features, value, noise } = members[one];
    for (let other = 0; other < one; other++) slots[pair++] = slotOf(chord(point, members[other].point));
    columns.set(features, one * width);
    columns[(one + 1) * width - 1] = value;
    noises[one] = noise;
  }
  return { noises, slots, columns };
}

/**
 * Returns a function that gives the restricted likelihood of a covariance, by Vecchia's (1988) approximation, with the
 * trend that is best under it. `data` are in scrambled order; `spreads` are the priors of the trend's coefficients.
 */
export function createLikelihood(data: Datum[], spreads: number[]) {
  const count = Math.min(data.length, MOST_FORERUNNERS);
  const points = data.slice(0, count).map((datum) => datum.point);
  const stride = Math.max(Math.ceil((count - FIRST_SAMPLES) / LATER_SAMPLES), 1);
  const nearestBefore = createNearestBefore(points);
  const clusters = [...points.keys()]
    .filter((index) => index < FIRST_SAMPLES || index % stride === 0)
    .map((index): Cluster => {
      const members = [...nearestBefore(index), index].map((member) => data[member]);
      return clusterOf(members);
    });
  const width = spreads.length;
  const largest = clusters.reduce((most, { noises }) => Math.max(most, noises.length), 0);
  const [matrix, weights, row] = [
    new Float64Array(largest ** 2),
    new Float64Array(largest),
    new Float64Array(width + 1),
  ];

  /** The last member's standardised innovation is Σ weight × value, and the same of each feature. Returns its log variance. */
  function whiten({ noises, slots }: Cluster, table: Float64Array, noise: number): number {
    const size = noises.length;
    for (let one = 0, pair = 0; one < size; one++) {
      for (let other = 0; other < one; other++) matrix[one * size + other] = lookUp(table, slots[pair++]);
      matrix[one * size + one] = table[0] + noise + noises[one];
    }
    factorise(matrix, size);
    // The last row of the factor's inverse, by back substitution.
    for (let one = size - 1; one >= 0; one--) {
      let sum = one === size - 1 ? 1 : 0;
      for (let other = one + 1; other < size; other++) sum -= matrix[other * size + one] * weights[other];
      weights[one] = sum / matrix[one * size + one];
    }
    return 2 * Math.log(matrix[size * size - 1]);
  }

  return (table: Float64Array, noise: number) => {
    const [normal, products] = [new Float64Array(width * width), new Float64Array(width)];
    let [squares, logVariances] = [0, 0];
    for (const cluster of clusters) {
      logVariances += whiten(cluster, table, noise);
      const { noises, columns } = cluster;
      for (let column = 0; column <= width; column++) {
        let sum = 0;
        for (let member = 0; member < noises.length; member++)
          sum += weights[member] * columns[member * (width + 1) + column];
        row[column] = sum;
      }
      const innovation = row[width];
      squares += innovation ** 2;
      for (let one = 0; one < width; one++) {
        if (row[one] === 0) continue;
        products[one] += row[one] * innovation;
        for (let other = 0; other <= one; other++) normal[one * width + other] += row[one] * row[other];
      }
    }
    for (const [column, spread] of spreads.entries()) normal[column * width + column] += spread ** -2;
    factorise(normal, width);
    const explained = solveForward(normal, width, products.slice()).reduce((sum, value) => sum + value * value, 0);
    const logDeterminant = spreads.reduce((sum, _, column) => sum + 2 * Math.log(normal[column * width + column]), 0);
    return {
      /** −2 log likelihood, but for a constant. NaN if the covariance is not positive definite. */
      deviance: squares - explained + logVariances + logDeterminant,
      /** The observations that it counts. */
      count: clusters.length,
      /** Near 1 if the covariance has the right size. */
      meanSquare: (squares - explained) / clusters.length,
      coefficients: solve(normal, width, products),
      /** The Cholesky factor of the inverse of the coefficients' covariance. */
      normalFactor: normal,
    };
  };
}
