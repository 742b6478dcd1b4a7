import { useMemo } from "react";
import { ELEVATION_FORMS, WHOLE_REGION } from "../../../shared/domain/records.ts";
import {
  describeBand,
  FORM_NAMES,
  LINE_NAMES,
  lineEquation,
  regionalEquation,
} from "../../../shared/present/derivation.ts";
import { Formula } from "../../../shared/present/formula.tsx";
import { StepLayout } from "../../guide/guide.tsx";
import { chooseProvince } from "../../guide/province-choice.tsx";
import { PROVINCE_COLUMNS, withMostControlFirst } from "../../provinces/province-table.tsx";
import { DataTable } from "../../ui/data-table.tsx";
import { SelectField } from "../../ui/fields.tsx";
import type { StepProps } from "../derivation-parts.tsx";
import { DerivationControls, StatisticsTable, ThreePlots, usePredictor } from "../derivation-parts.tsx";

export function PlotsStep({ result, derivation }: StepProps) {
  return (
    <StepLayout
      result={result}
      title="Plot anomaly against elevation"
      guidance={
        "Each point is a control block. The three plots differ in how widely elevation is averaged, and the one of least " +
        "scatter μ is proposed. The band is the line's 95 % confidence interval. Click or lasso points to select them."
      }
      equations={["basic", "scatter", "lineError"]}
      controls={<DerivationControls result={result} derivation={derivation} />}
      table={<StatisticsTable derivation={derivation} />}
    >
      <ThreePlots derivation={derivation} />
    </StepLayout>
  );
}

function BandEquations({ derivation: { fits, form } }: Pick<StepProps, "derivation">) {
  return fits?.[form].bands.map((band) => (
    <div key={band.from} className="equations">
      {band.from !== band.to && <span className="hint">{describeBand(band)}</span>}
      <p>{lineEquation(band.line, form)}</p>
      {band.regional && (
        <p>
          <Formula>{regionalEquation(band.regional, form)}</Formula>
        </p>
      )}
    </div>
  ));
}

export function PredictorStep({ result, derivation }: StepProps) {
  const [predictor, update] = usePredictor(derivation);
  const { id, proposedForm, line } = derivation;
  const lines = id === WHOLE_REGION ? (["own", "average"] as const) : (["own", "wider", "average"] as const);
  const controls = (
    <DerivationControls result={result} derivation={derivation}>
      <SelectField
        label="Form of mean elevation"
        value={predictor.form}
        choices={[
          [null, `Least scatter (${FORM_NAMES[proposedForm]})`],
          ...ELEVATION_FORMS.map((each) => [each, FORM_NAMES[each]] as const),
        ]}
        onChange={(chosen) => update({ form: chosen })}
      />
      <SelectField
        label="Predict by"
        value={predictor.line}
        choices={[
          [null, "Its own line, if the control is enough"],
          ...lines.map((each) => [each, LINE_NAMES[each]] as const),
        ]}
        onChange={(chosen) => update({ line: chosen })}
      />
      {line === "own" && <BandEquations derivation={derivation} />}
    </DerivationControls>
  );

  const rows = useMemo(
    () => result.derivations.map((each) => ({ id: each.id, name: each.name, derivation: each })),
    [result],
  );
  const selected = useMemo(() => new Set([id]), [id]);
  const onSelect = (ids: string[]) => chooseProvince(ids[0]);
  const table = (
    <DataTable
      label="Predictors"
      rows={withMostControlFirst(rows)}
      columns={PROVINCE_COLUMNS}
      hint=""
      selection={{ idOf: (row) => row.id, selected, onSelect }}
    />
  );
  return (
    <StepLayout
      result={result}
      title="Settle the basic predictor"
      guidance={
        "The chosen line, with the corrections, now predicts each province's unsurveyed blocks. A province with too little " +
        "control or relief falls back on the whole region's line, or on the world average."
      }
      equations={["prediction", "conversion"]}
      controls={controls}
      table={table}
    >
      <ThreePlots derivation={derivation} />
    </StepLayout>
  );
}
