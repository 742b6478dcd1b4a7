import { median } from "d3-array";
import { Plus, Sparkles, Trash2 } from "lucide-react";
import { useMemo } from "react";
import type { FormFit } from "../../../shared/domain/nogap.ts";
import { MOST_BREAKS } from "../../../shared/domain/records.ts";
import { predictorPlot } from "../../../shared/present/plots.ts";
import { formatNumber } from "../../../shared/text.ts";
import { BreakHandles } from "../../plots/break-handles.tsx";
import { PlotView } from "../../plots/plot-view.tsx";
import { Button, IconButton } from "../../ui/button.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { Facts } from "../../ui/layout.tsx";
import { DerivationControls, NoFit, StatisticsTable, usePredictor } from "../derivation-parts.tsx";
import { StepLayout, type StepProps } from "../step.tsx";

/** Halves the band with the most control. */
function newBreak({ bands, points }: FormFit): number {
  const [{ line }] = bands.toSorted((a, b) => b.line.count - a.line.count);
  const heights = points
    .map((point) => point.height)
    .filter((height) => height >= line.lowestHeight && height <= line.highestHeight);
  return Math.round(median(heights) ?? 0);
}

export function BandsStep(props: StepProps) {
  const { result, derivation } = props;
  const { fits, form, name, suggestedBreaks } = derivation;
  const [{ breaks }, update] = usePredictor(derivation);
  const setBreaks = (changed: number[]) => update({ breaks: changed });
  const plot = useMemo(() => fits && predictorPlot(fits, form), [fits, form]);
  const suggestion = suggestedBreaks.map((height) => formatNumber(height, 0)).join(" and ");

  const controls = fits && (
    <>
      {breaks.map((height, index) => (
        <div key={index} className="row bottom">
          <NumberField
            label={`Break ${index + 1}, m`}
            value={height}
            onCommit={(typed) => setBreaks(breaks.with(index, typed))}
          />
          <IconButton
            icon={Trash2}
            label={`Remove break ${index + 1}`}
            onClick={() => setBreaks(breaks.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div className="row">
        <Button
          icon={Plus}
          disabled={breaks.length >= MOST_BREAKS}
          onClick={() => setBreaks([...breaks, newBreak(fits[form])])}
        >
          Add a break
        </Button>
        {suggestion && (
          <Button icon={Sparkles} onClick={() => setBreaks(suggestedBreaks)}>
            Use suggested: {suggestion} m
          </Button>
        )}
      </div>
      {!suggestion && <p className="hint">No break is suggested: none lowers the scatter by more than chance would.</p>}
      <Facts rows={[["Scatter μ over all bands", `${formatNumber(fits[form].scatter, 2)} mGal`]]} />
    </>
  );
  return (
    <StepLayout
      result={result}
      title="Consider elevation bands"
      guidance={
        "If the points follow straight pieces that meet at an angle, give low and high ground their own lines. " +
        "Drag a break on the plot, or move it with the arrow keys."
      }
      controls={<DerivationControls {...props}>{controls}</DerivationControls>}
      table={<StatisticsTable derivation={derivation} forms={[form]} />}
    >
      {plot ? (
        <PlotView plot={plot} subject={name}>
          <BreakHandles axis={plot.x} breaks={breaks} onChange={setBreaks} />
        </PlotView>
      ) : (
        <NoFit derivation={derivation} />
      )}
    </StepLayout>
  );
}
