import type { Estimate } from "./block-table.ts";
import type { BlockId } from "./blocks.ts";
import type { ElevationForm, Predictor } from "./records.ts";
import type { Results } from "./results.ts";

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

export interface NogapResult extends Results {
  method: "nogap";
  /** Those of its warnings that concern the data, and so hold for every method. */
  dataWarnings: string[];
  /** The whole region first, then each province that holds a land block. */
  derivations: Derivation[];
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
