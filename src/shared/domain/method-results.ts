import { z } from "zod";
import type { Estimate } from "./block-table.ts";
import type { BlockId } from "./blocks.ts";
import type { Blunder, CollocationFit } from "./collocation.ts";
import type { GainResult } from "./gain.ts";
import type { GradeResult } from "./grade.ts";
import type { DmaacCode, MethodName } from "./methods.ts";
import type { ControlPoint, Derivation, LineFit, NogapResult } from "./nogap.ts";
import type { CheckScore, Results } from "./results.ts";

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

export interface CollocationResult extends Results {
  method: "collocation";
  /** Of the data on land, or of those at sea if there are too few on land. Null if there are too few of either. */
  fit: CollocationFit | null;
  /** Of the data at sea, where they have a fit beside the land's. */
  seaFit: CollocationFit | null;
  blunders: Blunder[];
}

export const scenarioSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("gaps") }),
  z.object({ kind: z.literal("thinning"), stations: z.int().min(1).max(100) }),
]);
export type Scenario = z.infer<typeof scenarioSchema>;

/** A prediction less the truth, and its stated error, in mGal. */
export interface Miss {
  id: BlockId;
  miss: number;
  stated: number;
}

export interface BlindScore extends CheckScore {
  method: MethodName;
  /** The rms of the stated errors. */
  stated: number;
}

/** What `auto` does for blocks without stations, or with few. */
export interface AutoChoice {
  kind: "empty" | "thin";
  scores: BlindScore[];
  /** The method that takes a share beside collocation, and what that does to the error. */
  rival: MethodName | null;
  share: number;
  errorFactor: number;
  /** What the test makes of collocation's own errors: they are multiplied by this. */
  errorScale: number;
  reason: string;
}

export interface AutoResult extends Omit<CollocationResult, "method"> {
  method: "auto";
  choices: AutoChoice[];
}

export interface NextStation {
  blockId: BlockId;
  longitude: number;
  latitude: number;
  /** Of the sum of the blocks' error variances, in mGal². */
  reduction: number;
}

export interface NextStations {
  /** The best place in each land block. */
  places: NextStation[];
  ranked: NextStation[];
  totalVariance: number;
}

export interface DmaacEstimate {
  id: BlockId;
  code: DmaacCode;
  /** Which anomaly was estimated; the other is derived. */
  isFreeAir: boolean;
  bouguer: Estimate;
  freeAir: Estimate;
}

export interface DmaacResult extends Results {
  method: "dmaac";
  /** All that each block can have, least error first. */
  estimates: DmaacEstimate[];
  seaLine: { line: LineFit; points: ControlPoint[] } | null;
}

export interface ChangBlock {
  id: BlockId;
  terrain: "plain" | "hill" | "mountain";
  /** The free-air mean by models 1 to 5; null for those that need stations in a block without any. */
  models: (Estimate | null)[];
}

export interface ChangResult extends Results {
  method: "chang";
  rows: ChangBlock[];
  /** Each class's line, and the rms error of each model over its blocks with stations. */
  terrains: { terrain: ChangBlock["terrain"]; line: LineFit | null; blocks: number; errors: number[] }[];
}

/** A station that screening doubts. `departure` is from its neighbours' mean or from its twin, in mGal. */
export interface Suspect {
  id: string;
  index: number;
  kind: "outlier" | "close";
  longitude: number;
  latitude: number;
  anomaly: number;
  departure: number;
}

export type MethodResult =
  | AutoResult
  | CollocationResult
  | DmaacResult
  | ChangResult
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
