import { type BlockData, type Estimate, isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { BlockResult, CheckScore, Prediction } from "../../../shared/domain/results.ts";
import { meanOf, rootMeanSquare } from "../../../shared/statistics.ts";

const WELL_COVERED = 0.5;

type FinalValue = Pick<BlockResult, "method" | "measuredWeight" | "bouguer" | "freeAir">;

/** A covered block keeps its measured mean. A thinly covered one weighs it against the prediction by their errors. */
export function finalValue(
  data: BlockData & Pick<BlockResult, "role" | "mark">,
  prediction: Prediction,
  useSparse: boolean,
): FinalValue {
  const { measured, role, mark } = data;
  // A low threshold admits thin blocks to the fit, but does not make their own means any better.
  const isThin = useSparse && mark !== "control" && data.coverage < WELL_COVERED;
  if (measured && role !== "prediction" && !isThin) return { ...measured, measuredWeight: 1 };
  if (!measured || !useSparse || mark === "prediction") {
    return { method: prediction.method, measuredWeight: 0, bouguer: prediction.bouguer, freeAir: prediction.freeAir };
  }
  // At sea the free-air mean is formed and the Bouguer mean derived from it; on land, the other way round.
  const formed = isSeaBlock(data) ? "freeAir" : "bouguer";
  const derived = formed === "freeAir" ? "bouguer" : "freeAir";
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

export function scoreAgainstChecks(blocks: BlockResult[]): CheckScore | null {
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
