import { type BlockId, describeBlock } from "../../../shared/domain/blocks.ts";
import { countOf } from "../../../shared/text.ts";
import type { Edit } from "../../project/history.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";

/** One edit for all the blocks. `describe` makes its label from a phrase that names them. */
function editBlocks(
  workbench: Workbench,
  blockIds: BlockId[],
  describe: (blocks: string) => string,
  change: (edit: Edit, id: BlockId) => void,
): void {
  const blocks =
    blockIds.length === 1 ? `the block at ${describeBlock(blockIds[0])}` : countOf(blockIds.length, "block");
  workbench.edit(describe(blocks), (edit) => {
    for (const id of blockIds) change(edit, id);
  });
}

export const blockHandlers: HandlersOf<"blocks"> = {
  "blocks.mark": ({ blockIds, role }, workbench) =>
    editBlocks(
      workbench,
      blockIds,
      (blocks) => (role ? `Mark ${blocks} as ${role}` : `Clear the mark of ${blocks}`),
      (edit, id) => (role ? edit.put("marks", { id, role }) : edit.remove("marks", id)),
    ),

  "blocks.exclude": ({ blockIds, reason }, workbench) =>
    editBlocks(
      workbench,
      blockIds,
      (blocks) => `Leave out ${blocks}`,
      (edit, id) => edit.put("exclusions", { id, reason }),
    ),

  "blocks.include": ({ blockIds }, workbench) =>
    editBlocks(
      workbench,
      blockIds,
      (blocks) => `Take back ${blocks}`,
      (edit, id) => edit.remove("exclusions", id),
    ),

  "blocks.pin": ({ blockIds, pin }, workbench) =>
    editBlocks(
      workbench,
      blockIds,
      (blocks) => `${pin ? "Pin" : "Unpin"} ${blocks}`,
      (edit, id) => (pin ? edit.put("pins", { ...pin, id }) : edit.remove("pins", id)),
    ),

  "blocks.estimate": ({ blockIds, estimate }, workbench) =>
    editBlocks(
      workbench,
      blockIds,
      (blocks) => `${estimate ? "Type" : "Clear"} a map estimate for ${blocks}`,
      (edit, id) => (estimate ? edit.put("estimates", { ...estimate, id }) : edit.remove("estimates", id)),
    ),

  "blocks.correct": ({ blockIds, correction }, workbench) =>
    editBlocks(
      workbench,
      blockIds,
      (blocks) => `${correction ? "Set" : "Clear"} the geologic correction of ${blocks}`,
      (edit, id) => (correction ? edit.put("corrections", { ...correction, id }) : edit.remove("corrections", id)),
    ),
};
