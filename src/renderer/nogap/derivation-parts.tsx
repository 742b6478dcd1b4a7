import { type ReactNode, useMemo } from "react";
import type { BandFit, Derivation, NogapResult } from "../../shared/domain/nogap.ts";
import {
  ELEVATION_FORMS,
  type ElevationForm,
  type Predictor,
  predictorOf,
  WHOLE_REGION,
} from "../../shared/domain/records.ts";
import { describeBand, describeFallback, FORM_NAMES, LINE_STATISTICS } from "../../shared/present/derivation.ts";
import { PlotKey } from "../../shared/present/plot-drawing.tsx";
import { predictorPlot } from "../../shared/present/plots.ts";
import { countOf, formatNumber, parseFigure } from "../../shared/text.ts";
import { DerivationChoice } from "../guide/province-choice.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { type Column, DataTable } from "../ui/data-table.tsx";
import { Message, Placeholder, Warnings } from "../ui/layout.tsx";
import { useTheme } from "../ui/use-theme.ts";

export interface StepProps {
  result: NogapResult;
  /** Of the province that the analyst is working on. */
  derivation: Derivation;
}

/** The analyst's choices as they are stored, which is a moment ahead of the fit that follows them. */
export function usePredictor({ id }: Derivation) {
  const predictor = predictorOf(useContents().predictors, id);
  return [predictor, (changes: Partial<Predictor>) => act("nogap.updatePredictor", { ...changes, id })] as const;
}

/** The choice of province, the step's own controls, and whatever must be said of that province's line. */
export function DerivationControls({ result, derivation, children }: StepProps & { children?: ReactNode }) {
  const fallback = describeFallback(derivation);
  return (
    <div className="section">
      <DerivationChoice derivations={result.derivations} />
      {children}
      {fallback && <Message kind="info">{fallback}</Message>}
      <Warnings warnings={derivation.warnings} />
      {children && result.derivations.length > 1 && derivation.id === WHOLE_REGION && (
        <p className="hint">
          Provinces follow the whole region's form, fit and regional correction until you change theirs.
        </p>
      )}
    </div>
  );
}

export function NoFit({ derivation: { name, controlCount } }: { derivation: Derivation }) {
  return (
    <Placeholder>
      {name} has {countOf(controlCount, "control block")}, and a plot needs three at different heights. Lower the
      coverage threshold or mark more control in NOGAP's step 2, or merge provinces in step 7.
    </Placeholder>
  );
}

export function ThreePlots({ derivation, isFreeAir = false }: { derivation: Derivation; isFreeAir?: boolean }) {
  const { fits, name, form, proposedForm } = derivation;
  const theme = useTheme();
  const plots = useMemo(
    () => fits && ELEVATION_FORMS.map((each) => predictorPlot(fits, each, isFreeAir)),
    [fits, isFreeAir],
  );
  if (!fits || !plots) return <NoFit derivation={derivation} />;
  const badgeOf = (each: ElevationForm) => (
    <span className={each === form ? "badge chosen" : "badge"}>
      μ {formatNumber(fits[each].scatter, 1)}
      {each === proposedForm ? " · least" : each === form && " · chosen"}
    </span>
  );
  return (
    <div className="stack">
      <div className="columns">
        {ELEVATION_FORMS.map((each, index) => (
          <PlotView key={each} plot={plots[index]} subject={name} badge={badgeOf(each)} bare />
        ))}
      </div>
      <PlotKey plot={plots[0]} theme={theme} />
    </div>
  );
}

interface StatisticsRow {
  form: ElevationForm;
  band: BandFit;
}

const STATISTICS_COLUMNS: Column<StatisticsRow>[] = [
  {
    head: "Form",
    text: ({ form, band }) => FORM_NAMES[form] + (band.from === band.to ? "" : `, ${describeBand(band)}`),
  },
  ...LINE_STATISTICS.map(({ symbol, meaning, read }) => ({
    head: symbol,
    meaning,
    text: ({ band }: StatisticsRow) => read(band),
    number: ({ band }: StatisticsRow) => parseFigure(read(band)),
  })),
];

/** Appendix D's statistics, a row for each form and band. */
export function StatisticsTable({
  derivation: { fits },
  forms = ELEVATION_FORMS,
}: {
  derivation: Derivation;
  forms?: readonly ElevationForm[];
}) {
  const rows = fits ? forms.flatMap((form) => fits[form].bands.map((band) => ({ form, band }))) : [];
  return (
    <DataTable label="Statistics of the lines" rows={rows} columns={STATISTICS_COLUMNS} hint="No line can be fitted." />
  );
}
