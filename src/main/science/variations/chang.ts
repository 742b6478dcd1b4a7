import type { Estimate } from "../../../shared/domain/block-table.ts";
import { bouguerToFreeAir } from "../../../shared/domain/block-table.ts";
import type { ChangBlock, ChangResult } from "../../../shared/domain/method-results.ts";
import { optionsOf } from "../../../shared/domain/methods.ts";
import { type LineFit, lineWeight } from "../../../shared/domain/nogap.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { distanceKm } from "../../../shared/domain/sphere.ts";
import { meanOf, rootMeanSquare, sumOfSquares } from "../../../shared/statistics.ts";
import { canFitLine, fitLine } from "../regression/line.ts";
import { type MethodInput, type Station, usableStations } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf } from "../results/sums.ts";
import { samplingErrors } from "./sampling-error.ts";

/** Chang's table 1: plain up to 100 m, hill up to 1000 m, mountain above. */
const TERRAINS = ["plain", "hill", "mountain"] as const;

const DISTANCE_EXPONENT = 3.5;
/** Metres. With less relief among its stations, a block takes its class's slope. */
const LEAST_RELIEF = 20;

type Sited = Station & { freeAir: number };

function terrainOf(height: number): (typeof TERRAINS)[number] {
  if (height <= 100) return "plain";
  return height <= 1000 ? "hill" : "mountain";
}

function lineThrough(stations: Sited[]): LineFit | null {
  const heights = stations.map(({ height }) => height);
  const anomalies = stations.map(({ freeAir }) => freeAir);
  return canFitLine(heights, LEAST_RELIEF) ? fitLine(heights, anomalies) : null;
}

/**
 * Chang's (1990) five models of a block's free-air mean, with s a station's distance from the block's centre:
 *
 *     1  a + b h̄        2  mean Δg        3  mean(Δg − b (h − h̄))
 *     4  Δg weighted by s^−3.5            5  Δg − b h weighted by s^−3.5, + b h̄
 */
export function runChang(input: MethodInput): ChangResult {
  const { model, slopes } = optionsOf(input.methods, "chang");
  const conversion = conversionOf(input.settings);
  const stations = usableStations(input).map((station) => ({
    ...station,
    freeAir: station.bouguer + conversion.plate * station.height,
  }));
  const byTerrain = Map.groupBy(stations, ({ height }) => terrainOf(height));
  const overall = lineThrough(stations);
  const classLines = new Map(
    TERRAINS.map((terrain) => [terrain, lineThrough(byTerrain.get(terrain) ?? []) ?? overall]),
  );
  const byBlock = Map.groupBy(stations, (station) => station.blockId);
  const sampling = samplingErrors(byBlock, input.nogap.size);
  const rows: ChangBlock[] = [];

  const predict = (block: BlockResult) => {
    const terrain = terrainOf(block.odm);
    const own = byBlock.get(block.id) ?? [];
    const classLine = classLines.get(terrain);
    if (!classLine) return null;
    const blockLine = slopes === "block" ? lineThrough(own) : null;
    // From complete Bouguer anomalies the models give a mean that still holds the terrain term.
    const models = evaluateModels(block, own, blockLine ?? classLine, blockLine !== null).map(
      (mean) => mean && { ...mean, value: mean.value - (block.terrainTerm ?? 0) },
    );
    rows.push({ id: block.id, terrain, models });
    const freeAir = models[model - 1];
    if (!freeAir) return null;
    const samplingError = sampling.get(block.id);
    if (!samplingError) return { prediction: predictionOf(block, freeAir, null, conversion) };
    const weights = model >= 4 ? centreWeights(block, own) : equalWeights(own);
    const average = {
      value: own.reduce((sum, { bouguer }, index) => sum + weights[index] * bouguer, 0),
      error: samplingError(weights),
    };
    return { prediction: predictionOf(block, freeAir, average, conversion) };
  };
  const results = replacePredictions(input, { kind: "improves", predict, whereLeft: "without stations" });
  const terrains = TERRAINS.map((terrain) => {
    const members = rows.filter((row) => row.terrain === terrain && row.models[1]);
    const errors = [0, 1, 2, 3, 4].map((index) =>
      rootMeanSquare(members.map(({ models }) => models[index]?.error ?? 0)),
    );
    return { terrain, line: classLines.get(terrain) ?? null, blocks: members.length, errors };
  });
  return { ...results, method: "chang", rows, terrains };
}

/** Errors are propagated from the stations' scatter about the line, the slope's error and the mean elevation's. */
function evaluateModels(block: BlockResult, stations: Sited[], line: LineFit, isOwnLine: boolean): (Estimate | null)[] {
  const { elevationError } = block;
  const { beta, betaError } = line;
  // A class's line says nothing of one block's level, so its whole scatter stays.
  const lineVariance = line.scatter ** 2 * (lineWeight(line, block.odm) + (isOwnLine ? 0 : 1));
  const first = {
    value: line.alpha + beta * block.odm,
    error: Math.hypot(Math.sqrt(lineVariance), beta * elevationError),
  };
  if (stations.length === 0) return [first, null, null, null, null];

  const levels = stations.map(({ freeAir, height }) => freeAir - beta * height);
  const meanLevel = meanOf(levels);
  // One or two stations show little of the scatter in their block, so the class's counts as one more.
  const variance = isOwnLine
    ? line.scatter ** 2
    : (sumOfSquares(levels.map((level) => level - meanLevel)) + line.scatter ** 2) / stations.length;
  const weighted = (weights: number[]) => {
    const mean = (read: (station: Sited) => number) =>
      stations.reduce((sum, station, index) => sum + weights[index] * read(station), 0);
    const value = mean(({ freeAir }) => freeAir);
    const rise = block.odm - mean(({ height }) => height);
    const sampling = Math.sqrt(variance * sumOfSquares(weights));
    return [
      // A model that ignores height errs by all that the line would have corrected.
      { value, error: Math.hypot(sampling, beta * rise) },
      { value: value + beta * rise, error: Math.hypot(sampling, betaError * rise, beta * elevationError) },
    ];
  };
  return [first, ...weighted(equalWeights(stations)), ...weighted(centreWeights(block, stations))];
}

function equalWeights(stations: Sited[]): number[] {
  return stations.map(() => 1 / stations.length);
}

function centreWeights(block: BlockResult, stations: Sited[]): number[] {
  const raw = stations.map(({ longitude, latitude }) => {
    const fromCentre = Math.max(distanceKm([block.longitude, block.latitude], [longitude, latitude]), 0.01);
    return fromCentre ** -DISTANCE_EXPONENT;
  });
  const total = raw.reduce((sum, weight) => sum + weight, 0);
  return raw.map((weight) => weight / total);
}

/**
 * The propagated error takes the stations as independent and the line as true within the block. The stated one rests on
 * `average`, their Bouguer anomaly by the model's weights: its sampling error, and how far the model strays from it.
 */
function predictionOf(
  block: BlockResult,
  propagated: Estimate,
  average: Estimate | null,
  { plate }: Conversion,
): Prediction {
  const conversion = { value: -bouguerToFreeAir(block, plate), error: 0 };
  const value = propagated.value + conversion.value;
  const basic = { ...propagated, error: average ? Math.abs(value - average.value) : propagated.error };
  const scatter = { value: 0, error: average?.error ?? 0 };
  const error = Math.hypot(basic.error, scatter.error);
  return {
    method: "chang",
    form: "odm",
    slope: NOTHING,
    terms: { basic, regional: NOTHING, geologic: NOTHING, elevation: NOTHING, conversion, scatter },
    freeAir: average ? { ...propagated, error: Math.hypot(error, plate * block.elevationError) } : propagated,
    bouguer: { value, error },
    printedErrors: { bouguer: propagated.error, freeAir: propagated.error },
  };
}
