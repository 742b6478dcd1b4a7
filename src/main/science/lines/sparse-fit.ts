import { subtract } from "./course.ts";

/** One equation: Σ factor × unknown = target. */
export interface Equation {
  unknowns: number[];
  factors: number[];
  target: number;
}

const MOST_STEPS = 2000;
const TOLERANCE = 1e-9;

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += one[index] * other[index];
  return sum;
}

/** Least squares on equations with few unknowns each, laid flat since a levelling solves them a few dozen times. */
export function createSparseFit(equations: Equation[], count: number) {
  const starts = new Int32Array(equations.length + 1);
  for (const [row, { unknowns }] of equations.entries()) starts[row + 1] = starts[row] + unknowns.length;
  const unknowns = Int32Array.from(equations.flatMap((equation) => equation.unknowns));
  const factors = Float64Array.from(equations.flatMap((equation) => equation.factors));
  const targets = Float64Array.from(equations, ({ target }) => target);

  function leftSide(row: number, solution: Float64Array): number {
    let sum = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) sum += factors[entry] * solution[unknowns[entry]];
    return sum;
  }

  /** Adds an equation's factors, times an amount, to the sums of its unknowns. */
  function spread(row: number, amount: number, sums: Float64Array): void {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) sums[unknowns[entry]] += amount * factors[entry];
  }

  /** The normal equations' matrix times a vector. */
  function applyTo(vector: Float64Array, weights: Float64Array, damping: number): Float64Array {
    const sums = new Float64Array(count);
    for (let index = 0; index < count; index++) sums[index] = damping * vector[index];
    for (let row = 0; row < targets.length; row++) spread(row, weights[row] * leftSide(row, vector), sums);
    return sums;
  }

  /** The diagonal and the right side of the normal equations. */
  function normalsOf(weights: Float64Array, damping: number) {
    const diagonal = new Float64Array(count).fill(damping);
    const wanted = new Float64Array(count);
    for (let row = 0; row < targets.length; row++) {
      spread(row, weights[row] * targets[row], wanted);
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        diagonal[unknowns[entry]] += weights[row] * factors[entry] * factors[entry];
      }
    }
    return { diagonal, wanted };
  }

  /** By conjugate gradients from `start`. `damping` is the weight with which each unknown is held to zero. */
  function solve(weights: Float64Array, damping: number, start: Float64Array): Float64Array {
    const { diagonal, wanted } = normalsOf(weights, damping);
    const scaled = (vector: Float64Array) => vector.map((value, index) => value / diagonal[index]);
    const enough = TOLERANCE ** 2 * dot(wanted, scaled(wanted));
    const solution = start.slice();
    const rest = subtract(wanted, applyTo(start, weights, damping));
    const direction = scaled(rest);
    let size = dot(rest, direction);
    for (let step = 0; step < MOST_STEPS && size > enough; step++) {
      const change = applyTo(direction, weights, damping);
      const length = size / dot(direction, change);
      const earlierSize = size;
      size = 0;
      for (let index = 0; index < count; index++) {
        solution[index] += length * direction[index];
        rest[index] -= length * change[index];
        size += (rest[index] * rest[index]) / diagonal[index];
      }
      for (let index = 0; index < count; index++) {
        direction[index] = rest[index] / diagonal[index] + (size / earlierSize) * direction[index];
      }
    }
    return solution;
  }

  function residualsOf(solution: Float64Array): Float64Array {
    const residuals = targets.slice();
    for (let row = 0; row < targets.length; row++) residuals[row] -= leftSide(row, solution);
    return residuals;
  }

  return { solve, residualsOf };
}
