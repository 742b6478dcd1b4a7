import { range } from "d3-array";

/** Degrees. */
export const GRATICULE_STEPS = [0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 30, 60, 90];

/** Round meridians or parallels within a span, at the closest spacing that gives no more than about `most`. */
export function graticuleLines(from: number, to: number, most: number): number[] {
  const step = GRATICULE_STEPS.find((candidate) => (to - from) / candidate <= most) ?? 90;
  return range(Math.ceil(from / step), Math.floor(to / step) + 1).map((index) => index * step);
}
