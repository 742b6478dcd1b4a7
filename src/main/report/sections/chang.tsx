import type { ChangResult } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import {
  CHANG_MODELS,
  modelsPlot,
  modelsTable,
  SLOPE_NAMES,
  terrainsPlot,
  terrainsTable,
} from "../../../shared/present/chang.ts";
import { Figures } from "../figures.tsx";
import type { ReportInput } from "../input.ts";
import { PlainTable } from "../table.tsx";

const MOST_ROWS = 300;

export function Chang({ input, result }: { input: ReportInput; result: ChangResult }) {
  const { model, slopes } = optionsOf(input.contents.methods, "chang");
  return (
    <>
      <p>
        The means are by model {model}: {CHANG_MODELS[model - 1].toLowerCase()}. Slopes:{" "}
        {SLOPE_NAMES[slopes].toLowerCase()}. The errors in this section are propagated, and those by terrain are rms, in
        mGal. The block means state their own, which allow for where the stations lie.
      </p>
      <PlainTable table={terrainsTable(result)} />
      <Figures plots={[modelsPlot(result, model), terrainsPlot(result, model)]} />
      <h3>Free-air means by the five models</h3>
      <PlainTable table={modelsTable(result)} mostRows={MOST_ROWS} />
    </>
  );
}
