import type { Piece } from "./course.ts";

const STEPS_A_LEAF = 8;

/** A box in space round a few steps of a line, or round two smaller boxes. */
export interface Box {
  /** The least x, y and z, and then the greatest. */
  bounds: number[];
  /** Of a leaf: the readings at which its steps start. */
  steps?: Piece;
  parts?: [Box, Box];
}

function leafOf(points: Float64Array, steps: Piece): Box {
  const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let place = 3 * steps.from; place < 3 * (steps.to + 1); place++) {
    bounds[place % 3] = Math.min(bounds[place % 3], points[place]);
    bounds[3 + (place % 3)] = Math.max(bounds[3 + (place % 3)], points[place]);
  }
  // An arc bulges beyond its chord by an eighth of the chord's square.
  const diagonal = (bounds[3] - bounds[0]) ** 2 + (bounds[4] - bounds[1]) ** 2 + (bounds[5] - bounds[2]) ** 2;
  const bulge = diagonal / 4 + 1e-9;
  return { bounds: bounds.map((edge, side) => (side < 3 ? edge - bulge : edge + bulge)), steps };
}

function join(one: Box, other: Box): Box {
  const bounds = one.bounds.map((edge, side) => (side < 3 ? Math.min : Math.max)(edge, other.bounds[side]));
  return { bounds, parts: [one, other] };
}

/** Readings that follow one another lie close together, so joining neighbours in that order makes a good tree. */
export function buildTree(points: Float64Array, pieces: Piece[]): Box | undefined {
  let boxes = pieces.flatMap(({ from, to, line }) =>
    Array.from({ length: Math.ceil((to - 1 - from) / STEPS_A_LEAF) }, (_, leaf) => {
      const start = from + leaf * STEPS_A_LEAF;
      return leafOf(points, { line, from: start, to: Math.min(start + STEPS_A_LEAF, to - 1) });
    }),
  );
  while (boxes.length > 1) {
    const pairs = Array.from({ length: boxes.length >> 1 }, (_, pair) => join(boxes[2 * pair], boxes[2 * pair + 1]));
    boxes = [...pairs, ...boxes.slice(2 * pairs.length)];
  }
  return boxes[0];
}

function overlap({ bounds: one }: Box, { bounds: other }: Box): boolean {
  return (
    one[0] <= other[3] &&
    other[0] <= one[3] &&
    one[1] <= other[4] &&
    other[1] <= one[4] &&
    one[2] <= other[5] &&
    other[2] <= one[5]
  );
}

function girthOf({ bounds }: Box): number {
  return bounds[3] - bounds[0] + bounds[4] - bounds[1] + bounds[5] - bounds[2];
}

/** Visits each two leaves that overlap, the earlier first, and each leaf with itself. */
export function visitOverlaps(one: Box, other: Box, visit: (earlier: Piece, later: Piece) => void): void {
  if (!overlap(one, other)) return;
  if (one.steps && other.steps) {
    visit(one.steps, other.steps);
  } else if (one === other && one.parts) {
    for (const part of one.parts) visitOverlaps(part, part, visit);
    visitOverlaps(...one.parts, visit);
  } else if (one.parts && (!other.parts || girthOf(one) > girthOf(other))) {
    for (const part of one.parts) visitOverlaps(part, other, visit);
  } else {
    for (const part of other.parts ?? []) visitOverlaps(one, part, visit);
  }
}
