import type { Estimate } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, blockOfId, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import type { BlockLine, BlockLinesResult } from "../../../shared/domain/method-results.ts";
import { type BlockResult, NOTHING, type Prediction } from "../../../shared/domain/results.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";
import { createPointCorrection } from "../geology/corrections.ts";
import { LEAST_SURVEY_ERROR } from "../means/modified-average.ts";
import { canFitLine, fitLine } from "../regression/line.ts";
import { areaOfBlock } from "../relief/mean-elevations.ts";
import { evenSample, type MethodInput, type Station, usableStations } from "../results/method-input.ts";
import { replacePredictions } from "../results/replace.ts";
import { conversionOf, printedPair, sumPrediction } from "../results/sums.ts";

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

/** Of the Bouguer anomaly. Null where the method has none for this block. */
function slopeOf(
  method: BlockLinesResult["method"],
  block: BlockResult,
  stations: Station[],
  plate: number,
): Slope | null {
  if (method === "exgap") return { ...block.prediction.slope, from: "nogap" };
  const heights = stations.map((station) => station.height);
  const canFit = stations.length >= LEAST_STATIONS_FOR_SLOPE && canFitLine(heights, LEAST_RELIEF_METRES);
  const line = canFit
    ? fitLine(
        heights,
        stations.map((station) => station.bouguer),
      )
    : null;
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
  const conversion = conversionOf(input.nogap, input.settings);
  const { plate, elevationError } = conversion;
  const geology = createPointCorrection(method === "exgap" ? input.structures : []);
  const corrected = usableStations(input).map((station) => ({
    ...station,
    bouguer: station.bouguer - geology.at(station.longitude, station.latitude),
  }));
  const byBlock = Map.groupBy(corrected, (station) => station.blockId);
  const fitted = new Map(
    input.nogap.blocks.flatMap((block) => {
      const stations = byBlock.get(block.id);
      const slope = stations && slopeOf(method, block, stations, plate);
      return stations && slope ? [[block.id, { stations, slope, ...summarise(stations, slope, block) }] as const] : [];
    }),
  );
  const pooledVariance = poolVariances([...fitted.values()]);
  // The free-air relation is shown in its own terms, with the plate in the line and then taken off again.
  const shift = method === "local-free-air" ? plate : 0;
  const lines: BlockLine[] = [];

  const predict = (block: BlockResult) => {
    const own = fitted.get(block.id);
    if (!own) return null;
    const { stations, slope, meanHeight, meanAnomaly, squares, freedom, independentCount } = own;
    const rise = block.odm - meanHeight;
    const geologic = geology.over(areaOfBlock(blockOfId(block.id)), stations);
    // The block's own scatter, steadied by that of all blocks as if by four stations more.
    const variance = (squares + 4 * pooledVariance) / (freedom + 4);
    const terms = {
      basic: { value: meanAnomaly + shift * meanHeight, error: LEAST_SURVEY_ERROR },
      regional: NOTHING,
      geologic,
      elevation: {
        value: (slope.value + shift) * rise,
        error: Math.hypot(slope.error * rise, slope.value * elevationError),
      },
      ...(shift !== 0 && { conversion: { value: -shift * block.odm, error: 0 } }),
      scatter: { value: 0, error: Math.sqrt(variance / independentCount) },
    };
    const points = evenSample(stations, 60).map(({ blockId, height, bouguer }) => ({
      blockId,
      height,
      anomaly: bouguer + shift * height,
    }));
    lines.push({
      id: block.id,
      alpha: meanAnomaly - slope.value * meanHeight,
      beta: slope.value + shift,
      slopeFrom: slope.from,
      points,
    });
    // 7.2-1, averaged over the stations by 7.2-3.
    const slopeVariance = meanOf(stations.map(({ height }) => ((height - block.odm) * slope.error) ** 2));
    const printed = Math.hypot(
      LEAST_SURVEY_ERROR,
      geologic.error,
      Math.sqrt(slopeVariance),
      slope.value * STATION_HEIGHT_ERROR,
      slope.value * elevationError,
    );
    const printedErrors = method === "exgap" ? printedPair(printed, conversion) : null;
    const prediction: Prediction = {
      method,
      form: "odm",
      slope: { value: slope.value, error: slope.error },
      ...sumPrediction(block, terms, slope.value, conversion),
      printedErrors,
    };
    return { prediction };
  };
  const whereLeft =
    method === "local-bouguer"
      ? `without ${LEAST_STATIONS_FOR_SLOPE} stations and ${LEAST_RELIEF_METRES} m of relief`
      : "without stations";
  return { ...replacePredictions(input, { kind: "from-stations", predict, whereLeft }), method, lines };
}

function summarise(stations: Station[], slope: Slope, block: BlockResult) {
  const [meanHeight, meanAnomaly] = [
    meanOf(stations.map(({ height }) => height)),
    meanOf(stations.map(({ bouguer }) => bouguer)),
  ];
  const residuals = stations.map(({ height, bouguer }) => bouguer - meanAnomaly - slope.value * (height - meanHeight));
  // Stations within a sixth of a block of one another tell much the same.
  const minutes = BLOCK_MINUTES[blockOfId(block.id).size] / 6;
  const cells = Map.groupBy(
    stations,
    ({ longitude, latitude }) => `${columnAt(longitude, minutes)}/${rowAt(latitude, minutes)}`,
  );
  const independentCount = stations.length ** 2 / sumOfSquares([...cells.values()].map((members) => members.length));
  return {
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
