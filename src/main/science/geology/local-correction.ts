import { type BlockId, blockOfId } from "../../../shared/domain/blocks.ts";
import type { Structure } from "../../../shared/domain/geology.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { areaOfBlock } from "../relief/mean-elevations.ts";
import { createPointCorrection } from "./corrections.ts";

/**
 * Returns a function that gives all of g_L at a place in a block, in mGal. A body has values at points. Any other
 * correction is known only as its block's mean, and is spread evenly over it.
 */
export function createLocalCorrection(structures: Structure[]) {
  const bodies = createPointCorrection(structures);
  const evenParts = new Map<BlockId, number>();

  function evenPartOf({ id, prediction }: BlockResult): number {
    const known = structures.length === 0 ? prediction.terms.geologic.value : evenParts.get(id);
    if (known !== undefined) return known;
    const part = prediction.terms.geologic.value - bodies.over(areaOfBlock(blockOfId(id)), []).value;
    evenParts.set(id, part);
    return part;
  }

  return ({ longitude, latitude, block }: { longitude: number; latitude: number; block: BlockResult | undefined }) =>
    bodies.at(longitude, latitude) + (block ? evenPartOf(block) : 0);
}
