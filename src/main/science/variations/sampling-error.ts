import { type BlockSize, blockDegrees, blockOfId, centreOfBlock } from "../../../shared/domain/blocks.ts";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import { KM_PER_DEGREE, RADIANS } from "../../../shared/domain/sphere.ts";
import { clamp } from "../../../shared/numbers.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";
import type { Station } from "../results/method-input.ts";

// How far a weighted average of a block's stations may lie from the block's Bouguer mean. Half the mean square
// difference between two places is taken to be c times their distance: a linear variogram, whose c is the "roughness".

/** Cells along a side. A station is taken to lie anywhere in its cell, which keeps the cost linear in the stations. */
const SIDE = 6;
const CELLS = SIDE ** 2;
/** The mean distance between two places in a unit square. */
const MEAN_DISTANCE = 0.5214;
/** mGal²/km, from the 19 mGal by which a station scatters about its 1° block's mean (DMAAC 1973). */
const PRIOR_ROUGHNESS = 19 ** 2 / (MEAN_DISTANCE * KM_PER_DEGREE);

/** For the stations of one block. Lengths are in km. */
function layoutOf(stations: Station[], size: BlockSize) {
  const [centreLongitude, centreLatitude] = centreOfBlock(blockOfId(stations[0].blockId));
  const step = blockDegrees(size) / SIDE;
  const height = step * KM_PER_DEGREE;
  const width = height * Math.cos(centreLatitude * RADIANS);
  const withinCell = (MEAN_DISTANCE * (width + height)) / 2;
  const indexOf = (offset: number) => clamp(Math.floor(offset / step + SIDE / 2), 0, SIDE - 1);
  const cells = stations.map(
    ({ longitude, latitude }) =>
      SIDE * indexOf(latitude - centreLatitude) + indexOf(wrapLongitude(longitude - centreLongitude)),
  );
  const distance = (one: number, other: number) => {
    const east = width * ((one % SIDE) - (other % SIDE));
    const north = height * (Math.floor(one / SIDE) - Math.floor(other / SIDE));
    return Math.sqrt(east ** 2 + north ** 2 + withinCell ** 2);
  };

  /** Σ uᵢ uⱼ dᵢⱼ over all pairs, where u is the stations' weights less `evenWeight` spread over the block. */
  const sumOverPairs = (weights: number[], evenWeight: number) => {
    const shares = new Float64Array(CELLS).fill(-evenWeight / CELLS);
    for (const [index, cell] of cells.entries()) shares[cell] += weights[index];
    // A station is at no distance from itself.
    let sum = -withinCell * sumOfSquares(weights);
    for (let one = 0; one < CELLS; one++) {
      for (let other = 0; other < CELLS; other++) sum += shares[one] * shares[other] * distance(one, other);
    }
    return sum;
  };

  const mean = meanOf(stations.map(({ bouguer }) => bouguer));
  const ones = stations.map(() => 1);
  return {
    sumOverPairs,
    squares: sumOfSquares(stations.map(({ bouguer }) => bouguer - mean)),
    /** What `squares` is expected to be at a roughness of 1. */
    spread: sumOverPairs(ones, 0) / stations.length,
    /** What one more station, anywhere in the block, would add to the spread. */
    oneMore: SIDE * withinCell,
  };
}

/** For each block, the error in mGal of an average of its stations, from weights that are in their order and add up to 1. */
export function samplingErrors(byBlock: Map<string, Station[]>, size: BlockSize) {
  const layouts = [...byBlock].map(([id, stations]) => ({ id, ...layoutOf(stations, size) }));
  // A few stations show little of the roughness, so the region's counts as one more, and DMAAC's likewise in the region.
  const priorSpread = MEAN_DISTANCE * blockDegrees(size) * KM_PER_DEGREE;
  const regional =
    layouts.reduce((sum, { squares }) => sum + squares, PRIOR_ROUGHNESS * priorSpread) /
    layouts.reduce((sum, { spread }) => sum + spread, priorSpread);
  return new Map(
    layouts.map(({ id, squares, spread, oneMore, sumOverPairs }) => {
      const roughness = (squares + regional * oneMore) / (spread + oneMore);
      return [id, (weights: number[]) => Math.sqrt(-roughness * sumOverPairs(weights, 1))];
    }),
  );
}
