import { type ContrastLaw, contrastAt } from "../../../shared/domain/section.ts";

/** ∫ contrast dz from the ground down to a depth, in g/cm³ × km. */
export function columnMass(law: ContrastLaw, depth: number): number {
  if (law.kind === "constant") return law.value * depth;
  if (law.kind === "exponential") {
    return depth <= 0 ? law.surface * depth : -law.surface * law.decay * Math.expm1(-depth / law.decay);
  }
  const [top, bottom] = [Math.min(depth, 0), Math.max(depth, 0)];
  let mass = 0;
  let upper = { depth: top, value: contrastAt(law, top) };
  const rowsBetween = law.rows.filter((row) => row.depth > top && row.depth < bottom);
  for (const lower of [...rowsBetween, { depth: bottom, value: contrastAt(law, bottom) }]) {
    mass += ((lower.depth - upper.depth) * (upper.value + lower.value)) / 2;
    upper = lower;
  }
  return depth < 0 ? -mass : mass;
}

/** In decay depths. The steps lengthen as the contrast fades, so that each has about the same error. */
const EXPONENTIAL_CUTS = [0];
for (let depth = 0; depth < 30; ) {
  depth += Math.min(0.25 * Math.exp(depth / 6), 2);
  EXPONENTIAL_CUTS.push(depth);
}

/** Increasing depths between which a cubic follows `columnMass`: exactly, but for the exponential. */
export function smoothnessCuts(law: ContrastLaw): number[] {
  if (law.kind === "constant") return [];
  return law.kind === "table" ? law.rows.map((row) => row.depth) : EXPONENTIAL_CUTS.map((cut) => cut * law.decay);
}
