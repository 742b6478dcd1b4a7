/** One equation: Σ factor × unknown = target. */
export interface Equation {
  unknowns: number[];
  factors: number[];
  target: number;
}

const MOST_STEPS = 2000;
const TOLERANCE = 1e-9;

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

  /** Aᵀ times a number for each equation. With `power` 2, the factors are squared first. */
  function gather(amountOf: (row: number) => number, power = 1): Float64Array {
    const sums = new Float64Array(count);
    for (let row = 0; row < targets.length; row++) {
      const amount = amountOf(row);
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        sums[unknowns[entry]] += amount * (power === 1 ? factors[entry] : factors[entry] ** 2);
      }
    }
    return sums;
  }

  /** By conjugate gradients from `start`. `damping` is the weight with which each unknown is held to zero. */
  function solve(weights: Float64Array, damping: number, start: Float64Array): Float64Array {
    const dot = (one: Float64Array, other: Float64Array) =>
      one.reduce((sum, value, index) => sum + value * other[index], 0);
    const applyTo = (vector: Float64Array) =>
      gather((row) => weights[row] * leftSide(row, vector)).map((sum, index) => sum + damping * vector[index]);
    const diagonal = gather((row) => weights[row], 2);
    const scaled = (vector: Float64Array) => vector.map((value, index) => value / (diagonal[index] + damping));
    const wanted = gather((row) => weights[row] * targets[row]);
    const enough = TOLERANCE ** 2 * dot(wanted, scaled(wanted));
    let solution = start;
    let rest = applyTo(start).map((reached, index) => wanted[index] - reached);
    let direction = scaled(rest);
    let size = dot(rest, direction);
    for (let step = 0; step < MOST_STEPS && size > enough; step++) {
      const change = applyTo(direction);
      const length = size / dot(direction, change);
      solution = solution.map((value, index) => value + length * direction[index]);
      rest = rest.map((value, index) => value - length * change[index]);
      const [downhill, earlierSize] = [scaled(rest), size];
      size = dot(rest, downhill);
      direction = downhill.map((value, index) => value + (size / earlierSize) * direction[index]);
    }
    return solution;
  }

  return {
    solve,
    residualsOf: (solution: Float64Array) => targets.map((target, row) => target - leftSide(row, solution)),
  };
}
