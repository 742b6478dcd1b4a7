import { dot } from "../../../shared/numbers.ts";

const MOST_STEPS = 60;
/** No step moves a parameter by more than this; they are logarithms, for which it is a long way. */
const LONGEST_STEP = 2;
/** A step that has been cut to a quarter so many times without lowering the cost ends the search. */
const MOST_CUTS = 5;

export interface Cost {
  value: number;
  gradient(): number[];
}

/** The update of the inverse Hessian by Broyden, Fletcher, Goldfarb and Shanno, from a step and the gradient's change. */
function updated(inverse: number[][], step: number[], change: number[]): number[][] {
  const curvature = dot(step, change);
  if (!(curvature > 0)) return inverse;
  const mapped = inverse.map((row) => dot(row, change));
  const gain = (1 + dot(change, mapped) / curvature) / curvature;
  return inverse.map((row, i) =>
    row.map((entry, j) => entry + gain * step[i] * step[j] - (mapped[i] * step[j] + step[i] * mapped[j]) / curvature),
  );
}

/**
 * Minimises a smooth cost by the BFGS method, until two steps in a row gain less than `tolerance`. `curvature` is a guess
 * at the second derivative along each axis. A cost of NaN counts as worst.
 */
export function descend(cost: (point: number[]) => Cost, start: number[], curvature: number, tolerance: number) {
  const first = cost(start);
  let here = { point: start, value: first.value, gradient: first.gradient() };
  let inverse = start.map((_, row) => start.map((_, column) => Number(row === column) / curvature));
  for (let count = 0, smallGains = 0; count < MOST_STEPS && smallGains < 2; count++) {
    const direction = inverse.map((row) => -dot(row, here.gradient));
    const next = stepAlong(cost, here, direction);
    if (!next) break;
    const step = next.point.map((value, axis) => value - here.point[axis]);
    const change = next.gradient.map((value, axis) => value - here.gradient[axis]);
    inverse = updated(inverse, step, change);
    smallGains = here.value - next.value < tolerance ? smallGains + 1 : 0;
    here = next;
  }
  return here.point;
}

function stepAlong(cost: (point: number[]) => Cost, from: { point: number[]; value: number }, direction: number[]) {
  let length = Math.min(LONGEST_STEP / Math.max(...direction.map(Math.abs)), 1);
  for (let cuts = 0; cuts < MOST_CUTS; cuts++, length /= 4) {
    const point = from.point.map((value, axis) => value + length * direction[axis]);
    const { value, gradient } = cost(point);
    if (value < from.value) return { point, value, gradient: gradient() };
  }
  return null;
}
