import type { Derivation, FormFit } from "../../../shared/domain/nogap.ts";
import { ELEVATION_FORMS, type ElevationForm } from "../../../shared/domain/records.ts";
import {
  describeBand,
  describeFallback,
  FORM_NAMES,
  LINE_NAMES,
  LINE_STATISTICS,
  lineEquation,
  regionalEquation,
} from "../../../shared/present/derivation.ts";
import { Formula } from "../../../shared/present/formula.tsx";
import { PlotKey } from "../../../shared/present/plot-drawing.tsx";
import { predictorPlot, residualHistogram, residualPlot } from "../../../shared/present/plots.ts";
import { LIGHT_THEME } from "../../../shared/present/theme.ts";
import { formatCount, formatNumber } from "../../../shared/text.ts";
import { PlotFigure } from "../figures.tsx";
import type { ReportInput } from "../input.ts";
import { type Column, Table } from "../table.tsx";
import { ProvinceMap } from "./province-map.tsx";

const STATISTICS_KEY = LINE_STATISTICS.map(({ symbol, meaning }) => `${symbol}: ${meaning}.`).join(" ");

export function Derivations(input: ReportInput) {
  const { derivations } = input.nogap;
  const hasProvinces = derivations.length > 1;
  const chosenScatter = ({ fits, form }: Derivation) => formatNumber(fits?.[form].scatter ?? 0, 1);
  const numberColumn = { head: "No.", isNumber: true, cell: (row: Derivation) => derivations.indexOf(row) || "" };
  const fallbacks = derivations.filter(({ line, predictedCount }) => line !== "own" && predictedCount > 0);
  return (
    <>
      {hasProvinces && <ProvinceMap {...input} />}
      <Table
        rows={derivations}
        columns={[
          ...(hasProvinces ? [numberColumn] : []),
          { head: "Province", cell: (row) => row.name },
          { head: "Control", isNumber: true, cell: (row) => formatCount(row.controlCount) },
          { head: "Predicted", isNumber: true, cell: (row) => formatCount(row.predictedCount) },
          { head: "Predicts by", cell: (row) => LINE_NAMES[row.line] },
          { head: "Form", cell: (row) => row.line === "own" && FORM_NAMES[row.form] },
          { head: "μ, mGal", isNumber: true, cell: (row) => row.line === "own" && chosenScatter(row) },
        ]}
      />
      <ul>
        {fallbacks.map((derivation) => (
          <li key={derivation.id}>{describeFallback(derivation)}</li>
        ))}
      </ul>
      {derivations.some(({ line }) => line === "own") && (
        <p className="quiet">
          Key to the tables of fits. <Formula>{STATISTICS_KEY}</Formula>
        </p>
      )}
      {derivations.map((derivation) =>
        derivation.line === "own" && derivation.fits ? (
          <OwnLine key={derivation.id} derivation={derivation} fits={derivation.fits} />
        ) : null,
      )}
    </>
  );
}

function OwnLine({ derivation, fits }: { derivation: Derivation; fits: Record<ElevationForm, FormFit> }) {
  const { name, form, proposedForm, predictor } = derivation;
  const chosen = fits[form];
  const choice =
    form === proposedForm
      ? `${FORM_NAMES[form]} has the least scatter and is used.`
      : `The analyst chose ${FORM_NAMES[form]}, although ${FORM_NAMES[proposedForm]} has the least scatter.`;
  return (
    <>
      <h3>{name}</h3>
      <p>
        {choice} The fit is {predictor.robust ? "robust, by Huber's method" : "by least squares"}.
      </p>
      {chosen.bands.map((band) => (
        <p key={band.from} className="equation">
          <span>
            {lineEquation(band.line, form)}
            {band.regional && (
              <>
                <br />
                <Formula>{regionalEquation(band.regional, form)}</Formula>
              </>
            )}
          </span>
          <span className="quiet">{describeBand(band)}</span>
        </p>
      ))}
      <div className="figures three">
        {ELEVATION_FORMS.map((each) => (
          <PlotFigure key={each} plot={predictorPlot(fits, each)} subject={name} width={310} />
        ))}
      </div>
      <PlotKey plot={predictorPlot(fits, form)} theme={LIGHT_THEME} />
      <Statistics fits={fits} />
      <div className="figures">
        <PlotFigure plot={residualPlot(chosen)} subject={name} width={460} />
        <PlotFigure plot={residualHistogram(chosen)} subject={name} width={460} />
      </div>
    </>
  );
}

export function Statistics({ fits }: { fits: Record<ElevationForm, FormFit> }) {
  const rows = ELEVATION_FORMS.flatMap((form) => fits[form].bands.map((band) => ({ form, band })));
  const columns: Column<(typeof rows)[number]>[] = [
    {
      head: "Form",
      cell: ({ form, band }) => FORM_NAMES[form] + (fits[form].bands.length > 1 ? `, ${describeBand(band)}` : ""),
    },
    ...LINE_STATISTICS.map(({ symbol, read }) => ({
      head: symbol,
      isNumber: true,
      cell: (row: (typeof rows)[number]) => read(row.band),
    })),
  ];
  return <Table rows={rows} columns={columns} dense />;
}
