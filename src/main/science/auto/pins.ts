import { bouguerToFreeAir } from "../../../shared/domain/block-table.ts";
import type { AutoResult, MethodResult } from "../../../shared/domain/method-results.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import type { ProjectContents } from "../../../shared/domain/records.ts";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { METHOD_LABELS } from "../../../shared/present/methods.ts";
import { scoreAgainstChecks } from "../results/final-value.ts";
import { describeFlags } from "../results/notices.ts";
import { conversionOf } from "../results/sums.ts";

type PinInput = Pick<ProjectContents, "pins" | "settings">;

export function pinnedMethods({ pins }: PinInput): MethodName[] {
  return [...new Set(pins.flatMap(({ method }) => method ?? []))];
}

/** A result with other blocks, and the score and warnings that go with them. */
export function withBlocks(result: AutoResult, blocks: BlockResult[]): AutoResult {
  const outdated = describeFlags(result.blocks);
  const warnings = [...result.warnings.filter((warning) => !outdated.includes(warning)), ...describeFlags(blocks)];
  return { ...result, blocks, check: scoreAgainstChecks(blocks), warnings };
}

/** Overrules `auto` in the pinned blocks. `others` are the results of the pinned methods. Nothing is fitted again. */
export function applyPins(result: AutoResult, input: PinInput, others: MethodResult[]): AutoResult {
  const pins = new Map(input.pins.map((pin) => [pin.id, pin]));
  const { plate } = conversionOf(input.settings);
  const blocks = result.blocks.map((block, index): BlockResult => {
    const pin = pins.get(block.id);
    const other = others.find(({ method }) => method === pin?.method);
    if (pin && other) {
      return { ...other.blocks[index], reason: `Pinned to ${METHOD_LABELS[other.method]}. ${pin.note}` };
    }
    if (!pin?.bouguer) return block;
    const { bouguer, note } = pin;
    const freeAir = {
      value: bouguer.value + bouguerToFreeAir(block, plate),
      error: Math.hypot(bouguer.error, plate * block.elevationError),
    };
    return {
      ...block,
      method: "pinned",
      measuredWeight: 0,
      bouguer,
      freeAir,
      reason: `Pinned by the analyst. ${note}`,
    };
  });
  return withBlocks(result, blocks);
}
