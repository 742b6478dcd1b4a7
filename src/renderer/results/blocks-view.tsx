import { ArrowRight, Download } from "lucide-react";
import { useMemo } from "react";
import type { AutoChoice, MethodResult } from "../../shared/domain/method-results.ts";
import type { BlockResult } from "../../shared/domain/results.ts";
import { CHOICE_NAMES } from "../../shared/present/auto.ts";
import { isOpenSea } from "../../shared/present/colours.ts";
import { describeCheck, tallyMethods } from "../../shared/present/overview.ts";
import { FLAG_NAMES, QUANTITIES, type Quantity } from "../../shared/present/quantities.ts";
import { countOf, formatCount, formatNumber } from "../../shared/text.ts";
import { BlockTable } from "../blocks/block-table.tsx";
import { ErrorBudget } from "../blocks/error-budget.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { COMMANDS } from "../shell/commands.tsx";
import { useComputed, useContents } from "../state/session.ts";
import { goTo } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Message, Section, Warnings, Workspace } from "../ui/layout.tsx";
import { AwaitedResult } from "./awaited-result.tsx";
import { MethodChoice } from "./method-choice.tsx";
import { PinningPanel } from "./pinning-panel.tsx";
import { ResultsTabs } from "./results-tabs.tsx";

const { elevation, bouguer, bouguerError, freeAir, freeAirError, method, stations } = QUANTITIES;
const flagsOf = ({ role, flags }: BlockResult) =>
  role === "prediction" ? flags.map((flag) => FLAG_NAMES[flag]).join("; ") : "";
const COLUMNS = [
  elevation,
  bouguer,
  bouguerError,
  freeAir,
  freeAirError,
  stations,
  method,
  { head: "Flags", text: flagsOf },
];

/** The project's values as a map of one quantity, and as a table. */
export function BlocksView({ quantity }: { quantity: Quantity }) {
  const chosen = useContents().settings.method;
  const result = useComputed(chosen).value;
  const blocks = useMemo(() => {
    const inRegion = result?.blocks.filter((block) => block.inRegion) ?? [];
    return inRegion.toSorted((a, b) => Number(isOpenSea(a)) - Number(isOpenSea(b)));
  }, [result]);
  if (!result) return <AwaitedResult />;
  const pinned = (
    <>
      <PinningPanel result={result} />
      <footer>
        <Button icon={Download} onClick={COMMANDS["export-blocks"]}>
          Export blocks…
        </Button>
        <Button look="primary" onClick={() => goTo("report")}>
          Next: Report <ArrowRight size={15} aria-hidden="true" />
        </Button>
      </footer>
    </>
  );
  return (
    <Workspace
      header={<ResultsTabs />}
      inspector={<Overview result={result} count={blocks.length} />}
      pinned={pinned}
      table={<BlockTable blocks={blocks} columns={COLUMNS} />}
    >
      <BlockMap key={quantity.label} result={result} quantity={quantity} isOfRegion />
    </Workspace>
  );
}

function Overview({ result, count }: { result: MethodResult; count: number }) {
  const { pins, settings } = useContents();
  const kind = settings.reductions.predictOnComplete ? "Complete" : "Simple";
  return (
    <>
      <Section title={`Results for ${countOf(count, "block")}`}>
        <MethodChoice />
        <p className="hint">
          {kind} Bouguer anomalies, at {settings.conventions.density} g/cm³. Click a block to see its sum, term by term.
        </p>
        {result.method !== "auto" && pins.length > 0 && (
          <Message kind="warning">Pins count only when the method is Auto, so they are passed over here.</Message>
        )}
        <table className="sum" aria-label="Blocks by method">
          <thead>
            <tr>
              <th>Method</th>
              <th className="number">Blocks</th>
              <th className="number" title="Root mean square of the stated Bouguer errors">
                ± mGal
              </th>
            </tr>
          </thead>
          <tbody>
            {tallyMethods(result).map((tally) => (
              <tr key={tally.method}>
                <td>{tally.method}</td>
                <td className="number">{formatCount(tally.count)}</td>
                <td className="number">{formatNumber(tally.bouguerError, 1)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {result.check && <Message kind="info">{describeCheck(result.check)}</Message>}
        <Warnings warnings={result.warnings} />
      </Section>
      {result.method === "auto" && <Choices choices={result.choices} />}
      <ErrorBudget result={result} />
    </>
  );
}

function Choices({ choices }: { choices: AutoChoice[] }) {
  if (choices.length === 0) return null;
  return (
    <Section title="Why Auto chose as it did">
      {choices.map(({ kind, reason }) => (
        <p key={kind}>
          <strong>{CHOICE_NAMES[kind]}.</strong> {reason}
        </p>
      ))}
    </Section>
  );
}
