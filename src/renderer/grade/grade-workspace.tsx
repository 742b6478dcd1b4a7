import { Plus } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { BAND_FIELD, type GradeProvince, type GradeResult, isElevationField } from "../../shared/domain/grade.ts";
import type { GradeOptions } from "../../shared/domain/methods.ts";
import { describeVariable } from "../../shared/present/derivation.ts";
import {
  correlationPlot,
  describeSample,
  gradeProvincesTable,
  gradeResidualPlot,
  rankingTable,
} from "../../shared/present/grade.ts";
import { METHOD_SUMMARIES } from "../../shared/present/methods.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { countOf, formatPercent, formatSignificant } from "../../shared/text.ts";
import { NoResult } from "../blocks/no-result.tsx";
import { importGrid } from "../data/import-grid.tsx";
import { BlocksStep, MethodWarnings } from "../guide/blocks-step.tsx";
import { BreaksControl } from "../guide/breaks-control.tsx";
import { Guide, StepLayout, type Steps } from "../guide/guide.tsx";
import { chooseProvince, ProvinceChoice, useChosenProvince } from "../guide/province-choice.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { SurfaceMap } from "../map/surface-map.tsx";
import { BreakHandles } from "../plots/break-handles.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { useComputed } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { Equations } from "../ui/equations.tsx";
import { Checkbox, SelectField } from "../ui/fields.tsx";
import { Message, Placeholder, Warnings } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { MountainStep } from "./mountain-step.tsx";

interface GradeProps {
  result: GradeResult;
  province: GradeProvince;
}

const STEPS: Steps<GradeProps> = [
  ["Fields", FieldsStep],
  ["Plots", PlotsStep],
  ["Bands", BandsStep],
  ["Mountains", MountainStep],
  ["Contours", ContoursStep],
  ["Block means", BlocksStep],
];

export function GradeWorkspace() {
  const result = useComputed("grade").value;
  const province = useChosenProvince(result?.provinces ?? []);
  return result ? <Guide name="grade" steps={STEPS} props={{ result, province }} /> : <NoResult stage="grade" />;
}

function ProvincesTable({ result, province }: GradeProps) {
  return (
    <PlainTable table={gradeProvincesTable(result)} selected={province.id} onSelect={([id]) => chooseProvince(id)} />
  );
}

function FieldsStep(props: GradeProps) {
  const { result } = props;
  const controls = (
    <div className="section">
      <ul className="list">
        {result.fields.map(({ id, name }) => (
          <li key={id}>{name}</li>
        ))}
      </ul>
      <Button icon={Plus} onClick={() => importGrid("field")}>
        Field…
      </Button>
      <p className="hint">
        Basement depth, Moho depth, sediment thickness or velocity, as a grid, scattered points or contour lines.
      </p>
      <MethodWarnings result={result} />
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Gather the fields"
      guidance={METHOD_SUMMARIES.grade.text}
      equations={["grade"]}
      controls={controls}
      table={<ProvincesTable {...props} />}
    >
      <BlockMap result={result} quantity={QUANTITIES.stations} showsStations />
    </StepLayout>
  );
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

function PlotsStep(props: GradeProps) {
  const { result, province } = props;
  const [choice, change] = useChoice(province);
  const [{ variant, besideElevation }, update] = useOptions("grade");
  // The best three for the anomaly, or the best two for each crustal parameter; the one in use is always among them.
  const plots = useMemo(
    () =>
      province.fit?.targets.flatMap(({ target, ranking, chosen }, _, targets) => {
        const best = ranking.slice(0, targets.length === 1 ? 3 : 2);
        return (best.some(({ fieldId }) => fieldId === chosen.fieldId) ? best : best.with(-1, chosen)).map(
          (correlation) => ({
            plot: correlationPlot(result, province, target, correlation),
            badge: (
              <span className={correlation.fieldId === chosen.fieldId ? "badge chosen" : "badge"}>
                μ {formatSignificant(correlation.scatter)}
              </span>
            ),
          }),
        );
      }),
    [result, province],
  );
  const controls = (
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
  return (
    <StepLayout
      result={result}
      title="Plot the stations against each field"
      guidance="Each point is a station. The fields are ranked by their scatter μ, province by province, and the best is used unless you choose another."
      equations={["grade", "scatter"]}
      controls={controls}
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

function BandsStep(props: GradeProps) {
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

function ContoursStep(props: GradeProps) {
  const [{ carriesResidual, pointsPerSide }, update] = useOptions("grade");
  const controls = (
    <div className="section">
      <Checkbox
        label="Added points carry the interpolated residual"
        checked={carriesResidual}
        onChange={(checked) => update({ carriesResidual: checked })}
      />
      <p className="hint">
        Without it, as Wilcox prints the method, they lie on the line, and each station stands out as a spot.
      </p>
      <SelectField
        label="Added points in a block"
        value={pointsPerSide}
        choices={[3, 4, 6, 8, 10, 12].map((count) => [count, `${count} × ${count}`])}
        onChange={(count) => update({ pointsPerSide: count })}
      />
    </div>
  );
  return (
    <StepLayout
      result={props.result}
      title="Densify and contour"
      guidance={
        "The line gives each added point a value, and the stations' residuals are interpolated onto it, so " +
        "that the field honours them. Neither crosses a province boundary."
      }
      equations={["grade", "gradeCovariance"]}
      controls={controls}
      table={<ProvincesTable {...props} />}
    >
      <SurfaceMap surface={props.result.surface} />
    </StepLayout>
  );
}
