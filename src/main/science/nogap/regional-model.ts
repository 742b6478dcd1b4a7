import { group } from "d3-array";
import type { BlockData } from "../../../shared/domain/block-table.ts";
import type { Derivation } from "../../../shared/domain/nogap.ts";
import { type Predictor, type Province, predictorOf, WHOLE_REGION } from "../../../shared/domain/records.ts";
import type { PredictionMethod } from "../../../shared/domain/results.ts";
import { rootMeanSquare } from "../../../shared/statistics.ts";
import { sumOfTerms } from "../results/sums.ts";
import { type ControlBlock, regionalAnomaly } from "./control.ts";
import { derivePlots } from "./derivation.ts";
import { chooseLine } from "./fallback.ts";
import { dampedLevel, expectedScatter, independentCountOf } from "./independence.ts";
import { estimateByAverage, estimateByLine, type RegionalEstimate } from "./prediction.ts";

/** mGal, before any control is seen: the upper ends of Wilcox's tested ranges (4.6.2 and table 5-1). */
export const PRIOR_LINE_SCATTER = 15;
export const PRIOR_AVERAGE_SCATTER = 25;

/** What predicts the regional field in one province. */
export interface RegionalModel {
  derivation: Omit<Derivation, "predictedCount">;
  method: PredictionMethod;
  estimate(block: BlockData): RegionalEstimate;
}

export interface RegionalModels {
  wholeRegion: RegionalModel;
  byProvince: Map<string, RegionalModel>;
}

/** Each province takes its own line, or else the whole region's, or else the world average. */
export function deriveModels(control: ControlBlock[], provinces: Province[], predictors: Predictor[]): RegionalModels {
  const averageScatter = scatterAboutAverage(control);
  const byAverage = (block: BlockData) => estimateByAverage(block, averageScatter);

  const derive = (id: string, name: string, blocks: ControlBlock[], wider: RegionalModel | null): RegionalModel => {
    const predictor = predictorOf(predictors, id);
    const widerFit = wider?.derivation.fits?.[wider.derivation.form];
    const plots = derivePlots(blocks, predictor, widerFit?.scatter ?? PRIOR_LINE_SCATTER);
    const choice = chooseLine(plots, predictor, wider?.derivation.line === "own");
    const derivation = { id, name, predictor, ...plots, ...choice, offset: null };
    const ownFit = plots.fits?.[plots.form];
    if (choice.line === "own" && ownFit) {
      return { derivation, method: "nogap", estimate: (block) => estimateByLine(block, ownFit, predictor) };
    }
    const fallback =
      choice.line === "wider" && wider
        ? { derivation, method: "nogap-wider" as const, estimate: wider.estimate }
        : { derivation, method: "average-predictor" as const, estimate: byAverage };
    return predictor.line === "average" ? fallback : shiftToControl(fallback, blocks);
  };

  const wholeRegion = derive(WHOLE_REGION, "Whole region", control, null);
  const controlByProvince = group(control, (block) => block.provinceId);
  const models = provinces.map(({ id, name }) => derive(id, name, controlByProvince.get(id) ?? [], wholeRegion));
  return { wholeRegion, byProvince: new Map(models.map((model) => [model.derivation.id, model])) };
}

function residualOf(block: ControlBlock, { form, basic, regional }: RegionalEstimate): number {
  return regionalAnomaly(block, form) - basic.value - regional.value;
}

function scatterAboutAverage(control: ControlBlock[]): number {
  const used = control.filter((block) => !block.excluded);
  if (used.length === 0) return PRIOR_AVERAGE_SCATTER;
  const residuals = used.map((block) => residualOf(block, estimateByAverage(block, 0)));
  return expectedScatter(residuals, independentCountOf(used.map((block) => block.area)), 0, PRIOR_AVERAGE_SCATTER);
}

/** Adds to a borrowed line, as a regional correction, the level that the province's own thin control shows. */
function shiftToControl(model: RegionalModel, control: ControlBlock[]): RegionalModel {
  const used = control.filter((block) => !block.excluded);
  if (used.length === 0) return model;
  const estimates = used.map(model.estimate);
  const residuals = used.map((block, index) => residualOf(block, estimates[index]));
  const { offset, scatter } = dampedLevel(
    used,
    residuals,
    rootMeanSquare(estimates.map((estimate) => estimate.scatter)),
  );
  return {
    derivation: { ...model.derivation, offset },
    method: model.method,
    estimate(block) {
      const borrowed = model.estimate(block);
      return { ...borrowed, regional: sumOfTerms([borrowed.regional, offset]), scatter };
    },
  };
}
