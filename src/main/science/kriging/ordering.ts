import { allRows, sortRows } from "../columns.ts";
import { type KrigingData, pointAt } from "./data.ts";
import type { PointTree } from "./point-tree.ts";

/** Each observation is predicted from so many earlier ones. More hardly change the fit, at a cost that grows as the cube. */
const NEIGHBOURS = 20;
/** The observations that stand for each doubling of distance. They fix its variance to about a tenth. */
const PER_OCTAVE = 240;
/** Km. Closer observations all tell of the noise alone, and so share one octave. */
const LEAST_SEPARATION = 0.05;
/** Steps to an octave in which separations are sorted. */
const SORTING_STEPS = 64;

/**
 * Km: how far each observation lies from those that come before it, in an order from coarse to fine. The first of each
 * branch stands for it, and the first of its other half comes in at the branch's width.
 */
function separationsOf({ count, root, lower, upper, widths }: PointTree): Float32Array {
  const firsts = allRows(root + 1);
  const separations = new Float32Array(count).fill(Infinity);
  for (let node = count; node <= root; node++) {
    const [one, other] = [firsts[lower[node - count]], firsts[upper[node - count]]];
    firsts[node] = Math.min(one, other);
    separations[Math.max(one, other)] = Math.max(widths[node - count], LEAST_SEPARATION);
  }
  return separations;
}

/** For each node, the earliest rank among its points. */
function earliestRanks({ count, root, lower, upper }: PointTree, order: Uint32Array): Uint32Array {
  const ranks = new Uint32Array(root + 1);
  for (let rank = 0; rank < count; rank++) ranks[order[rank]] = rank;
  for (let node = count; node <= root; node++) {
    ranks[node] = Math.min(ranks[lower[node - count]], ranks[upper[node - count]]);
  }
  return ranks;
}

/**
 * The conditioning sets of Vecchia's (1988) approximation: each lists the nearest earlier observations, and then the one
 * that they predict. Every octave of separation is sampled alike, so that a dense survey does not drown the long distances.
 * The observations in `wanted` are taken in any case.
 */
export function conditioningSets(data: KrigingData, wanted: ReadonlySet<number> = new Set()) {
  const { tree } = data;
  const separations = separationsOf(tree);
  const octaves = separations.map((separation) => Math.min(Math.log2(separation / LEAST_SEPARATION), 20));
  const order = sortRows(allRows(tree.count), (index) => Math.round(SORTING_STEPS * (20 - octaves[index])));
  const ranks = earliestRanks(tree, order);
  const taken = new Uint32Array(21);
  const counts = new Uint32Array(21);
  for (const octave of octaves) counts[Math.floor(octave)]++;
  const sample = order.filter((index) => {
    const octave = Math.floor(octaves[index]);
    return taken[octave]++ % Math.ceil(counts[octave] / PER_OCTAVE) === 0 || wanted.has(index);
  });
  const sets = Array.from(sample, (index) => {
    const admits = (node: number) => ranks[node] < ranks[index];
    return [...tree.nearest(pointAt(data, index), NEIGHBOURS, { admits }), index];
  });
  return { sets, closeSpacing: separations[sample[Math.floor(0.95 * (sample.length - 1))]] };
}

export type Conditioning = ReturnType<typeof conditioningSets>;
