import { median } from "d3-array";
import { FREE_AIR_GRADIENT } from "../../../shared/domain/conventions.ts";
import type { StationPoint, UngapFit, UngapResult } from "../../../shared/domain/method-results.ts";
import { optionsOf, type UngapOptions } from "../../../shared/domain/methods.ts";
import { lineWeight } from "../../../shared/domain/nogap.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { countOf } from "../../../shared/text.ts";
import { createLocalCorrection } from "../geology/local-correction.ts";
import { areaOf, expectedScatter, independentCountOf } from "../nogap/independence.ts";
import { PRIOR_LINE_SCATTER } from "../nogap/regional-model.ts";
import { canFitLine, describeLine, fitLine, leastSquaresLine, residualsOf } from "../regression/line.ts";
import { type MethodInput, usableStations } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, sumPrediction } from "../results/sums.ts";
import { fitByProvince, type Named } from "./control.ts";

const LEAST_STATIONS = 10;
const LEAST_BLOCKS = 4;
/** Metres, among a province's stations. */
const LEAST_RELIEF = 200;
/** Metres, among one block's, for a local line. */
const LEAST_LOCAL_RELIEF = 100;

type Point = StationPoint & { provinceId: string | null };
type Model = NonNullable<ReturnType<typeof fitModel>>;

const heightsOf = (points: StationPoint[]) => points.map((point) => point.height);
const anomaliesOf = (points: StationPoint[]) => points.map((point) => point.anomaly);

/** Wilcox's (1974) Unreduced Gravity Anomaly Prediction, chapter 8: Δg_S = ζ + θ h̄ + g_L, from stations. */
export function runUngap(input: MethodInput): UngapResult {
  const options = optionsOf(input.methods, "ungap");
  const conversion = conversionOf(input.settings);
  const points = unreducedPoints(input, gradientOf(conversion));
  const { models, modelOf } = fitByProvince<Point, Model>(input.nogap.derivations, points, (province, own, wider) =>
    fitModel(province, own, options, wider?.blockScatter ?? PRIOR_LINE_SCATTER),
  );
  const predict = (block: BlockResult) => {
    const model = modelOf(block);
    return model && predictBlock(block, model, options, conversion);
  };
  const needs = `UNGAP needs ${countOf(LEAST_STATIONS, "station")} in ${countOf(LEAST_BLOCKS, "block")}, with ${LEAST_RELIEF} m of relief.`;
  const unmerged = options.line === "merged" ? describeUnmerged(models) : [];
  const results = replacePredictions(input, {
    kind: "independent",
    predict,
    whereLeft: "instead",
    warnings: models.length > 0 ? unmerged : [needs],
  });
  return { ...results, method: "ungap", fits: models };
}

/** mGal/m: what the Bouguer anomaly has over the unreduced one. */
function gradientOf({ plate }: Conversion): number {
  return FREE_AIR_GRADIENT - plate;
}

function predictBlock(block: BlockResult, model: Model, options: UngapOptions, conversion: Conversion) {
  const gradient = gradientOf(conversion);
  const { line, blockScatter, stationsPerArea } = model;
  const { geologic } = block.prediction.terms;
  const terms = {
    basic: {
      value: line.alpha + line.beta * block.odm,
      error: blockScatter * Math.sqrt(lineWeight(line, block.odm) * stationsPerArea),
    },
    regional: NOTHING,
    geologic,
    elevation: NOTHING,
    conversion: { value: gradient * block.odm, error: 0 },
    scatter: { value: 0, error: blockScatter },
  };
  // 8.2-4 or 8.2-5, then 8.2-1 to 8.2-3.
  const lineError = options.line === "merged" ? blockScatter : block.odm * line.betaError;
  const freeAir = Math.hypot(
    line.beta * block.elevationError,
    lineError,
    geologic.error,
    FREE_AIR_GRADIENT * block.elevationError,
  );
  const slope = { value: line.beta + gradient, error: line.betaError };
  const prediction: Prediction = {
    method: "ungap",
    form: "odm",
    slope,
    ...sumPrediction(block, terms, slope.value, conversion),
    printedErrors: { freeAir, bouguer: Math.hypot(freeAir, conversion.plate * block.elevationError) },
  };
  const isExtrapolated = block.odm < line.lowestHeight || block.odm > line.highestHeight;
  return { prediction, flags: isExtrapolated ? ["extrapolated" as const] : [] };
}

/** Each station's unreduced anomaly less g_L, which the prediction adds back. */
function unreducedPoints(input: MethodInput, gradient: number): Point[] {
  const correctionAt = createLocalCorrection(input.structures);
  const byBlock = Map.groupBy(usableStations(input), (station) => station.blockId);
  return input.nogap.blocks.flatMap((block) =>
    (byBlock.get(block.id) ?? []).map(({ longitude, latitude, height, bouguer }) => {
      const anomaly = bouguer - gradient * height - correctionAt({ longitude, latitude, block });
      return { blockId: block.id, provinceId: block.provinceId, height, anomaly };
    }),
  );
}

function describeUnmerged(fits: UngapFit[]): string[] {
  return fits
    .filter(({ localLines }) => localLines.length === 0)
    .map(({ name }) => `${name}: no block has a line of its own to merge, so the line is fitted.`);
}

function fitModel({ id, name }: Named, points: Point[], options: UngapOptions, priorScatter: number) {
  const blocks = [...Map.groupBy(points, (point) => point.blockId).values()];
  if (points.length < LEAST_STATIONS || blocks.length < LEAST_BLOCKS) return null;
  if (!canFitLine(heightsOf(points), LEAST_RELIEF)) return null;
  const localLines = blocks
    .filter((members) => members.length >= 4 && canFitLine(heightsOf(members), LEAST_LOCAL_RELIEF))
    .map((members) => fitLine(heightsOf(members), anomaliesOf(members)));
  const blockHeights = blocks.map((members) => meanOf(heightsOf(members)));
  const blockAnomalies = blocks.map((members) => meanOf(anomaliesOf(members)));

  // Merging takes the median of the blocks' own slopes, through the middle of the blocks.
  const mergedSlope = options.line === "merged" ? median(localLines, (local) => local.beta) : undefined;
  const constants =
    mergedSlope === undefined
      ? leastSquaresLine(heightsOf(points), anomaliesOf(points))
      : { alpha: meanOf(blockAnomalies) - mergedSlope * meanOf(blockHeights), beta: mergedSlope };
  const independentCount = independentCountOf(blocks.map(([{ blockId }]) => areaOf(blockId)));
  const blockResiduals = residualsOf(constants, blockHeights, blockAnomalies);
  const fit: UngapFit = {
    id,
    name,
    line: describeLine(constants, heightsOf(points), anomaliesOf(points)),
    blockScatter: expectedScatter(blockResiduals, independentCount, 2, priorScatter),
    localLines: evenSample(localLines, 60),
    points: evenSample(points, 1200),
  };
  return { ...fit, stationsPerArea: points.length / independentCount };
}
