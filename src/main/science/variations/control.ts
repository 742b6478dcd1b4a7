import { WHOLE_REGION } from "../../../shared/domain/records.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { areaOf } from "../nogap/independence.ts";

/** A control block, with its measured Bouguer mean less g_L. */
export type Control = BlockResult & { corrected: number; area: string };

export function controlAmong(blocks: BlockResult[]): Control[] {
  return blocks.flatMap((block) => {
    if (block.role !== "control" || !block.measured) return [];
    const corrected = block.measured.bouguer.value - block.prediction.terms.geologic.value;
    return { ...block, corrected, area: areaOf(block.id) };
  });
}

/** All of the items for the whole region, and for a province those that lie in it. */
export function within<Item extends { provinceId: string | null }>(id: string, items: Item[]): Item[] {
  return id === WHOLE_REGION ? items : items.filter((item) => item.provinceId === id);
}

export interface Named {
  id: string;
  name: string;
}

/**
 * Fits a model to the whole region, which comes first, and then to each province that can have one of its own. `fitTo` is
 * given the whole region's model once there is one, and returns null where the items are too few.
 */
export function fitByProvince<Item extends { provinceId: string | null }, Model extends Named>(
  [whole, ...provinces]: Named[],
  items: Item[],
  fitTo: (province: Named, items: Item[], wider: Model | null) => Model | null,
) {
  const wider = fitTo(whole, items, null);
  const own = wider ? provinces.flatMap((each) => fitTo(each, within(each.id, items), wider) ?? []) : [];
  const models = wider ? [wider, ...own] : [];
  return { models, modelOf: (block: BlockResult) => models.find(({ id }) => id === block.provinceId) ?? wider };
}
