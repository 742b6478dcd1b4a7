import { range } from "d3-array";
import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import type { CollocationFit, CovarianceModel } from "../../../shared/domain/collocation.ts";
import type { CollocationResult } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { LEAST_SURVEY_ERROR } from "../means/modified-average.ts";
import { evenSample, type MethodInput } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, sumPrediction } from "../results/sums.ts";
import { type Collocated, type Collocator, chooseModel, createCollocator, type Target } from "./collocator.ts";
import { lookUp, slotOf } from "./covariance-table.ts";
import { empiricalCovariance, fitPolynomial, fitThroughPoints } from "./empirical.ts";
import { solveLocally } from "./local-system.ts";
import { LEAST_OBSERVATIONS, type Prepared, prepareData } from "./prepared.ts";

/** Km of distance that the covariance is shown to; less beside a satellite model, which leaves only short scales. */
const REACH = { plain: 480, besideSatellite: 240 };

export function targetOf(block: BlockResult, size: Target["size"]): Target {
  return { longitude: block.longitude, latitude: block.latitude, size, height: block.odm, block };
}

/** The collocator for a project's choices. A model of the analyst's that is not positive definite gives way to a fitted one. */
export function setUpCollocation(input: MethodInput) {
  const options = optionsOf(input.methods, "collocation");
  const prepared = prepareData(input, options);
  if (!prepared) return null;
  const attempt = (given: CovarianceModel | null) => {
    const model = chooseModel(prepared, given);
    const collocator = createCollocator(prepared, model, options.localScale);
    return collocator && isPositiveDefinite(prepared, collocator, model) ? { prepared, model, collocator } : null;
  };
  const chosen = attempt(options.model);
  if (chosen) return { ...chosen, warnings: prepared.trend.warnings };
  const fitted = options.model && attempt(null);
  const warning = "The chosen covariance is not positive definite on these data, so a fitted one is used.";
  return fitted && { ...fitted, warnings: [warning, ...prepared.trend.warnings] };
}

/** Sums of components always are. A polynomial is tried on the neighbourhoods of some of the data. */
function isPositiveDefinite({ tabulate }: Prepared, collocator: Collocator, model: CovarianceModel): boolean {
  if (!model.polynomial) return true;
  const table = tabulate(model);
  return evenSample(collocator.residuals, 20).every((place) => {
    const { residuals } = solveLocally({ data: collocator.membersAround(place, 1), table, noise: model.noise });
    return !residuals.some(Number.isNaN);
  });
}

/** Least-squares collocation of block means, about a trend and, if the project has one, a satellite model. */
export function runCollocation(input: MethodInput): CollocationResult {
  const setUp = setUpCollocation(input);
  if (!setUp) {
    const warnings = [`Collocation needs ${LEAST_OBSERVATIONS} stations or known means on land.`];
    return {
      ...replacePredictions(input, { kind: "improves", predict: () => null, whereLeft: "instead", warnings }),
      method: "collocation",
      fit: null,
    };
  }
  const { collocator, warnings } = setUp;
  const { blocks, size } = input.nogap;
  const wanted = blocks.filter((block) => !isSeaBlock(block) && (input.only?.has(block.id) ?? true));
  const predicted = collocator.predict(
    wanted.map((block) => targetOf(block, size)),
    input.onProgress,
  );
  const collocated = new Map(wanted.map((block, index) => [block.id, predicted[index]]));
  const conversion = conversionOf(input.nogap, input.settings);
  const predict = (block: BlockResult) => {
    const parts = collocated.get(block.id);
    return parts && !Number.isNaN(parts.signal.value) ? { prediction: predictionOf(block, parts, conversion) } : null;
  };
  const results = replacePredictions(input, {
    kind: "improves",
    predict,
    whereLeft: "where the covariance is not positive definite",
    warnings,
  });
  return { ...results, method: "collocation", fit: input.only ? null : describeFit(setUp) };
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
    ...sumPrediction(block, terms, 0, conversion),
    printedErrors: null,
  };
}

function describeFit({
  prepared,
  model,
  collocator,
}: NonNullable<ReturnType<typeof setUpCollocation>>): CollocationFit {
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
