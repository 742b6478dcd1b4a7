import { Download, FileText } from "lucide-react";
import { useMemo } from "react";
import type { MethodResult } from "../../shared/domain/method-results.ts";
import { METHOD_NAMES } from "../../shared/domain/methods.ts";
import type { BlockResult } from "../../shared/domain/results.ts";
import { isOpenSea } from "../../shared/present/colours.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { describeCheck, tallyMethods } from "../../shared/present/overview.ts";
import { FLAG_NAMES, QUANTITIES } from "../../shared/present/quantities.ts";
import { countOf, formatCount, formatNumber } from "../../shared/text.ts";
import { BlockTable } from "../blocks/block-table.tsx";
import { ErrorBudget } from "../blocks/error-budget.tsx";
import { NoResult } from "../blocks/no-result.tsx";
import { SelectionPanel } from "../blocks/selection-panel.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { COMMANDS } from "../shell/commands.tsx";
import { act } from "../state/notices.ts";
import { useComputed, useContents } from "../state/session.ts";
import { goTo } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Message, Section, Warnings, Workspace } from "../ui/layout.tsx";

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

export function ResultsWorkspace() {
  const chosen = useContents().settings.method;
  const result = useComputed(chosen).value;
  const blocks = useMemo(() => {
    const inRegion = result?.blocks.filter((block) => block.inRegion) ?? [];
    return inRegion.toSorted((a, b) => Number(isOpenSea(a)) - Number(isOpenSea(b)));
  }, [result]);
  if (!result) return <NoResult stage={chosen} />;
  const pinned = (
    <>
      <SelectionPanel result={result} />
      <footer>
        <Button icon={Download} onClick={COMMANDS["export-blocks"]}>
          Export CSV…
        </Button>
        <Button icon={FileText} look="primary" onClick={() => goTo("report")}>
          Go on to the report
        </Button>
      </footer>
    </>
  );
  return (
    <Workspace
      inspector={<Overview result={result} count={blocks.length} />}
      pinned={pinned}
      table={<BlockTable blocks={blocks} columns={COLUMNS} />}
    >
      <BlockMap result={result} quantity={bouguer} />
    </Workspace>
  );
}

function Overview({ result, count }: { result: MethodResult; count: number }) {
  return (
    <>
      <Section title={`Results for ${countOf(count, "block")}`}>
        <SelectField
          label="Method"
          value={result.method}
          choices={METHOD_NAMES.map((name) => [name, METHOD_LABELS[name]])}
          onChange={(name) => act("settings.update", { method: name })}
        />
        <p className="hint">Click a block to see its sum, term by term.</p>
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
      <ErrorBudget result={result} />
    </>
  );
}
