import { type ReactNode, useMemo } from "react";
import { BAND_FIELD, type GradeProvince, type GradeResult, isElevationField } from "../../shared/domain/grade.ts";
import type { GradeOptions } from "../../shared/domain/methods.ts";
import { describeVariable } from "../../shared/present/derivation.ts";
import { correlationPlot, describeSample, gradeResidualPlot, rankingTable } from "../../shared/present/grade.ts";
import { countOf, formatPercent, formatSignificant } from "../../shared/text.ts";
import { BreaksControl } from "../guide/breaks-control.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { ProvinceChoice } from "../guide/province-choice.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BreakHandles } from "../plots/break-handles.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { Equations } from "../ui/equations.tsx";
import { Checkbox, SelectField } from "../ui/fields.tsx";
import { Message, Placeholder, Warnings } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";

export interface GradeProps {
  result: GradeResult;
  province: GradeProvince;
}

function useChoice({ id }: GradeProvince) {
  const [{ choices }, update] = useOptions("grade");
  const choice = choices[id] ?? { field: null, breaks: [] };
  return [
    choice,
    (changes: Partial<GradeOptions["choices"][string]>) =>
      update({ choices: { ...choices, [id]: { ...choice, ...changes } } }),
  ] as const;
}

function ProvinceControls({ result, province, children }: GradeProps & { children: ReactNode }) {
  const provinces = result.provinces.toSorted((a, b) => b.stationCount - a.stationCount);
  const sample = describeSample(province);
  return (
    <div className="section">
      <ProvinceChoice
        provinces={provinces.map(({ id, name, stationCount }) => ({
          id,
          name: `${name} (${countOf(stationCount, "station")})`,
        }))}
      />
      {children}
      <Warnings warnings={province.warnings} />
      {sample && <p className="hint">{sample}</p>}
    </div>
  );
}

function NoLine({ province }: { province: GradeProvince }) {
  return (
    <Placeholder>
      {province.name} has {countOf(province.stationCount, "station")}, too few for a line of its own.
    </Placeholder>
  );
}

/** The best three fields for the anomaly, or two for each crustal parameter. The one in use is always among them. */
function bestPlots({ result, province }: GradeProps) {
  return province.fit?.targets.flatMap(({ target, ranking, chosen }, _, targets) => {
    const best = ranking.slice(0, targets.length === 1 ? 3 : 2);
    const shown = best.some(({ fieldId }) => fieldId === chosen.fieldId) ? best : best.with(-1, chosen);
    return shown.map((correlation) => ({
      plot: correlationPlot(result, province, target, correlation),
      badge: (
        <span className={correlation.fieldId === chosen.fieldId ? "badge chosen" : "badge"}>
          μ {formatSignificant(correlation.scatter)}
        </span>
      ),
    }));
  });
}

function FieldControls(props: GradeProps) {
  const { result, province } = props;
  const [choice, change] = useChoice(province);
  const [{ variant, besideElevation }, update] = useOptions("grade");
  return (
    <ProvinceControls {...props}>
      <SelectField
        label="Field"
        value={choice.field}
        choices={[[null, "Least scatter"], ...result.fields.map(({ id, name }) => [id, name] as const)]}
        onChange={(field) => change({ field })}
      />
      {province.uncovered.map(
        ({ fieldId, share }) =>
          fieldId !== choice.field && (
            <Message key={fieldId} kind="info">
              {describeVariable(fieldId, result.fields)} covers only {formatPercent(share)} of {province.name}, and is
              not used here.
            </Message>
          ),
      )}
      <SelectField
        label="Correlate, in all provinces"
        value={variant}
        choices={[
          ["bouguer", "The Bouguer anomaly"],
          ["crustal", "Crustal density and root (6.3)"],
        ]}
        onChange={(chosen) => update({ variant: chosen })}
      />
      <Checkbox
        label="Fit imported fields beside elevation"
        checked={besideElevation}
        onChange={(checked) => update({ besideElevation: checked })}
      />
      {besideElevation && result.fields.some(({ id }) => !isElevationField(id)) && (
        <p className="hint">
          An imported field is then plotted against what elevation leaves, and its μ is that of both together.
        </p>
      )}
      {variant === "crustal" && <Equations names={["crustalDensity", "crustalAnomaly"]} />}
    </ProvinceControls>
  );
}

export function PlotsStep(props: GradeProps) {
  const { result, province } = props;
  const plots = useMemo(() => bestPlots({ result, province }), [result, province]);
  return (
    <StepLayout
      result={result}
      title="Plot the stations against each field"
      guidance="Each point is a station. The fields are ranked by their scatter μ, province by province, and the best is used unless you choose another."
      equations={["grade", "scatter"]}
      controls={<FieldControls {...props} />}
      table={<PlainTable table={rankingTable(result, province)} hint="No line can be fitted." />}
    >
      {plots ? (
        <div className={plots.length > 3 ? "columns two-rows" : "columns"}>
          {plots.map(({ plot, badge }, index) => (
            <PlotView key={index} plot={plot} subject={province.name} badge={badge} bare />
          ))}
        </div>
      ) : (
        <NoLine province={province} />
      )}
    </StepLayout>
  );
}

export function BandsStep(props: GradeProps) {
  const { result, province } = props;
  const [{ breaks }, change] = useChoice(province);
  const setBreaks = (changed: number[]) => change({ breaks: changed.toSorted((a, b) => a - b) });
  const plot = useMemo(() => gradeResidualPlot(result, province), [result, province]);
  const heights = province.points.map((point) => point.fields[BAND_FIELD]);
  return (
    <StepLayout
      result={result}
      title="Consider elevation bands"
      guidance="If the residuals differ between low and high ground, give each its own line. Drag a break on the plot, or move it with the arrow keys."
      equations={["grade"]}
      controls={
        <ProvinceControls {...props}>
          {province.fit && (
            <BreaksControl
              breaks={breaks}
              suggested={province.fit.suggestedBreaks}
              heights={heights}
              onChange={setBreaks}
            />
          )}
        </ProvinceControls>
      }
      table={<PlainTable table={rankingTable(result, province)} hint="No line can be fitted." />}
    >
      {province.fit ? (
        <PlotView plot={plot} subject={province.name}>
          <BreakHandles axis={plot.x} breaks={breaks} onChange={setBreaks} />
        </PlotView>
      ) : (
        <NoLine province={province} />
      )}
    </StepLayout>
  );
}
