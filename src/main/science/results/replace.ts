import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { BlockFlag, BlockResult, Prediction, Results } from "../../../shared/domain/results.ts";
import { countOf } from "../../../shared/text.ts";
import { finalValue, scoreAgainstChecks } from "./final-value.ts";
import type { MethodInput } from "./method-input.ts";
import { describeFlags } from "./notices.ts";

export interface Replacement {
  /**
   * How a prediction stands to the block's own stations. One that is `independent` of them is weighed against their
   * mean. One `from-stations` holds them already, and gives way only to a well-covered mean. One that `improves` on
   * any average of stations gives way only to a known mean.
   */
  kind: "independent" | "from-stations" | "improves";
  /** Called for land blocks. Null leaves the block as NOGAP has it. */
  predict(block: BlockResult): { prediction: Prediction; flags?: BlockFlag[] } | null;
  /** The same for sea blocks, which most methods leave alone. */
  predictAtSea?: Replacement["predict"];
  /** Completes "NOGAP stands in for 12 blocks …". */
  whereLeft?: string;
  /** For the blocks that are left. */
  leftFlag?: BlockFlag;
  warnings?: string[];
}

/** Another method's result: NOGAP's, with new predictions wherever the method has one. */
export function replacePredictions(
  { nogap, settings, only, onProgress }: MethodInput,
  replacement: Replacement,
): Results {
  const { method: _, derivations: __, dataWarnings, ...table } = nogap;
  const { kind, whereLeft = "", leftFlag, warnings = [] } = replacement;
  let left = 0;
  const blocks = nogap.blocks.map((block, index): BlockResult => {
    onProgress?.(index / nogap.blocks.length);
    if (only?.has(block.id) === false) return block;
    const replaced = isSeaBlock(block) ? replacement.predictAtSea?.(block) : replacement.predict(block);
    if (!replaced && isSeaBlock(block)) return block;
    if (!replaced) {
      if (block.inRegion && block.role === "prediction") left++;
      return leftFlag ? { ...block, flags: [...block.flags, leftFlag] } : block;
    }
    const { prediction } = replaced;
    const flags = [...(replaced.flags ?? []), ...block.flags.filter((flag) => flag === "coastal")];
    if (kind === "independent" || keepsMeasuredMean(block, kind)) {
      return {
        ...block,
        prediction,
        flags,
        ...finalValue(block, prediction, kind === "independent" && settings.useSparseStations),
      };
    }
    const { method, bouguer, freeAir } = prediction;
    return { ...block, prediction, flags, method, bouguer, freeAir, measuredWeight: 0 };
  });
  const leftWarning = left > 0 ? [`NOGAP stands in for ${countOf(left, "block")} ${whereLeft}.`] : [];
  const allWarnings = [...dataWarnings, ...warnings, ...leftWarning, ...describeFlags(blocks)];
  return { ...table, blocks, check: scoreAgainstChecks(blocks), warnings: allWarnings };
}

function keepsMeasuredMean({ role, measured, measuredWeight }: BlockResult, kind: Replacement["kind"]): boolean {
  if (measuredWeight < 1) return false;
  return kind === "from-stations" || role === "excluded" || measured?.method === "known-mean";
}
