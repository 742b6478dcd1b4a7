import { useMemo, useState } from "react";
import type { CollocationFit } from "../../shared/domain/collocation.ts";
import type { CollocationResult } from "../../shared/domain/method-results.ts";
import {
  COMPONENT_NAMES,
  covariancePlots,
  describeObservations,
  empiricalTable,
  SEA_FIT_NOTE,
} from "../../shared/present/collocation.ts";
import { formatNumber, formatSignificant } from "../../shared/text.ts";
import { MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Placeholder } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { ModelEditor } from "./model-editor.tsx";

type Surface = "land" | "sea";

const SURFACES: [Surface, string][] = [
  ["land", "On land"],
  ["sea", "At sea"],
];

function SeaModel({ fit }: { fit: CollocationFit }) {
  const { components, noise } = fit.model;
  return (
    <>
      <p className="hint">
        {SEA_FIT_NOTE} {describeObservations(fit)}
      </p>
      {components.map(({ kind, variance, range }, index) => (
        <p key={index}>
          {COMPONENT_NAMES[kind]}: {formatSignificant(variance)} mGal², range {formatNumber(range, 1)} km
        </p>
      ))}
      <p>Noise: {formatNumber(noise, 2)} mGal²</p>
    </>
  );
}

export function CovarianceStep({ result }: { result: CollocationResult }) {
  const [surface, setSurface] = useState<Surface>("land");
  const seaFit = surface === "sea" ? result.seaFit : null;
  const fit = seaFit ?? result.fit;
  const plots = useMemo(() => fit && covariancePlots(fit), [fit]);
  const controls = (
    <div className="section">
      <MethodWarnings result={result} />
      {result.seaFit && <SelectField label="Covariance" value={surface} choices={SURFACES} onChange={setSurface} />}
      {seaFit && <SeaModel fit={seaFit} />}
      {!seaFit && fit && <ModelEditor fit={fit} />}
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Check the covariance"
      guidance={
        "The model sets how far a station's residual carries, and every stated error. The variogram shows its fit at " +
        "every distance. The farthest points rest on few independent areas, and may stray."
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
