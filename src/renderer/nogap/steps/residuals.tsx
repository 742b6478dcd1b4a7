import { useMemo } from "react";
import type { BlockResult } from "../../../shared/domain/results.ts";
import { FORM_NAMES } from "../../../shared/present/derivation.ts";
import { residualHistogram, residualPlot } from "../../../shared/present/plots.ts";
import { type NumericQuantity, QUANTITIES } from "../../../shared/present/quantities.ts";
import { formatNumber } from "../../../shared/text.ts";
import { BlockTable } from "../../blocks/block-table.tsx";
import { StepLayout } from "../../guide/guide.tsx";
import { BlockMap } from "../../map/block-map.tsx";
import { PlotView } from "../../plots/plot-view.tsx";
import { useContents } from "../../state/session.ts";
import type { Column } from "../../ui/data-table.tsx";
import { Checkbox } from "../../ui/fields.tsx";
import { Facts } from "../../ui/layout.tsx";
import type { StepProps } from "../derivation-parts.tsx";
import { DerivationControls, NoFit, usePredictor } from "../derivation-parts.tsx";
import { useCorrectionNotes } from "./preparation.tsx";

/** The province's control, worst first, with its residuals from the line on show. */
function useResiduals({ result, derivation: { fits, form } }: StepProps) {
  return useMemo(() => {
    const residuals = new Map(fits?.[form].points.map(({ id, residual }) => [id, residual]));
    const read = (block: BlockResult) => residuals.get(block.id) ?? null;
    const quantity: NumericQuantity = { ...QUANTITIES.residual, label: "Residual from this line", read };
    const size = (block: BlockResult) => Math.abs(read(block) ?? 0);
    const blocks = result.blocks.filter((block) => residuals.has(block.id)).sort((a, b) => size(b) - size(a));
    return { quantity, blocks };
  }, [result, fits, form]);
}

function useReasons(): Column<BlockResult> {
  const { exclusions } = useContents();
  return useMemo(() => {
    const reasons = new Map(exclusions.map(({ id, reason }) => [id, reason]));
    return { head: "Left out because", text: (block) => reasons.get(block.id) ?? "" };
  }, [exclusions]);
}

export function ResidualsStep(props: StepProps) {
  const { result, derivation } = props;
  const { id, name, form, fits } = derivation;
  const fit = fits?.[form];
  const [predictor, update] = usePredictor(derivation);
  const { quantity, blocks } = useResiduals(props);
  const reasons = useReasons();
  const columns = useMemo(
    () => [quantity, QUANTITIES[form], QUANTITIES.measured, QUANTITIES.coverage, reasons],
    [quantity, form, reasons],
  );
  const plots = useMemo(() => fit && [residualPlot(fit), residualHistogram(fit)], [fit]);
  const controls = (
    <DerivationControls {...props}>
      <Checkbox
        label="Robust fit (Huber), which outliers pull less"
        checked={predictor.robust}
        onChange={(robust) => update({ robust })}
      />
      {fit && <Facts rows={[[`Scatter μ on ${FORM_NAMES[form]}`, `${formatNumber(fit.scatter, 2)} mGal`]]} />}
    </DerivationControls>
  );
  return (
    <StepLayout
      result={result}
      title="Examine the residuals"
      guidance={
        "If one line fits well, go to step 10. Otherwise look for the cause. Lasso a stray point to see where it lies; " +
        "if you know what is wrong with it, leave it out."
      }
      equations={["residual"]}
      controls={controls}
      table={<BlockTable blocks={blocks} columns={columns} hint="No line, so no residuals." />}
    >
      {plots ? (
        <div className="columns">
          <div className="stack even">
            {plots.map((plot) => (
              <PlotView key={plot.title} plot={plot} subject={name} bare />
            ))}
          </div>
          <BlockMap result={result} quantity={quantity} provinceId={id} />
        </div>
      ) : (
        <NoFit derivation={derivation} />
      )}
    </StepLayout>
  );
}

export function GeologyStep(props: StepProps) {
  const { result, derivation } = props;
  const { quantity, blocks } = useResiduals(props);
  const notes = useCorrectionNotes();
  const columns = useMemo(() => [quantity, QUANTITIES.geologic, QUANTITIES.province, notes], [quantity, notes]);
  return (
    <StepLayout
      result={result}
      title="Reconsider the geologic corrections"
      guidance={
        "A patch of residuals of one sign may be a structure that you have not corrected for, or have misjudged. Select it " +
        "and revise g_L from what is known of the geology. Do not simply copy the residual: that shrinks the scatter, and " +
        "with it the stated error, without making any prediction better."
      }
      equations={["residual"]}
      controls={<DerivationControls {...props} />}
      table={<BlockTable blocks={blocks} columns={columns} hint="No line, so no residuals." />}
    >
      {derivation.fits ? (
        <BlockMap result={result} quantity={quantity} provinceId={derivation.id} />
      ) : (
        <NoFit derivation={derivation} />
      )}
    </StepLayout>
  );
}
