import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { type BlockId, blockDegrees } from "../../../shared/domain/blocks.ts";
import type { CollocationResult } from "../../../shared/domain/method-results.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import type { MethodInput } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, sumPrediction, sumPredictionAtSea } from "../results/sums.ts";
import { describeBlunders } from "./blunders.ts";
import { type Collocated, collocate, supportOf } from "./collocator.ts";
import { describeFit } from "./fit-summary.ts";
import { LEAST_OBSERVATIONS } from "./prepared.ts";
import { blundersOf, setUpSea } from "./sea.ts";
import { type SetUp, setUpCollocation } from "./set-up.ts";
import type { Site } from "./trend.ts";

export function siteOf(block: BlockResult): Site {
  return { longitude: block.longitude, latitude: block.latitude, height: block.odm, block };
}

/** Least-squares collocation of block means, about a trend and, if the project has one, a satellite model. */
export function runCollocation(input: MethodInput): CollocationResult {
  const land = setUpCollocation(input);
  // A blind test scores land blocks only.
  const seaBlocks = input.only ? [] : input.nogap.blocks.filter(isSeaBlock);
  const sea = seaBlocks.length > 0 ? setUpSea(input, land) : null;
  const radiusKm = (blockDegrees(input.nogap.size) * KM_PER_DEGREE) / 2;
  const main = land ?? sea?.setUp;
  const landBlocks = input.nogap.blocks.filter((block) => !isSeaBlock(block) && (input.only?.has(block.id) ?? true));
  const onLand = land && predictBlocks(input, land, landBlocks);
  const reached = seaBlocks.filter((block) => block.stations > 0 || sea?.reaches(block, radiusKm));
  const atSea = sea && predictBlocks(input, sea.setUp, reached, sea.unresolvedAt);
  const blunders = blundersOf(input, land, sea?.setUp);
  const results = replacePredictions(input, {
    kind: "improves",
    predict(block) {
      const prediction = onLand?.get(block.id);
      return prediction ? { prediction } : null;
    },
    predictAtSea(block) {
      const prediction = atSea?.get(block.id);
      return prediction ? { prediction, flags: sea?.isNearSeaData(block, radiusKm) ? [] : ["no-sea-data"] } : null;
    },
    whereLeft: land ? "where the covariance is not positive definite" : "on land",
    warnings: main
      ? [...main.warnings, ...describeBlunders(blunders)]
      : [`Collocation needs ${LEAST_OBSERVATIONS} stations or known means, at different places.`],
  });
  const fit = main && !input.only ? describeFit(main) : null;
  const seaFit = sea?.hasOwnFit ? describeFit(sea.setUp) : null;
  return { ...results, method: "collocation", fit, seaFit, blunders };
}

function predictBlocks(input: MethodInput, setUp: SetUp, blocks: BlockResult[], unresolvedAt = (_: BlockResult) => 0) {
  const collocated = collocate(setUp, blocks.map(siteOf), supportOf(setUp, input.nogap.size), input.onProgress);
  const conversion = conversionOf(input.settings);
  const predictions = new Map<BlockId, Prediction>();
  for (const [index, parts] of collocated.entries()) {
    if (Number.isNaN(parts.signal.value)) continue;
    predictions.set(blocks[index].id, predictionOf(blocks[index], parts, unresolvedAt(blocks[index]), conversion));
  }
  return predictions;
}

function predictionOf(
  block: BlockResult,
  { reference, geology, trend, signal }: Collocated,
  unresolved: number,
  conversion: Conversion,
): Prediction {
  const terms = {
    basic: trend,
    ...(reference !== 0 && { distant: { value: reference, error: 0 } }),
    geologic: { value: geology, error: 0 },
    regional: signal,
    elevation: { value: 0, error: unresolved },
    scatter: { value: 0, error: conversion.datumError },
  };
  return {
    method: "collocation",
    form: "odm",
    slope: NOTHING,
    ...(isSeaBlock(block) ? sumPredictionAtSea(block, terms, conversion) : sumPrediction(block, terms, 0, conversion)),
    printedErrors: null,
  };
}
