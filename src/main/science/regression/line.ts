import studentQuantile from "@stdlib/stats-base-dists-t-quantile";
import { extent, median } from "d3-array";
import { SimpleLinearRegression } from "ml-regression";
import type { LineFit } from "../../../shared/domain/nogap.ts";
import { clamp } from "../../../shared/numbers.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";

/** Huber's limit, in robust standard deviations. It keeps 95 % efficiency for normal errors. */
const HUBER_LIMIT = 1.345;
/** Turns a median absolute deviation into a standard deviation. */
const DEVIATIONS_PER_MEDIAN = 1.4826;

export interface Line {
  alpha: number;
  beta: number;
}

/** A line needs three points, for a scatter, and some spread: of heights, more than a metre. */
export function canFitLine(heights: number[], leastSpread = 1): boolean {
  const [lowest = 0, highest = 0] = extent(heights);
  return heights.length >= 3 && highest - lowest > leastSpread;
}

export function leastSquaresLine(x: number[], y: number[]): Line {
  const { intercept, slope } = new SimpleLinearRegression(x, y);
  return { alpha: intercept, beta: slope };
}

export function residualsOf({ alpha, beta }: Line, x: number[], y: number[]): number[] {
  return y.map((value, index) => value - alpha - beta * x[index]);
}

/**
 * The values to fit in place of `y` for Huber's (1964) estimate: those far from the fit are pulled in to a limit.
 * `model` is any least-squares fit; it returns the fitted values.
 */
export function pullInOutliers(y: number[], model: (values: number[]) => number[]): number[] {
  let pulled = y;
  for (let round = 0; round < 100; round++) {
    const fitted = model(pulled);
    const spread = median(y, (value, index) => Math.abs(value - fitted[index])) ?? 0;
    const limit = HUBER_LIMIT * DEVIATIONS_PER_MEDIAN * spread;
    const next = y.map((value, index) => clamp(value, fitted[index] - limit, fitted[index] + limit));
    const settled = next.every((value, index) => Math.abs(value - pulled[index]) < 1e-6);
    pulled = next;
    if (settled) break;
  }
  return pulled;
}

/**
 * The statistics of Wilcox (1974), D-5 to D-11, for a line through the points.
 * `parameters` counts all that was fitted to them: more than 2 if a regional correction was too.
 */
export function describeLine(line: Line, heights: number[], anomalies: number[], parameters = 2): LineFit {
  const count = heights.length;
  const [meanHeight, meanAnomaly] = [meanOf(heights), meanOf(anomalies)];
  const centredHeights = heights.map((height) => height - meanHeight);
  const centredAnomalies = anomalies.map((anomaly) => anomaly - meanAnomaly);
  const heightSquares = sumOfSquares(centredHeights);
  const products = centredHeights.reduce((sum, height, index) => sum + height * centredAnomalies[index], 0);

  const scatter = Math.sqrt(sumOfSquares(residualsOf(line, heights, anomalies)) / (count - parameters));
  const weightBetaBeta = 1 / heightSquares;
  const weightAlphaBeta = -meanHeight * weightBetaBeta;
  const weightAlphaAlpha = 1 / count - meanHeight * weightAlphaBeta;
  const [lowestHeight = 0, highestHeight = 0] = extent(heights);
  return {
    count,
    alpha: line.alpha,
    beta: line.beta,
    scatter,
    // D-6 is printed without the square root.
    correlation: products / Math.sqrt(heightSquares * sumOfSquares(centredAnomalies)) || 0,
    weightAlphaAlpha,
    weightAlphaBeta,
    weightBetaBeta,
    alphaError: scatter * Math.sqrt(weightAlphaAlpha),
    betaError: scatter * Math.sqrt(weightBetaBeta),
    studentT: studentQuantile(0.975, count - parameters),
    lowestHeight,
    highestHeight,
  };
}

export function fitLine(heights: number[], anomalies: number[]): LineFit {
  return describeLine(leastSquaresLine(heights, anomalies), heights, anomalies);
}
