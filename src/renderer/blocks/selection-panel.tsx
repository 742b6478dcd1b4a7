import { ChevronDown, ChevronUp, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { describeBlock } from "../../shared/domain/blocks.ts";
import type { BlockResult, Results } from "../../shared/domain/results.ts";
import { ROLE_NAMES } from "../../shared/present/quantities.ts";
import { countOf, formatCount } from "../../shared/text.ts";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { select, useView } from "../state/view.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { askForText } from "../ui/dialog.tsx";
import { Facts } from "../ui/layout.tsx";
import { BlockSum } from "./block-sum.tsx";
import { editCorrection } from "./correction-dialog.tsx";

const idsOf = (blocks: BlockResult[]) => blocks.map((block) => block.id);

async function leaveOut(blocks: BlockResult[]): Promise<void> {
  const reason = await askForText({
    title: `Leave out ${countOf(blocks.length, "block")}`,
    explanation:
      "A block that is left out no longer steers any line, but keeps its measured mean. If the measurement itself is " +
      "wrong, mark the block as prediction as well. The reason goes into the report.",
    label: "Reason",
    action: "Leave out",
  });
  if (reason) await act("blocks.exclude", { blockIds: idsOf(blocks), reason });
}

interface SelectionPanelProps {
  result: Results;
  /** Folds away the details of a selection that was made elsewhere, so that they do not hide a step's controls. */
  startsFolded?: boolean;
  /** Further buttons. */
  children?: ReactNode;
}

/** The selected blocks, and all that can be decided about them. */
export function SelectionPanel({ result, startsFolded, children }: SelectionPanelProps) {
  const selection = useView((view) => view.blocks);
  const [folded, setFolded] = useState(startsFolded ? selection : null);
  const isFolded = folded === selection;
  const blocks = result.blocks.filter((block) => selection.has(block.id));
  if (blocks.length === 0) return null;
  return (
    <section className="selection" aria-label="Selection">
      <header>
        <h2>
          {blocks.length === 1
            ? `Block at ${describeBlock(blocks[0].id)}`
            : `${countOf(blocks.length, "block")} selected`}
        </h2>
        <span className="spacer" />
        <IconButton
          icon={isFolded ? ChevronUp : ChevronDown}
          label={isFolded ? "Show the details" : "Hide the details"}
          onClick={() => setFolded(isFolded ? null : selection)}
        />
        <IconButton icon={X} label="Clear the selection" onClick={() => select("blocks", [])} />
      </header>
      <Actions blocks={blocks}>{children}</Actions>
      {!isFolded && <Details blocks={blocks} />}
    </section>
  );
}

function Details({ blocks }: { blocks: BlockResult[] }) {
  if (blocks.length === 1) return <BlockSum block={blocks[0]} />;
  const byRole = [...Map.groupBy(blocks, (block) => ROLE_NAMES[block.role])];
  return <Facts rows={byRole.map(([role, members]) => [role, formatCount(members.length)])} />;
}

const MARKS = [
  ["control", "Control", "Use as control whatever the coverage; it needs some data"],
  ["prediction", "Prediction", "Predict, and ignore any data in the block"],
  [null, "Automatic", "Let the coverage threshold decide"],
] as const;

function Actions({ blocks, children }: { blocks: BlockResult[]; children: ReactNode }) {
  const { marks, exclusions, corrections } = useContents();
  const blockIds = idsOf(blocks);
  const selected = new Set(blockIds);
  const markOf = new Map(marks.map(({ id, role }) => [id, role]));
  const control = blocks.filter((block) => block.role === "control");
  const leftOut = exclusions.filter(({ id }) => selected.has(id)).map(({ id }) => id);
  return (
    <>
      <fieldset className="segments" aria-label="Mark as">
        {MARKS.map(([role, label, meaning]) => (
          <Button
            key={label}
            title={meaning}
            aria-pressed={blockIds.every((id) => (markOf.get(id) ?? null) === role)}
            disabled={role === "control" && !blocks.some((block) => block.measured)}
            onClick={() => act("blocks.mark", { blockIds, role })}
          >
            {label}
          </Button>
        ))}
      </fieldset>
      <div className="row">
        {children}
        {control.length > 0 && <Button onClick={() => leaveOut(control)}>Leave out…</Button>}
        {leftOut.length > 0 && <Button onClick={() => act("blocks.include", { blockIds: leftOut })}>Take back</Button>}
        <Button
          onClick={() =>
            editCorrection(
              blockIds,
              corrections.find(({ id }) => selected.has(id)),
            )
          }
        >
          Geologic correction…
        </Button>
      </div>
    </>
  );
}
