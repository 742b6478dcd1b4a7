import { rollup } from "d3-array";
import { type BlockTable, isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { NogapResult } from "../../../shared/domain/nogap.ts";
import { type ProjectContents, WHOLE_REGION } from "../../../shared/domain/records.ts";
import type { BlockFlag } from "../../../shared/domain/results.ts";
import { finalValue, scoreAgainstChecks } from "../results/final-value.ts";
import { describeFlags } from "../results/notices.ts";
import { type Conversion, conversionOf } from "../results/sums.ts";
import { type ClassifiedBlock, chooseThreshold, classifyBlocks, controlOf, type Decisions } from "./control.ts";
import { predictAtSea, predictOnLand } from "./prediction.ts";
import { deriveModels, type RegionalModel } from "./regional-model.ts";
import { describeLines } from "./warnings.ts";

export type NogapInput = Decisions & Pick<ProjectContents, "settings" | "predictors">;

/** Wilcox's (1974) Normal Gravity Anomaly Prediction, chapter 4: a value and an error for every block of the table. */
export function runNogap(table: BlockTable, input: NogapInput): NogapResult {
  const { settings } = input;
  const coverageThreshold = chooseThreshold(table.blocks, settings.coverageThreshold);
  const classified = classifyBlocks(table.blocks, input, coverageThreshold);
  const onLand = classified.filter(({ data }) => !isSeaBlock(data));
  const occupied = new Set(onLand.map((block) => block.provinceId));
  const provinces = input.provinces.filter(({ id }) => occupied.has(id));
  const { wholeRegion, byProvince } = deriveModels(controlOf(classified), provinces, input.predictors);

  const conversion = conversionOf(settings);
  const blocks = classified.map((block) => {
    const model = byProvince.get(block.provinceId ?? WHOLE_REGION) ?? wholeRegion;
    const { prediction, flags } = predictBlock(block, model, conversion);
    const { data, provinceId, role, mark } = block;
    const placed = { ...data, provinceId, role, mark };
    return { ...placed, prediction, flags, ...finalValue(placed, prediction, settings.useSparseStations) };
  });

  const predictedCounts = rollup(
    onLand.filter(({ data, role }) => data.inRegion && role === "prediction"),
    (members) => members.length,
    (block) => block.provinceId ?? WHOLE_REGION,
  );
  const counted = ({ derivation }: RegionalModel) => ({
    ...derivation,
    predictedCount: predictedCounts.get(derivation.id) ?? 0,
  });
  const derivations = [wholeRegion, ...byProvince.values()].map(counted);
  for (const { line, predictedCount } of derivations.slice(1)) {
    if (line === "wider") derivations[0].predictedCount += predictedCount;
  }
  const warnings = [...table.warnings, ...describeLines(derivations), ...describeFlags(blocks)];
  return {
    ...table,
    method: "nogap",
    dataWarnings: table.warnings,
    blocks,
    coverageThreshold,
    derivations,
    check: scoreAgainstChecks(blocks),
    warnings,
  };
}

function predictBlock({ data, correction }: ClassifiedBlock, model: RegionalModel, conversion: Conversion) {
  const geologic = correction && { value: correction.value, error: correction.error };
  const coastal: BlockFlag[] = data.land > 0.01 && data.land < 0.99 ? ["coastal"] : [];
  if (isSeaBlock(data)) return { prediction: predictAtSea(data, geologic, conversion), flags: coastal };
  const estimate = model.estimate(data);
  const prediction = predictOnLand(data, model.method, estimate, geologic, conversion);
  return { prediction, flags: [...estimate.flags, ...coastal] };
}
