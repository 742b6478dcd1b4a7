import type { BlockData, BlockTable, Estimate, MeanMethod } from "./block-table.ts";
import type { GridGeometry } from "./grid.ts";
import type { DmaacCode, MethodName } from "./methods.ts";
import type { ElevationForm } from "./records.ts";

export type PredictionMethod = Exclude<MethodName, "auto"> | "nogap-wider" | "sea-zero";

/** Values add up to the Bouguer anomaly, and errors add in squares. What each term stands for depends on the method. */
export interface Terms {
  basic: Estimate;
  regional: Estimate;
  /** What is known from afar: the distant compensation, or a satellite model's value. */
  distant?: Estimate;
  geologic: Estimate;
  elevation: Estimate;
  /** From the anomaly that the method predicts to the Bouguer anomaly. */
  conversion?: Estimate;
  /** What the method does not model. Its value is zero. */
  scatter: Estimate;
}

export const NOTHING: Estimate = { value: 0, error: 0 };

export interface Prediction {
  method: PredictionMethod;
  form: ElevationForm;
  /** Of the Bouguer anomaly against that form of elevation, in mGal/m, and its error as appendix D gives it. */
  slope: Estimate;
  terms: Terms;
  bouguer: Estimate;
  freeAir: Estimate;
  /** E_B and E_F by Wilcox's formulas as printed, or propagated as Chang does; null where there are none. */
  printedErrors: { bouguer: number; freeAir: number } | null;
}

export type BlockFlag = "extrapolated" | "coastal" | "no-field" | "no-profile" | "no-sea-data";

export interface BlockResult extends BlockData {
  provinceId: string | null;
  /** A measured block is one whose mean is good but cannot serve as control, as at sea. */
  role: "control" | "excluded" | "measured" | "prediction";
  /** The analyst's word on its role. */
  mark: "control" | "prediction" | null;
  /** Made for control blocks too, which is what gives their residuals. */
  prediction: Prediction;
  /** The weight of the measured mean in the final value, 0 to 1. */
  measuredWeight: number;
  method: MeanMethod | PredictionMethod | `${PredictionMethod}+stations` | `dmaac-${DmaacCode}` | "blend" | "pinned";
  /** Why `auto` gave it this value. */
  reason?: string;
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

/** What every method gives: a value for each block. */
export interface Results extends Omit<BlockTable, "blocks"> {
  blocks: BlockResult[];
  coverageThreshold: number;
  check: CheckScore | null;
}

/** A densified Bouguer field in mGal, laid out like a grid; NaN where there is none. */
export interface Surface extends GridGeometry {
  values: Float32Array;
  /** A number for each node's province. Contours stop where it changes. */
  provinces: Int16Array;
}
