import { WHOLE_REGION } from "../../../shared/domain/records.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { areaOf } from "../nogap/independence.ts";

/** A control block, with its measured Bouguer mean less g_L. */
export type Control = BlockResult & { corrected: number; area: string };

export function controlAmong(blocks: BlockResult[]): Control[] {
  return blocks.flatMap((block) =>
    block.role === "control" && block.measured
      ? [
          {
            ...block,
            corrected: block.measured.bouguer.value - block.prediction.terms.geologic.value,
            area: areaOf(block.id),
          },
        ]
      : [],
  );
}

/** All of the items for the whole region, and for a province those that lie in it. */
export function within<Item extends { provinceId: string | null }>(id: string, items: Item[]): Item[] {
  return id === WHOLE_REGION ? items : items.filter((item) => item.provinceId === id);
}
