import { useMemo } from "react";
import type { ChangResult } from "../../shared/domain/method-results.ts";
import {
  CHANG_MODELS,
  modelsPlot,
  modelsTable,
  SLOPE_NAMES,
  terrainsPlot,
  terrainsTable,
} from "../../shared/present/chang.ts";
import { METHOD_SUMMARIES } from "../../shared/present/methods.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { BlockRows } from "../blocks/block-rows.tsx";
import { BlocksStep, MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout, type Steps } from "../guide/guide.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { PlotView } from "../plots/plot-view.tsx";
import { SelectField } from "../ui/fields.tsx";
import { PlainTable } from "../ui/plain-table.tsx";

interface Props {
  result: ChangResult;
}

export const CHANG_STEPS: Steps<Props> = [
  ["Five models", ModelsStep],
  ["Terrain", TerrainStep],
  ["Block means", ({ result }) => <BlocksStep result={result} quantity={QUANTITIES.freeAir} />],
];

function Options({ result }: Props) {
  const [{ model, slopes }, update] = useOptions("chang");
  return (
    <div className="section">
      <SelectField
        label="Model that gives the means"
        value={model}
        choices={CHANG_MODELS.map((name, index) => [index + 1, `${index + 1}: ${name}`])}
        onChange={(chosen) => update({ model: chosen })}
      />
      <SelectField
        label="Slopes"
        value={slopes}
        choices={[
          ["class", SLOPE_NAMES.class],
          ["block", SLOPE_NAMES.block],
        ]}
        onChange={(chosen) => update({ slopes: chosen })}
      />
      <MethodWarnings result={result} />
    </div>
  );
}

function ModelsStep({ result }: Props) {
  const [{ model }] = useOptions("chang");
  const plot = useMemo(() => modelsPlot(result, model), [result, model]);
  const table = useMemo(() => modelsTable(result), [result]);
  return (
    <StepLayout
      result={result}
      title="Compare the five models"
      guidance={METHOD_SUMMARIES.chang.text}
      equations={METHOD_SUMMARIES.chang.equations}
      controls={<Options result={result} />}
      table={<BlockRows table={table} hint="No block of the region has stations on land." />}
    >
      <div className="columns">
        <PlotView plot={plot} subject="Chang" />
        <BlockMap result={result} quantity={QUANTITIES.freeAir} />
      </div>
    </StepLayout>
  );
}

function TerrainStep({ result }: Props) {
  const [{ model }] = useOptions("chang");
  const plot = useMemo(() => terrainsPlot(result, model), [result, model]);
  return (
    <StepLayout
      result={result}
      title="Read the errors by terrain"
      guidance={
        "Each height class has a line Δg_F = a + b h through its stations. The errors, in mGal, are propagated from the " +
        "stations' scatter, the slope and the mean height. They are too small where stations crowd together, which the errors on the map allow for."
      }
      equations={["changError"]}
      controls={<Options result={result} />}
      table={<PlainTable table={terrainsTable(result)} />}
    >
      <div className="columns">
        <PlotView plot={plot} subject="Chang" />
        <BlockMap result={result} quantity={QUANTITIES.freeAirError} />
      </div>
    </StepLayout>
  );
}
