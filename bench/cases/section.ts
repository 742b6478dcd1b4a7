import { median, range } from "d3-array";
import { sectionAttraction } from "../../src/main/science/attraction/section.ts";
import type { ContrastLaw, Section, Vertex } from "../../src/shared/domain/section.ts";
import { type Bench, timeLimit } from "../report.ts";

const VERTICES = 200;
const POINTS = 500;
const REPEATS = 101;
/** One frame at 60 Hz. */
const TARGET_MS = 16;

const LAWS: ContrastLaw[] = [
  { kind: "constant", value: -0.3 },
  { kind: "exponential", surface: -0.5, decay: 2 },
];

/** The floor's depth in km, from 0 to 1 across the basin. Steep sides are cut into more pieces, and so cost more. */
const FLOORS: Record<string, (across: number) => number> = {
  smooth: (across) => 6 * Math.sin(Math.PI * across),
  jagged: (across) => Math.sin(Math.PI * across) * (6 + 2 * Math.sin(400 * across)),
};

function basin(floor: (across: number) => number, contrast: ContrastLaw): Section {
  const vertices = range(VERTICES).map((index): Vertex => [index, floor(index / (VERTICES - 1))]);
  return { vertices, bodies: [{ name: "Basin", corners: range(VERTICES), contrast }] };
}

function medianMilliseconds(section: Section): number {
  const distances = range(POINTS).map((index) => index / 2 - 25);
  const times = range(REPEATS).map(() => {
    const start = performance.now();
    sectionAttraction(section, distances);
    return performance.now() - start;
  });
  return median(times) ?? Number.NaN;
}

export async function timeSection({ report }: Bench): Promise<void> {
  const times = Object.values(FLOORS).flatMap((floor) => LAWS.map((law) => medianMilliseconds(basin(floor, law))));
  const work = `attraction of ${VERTICES} vertices at ${POINTS} points, slowest of ${times.length} basins`;
  report(timeLimit(work, Math.max(...times) / 1000, TARGET_MS / 1000));
}
