import { useMemo } from "react";
import type { SameLineTest } from "../../../shared/domain/nogap.ts";
import { FORM_NAMES } from "../../../shared/present/derivation.ts";
import { sameLinePlot } from "../../../shared/present/plots.ts";
import { formatNumber } from "../../../shared/text.ts";
import { StepLayout } from "../../guide/guide.tsx";
import { OutlineEditor } from "../../map/outline-editor.tsx";
import { PlotView } from "../../plots/plot-view.tsx";
import { ProvincePanel } from "../../provinces/province-panel.tsx";
import { ProvinceTable } from "../../provinces/province-table.tsx";
import { useContents, useSnapshot } from "../../state/session.ts";
import { useAnswer } from "../../state/use-answer.ts";
import { useSelected } from "../../state/view.ts";
import { Facts, Message, Section } from "../../ui/layout.tsx";
import type { StepProps } from "../derivation-parts.tsx";

const SIGNIFICANCE = 0.05;

export function BoundariesStep({ result }: StepProps) {
  const selected = useSelected("provinces", useContents().provinces);
  const [first, second] = selected.length === 2 ? selected : [];
  const { form } = result.derivations[0];
  const request = first && second ? { first: first.id, second: second.id, form } : null;
  const { value, error, isPending } = useAnswer("nogap.testSameLine", request, useSnapshot().fingerprints.nogap);
  const test = isPending ? null : value;
  const plot = useMemo(
    () => test && first && second && sameLinePlot(test, [first.name, second.name]),
    [test, first, second],
  );
  const controls = (
    <>
      <Section title="One line or two?">
        {!request && (
          <p className="hint">Select two provinces, with Shift on the map or Ctrl in the table, to test them.</p>
        )}
        {error && !isPending && <Message kind="info">{error}</Message>}
        {test && <Verdict test={test} />}
      </Section>
      <ProvincePanel />
    </>
  );
  return (
    <StepLayout
      result={result}
      title="Re-examine the provinces"
      guidance="Move a boundary, split a province whose points fall on two lines, or merge two that share one."
      equations={["sameLine"]}
      controls={controls}
      table={<ProvinceTable />}
    >
      <div className="columns">
        <OutlineEditor kind="provinces" />
        {plot && <PlotView plot={plot} subject={`${first?.name} and ${second?.name}`} />}
      </div>
    </StepLayout>
  );
}

function describeProbability(probability: number | null): string {
  if (probability === null) return "too few areas";
  return probability < 0.001 ? "< 0.001" : formatNumber(probability, 3);
}

function verdictOf({ probability, correlatedProbability }: SameLineTest): string {
  if (probability >= SIGNIFICANCE) return "One line fits both. Merging them gives it more control.";
  if ((correlatedProbability ?? 1) < SIGNIFICANCE) return "The lines differ. Keep the provinces apart.";
  return "The lines seem to differ, but neighbouring blocks err together, and that could be all. Let the geology decide.";
}

function Verdict({ test }: { test: SameLineTest }) {
  return (
    <>
      <Message kind="info">{verdictOf(test)}</Message>
      <Facts
        rows={[
          [`F(2, ${test.common.count - 4}) on ${FORM_NAMES[test.form]}`, formatNumber(test.statistic, 2)],
          ["p, counting blocks", describeProbability(test.probability)],
          ["p, counting 3° areas", describeProbability(test.correlatedProbability)],
          ["μ apart, mGal", test.lines.map((line) => formatNumber(line.scatter, 1)).join(" and ")],
          ["μ together, mGal", formatNumber(test.common.scatter, 1)],
        ]}
      />
    </>
  );
}
