import type { Estimate } from "../../../shared/domain/block-table.ts";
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

/** Chang's table 1: plain up to 100 m, hill up to 1000 m, mountain above. */
const TERRAINS = ["plain", "hill", "mountain"] as const;
const terrainOf = (height: number) => TERRAINS[height <= 100 ? 0 : height <= 1000 ? 1 : 2];
const DISTANCE_EXPONENT = 3.5;
/** Metres. With less relief among its stations, a block takes its class's slope. */
const LEAST_RELIEF = 20;

type Sited = Station & { freeAir: number };

function lineThrough(stations: Sited[]): LineFit | null {
  const heights = stations.map(({ height }) => height);
  return canFitLine(heights, LEAST_RELIEF)
    ? fitLine(
        heights,
        stations.map(({ freeAir }) => freeAir),
      )
    : null;
}

/**
 * Chang's (1990) five models of a block's free-air mean, with s a station's distance from the block's centre:
 *
 *     1  a + b h̄        2  mean Δg        3  mean(Δg − b (h − h̄))
 *     4  Δg weighted by s^−3.5            5  Δg − b h weighted by s^−3.5, + b h̄
 */
export function runChang(input: MethodInput): ChangResult {
  const { model, slopes } = optionsOf(input.methods, "chang");
  const conversion = conversionOf(input.nogap, input.settings);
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
  const rows: ChangBlock[] = [];

  const predict = (block: BlockResult) => {
    const [terrain, own] = [terrainOf(block.odm), byBlock.get(block.id) ?? []];
    const classLine = classLines.get(terrain);
    if (!classLine) return null;
    const blockLine = slopes === "block" ? lineThrough(own) : null;
    const models = evaluateModels(block, own, blockLine ?? classLine, blockLine !== null, conversion);
    rows.push({ id: block.id, terrain, models });
    const freeAir = models[model - 1];
    return freeAir && { prediction: predictionOf(block, freeAir, conversion) };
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
function evaluateModels(
  block: BlockResult,
  stations: Sited[],
  line: LineFit,
  isOwnLine: boolean,
  { elevationError }: Conversion,
): (Estimate | null)[] {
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
  const weighted = (raw: number[]) => {
    const total = raw.reduce((sum, weight) => sum + weight, 0);
    const mean = (read: (station: Sited) => number) =>
      stations.reduce((sum, station, index) => sum + raw[index] * read(station), 0) / total;
    const [value, rise, sampling] = [
      mean(({ freeAir }) => freeAir),
      block.odm - mean(({ height }) => height),
      Math.sqrt(variance * sumOfSquares(raw)) / total,
    ];
    return [
      // A model that ignores height errs by all that the line would have corrected.
      { value, error: Math.hypot(sampling, beta * rise) },
      { value: value + beta * rise, error: Math.hypot(sampling, betaError * rise, beta * elevationError) },
    ];
  };
  const fromCentre = ({ longitude, latitude }: Sited) =>
    Math.max(distanceKm([block.longitude, block.latitude], [longitude, latitude]), 0.01);
  return [
    first,
    ...weighted(stations.map(() => 1)),
    ...weighted(stations.map((station) => fromCentre(station) ** -DISTANCE_EXPONENT)),
  ];
}

function predictionOf(block: BlockResult, freeAir: Estimate, { plate }: Conversion): Prediction {
  // The plate all but cancels the elevation's share of the free-air error, so that error bounds the Bouguer one.
  const conversion = { value: -plate * block.odm, error: 0 };
  const terms = {
    basic: freeAir,
    regional: NOTHING,
    geologic: NOTHING,
    elevation: NOTHING,
    conversion,
    scatter: NOTHING,
  };
  return {
    method: "chang",
    form: "odm",
    slope: NOTHING,
    terms,
    freeAir,
    bouguer: { ...freeAir, value: freeAir.value + conversion.value },
    printedErrors: null,
  };
}
