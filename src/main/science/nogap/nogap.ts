import { rollup } from "d3-array";
import { type BlockTable, type Estimate, isSeaBlock } from "../../../shared/domain/block-table.ts";
import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { BlockFlag, BlockResult, CheckScore, NogapResult, Prediction } from "../../../shared/domain/nogap.ts";
import { type ProjectContents, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { meanOf, rootMeanSquare } from "../../../shared/statistics.ts";
import { type ClassifiedBlock, chooseThreshold, classifyBlocks, controlOf, type Decisions } from "./control.ts";
import { type Conversion, predictAtSea, predictOnLand } from "./prediction.ts";
import { deriveModels, type RegionalModel } from "./regional-model.ts";
import { describeShortfalls } from "./warnings.ts";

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

  const conversion = {
    plate: plateGradient(settings.conventions.density),
    elevationError: table.elevationError.metres,
  };
  const blocks = classified.map((block) => {
    const model = byProvince.get(block.provinceId ?? WHOLE_REGION) ?? wholeRegion;
    const { prediction, flags } = predictBlock(block, model, conversion);
    const { data, provinceId, role } = block;
    return {
      ...data,
      provinceId,
      role,
      prediction,
      flags,
      ...finalValue(block, prediction, settings.useSparseStations),
    };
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
  const warnings = [...table.warnings, ...describeShortfalls(classified, blocks, derivations)];
  return { ...table, blocks, coverageThreshold, derivations, check: scoreAgainstChecks(blocks), warnings };
}

function predictBlock({ data, correction }: ClassifiedBlock, model: RegionalModel, conversion: Conversion) {
  const geologic = correction && { value: correction.value, error: correction.error };
  const coastal: BlockFlag[] = data.land > 0.01 && data.land < 0.99 ? ["coastal"] : [];
  if (isSeaBlock(data)) return { prediction: predictAtSea(data, geologic, conversion), flags: coastal };
  const estimate = model.estimate(data);
  const prediction = predictOnLand(data, model.method, estimate, geologic, conversion);
  return { prediction, flags: [...estimate.flags, ...coastal] };
}

type FinalValue = Pick<BlockResult, "method" | "measuredWeight" | "bouguer" | "freeAir">;

/** A covered block keeps its measured mean. A thinly covered one weighs it against the prediction by their errors. */
function finalValue({ data, role, mark }: ClassifiedBlock, prediction: Prediction, useSparse: boolean): FinalValue {
  const { measured } = data;
  if (measured && role !== "prediction") return { ...measured, measuredWeight: 1 };
  if (!measured || !useSparse || mark === "prediction") {
    return { method: prediction.method, measuredWeight: 0, bouguer: prediction.bouguer, freeAir: prediction.freeAir };
  }
  const [formed, derived] = isSeaBlock(data) ? (["freeAir", "bouguer"] as const) : (["bouguer", "freeAir"] as const);
  const predictedVariance = prediction[formed].error ** 2;
  const measuredWeight = predictedVariance / (predictedVariance + measured[formed].error ** 2);
  const weighed = (name: "bouguer" | "freeAir") =>
    measuredWeight * measured[name].value + (1 - measuredWeight) * prediction[name].value;
  const error = measured[formed].error * Math.sqrt(measuredWeight);
  // Both estimates reach the derived anomaly through the same mean elevation, so its error is not averaged down.
  const conversionVariance = measured[derived].error ** 2 - measured[formed].error ** 2;
  const estimateOf = (name: "bouguer" | "freeAir"): Estimate => ({
    value: weighed(name),
    error: name === formed ? error : Math.sqrt(error ** 2 + conversionVariance),
  });
  const method = `${prediction.method}+stations` as const;
  return { method, measuredWeight, bouguer: estimateOf("bouguer"), freeAir: estimateOf("freeAir") };
}

function scoreAgainstChecks(blocks: BlockResult[]): CheckScore | null {
  const scored = blocks.flatMap((block) =>
    block.check !== null && block.role === "prediction" && block.inRegion && !isSeaBlock(block)
      ? [{ miss: block.bouguer.value - block.check, stated: block.bouguer.error }]
      : [],
  );
  if (scored.length === 0) return null;
  const misses = scored.map(({ miss }) => miss);
  const calibration = rootMeanSquare(scored.map(({ miss, stated }) => miss / stated));
  return { count: scored.length, rms: rootMeanSquare(misses), bias: meanOf(misses), calibration };
}
