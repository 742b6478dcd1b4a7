const MOST_STEPS = 200;

/** Nelder and Mead's (1965) simplex, until its corners' costs differ by less than `tolerance`. NaN counts as worst. */
export function minimise(cost: (point: number[]) => number, start: number[], tolerance: number): number[] {
  const corner = (point: number[]) => {
    const value = cost(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  let simplex = [corner(start), ...start.map((value, axis) => corner(start.with(axis, value + 0.8)))];
  for (let step = 0; step < MOST_STEPS; step++) {
    simplex.sort((a, b) => a.value - b.value);
    const [best, secondWorst, worst] = [simplex[0], simplex[simplex.length - 2], simplex[simplex.length - 1]];
    if (worst.value - best.value < tolerance) break;
    const others = simplex.slice(0, -1);
    const centre = start.map((_, axis) => others.reduce((sum, { point }) => sum + point[axis], 0) / others.length);
    const along = (factor: number) => corner(centre.map((value, axis) => value + factor * (value - worst.point[axis])));
    let next = along(1);
    if (next.value < best.value) {
      const further = along(2);
      if (further.value < next.value) next = further;
    } else if (next.value >= secondWorst.value) {
      next = along(next.value < worst.value ? 0.5 : -0.5);
    }
    const shrunk = () => [
      best,
      ...simplex.slice(1).map(({ point }) => corner(point.map((value, axis) => (value + best.point[axis]) / 2))),
    ];
    simplex = next.value < worst.value ? [...others, next] : shrunk();
  }
  return simplex.toSorted((a, b) => a.value - b.value)[0].point;
}
