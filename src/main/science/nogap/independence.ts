import { rollup } from "d3-array";
import { type BlockId, blockDegrees, blockOfId, centreOfBlock } from "../../../shared/domain/blocks.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";

/** Degrees of arc. Woollard's smallest area in isostatic balance (Wilcox 1974, 5.1.2); within it, residuals go together. */
const AREA_SIDE = 3;

/** Names the area, about 333 km square at any latitude, that holds a block. */
export function areaOf(id: BlockId): string {
  const block = blockOfId(id);
  if (blockDegrees(block.size) >= AREA_SIDE) return id;
  const [longitude, latitude] = centreOfBlock(block);
  const row = Math.floor(latitude / AREA_SIDE);
  const shrinkage = Math.cos(((row + 0.5) * AREA_SIDE * Math.PI) / 180);
  return `${Math.floor((longitude * shrinkage) / AREA_SIDE)}/${row}`;
}

/** Kish's effective count, (Σn)² / Σn², over the areas: k full areas count as k, and a sliver for little. */
export function independentCountOf(areas: string[]): number {
  const counts = rollup(
    areas,
    (members) => members.length,
    (area) => area,
  );
  return areas.length ** 2 / sumOfSquares([...counts.values()]);
}

/** How many independent areas a prior figure for the scatter is worth. */
const PRIOR_WEIGHT = 2;

/**
 * The scatter to expect away from the control. A fit to a few correlated blocks hugs them, so μ is too small:
 * count the degrees of freedom by areas, and lean on the prior where few are left.
 */
export function expectedScatter(residuals: number[], independentCount: number, parameters: number, prior: number) {
  const meanSquare = sumOfSquares(residuals) / residuals.length;
  const freedom = Math.max(independentCount - parameters, 0);
  return Math.sqrt((independentCount * meanSquare + PRIOR_WEIGHT * prior ** 2) / (freedom + PRIOR_WEIGHT));
}

/** The share of the variance about a borrowed line that is taken to be common to a whole province. */
const SHARED_VARIANCE = 1 / 2;

/**
 * Control too thin for a slope can still tell whether a province lies high or low. Returns its mean residual, damped
 * by k / (k + 1) for k independent areas, and the scatter that is left of `borrowedScatter`.
 */
export function dampedLevel(control: { area: string }[], residuals: number[], borrowedScatter: number) {
  const independentCount = independentCountOf(control.map((block) => block.area));
  const damping = independentCount / (independentCount + (1 - SHARED_VARIANCE) / SHARED_VARIANCE);
  const offset = {
    value: damping * meanOf(residuals),
    error: borrowedScatter * Math.sqrt(SHARED_VARIANCE * (1 - damping)),
  };
  const remaining = residuals.map((residual) => residual - offset.value);
  const priorScatter = borrowedScatter * Math.sqrt(1 - SHARED_VARIANCE);
  return { offset, scatter: expectedScatter(remaining, independentCount, damping, priorScatter) };
}
