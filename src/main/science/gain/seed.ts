import { range } from "d3-array";
import type { Profile } from "../../../shared/domain/gain.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { ContrastLaw, Section, Vertex } from "../../../shared/domain/section.ts";
import { trackOf } from "../../../shared/domain/track.ts";
import { InputError } from "../../../shared/errors.ts";
import { formatNumber, formatPercent } from "../../../shared/text.ts";
import { interpolate } from "../grids/sampling.ts";

const SAMPLES = 300;
/** Km. Anything shallower is outcrop. */
const OUTCROP = 0.02;
/** Km. Anything deeper is no basin. */
const DEEPEST = 30;
/** The outline may miss the basement by this share of its greatest depth. */
const TOLERANCE = 0.015;

/** Clastic fill that compacts with depth, as a start. */
const FILL: ContrastLaw = { kind: "exponential", surface: -0.35, decay: 5 };

/** A section with one body for each basin that a field of basement depth shows along the profile. */
export function seedSection(profile: Profile, field: { name: string; grid: Grid }, unit: "km" | "m"): Section {
  const { length, positionAt } = trackOf(profile);
  const distances = range(SAMPLES + 1).map((step) => (step * length) / SAMPLES);
  const values = distances.map(
    (distance) => interpolate(field.grid, ...positionAt(distance)) / (unit === "m" ? 1000 : 1),
  );
  const covered = values.filter((value) => !Number.isNaN(value));
  const refuse = (cause: string) => new InputError(`${field.name} ${cause}`);
  if (covered.length < 0.5 * values.length)
    throw refuse(`covers only ${formatPercent(covered.length / values.length)} of ${profile.name}.`);
  const deepest = Math.max(...covered);
  if (deepest > DEEPEST) throw refuse(`reaches ${formatNumber(deepest, 0)} km, too deep for a basin. Is it in metres?`);
  if (deepest <= OUTCROP)
    throw refuse(`shows no basin under ${profile.name}. Depths must be positive downwards; check the unit too.`);

  const round = (kilometres: number) => Math.round(1000 * kilometres) / 1000;
  const floor = distances.map(
    (distance, index): Vertex => [round(distance), values[index] > OUTCROP ? round(values[index]) : 0],
  );
  const section: Section = { vertices: [], bodies: [] };
  for (const basin of basinsOf(floor)) {
    const outline = simplify(basin, TOLERANCE * deepest);
    const corners = outline.map((vertex) => section.vertices.push(vertex) - 1);
    section.bodies.push({ name: `Basin fill ${section.bodies.length + 1}`, corners, contrast: FILL });
  }
  return section;
}

/** Each run of depths, from the outcrop before it to the outcrop after it. */
function basinsOf(floor: Vertex[]): Vertex[][] {
  const closed: Vertex[] = [[floor[0][0], 0], ...floor, [floor[floor.length - 1][0], 0]];
  const basins: Vertex[][] = [];
  for (const [index, vertex] of closed.entries()) {
    const wasDeep = index > 0 && closed[index - 1][1] > 0;
    if (vertex[1] > 0 && !wasDeep) basins.push([closed[index - 1]]);
    if (vertex[1] > 0 || wasDeep) basins[basins.length - 1].push(vertex);
  }
  return basins;
}

/** Douglas and Peucker's (1973) simplification, on depth alone. It always keeps the deepest point of a basin. */
function simplify(line: Vertex[], tolerance: number): Vertex[] {
  const [first, last] = [line[0], line[line.length - 1]];
  const misses = line.map(([distance, depth]) =>
    Math.abs(depth - first[1] - ((last[1] - first[1]) * (distance - first[0])) / (last[0] - first[0] || 1)),
  );
  const worst = misses.indexOf(Math.max(...misses.slice(1, -1)), 1);
  const isWholeBasin = first[1] === 0 && last[1] === 0;
  if (line.length < 3 || (misses[worst] <= tolerance && !isWholeBasin)) return [first, last];
  return [...simplify(line.slice(0, worst + 1), tolerance).slice(0, -1), ...simplify(line.slice(worst), tolerance)];
}
