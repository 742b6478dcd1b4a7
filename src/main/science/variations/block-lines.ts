import type { Estimate } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, blockOfId, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { BlockLine, BlockLinesResult } from "../../../shared/domain/method-results.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";
import { createPointCorrection } from "../geology/corrections.ts";
import { canFitLine, fitLine } from "../regression/line.ts";
import { areaOfBlock } from "../relief/mean-elevations.ts";
import { type MethodInput, type Station, usableStations } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { type Conversion, conversionOf, printedPair, sumPrediction } from "../results/sums.ts";

// EXGAP and the two local relations all draw a line through a block's own stations and read it at the block's mean
// elevation. They differ in where its slope comes from.

/** ω in mGal/m: its limits (3.6-29), and Voss's average (3.6-30). */
const OMEGA = { lowest: 0, highest: 0.172, average: { value: 0.08, error: 0.04 } };
const LEAST_STATIONS_FOR_SLOPE = 5;
const LEAST_RELIEF_METRES = 50;
/** mGal: the scatter of one station about its 1° block's mean (DMAAC 1973), until the data show their own. */
const PRIOR_STATION_SCATTER = 19;
/** Metres, as e_h in 7.2-1. */
const STATION_HEIGHT_ERROR = 5;

interface Slope extends Estimate {
  from: BlockLine["slopeFrom"];
}

type BlockFit = ReturnType<typeof fitBlock>;

interface SharedByBlocks {
  method: BlockLinesResult["method"];
  conversion: Conversion;
  /** mGal². */
  pooledVariance: number;
  /** mGal/m. The free-air relation is shown in its own terms, with the plate in the line and then taken off again. */
  shift: number;
}

/** Of the Bouguer anomaly. Null where the method has none for this block. */
function slopeOf(
  method: BlockLinesResult["method"],
  block: BlockResult,
  stations: Station[],
  plate: number,
): Slope | null {
  if (method === "exgap") return { ...block.prediction.slope, from: "nogap" };
  const heights = stations.map((station) => station.height);
  const anomalies = stations.map((station) => station.bouguer);
  const canFit = stations.length >= LEAST_STATIONS_FOR_SLOPE && canFitLine(heights, LEAST_RELIEF_METRES);
  const line = canFit ? fitLine(heights, anomalies) : null;
  const fitted: Slope | null = line && { value: line.beta, error: line.betaError, from: "stations" };
  if (method === "local-bouguer") return fitted;
  const isPossible = fitted && fitted.value + plate >= OMEGA.lowest && fitted.value + plate <= OMEGA.highest;
  return isPossible ? fitted : { value: OMEGA.average.value - plate, error: OMEGA.average.error, from: "average" };
}

/**
 * EXGAP (Wilcox 1974, 7.1-1): Δg_B = mean(Δg − g_L − β (h − h̄)) + the block's mean g_L, which the print leaves out.
 * The local relations (3.6-31, 3.7-26): Δg_F = ψ + ω h̄, and Δg_B = α + β h̄, fitted to the block's stations.
 */
export function runBlockLines(input: MethodInput, method: BlockLinesResult["method"]): BlockLinesResult {
  const conversion = conversionOf(input.settings);
  const geology = createPointCorrection(method === "exgap" ? input.structures : []);
  const corrected = usableStations(input).map((station) => ({
    ...station,
    bouguer: station.bouguer - geology.at(station.longitude, station.latitude),
  }));
  const byBlock = Map.groupBy(corrected, (station) => station.blockId);
  const fits = new Map<string, BlockFit>();
  for (const block of input.nogap.blocks) {
    const stations = byBlock.get(block.id);
    const slope = stations && slopeOf(method, block, stations, conversion.plate);
    if (stations && slope) fits.set(block.id, fitBlock(stations, slope, block));
  }

  const pooledVariance = poolVariances([...fits.values()]);
  const shift = method === "local-free-air" ? conversion.plate : 0;
  const lines: BlockLine[] = [];
  const predict = (block: BlockResult) => {
    const fit = fits.get(block.id);
    if (!fit) return null;
    lines.push(lineOf(block, fit, shift));
    const geologic = geology.over(areaOfBlock(blockOfId(block.id)), fit.stations);
    return { prediction: predictBlock(block, fit, geologic, { method, conversion, pooledVariance, shift }) };
  };
  const whereLeft =
    method === "local-bouguer"
      ? `without ${LEAST_STATIONS_FOR_SLOPE} stations and ${LEAST_RELIEF_METRES} m of relief`
      : "without stations";
  return { ...replacePredictions(input, { kind: "from-stations", predict, whereLeft }), method, lines };
}

function predictBlock(block: BlockResult, fit: BlockFit, geologic: Estimate, shared: SharedByBlocks): Prediction {
  const { method, conversion, pooledVariance, shift } = shared;
  const { slope, meanHeight, meanAnomaly, squares, freedom, independentCount } = fit;
  const rise = block.odm - meanHeight;
  // The block's own scatter, steadied by that of all blocks as if by four stations more.
  const variance = (squares + 4 * pooledVariance) / (freedom + 4);
  const terms = {
    basic: { value: meanAnomaly + shift * meanHeight, error: conversion.datumError },
    regional: NOTHING,
    geologic,
    elevation: {
      value: (slope.value + shift) * rise,
      error: Math.hypot(slope.error * rise, slope.value * block.elevationError),
    },
    ...(shift !== 0 && { conversion: { value: -shift * block.odm, error: 0 } }),
    scatter: { value: 0, error: Math.sqrt(variance / independentCount) },
  };
  return {
    method,
    form: "odm",
    slope: { value: slope.value, error: slope.error },
    ...sumPrediction(block, terms, slope.value, conversion),
    printedErrors: method === "exgap" ? printedErrorsOf(block, fit, geologic, conversion) : null,
  };
}

/** 7.2-1, averaged over the stations by 7.2-3. */
function printedErrorsOf(
  block: BlockResult,
  { stations, slope }: BlockFit,
  geologic: Estimate,
  conversion: Conversion,
) {
  const slopeVariance = meanOf(stations.map(({ height }) => ((height - block.odm) * slope.error) ** 2));
  const printed = Math.hypot(
    conversion.datumError,
    geologic.error,
    Math.sqrt(slopeVariance),
    slope.value * STATION_HEIGHT_ERROR,
    slope.value * block.elevationError,
  );
  return printedPair(printed, block, conversion);
}

/** For the plot. */
function lineOf({ id }: BlockResult, { stations, slope, meanHeight, meanAnomaly }: BlockFit, shift: number): BlockLine {
  const points = evenSample(stations, 60).map(({ blockId, height, bouguer }) => ({
    blockId,
    height,
    anomaly: bouguer + shift * height,
  }));
  return {
    id,
    alpha: meanAnomaly - slope.value * meanHeight,
    beta: slope.value + shift,
    slopeFrom: slope.from,
    points,
  };
}

function fitBlock(stations: Station[], slope: Slope, block: BlockResult) {
  const meanHeight = meanOf(stations.map(({ height }) => height));
  const meanAnomaly = meanOf(stations.map(({ bouguer }) => bouguer));
  const residuals = stations.map(({ height, bouguer }) => bouguer - meanAnomaly - slope.value * (height - meanHeight));
  // Stations within a sixth of a block of one another tell much the same.
  const minutes = BLOCK_MINUTES[blockOfId(block.id).size] / 6;
  const cells = Map.groupBy(
    stations,
    ({ longitude, latitude }) => `${columnAt(longitude, minutes)}/${rowAt(latitude, minutes)}`,
  );
  const independentCount = stations.length ** 2 / sumOfSquares([...cells.values()].map((members) => members.length));
  return {
    stations,
    slope,
    meanHeight,
    meanAnomaly,
    squares: sumOfSquares(residuals),
    freedom: stations.length - (slope.from === "stations" ? 2 : 1),
    independentCount,
  };
}

/** The variance of one station about its block's line, with every block counted alike. */
function poolVariances(blocks: { squares: number; freedom: number }[]): number {
  const variances = blocks.filter(({ freedom }) => freedom > 0).map(({ squares, freedom }) => squares / freedom);
  return meanOf([PRIOR_STATION_SCATTER ** 2, ...variances]);
}
