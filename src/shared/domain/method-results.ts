import type { Estimate } from "./block-table.ts";
import type { BlockId } from "./blocks.ts";
import type { GainResult } from "./gain.ts";
import type { GradeResult } from "./grade.ts";
import type { MethodName } from "./methods.ts";
import type { ControlPoint, Derivation, LineFit, NogapResult } from "./nogap.ts";
import type { Results } from "./results.ts";

interface Named {
  /** A province's id, or that of the whole region. */
  id: string;
  name: string;
}

export interface AverageResult extends Results {
  method: "average-predictor";
  /** The control against ME₁, less g_L, g_E and g_DC. */
  points: ControlPoint[];
  /** Each formula at evenly spaced values of ME₁. */
  curves: { heights: number[]; values: Record<string, number[]> };
  /** mGal for each km by which the Moho lies deeper than Airy's; null if there is no such term. */
  mohoCoefficient: Estimate | null;
  provinces: (Named & { controlCount: number; level: Estimate | null; origin: "control" | "typed" | "none" })[];
}

export interface MultipleFit extends Named {
  count: number;
  /** μ (D-21) and the multiple correlation coefficient. */
  scatter: number;
  correlation: number;
  intercept: Estimate;
  /** `inflation` is the factor by which the other variables swell this coefficient's variance. */
  variables: (Estimate & { id: string; inflation: number })[];
  /** Here "height" is the fitted value. */
  points: ControlPoint[];
}

export interface MultipleResult extends Results {
  method: "multiple";
  variables: string[];
  /** The whole region, then each province that has a fit of its own. */
  fits: MultipleFit[];
}

export interface GapfreeResult extends Results {
  method: "gapfree";
  /** As NOGAP's, with free-air anomalies. */
  derivations: Derivation[];
}

/** A station against its own height, in metres and mGal. */
export interface StationPoint {
  blockId: BlockId;
  height: number;
  anomaly: number;
}

/** The line that one block's own stations give, for EXGAP and the local relations. */
export interface BlockLine {
  id: BlockId;
  alpha: number;
  beta: number;
  slopeFrom: "nogap" | "stations" | "average";
  /** Up to a few dozen of them. */
  points: StationPoint[];
}

export interface BlockLinesResult extends Results {
  method: "exgap" | "local-free-air" | "local-bouguer";
  lines: BlockLine[];
}

export interface UngapFit extends Named {
  /** ζ and θ, as its α and β. */
  line: LineFit;
  /** The scatter of whole blocks about it, in mGal. */
  blockScatter: number;
  /** The lines of single blocks, each between its lowest and highest station. */
  localLines: LineFit[];
  points: StationPoint[];
}

export interface UngapResult extends Results {
  method: "ungap";
  fits: UngapFit[];
}

export type MethodResult =
  | NogapResult
  | GradeResult
  | GainResult
  | AverageResult
  | MultipleResult
  | GapfreeResult
  | BlockLinesResult
  | UngapResult;

export type ResultOf<Name extends MethodName> = MethodResult & { method: Name };

/** Appendix B of Wilcox (1974), by classes of distance. */
export interface ErrorCovariance {
  beta: number;
  rows: {
    /** The mean of the class, km. */
    distance: number;
    pairs: number;
    /** C in mGal², B in mGal·m, A in m². */
    anomaly: number;
    cross: number;
    elevation: number;
    /** σ = C − 2βB + β²A, in mGal² (B-20). */
    error: number;
  }[];
}
