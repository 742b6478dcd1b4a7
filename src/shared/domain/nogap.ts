import type { BlockData, BlockTable, Estimate, MeanMethod } from "./block-table.ts";
import type { BlockId } from "./blocks.ts";
import type { ElevationForm, Predictor } from "./records.ts";

/** A fitted line y = α + βh with the statistics of Wilcox (1974), appendix D. Heights in metres, y in mGal. */
export interface LineFit {
  count: number;
  alpha: number;
  beta: number;
  /** μ, the standard error of unit weight (D-5). */
  scatter: number;
  /** R (D-6). */
  correlation: number;
  /** The weight numbers [αα], [αβ] and [ββ] (D-7 to D-9). */
  weightAlphaAlpha: number;
  weightAlphaBeta: number;
  weightBetaBeta: number;
  /** e_α and e_β (D-10, D-11). */
  alphaError: number;
  betaError: number;
  /** Student's t for a two-sided 95 % interval. */
  studentT: number;
  lowestHeight: number;
  highestHeight: number;
}

/** The variance of the line at a height, in units of μ²: the radicand of D-12. */
export function lineWeight(line: LineFit, height: number): number {
  return line.weightAlphaAlpha + 2 * height * line.weightAlphaBeta + height ** 2 * line.weightBetaBeta;
}

/**
 * g_R = coefficient × (z − offset − slope × h), where z is the field or the squared height.
 * Only the part of z that height does not explain enters, which keeps g_R independent of the line.
 */
export interface RegionalFit {
  kind: "curvature" | "field";
  coefficient: number;
  coefficientError: number;
  offset: number;
  slope: number;
  /** The variance of the coefficient in units of μ². */
  weight: number;
  /** The scatter of the same points without the correction. */
  scatterBefore: number;
}

export interface BandFit {
  /** The band holds heights from `from` up to but not including `to`. Null is an open end. */
  from: number | null;
  to: number | null;
  line: LineFit;
  regional: RegionalFit | null;
  /** How many independent areas the control amounts to. */
  independentCount: number;
  /** The scatter to expect away from the control, in mGal. */
  expectedScatter: number;
}

/** A control block on one of the three plots. */
export interface ControlPoint {
  id: BlockId;
  height: number;
  /** The measured mean less g_L, g_E and g_R. */
  anomaly: number;
  /** Measured less predicted. */
  residual: number;
  excluded: boolean;
}

export interface FormFit {
  form: ElevationForm;
  bands: BandFit[];
  /** μ, pooled over the bands. */
  scatter: number;
  points: ControlPoint[];
}

/** The basic predictor of one province, or of the whole region. */
export interface Derivation {
  id: string;
  name: string;
  predictor: Predictor;
  controlCount: number;
  /** Land blocks that it predicts. The whole region's count takes in the provinces that fall back on its line. */
  predictedCount: number;
  /** Null if no line can be fitted at all. */
  fits: Record<ElevationForm, FormFit> | null;
  proposedForm: ElevationForm;
  form: ElevationForm;
  suggestedBreaks: number[];
  /** The line that predicts. */
  line: "own" | "wider" | "average";
  /** Why that is not its own line; null if it is. */
  fallbackReason: string | null;
  /** How far its control lies above the wider line that it falls back on, damped where the control is thin. */
  offset: Estimate | null;
  /** Choices of the analyst that could not be followed. */
  warnings: string[];
}

export type PredictionMethod = "nogap" | "nogap-wider" | "average-predictor" | "sea-zero";

export interface Prediction {
  method: PredictionMethod;
  form: ElevationForm;
  /** The terms of 4.1-1, then the scatter, whose value is zero. Values add up; errors add in squares. */
  terms: Record<"basic" | "regional" | "geologic" | "elevation" | "scatter", Estimate>;
  bouguer: Estimate;
  freeAir: Estimate;
  /** E_B and E_F by 4.6-1 and 4.6-2 as printed; null at sea, where they do not apply. */
  printedErrors: { bouguer: number; freeAir: number } | null;
}

export type BlockFlag = "extrapolated" | "coastal" | "no-field";

export interface BlockResult extends BlockData {
  provinceId: string | null;
  /** A measured block is one whose mean is good but cannot serve as control, as at sea. */
  role: "control" | "excluded" | "measured" | "prediction";
  /** Made for control blocks too, which is what gives their residuals. */
  prediction: Prediction;
  /** The weight of the measured mean in the final value, 0 to 1. */
  measuredWeight: number;
  method: MeanMethod | PredictionMethod | `${PredictionMethod}+stations`;
  bouguer: Estimate;
  freeAir: Estimate;
  flags: BlockFlag[];
}

/** Predictions against check values, in mGal. Calibration is the rms of error ÷ stated error. */
export interface CheckScore {
  count: number;
  rms: number;
  bias: number;
  calibration: number;
}

export interface NogapResult extends Omit<BlockTable, "blocks"> {
  blocks: BlockResult[];
  coverageThreshold: number;
  /** The whole region first, then each province that holds a land block. */
  derivations: Derivation[];
  check: CheckScore | null;
}

/** An F test of one line against two (Chow 1960). */
export interface SameLineTest {
  form: ElevationForm;
  lines: [LineFit, LineFit];
  common: LineFit;
  points: [ControlPoint[], ControlPoint[]];
  /** With each block counted as independent. */
  statistic: number;
  probability: number;
  /** With the blocks counted by independent areas; null where there are too few of those to tell. */
  correlatedProbability: number | null;
}
