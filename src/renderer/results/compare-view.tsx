import { useMemo } from "react";
import type { MethodName } from "../../shared/domain/methods.ts";
import {
  compareResults,
  comparisonFacts,
  comparisonPlot,
  comparisonTable,
  differenceQuantity,
} from "../../shared/present/comparison.ts";
import { BlockRows } from "../blocks/block-rows.tsx";
import { NoResult } from "../blocks/no-result.tsx";
import { BlockMap } from "../map/block-map.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { useComputed, useResult } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { SelectField } from "../ui/fields.tsx";
import { Facts, Placeholder, Section, Workspace } from "../ui/layout.tsx";
import { METHOD_CHOICES } from "./method-choice.tsx";
import { PinningPanel } from "./pinning-panel.tsx";
import { ResultsTabs } from "./results-tabs.tsx";

function useComparison(firstMethod: MethodName, secondMethod: MethodName) {
  const first = useComputed(firstMethod);
  const second = useComputed(secondMethod);
  const shown = useMemo(() => {
    if (!first.value || !second.value) return null;
    const comparison = compareResults(first.value, second.value);
    return {
      result: first.value,
      quantity: differenceQuantity(comparison),
      plot: comparisonPlot(comparison),
      facts: comparisonFacts(comparison),
      table: comparisonTable(comparison),
    };
  }, [first.value, second.value]);
  return { shown, failure: first.failure ?? second.failure };
}

export function CompareView() {
  const [first, second] = useView((view) => view.compared);
  const { shown, failure } = useComparison(first, second);
  if (!useResult()) return <NoResult stage="nogap" />;
  const inspector = (
    <Section title="Compare two methods">
      <div className="row">
        <SelectField
          label="First"
          value={first}
          choices={METHOD_CHOICES}
          onChange={(name) => useView.setState({ compared: [name, second] })}
        />
        <SelectField
          label="Second"
          value={second}
          choices={METHOD_CHOICES}
          onChange={(name) => useView.setState({ compared: [first, name] })}
        />
      </div>
      {shown && <Facts rows={shown.facts} />}
      <p className="hint">
        Bouguer anomalies, first less second. A difference does not tell which method is right; the blind test does.
      </p>
    </Section>
  );
  return (
    <Workspace
      header={<ResultsTabs />}
      inspector={inspector}
      pinned={shown && <PinningPanel result={shown.result} />}
      table={shown && <BlockRows table={shown.table} />}
    >
      {shown ? (
        <div className="columns map-and-plot">
          <BlockMap result={shown.result} quantity={shown.quantity} isOfRegion />
          <PlotView plot={shown.plot} subject="Comparison" />
        </div>
      ) : (
        <Placeholder>{failure ?? "Computing…"}</Placeholder>
      )}
    </Workspace>
  );
}
