import { range } from "d3-array";
import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { BlockId } from "../../../shared/domain/blocks.ts";
import type { CollocationFit } from "../../../shared/domain/collocation.ts";
import type { CollocationResult } from "../../../shared/domain/method-results.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { LEAST_SURVEY_ERROR } from "../means/modified-average.ts";
import type { MethodInput } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, sumPrediction, sumPredictionAtSea } from "../results/sums.ts";
import type { Collocated, Target } from "./collocator.ts";
import { lookUp, slotOf } from "./covariance-table.ts";
import { empiricalCovariance, fitPolynomial, fitThroughPoints } from "./empirical.ts";
import { LEAST_OBSERVATIONS } from "./prepared.ts";
import { setUpSea } from "./sea.ts";
import { isPositiveDefinite, type SetUp, setUpCollocation } from "./set-up.ts";

/** Km of distance that the covariance is shown to; less beside a satellite model, which leaves only short scales. */
const REACH = { plain: 480, besideSatellite: 240 };

export function targetOf(block: BlockResult, size: Target["size"]): Target {
  return { longitude: block.longitude, latitude: block.latitude, size, height: block.odm, block };
}

/** Least-squares collocation of block means, about a trend and, if the project has one, a satellite model. */
export function runCollocation(input: MethodInput): CollocationResult {
  const land = setUpCollocation(input);
  // A blind test scores land blocks only.
  const sea = input.only ? null : setUpSea(input, land);
  const main = land ?? sea?.setUp;
  const landBlocks = input.nogap.blocks.filter((block) => !isSeaBlock(block) && (input.only?.has(block.id) ?? true));
  const onLand = land && predictBlocks(input, land, landBlocks);
  const atSea = sea && predictBlocks(input, sea.setUp, sea.blocks);
  const results = replacePredictions(input, {
    kind: "improves",
    predict(block) {
      const prediction = onLand?.get(block.id);
      return prediction ? { prediction } : null;
    },
    predictAtSea(block) {
      const prediction = atSea?.get(block.id);
      return prediction ? { prediction, flags: sea?.isNearSeaData(block) ? [] : ["no-sea-data"] } : null;
    },
    whereLeft: land ? "where the covariance is not positive definite" : "on land",
    warnings: main?.warnings ?? [`Collocation needs ${LEAST_OBSERVATIONS} stations or known means.`],
  });
  const fit = main && !input.only ? describeFit(main) : null;
  const seaFit = sea?.hasOwnFit ? describeFit(sea.setUp) : null;
  return { ...results, method: "collocation", fit, seaFit };
}

function predictBlocks(input: MethodInput, { collocator }: SetUp, blocks: BlockResult[]) {
  const targets = blocks.map((block) => targetOf(block, input.nogap.size));
  const conversion = conversionOf(input.nogap, input.settings);
  const predictions = new Map<BlockId, Prediction>();
  for (const [index, parts] of collocator.predict(targets, input.onProgress).entries()) {
    if (Number.isNaN(parts.signal.value)) continue;
    predictions.set(blocks[index].id, predictionOf(blocks[index], parts, conversion));
  }
  return predictions;
}

function predictionOf(
  block: BlockResult,
  { reference, geology, trend, signal }: Collocated,
  conversion: Conversion,
): Prediction {
  const terms = {
    basic: trend,
    ...(reference !== 0 && { distant: { value: reference, error: 0 } }),
    geologic: { value: geology, error: 0 },
    regional: signal,
    elevation: NOTHING,
    scatter: { value: 0, error: LEAST_SURVEY_ERROR },
  };
  return {
    method: "collocation",
    form: "odm",
    slope: NOTHING,
    ...(isSeaBlock(block) ? sumPredictionAtSea(block, terms, conversion) : sumPrediction(block, terms, 0, conversion)),
    printedErrors: null,
  };
}

function describeFit({ prepared, model, collocator }: SetUp): CollocationFit {
  const usesReference = prepared.satelliteDegree !== null;
  const reach = (usesReference ? REACH.besideSatellite : REACH.plain) * (prepared.areMeans ? 4 : 1);
  const empirical = empiricalCovariance(collocator.residuals, reach);
  const polynomial = fitPolynomial(empirical, model);
  const distances = range(121).map((step) => (step * reach) / 120);
  return {
    model,
    curve: { distances, values: distances.map((distance) => lookUp(collocator.table, slotOf(distance))) },
    empirical,
    polynomial: polynomial && { model: polynomial, isValid: isPositiveDefinite(prepared, collocator, polynomial) },
    throughPoints: fitThroughPoints(empirical, model, prepared.tabulate),
    trend: collocator.terms,
    usesReference,
    observations: prepared.observations.bouguer.length,
  };
}
