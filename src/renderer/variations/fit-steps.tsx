import { type ReactNode, useMemo } from "react";
import type {
  AverageResult,
  BlockLinesResult,
  GapfreeResult,
  MethodResult,
  MultipleResult,
  UngapResult,
} from "../../shared/domain/method-results.ts";
import { AVERAGE_FORMULAS } from "../../shared/domain/methods.ts";
import type { Plot } from "../../shared/domain/plot.ts";
import { ELEVATION_FORMS, fieldsOf } from "../../shared/domain/records.ts";
import { describeVariable } from "../../shared/present/derivation.ts";
import { METHOD_LABELS, METHOD_SUMMARIES } from "../../shared/present/methods.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import type { TextTable } from "../../shared/present/text-table.ts";
import {
  averagePlot,
  averageTable,
  blockLinePlot,
  blockLinesTable,
  describeMohoTerm,
  FORMULA_NAMES,
  multiplePlot,
  multipleTable,
  ungapPlot,
  ungapTable,
} from "../../shared/present/variations.ts";
import { BlockRows } from "../blocks/block-rows.tsx";
import { MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { chooseProvince, DerivationChoice, ProvinceChoice, useChosenProvince } from "../guide/province-choice.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { StatisticsTable, ThreePlots } from "../nogap/derivation-parts.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { Checkbox, NumberField, SelectField } from "../ui/fields.tsx";
import { Placeholder } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";

export function FitStep({ result }: { result: MethodResult }) {
  switch (result.method) {
    case "average-predictor":
      return <AverageFit result={result} />;
    case "multiple":
      return <MultipleFit result={result} />;
    case "gapfree":
      return <GapfreeFit result={result} />;
    case "ungap":
      return <UngapFit result={result} />;
    case "exgap":
    case "local-free-air":
    case "local-bouguer":
      return <BlockLinesFit result={result} />;
    default:
      return null;
  }
}

type Variation = AverageResult | MultipleResult | GapfreeResult | UngapResult | BlockLinesResult;

function FitLayout({
  result,
  controls,
  table,
  children,
}: {
  result: Variation;
  controls?: ReactNode;
  table: ReactNode;
  children: ReactNode;
}) {
  const { text, equations } = METHOD_SUMMARIES[result.method];
  const section = (
    <div className="section">
      {controls}
      <MethodWarnings result={result} />
    </div>
  );
  return (
    <StepLayout
      result={result}
      title={METHOD_LABELS[result.method]}
      guidance={text}
      equations={equations}
      controls={section}
      table={table}
    >
      {children}
    </StepLayout>
  );
}

function ProvinceRows({ table, id }: { table: TextTable; id: string | undefined }) {
  return (
    <PlainTable table={table} hint="There is no fit." selected={id} onSelect={([picked]) => chooseProvince(picked)} />
  );
}

function FitPlot({ plot, subject }: { plot: Plot | undefined; subject: string | undefined }) {
  return plot ? (
    <PlotView plot={plot} subject={subject ?? ""} />
  ) : (
    <Placeholder>There is too little data for a fit.</Placeholder>
  );
}

const useFields = () => useContents().grids.filter((grid) => grid.quantity === "field");

function AverageFit({ result }: { result: AverageResult }) {
  const [{ formula, distant, fromControl, mohoGridId, typed }, update] = useOptions("average-predictor");
  const { id } = useChosenProvince(result.provinces);
  const { [id]: own, ...others } = typed;
  const plot = useMemo(() => averagePlot(result, formula), [result, formula]);
  const controls = (
    <>
      <SelectField
        label="Formula"
        value={formula}
        choices={AVERAGE_FORMULAS.map((name) => [name, FORMULA_NAMES[name]])}
        onChange={(chosen) => update({ formula: chosen })}
      />
      <Checkbox
        label="Add the distant compensation"
        checked={distant}
        onChange={(checked) => update({ distant: checked })}
      />
      <Checkbox
        label="Let any control set the isostatic level"
        checked={fromControl}
        onChange={(checked) => update({ fromControl: checked })}
      />
      <SelectField
        label="Moho depth in km, for the crustal term"
        value={mohoGridId}
        choices={[[null, "None"], ...useFields().map((field) => [field.id, field.name] as const)]}
        onChange={(chosen) => update({ mohoGridId: chosen })}
      />
      {result.mohoCoefficient && <p className="hint">{describeMohoTerm(result)}</p>}
      <ProvinceChoice provinces={result.provinces} />
      <div className="row" key={id}>
        <NumberField
          label="Its isostatic level, mGal"
          value={own?.value ?? null}
          whenEmpty="Not typed"
          onCommit={(value) => update({ typed: { ...others, [id]: { value, error: own?.error ?? 10 } } })}
          onClear={() => update({ typed: others })}
        />
        {own && (
          <NumberField
            label="Its error, mGal"
            value={own.error}
            onCommit={(error) => update({ typed: { ...others, [id]: { ...own, error } } })}
          />
        )}
      </div>
    </>
  );
  return (
    <FitLayout result={result} controls={controls} table={<ProvinceRows table={averageTable(result)} id={id} />}>
      <div className="columns">
        <PlotView plot={plot} subject="Whole region" />
        <BlockMap result={result} quantity={QUANTITIES.distant} />
      </div>
    </FitLayout>
  );
}

function MultipleFit({ result }: { result: MultipleResult }) {
  const [{ byProvince }, update] = useOptions("multiple");
  const fields = fieldsOf(useContents());
  const fit = useChosenProvince(result.fits);
  const plot = useMemo(() => fit && multiplePlot(fit), [fit]);
  const toggle = (id: string, isWanted: boolean) =>
    update({ variables: isWanted ? [...result.variables, id] : result.variables.filter((other) => other !== id) });
  const controls = (
    <>
      <h3>Variables</h3>
      {[...ELEVATION_FORMS, ...fields.map((field) => field.id)].map((id) => (
        <Checkbox
          key={id}
          label={describeVariable(id, fields)}
          checked={result.variables.includes(id)}
          onChange={(checked) => toggle(id, checked)}
        />
      ))}
      <h3>Fits</h3>
      <Checkbox
        label="One for each province with enough control"
        checked={byProvince}
        onChange={(checked) => update({ byProvince: checked })}
      />
      {fit && <ProvinceChoice provinces={result.fits} />}
    </>
  );
  return (
    <FitLayout
      result={result}
      controls={controls}
      table={<ProvinceRows table={multipleTable(result, fields)} id={fit?.id} />}
    >
      <FitPlot plot={plot} subject={fit?.name} />
    </FitLayout>
  );
}

function GapfreeFit({ result }: { result: GapfreeResult }) {
  const derivation = useChosenProvince(result.derivations);
  return (
    <FitLayout
      result={result}
      controls={<DerivationChoice derivations={result.derivations} />}
      table={<StatisticsTable derivation={derivation} />}
    >
      <ThreePlots derivation={derivation} isFreeAir />
    </FitLayout>
  );
}

function UngapFit({ result }: { result: UngapResult }) {
  const [{ line }, update] = useOptions("ungap");
  const fit = useChosenProvince(result.fits);
  const plot = useMemo(() => fit && ungapPlot(fit), [fit]);
  const controls = (
    <>
      <SelectField
        label="Line"
        value={line}
        choices={[
          ["fitted", "Fitted to all stations"],
          ["merged", "Merged from single blocks"],
        ]}
        onChange={(chosen) => update({ line: chosen })}
      />
      {fit && <ProvinceChoice provinces={result.fits} />}
    </>
  );
  return (
    <FitLayout result={result} controls={controls} table={<ProvinceRows table={ungapTable(result)} id={fit?.id} />}>
      <FitPlot plot={plot} subject={fit?.name} />
    </FitLayout>
  );
}

function BlockLinesFit({ result }: { result: BlockLinesResult }) {
  const selection = useView((view) => view.blocks);
  const table = useMemo(() => blockLinesTable(result), [result]);
  const line =
    result.lines.find(({ id }) => selection.has(id)) ??
    result.lines.find(({ id }) => id === table.rows[0]?.id) ??
    result.lines[0];
  const plot = useMemo(() => line && blockLinePlot(result, line), [result, line]);
  const rows = <BlockRows table={table} hint="It gives no block its value: each is well covered, or lacks stations." />;
  return (
    <FitLayout
      result={result}
      controls={<p className="hint">Select a block with stations to see its line.</p>}
      table={rows}
    >
      <div className="columns">
        <FitPlot plot={plot} subject={METHOD_LABELS[result.method]} />
        <BlockMap result={result} quantity={QUANTITIES.method} showsStations />
      </div>
    </FitLayout>
  );
}
