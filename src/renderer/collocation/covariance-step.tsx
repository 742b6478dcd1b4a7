import { useMemo } from "react";
import type { CollocationResult } from "../../shared/domain/method-results.ts";
import { covariancePlots, empiricalTable } from "../../shared/present/collocation.ts";
import { MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { Placeholder } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { ModelEditor } from "./model-editor.tsx";

export function CovarianceStep({ result }: { result: CollocationResult }) {
  const { fit } = result;
  const plots = useMemo(() => fit && covariancePlots(fit), [fit]);
  const controls = (
    <div className="section">
      <MethodWarnings result={result} />
      {fit && <ModelEditor fit={fit} />}
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Check the covariance"
      guidance={
        "The model sets how far a station's residual carries, and every stated error. It is fitted to predict each " +
        "station from its neighbours, so its fall over short distances counts, and its level may lie above the points."
      }
      equations={["collocationError"]}
      controls={controls}
      table={fit && <PlainTable table={empiricalTable(fit)} />}
    >
      {plots ? (
        <div className="columns">
          {plots.map((plot) => (
            <PlotView key={plot.title} plot={plot} subject="Collocation" />
          ))}
        </div>
      ) : (
        <Placeholder>There are too few data for a covariance.</Placeholder>
      )}
    </StepLayout>
  );
}
