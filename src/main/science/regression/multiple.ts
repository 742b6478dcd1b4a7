import { inverse, Matrix, SingularValueDecomposition } from "ml-matrix";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";

/** Of the correlation matrix. Beyond it, one variable is a sum of the others but for rounding. */
const WORST_CONDITION = 1e10;

/**
 * y = a + bx + cy + … by least squares, with the errors of Wilcox (1974), D-17 to D-26, from matrices.
 * `rows` has a value of each variable for each point. Null if the variables do not determine a fit.
 */
export function fitMultiple(rows: number[][], y: number[]) {
  const [count, size] = [rows.length, rows[0]?.length ?? 0];
  if (count < size + 2) return null;
  const table = new Matrix(rows);
  const means = table.mean("column");
  const centred = table.subRowVector(means);
  // Scaled to unit length, the normal equations are the correlation matrix, whatever the variables' units.
  const lengths = means.map((_, column) => Math.sqrt(sumOfSquares(centred.getColumn(column))));
  if (lengths.some((length, column) => length <= 1e-6 * Math.abs(means[column]) * Math.sqrt(count))) return null;
  const scaled = centred.divRowVector(lengths);
  const correlations = scaled.transpose().mmul(scaled);
  if (!(new SingularValueDecomposition(correlations).condition < WORST_CONDITION)) return null;

  const weights = inverse(correlations);
  const meanY = meanOf(y);
  const centredY = y.map((value) => value - meanY);
  const solution = weights.mmul(scaled.transpose().mmul(Matrix.columnVector(centredY))).getColumn(0);
  const scale = (values: number[]) => values.map((value, column) => (value - means[column]) / lengths[column]);
  const valueAt = (values: number[]) =>
    scale(values).reduce((sum, value, column) => sum + value * solution[column], meanY);
  /** The variance of the fitted value, in units of μ². */
  const weightAt = (values: number[]) => {
    const vector = Matrix.columnVector(scale(values));
    return 1 / count + vector.dot(weights.mmul(vector));
  };

  const residuals = y.map((value, index) => value - valueAt(rows[index]));
  const scatter = Math.sqrt(sumOfSquares(residuals) / (count - size - 1));
  const origin = means.map(() => 0);
  return {
    valueAt,
    weightAt,
    residuals,
    scatter,
    correlation: Math.sqrt(Math.max(1 - sumOfSquares(residuals) / sumOfSquares(centredY), 0)) || 0,
    intercept: { value: valueAt(origin), error: scatter * Math.sqrt(weightAt(origin)) },
    coefficients: solution.map((value, column) => ({
      value: value / lengths[column],
      error: (scatter * Math.sqrt(weights.get(column, column))) / lengths[column],
      inflation: weights.get(column, column),
    })),
  };
}
