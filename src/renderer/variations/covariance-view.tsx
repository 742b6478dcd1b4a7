import { type ReactNode, useMemo } from "react";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import { covariancePlot, covarianceTable } from "../../shared/present/variations.ts";
import { ExportButton } from "../exporting/export-file.tsx";
import { DerivationChoice, useChosenProvince } from "../guide/province-choice.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { NoAnswer } from "../ui/awaited.tsx";
import { Equations } from "../ui/equations.tsx";
import { Section, Workspace } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";

export function CovarianceView({ result, picker }: { result: NogapResult; picker: ReactNode }) {
  const { id, name } = useChosenProvince(result.derivations);
  const answer = useAwaitedAnswer("nogap.errorCovariance", { id }, result);
  const covariance = answer.value;
  const plot = useMemo(() => covariance && covariancePlot(covariance), [covariance]);
  const inspector = (
    <Section title="Error covariance of NOGAP">
      <p>
        How the errors of two predicted blocks go together, by the distance between them (Wilcox's appendix B). It is
        needed to carry the errors on into a geoid or a deflection. C, B and A are the control's covariances of anomaly,
        of anomaly with elevation, and of elevation.
      </p>
      <Equations names={["errorCovariance"]} />
      <DerivationChoice derivations={result.derivations} />
      <ExportButton what={{ kind: "covariance", id }} noun="covariances" disabled={!covariance} />
    </Section>
  );
  return (
    <Workspace
      header={<div className="stepper">{picker}</div>}
      inspector={inspector}
      table={covariance && <PlainTable table={covarianceTable(covariance)} />}
    >
      {plot ? <PlotView plot={plot} subject={name} /> : <NoAnswer answer={answer} />}
    </Workspace>
  );
}
