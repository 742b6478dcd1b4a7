import { range } from "d3-array";
import type { Region } from "../domain/geometry.ts";

/** Degrees. */
const GRATICULE_STEPS = [0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 30, 60, 90];

/** Round meridians or parallels within a span, at the closest spacing that gives no more than about `most`. */
export function graticuleLines(from: number, to: number, most: number): number[] {
  const step = GRATICULE_STEPS.find((candidate) => (to - from) / candidate <= most) ?? 90;
  return range(Math.ceil(from / step), Math.floor(to / step) + 1).map((index) => index * step);
}

/** The factor on longitudes that makes an equirectangular map true to scale along a region's middle parallel. */
export function shrinkageOf({ south, north }: Region): number {
  return Math.max(Math.cos(((south + north) / 2) * (Math.PI / 180)), 0.25);
}
