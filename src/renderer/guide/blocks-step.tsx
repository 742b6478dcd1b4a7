import { type ReactNode, useMemo } from "react";
import { isSeaBlock } from "../../shared/domain/block-table.ts";
import type { MethodResult } from "../../shared/domain/method-results.ts";
import type { BlockResult } from "../../shared/domain/results.ts";
import { isOpenSea } from "../../shared/present/colours.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { QUANTITIES, type Quantity } from "../../shared/present/quantities.ts";
import { BlockTable } from "../blocks/block-table.tsx";
import { ErrorBudget } from "../blocks/error-budget.tsx";
import { ExportButton } from "../exporting/export-file.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { useResult } from "../state/session.ts";
import { Message, Warnings } from "../ui/layout.tsx";
import { StepLayout } from "./guide.tsx";

const { stations, bouguer, bouguerError, printedError, freeAir, freeAirError, method } = QUANTITIES;
const COLUMNS = [stations, bouguer, bouguerError, printedError, freeAir, freeAirError, method];
const COLUMNS_UNPRINTED = COLUMNS.filter((column) => column !== printedError);

/** What a method has to say for itself, without what NOGAP already says of the data. */
export function MethodWarnings({ result }: { result: MethodResult }) {
  const common = useResult()?.warnings ?? [];
  return <Warnings warnings={result.warnings.filter((warning) => !common.includes(warning))} />;
}

/** The last step of every method after NOGAP. `children` are drawn on the map. */
export function BlocksStep({
  result,
  quantity = bouguer,
  children,
}: {
  result: MethodResult;
  quantity?: Quantity;
  children?: ReactNode;
}) {
  const blocks = useMemo(() => {
    const isListed = (block: BlockResult) => !isSeaBlock(block) || block.prediction.method === result.method;
    const listed = result.blocks.filter((block) => block.inRegion && isListed(block) && !isOpenSea(block));
    const isOwn = (name: string) => Number(name.startsWith(result.method));
    return listed.sort(
      (a, b) => isOwn(b.method) - isOwn(a.method) || isOwn(b.prediction.method) - isOwn(a.prediction.method),
    );
  }, [result]);
  const reached = blocks.filter((block) => block.prediction.method.startsWith(result.method));
  const hasPrintedErrors = blocks.some((block) => printedError.read(block) !== null);
  const isOverruled =
    reached.length > 0 &&
    reached.every((block) => block.role === "control" && block.method !== block.prediction.method);
  const controls = (
    <>
      <div className="section">
        <MethodWarnings result={result} />
        {isOverruled && (
          <Message kind="info">
            {METHOD_LABELS[result.method]} reaches only control blocks, which keep their measured means. Mark a block as
            prediction to use its predicted value.
          </Message>
        )}
        <ExportButton what={{ kind: "blocks", method: result.method }} noun="blocks" />
      </div>
      <ErrorBudget result={result} />
    </>
  );
  return (
    <StepLayout
      result={result}
      title="Read the block means"
      guidance={`Click a block to see its sum. Next makes ${METHOD_LABELS[result.method]} the method of the results and the report.`}
      equations={["conversion"]}
      controls={controls}
      table={<BlockTable blocks={blocks} columns={hasPrintedErrors ? COLUMNS : COLUMNS_UNPRINTED} />}
    >
      <BlockMap result={result} quantity={quantity} isOfRegion>
        {children}
      </BlockMap>
    </StepLayout>
  );
}
