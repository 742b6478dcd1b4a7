import { Plus } from "lucide-react";
import { useMemo } from "react";
import type { BandFit } from "../../../shared/domain/nogap.ts";
import { fieldsOf, type Predictor } from "../../../shared/domain/records.ts";
import { describeBand } from "../../../shared/present/derivation.ts";
import { fieldPlot, predictorPlot, residualPlot } from "../../../shared/present/plots.ts";
import { formatNumber, formatSignificant } from "../../../shared/text.ts";
import { importGrid } from "../../data/import-grid.tsx";
import { StepLayout } from "../../guide/guide.tsx";
import { PlotView } from "../../plots/plot-view.tsx";
import { useContents } from "../../state/session.ts";
import { Button } from "../../ui/button.tsx";
import { SelectField } from "../../ui/fields.tsx";
import { Facts } from "../../ui/layout.tsx";
import type { StepProps } from "../derivation-parts.tsx";
import { DerivationControls, NoFit, StatisticsTable, usePredictor } from "../derivation-parts.tsx";

function choiceOf(regional: Predictor["regional"]): string {
  return regional.kind === "field" ? regional.gridId : regional.kind;
}

function regionalOf(choice: string): Predictor["regional"] {
  return choice === "none" || choice === "curvature" ? { kind: choice } : { kind: "field", gridId: choice };
}

export function RegionalStep(props: StepProps) {
  const { result, derivation } = props;
  const { fits, form, name } = derivation;
  const [{ regional }, update] = usePredictor(derivation);
  const { grids, models } = useContents();
  const fields = useMemo(() => fieldsOf({ grids, models }), [grids, models]);
  const field = fields.find(({ id }) => id === choiceOf(regional)) ?? fields[0];

  const plots = useMemo(() => {
    if (!fits) return null;
    const fieldValues = new Map(result.blocks.map((block) => [block.id, block.fields[field?.id]]));
    const againstField = field ? [fieldPlot(fits[form], field.name, (id) => fieldValues.get(id))] : [];
    return { line: predictorPlot(fits, form), residuals: [residualPlot(fits[form]), ...againstField] };
  }, [result, fits, form, field]);

  const controls = (
    <DerivationControls {...props}>
      <div className="row bottom">
        <SelectField
          label="Regional correction from"
          value={choiceOf(regional)}
          choices={[["none", "None"], ["curvature", "Curvature"], ...fields.map(({ id, name }) => [id, name] as const)]}
          onChange={(choice) => update({ regional: regionalOf(choice) })}
        />
        <Button icon={Plus} onClick={() => importGrid("field")}>
          Field…
        </Button>
      </div>
      {fits?.[form].bands.map((band) => (
        <RegionalFacts key={band.from} band={band} />
      ))}
    </DerivationControls>
  );
  return (
    <StepLayout
      result={result}
      title="Add a regional correction"
      guidance={
        "Residuals that curve with elevation, or trend with a second field such as Moho depth or a satellite model, call for a regional " +
        "correction. Here z is the field, or h² for curvature, and a + b h is the part of it that the line already holds."
      }
      equations={["regional"]}
      controls={controls}
      table={<StatisticsTable derivation={derivation} />}
    >
      {plots ? (
        <div className="columns">
          <PlotView plot={plots.line} subject={name} />
          <div className="stack even">
            {plots.residuals.map((plot) => (
              <PlotView key={plot.title} plot={plot} subject={name} bare />
            ))}
          </div>
        </div>
      ) : (
        <NoFit derivation={derivation} />
      )}
    </StepLayout>
  );
}

function RegionalFacts({ band }: { band: BandFit }) {
  if (!band.regional) return null;
  const { coefficient, coefficientError, scatterBefore } = band.regional;
  return (
    <Facts
      rows={[
        [
          band.from === band.to ? "c" : `c, ${describeBand(band)}`,
          `${formatSignificant(coefficient)} ± ${formatSignificant(coefficientError)}`,
        ],
        ["μ without, then with it", `${formatNumber(scatterBefore, 1)} → ${formatNumber(band.line.scatter, 1)} mGal`],
      ]}
    />
  );
}
