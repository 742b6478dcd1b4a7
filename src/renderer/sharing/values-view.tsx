import { type ReactNode, useMemo } from "react";
import { describeBlockSize } from "../../shared/domain/blocks.ts";
import {
  compareResults,
  comparisonFacts,
  comparisonTable,
  differenceQuantity,
} from "../../shared/present/comparison.ts";
import { describeOtherConventions } from "../../shared/present/differences.ts";
import { countOf } from "../../shared/text.ts";
import { BlockRows } from "../blocks/block-rows.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { act, notify } from "../state/notices.ts";
import { useComputed, useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { fileNameOf } from "../ui/file-dialog.tsx";
import { Facts, Message, Placeholder, Section, Workspace } from "../ui/layout.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";

/** Our block values against theirs, each by its project's own method; or what there is to say instead. */
function useComparison(path: string) {
  const ours = useComputed(useContents().settings.method);
  const theirs = useAwaitedAnswer("sharing.result", { path });
  return useMemo(() => {
    if (theirs.error ?? ours.failure) return theirs.error ?? ours.failure ?? "";
    if (theirs.isPending || ours.fingerprint === null) return "Computing both results…";
    if (!ours.value || !theirs.value) return "One of the two has no block values yet.";
    if (ours.value.size !== theirs.value.size) {
      return `Their blocks are of ${describeBlockSize(theirs.value.size)}, and cannot be set against yours.`;
    }
    const comparison = compareResults(ours.value, theirs.value, ["Yours", "theirs"], ["Your", "Their"]);
    const [quantity, table] = [differenceQuantity(comparison), comparisonTable(comparison)];
    return { result: ours.value, comparison, quantity, table };
  }, [ours, theirs.value, theirs.error, theirs.isPending]);
}

export function ValuesView({ path, tabs }: { path: string; tabs: ReactNode }) {
  const shown = useComparison(path);
  const selection = useView((view) => view.blocks);
  const contents = useContents();
  const differences = useAwaitedAnswer("sharing.compare", { path }, contents).value;
  const mismatch = differences && describeOtherConventions(differences, contents.settings);
  const title = `Compared with ${fileNameOf(path)}`;
  if (typeof shown === "string") {
    return (
      <Workspace header={tabs} inspector={<Section title={title}>{null}</Section>}>
        <Placeholder>{shown}</Placeholder>
      </Workspace>
    );
  }
  const blockIds = shown.comparison.pairs.map(({ id }) => id).filter((id) => selection.has(id));
  async function take() {
    if (await act("sharing.takeResults", { path, blockIds })) notify("done", "Their values are pinned.");
  }
  const inspector = (
    <Section title={title}>
      {mismatch && <Message kind="warning">{mismatch}</Message>}
      <Facts rows={comparisonFacts(shown.comparison)} />
      <p className="hint">
        Bouguer anomalies, yours first. Select blocks to pin their value and error in your project; Unpin in Results
        hands them back.
      </p>
      <Button look="primary" disabled={blockIds.length === 0 || !differences || mismatch !== null} onClick={take}>
        Take {countOf(blockIds.length, "value")}
      </Button>
    </Section>
  );
  const table = <BlockRows table={shown.table} />;
  return (
    <Workspace header={tabs} inspector={inspector} table={table}>
      <BlockMap result={shown.result} quantity={shown.quantity} isOfRegion />
    </Workspace>
  );
}
