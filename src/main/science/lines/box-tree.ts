import type { Piece } from "./course.ts";

const STEPS_A_LEAF = 8;

/** Boxes in space, by number: first the leaves, round a few steps of a line each, and then boxes round two others. */
interface Tree {
  /** Of each leaf, the readings at which its steps start. */
  leaves: Piece[];
  /** Six a box: the least x, y and z, and then the greatest. */
  bounds: Float64Array;
  /** Two a box, unless it is a leaf. */
  parts: Int32Array;
}

function boundLeaf({ leaves, bounds }: Tree, points: Float64Array, box: number): void {
  const { from, to } = leaves[box];
  let squaredDiagonal = 0;
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity;
    let most = -Infinity;
    for (let index = from; index <= to; index++) {
      const place = points[3 * index + axis];
      if (place < least) least = place;
      if (place > most) most = place;
    }
    bounds[6 * box + axis] = least;
    bounds[6 * box + 3 + axis] = most;
    squaredDiagonal += (most - least) * (most - least);
  }
  // An arc bulges beyond its chord by an eighth of the chord's square.
  const bulge = squaredDiagonal / 4 + 1e-9;
  for (let axis = 0; axis < 3; axis++) {
    bounds[6 * box + axis] -= bulge;
    bounds[6 * box + 3 + axis] += bulge;
  }
}

function join({ bounds, parts }: Tree, box: number, one: number, other: number): void {
  parts[2 * box] = one;
  parts[2 * box + 1] = other;
  for (let side = 0; side < 3; side++) {
    bounds[6 * box + side] = Math.min(bounds[6 * one + side], bounds[6 * other + side]);
    bounds[6 * box + 3 + side] = Math.max(bounds[6 * one + 3 + side], bounds[6 * other + 3 + side]);
  }
}

/** Readings that follow one another lie close together, so joining neighbours makes a good tree. Its root comes last. */
function buildTree(points: Float64Array, leaves: Piece[]): Tree {
  const count = 2 * leaves.length - 1;
  const tree = { leaves, bounds: new Float64Array(6 * count), parts: new Int32Array(2 * count) };
  for (let leaf = 0; leaf < leaves.length; leaf++) boundLeaf(tree, points, leaf);
  let next = leaves.length;
  let level = leaves.map((_, leaf) => leaf);
  while (level.length > 1) {
    const above: number[] = [];
    for (let place = 1; place < level.length; place += 2) {
      join(tree, next, level[place - 1], level[place]);
      above.push(next++);
    }
    if (level.length % 2 === 1) above.push(level[level.length - 1]);
    level = above;
  }
  return tree;
}

function leavesOf(pieces: Piece[]): Piece[] {
  const leaves: Piece[] = [];
  for (const { from, to, line } of pieces) {
    for (let start = from; start < to - 1; start += STEPS_A_LEAF) {
      leaves.push({ line, from: start, to: Math.min(start + STEPS_A_LEAF, to - 1) });
    }
  }
  return leaves;
}

function overlap(bounds: Float64Array, one: number, other: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (bounds[6 * one + axis] > bounds[6 * other + 3 + axis]) return false;
    if (bounds[6 * other + axis] > bounds[6 * one + 3 + axis]) return false;
  }
  return true;
}

function girthOf(bounds: Float64Array, box: number): number {
  const at = 6 * box;
  return bounds[at + 3] - bounds[at] + bounds[at + 4] - bounds[at + 1] + bounds[at + 5] - bounds[at + 2];
}

/** Visits each two short runs of steps that come near enough to meet, the earlier first, and each run with itself. */
export function visitOverlaps(
  points: Float64Array,
  pieces: Piece[],
  visit: (earlier: Piece, later: Piece) => void,
): void {
  const leaves = leavesOf(pieces);
  if (leaves.length === 0) return;
  const { bounds, parts } = buildTree(points, leaves);
  function descend(one: number, other: number): void {
    if (!overlap(bounds, one, other)) return;
    const isLeaf = one < leaves.length;
    const isOtherLeaf = other < leaves.length;
    if (isLeaf && isOtherLeaf) {
      visit(leaves[one], leaves[other]);
    } else if (one === other) {
      descend(parts[2 * one], parts[2 * one]);
      descend(parts[2 * one + 1], parts[2 * one + 1]);
      descend(parts[2 * one], parts[2 * one + 1]);
    } else if (!isLeaf && (isOtherLeaf || girthOf(bounds, one) > girthOf(bounds, other))) {
      descend(parts[2 * one], other);
      descend(parts[2 * one + 1], other);
    } else {
      descend(one, parts[2 * other]);
      descend(one, parts[2 * other + 1]);
    }
  }
  const root = 2 * leaves.length - 2;
  descend(root, root);
}
