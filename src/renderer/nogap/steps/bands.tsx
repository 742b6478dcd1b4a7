import { useMemo } from "react";
import { predictorPlot } from "../../../shared/present/plots.ts";
import { formatNumber } from "../../../shared/text.ts";
import { BreaksControl } from "../../guide/breaks-control.tsx";
import { StepLayout } from "../../guide/guide.tsx";
import { BreakHandles } from "../../plots/break-handles.tsx";
import { PlotView } from "../../plots/plot-view.tsx";
import { Facts } from "../../ui/layout.tsx";
import type { StepProps } from "../derivation-parts.tsx";
import { DerivationControls, NoFit, StatisticsTable, usePredictor } from "../derivation-parts.tsx";

export function BandsStep(props: StepProps) {
  const { result, derivation } = props;
  const { fits, form, name, suggestedBreaks } = derivation;
  const [{ breaks }, update] = usePredictor(derivation);
  const setBreaks = (changed: number[]) => update({ breaks: changed });
  const plot = useMemo(() => fits && predictorPlot(fits, form), [fits, form]);

  const controls = fits && (
    <>
      <BreaksControl
        breaks={breaks}
        suggested={suggestedBreaks}
        heights={fits[form].points.map((point) => point.height)}
        onChange={setBreaks}
      />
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
      equations={["bands"]}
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
