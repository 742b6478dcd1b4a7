import type { Response } from "../../shared/api.ts";
import type { AltitudeBudget, AltitudeField, AltitudePoints, SurveyPlan } from "../../shared/domain/altitude.ts";
import type { GeologyResult } from "../../shared/domain/geology.ts";
import type { Region } from "../../shared/domain/geometry.ts";
import type {
  BlindScore,
  ErrorCovariance,
  MethodResult,
  NextStations,
  Scenario,
} from "../../shared/domain/method-results.ts";
import type { MethodName } from "../../shared/domain/methods.ts";
import type { NogapResult } from "../../shared/domain/nogap.ts";
import type { ReducedStations } from "../../shared/domain/observations.ts";
import type { PointValue } from "../../shared/domain/points.ts";
import type { ProjectContents } from "../../shared/domain/records.ts";
import type { StationReductions } from "../../shared/domain/reductions.ts";
import type { ReliefImage } from "../../shared/domain/relief.ts";
import type { SourceOffset } from "../../shared/domain/station-sources.ts";
import type { SurveyMap } from "../../shared/domain/survey-results.ts";

/** What is known of a project before anything is computed. */
export interface ReportSubject {
  contents: ProjectContents;
  /** The project's method, GAIN if there are profiles, and any method whose steps were gone through. */
  methodsInUse: MethodName[];
  /** False for a project that holds only a grid to continue, or survey lines. */
  hasBlocks: boolean;
  /** Whether the analyst has chosen anything in Altitude, or gone through its steps. */
  usesAltitude: boolean;
}

/** What a report has even without blocks. */
export interface ReportBasis extends ReportSubject {
  /** The names of the sections to write. */
  sections: string[];
  /** Null unless a section needs it; text if it cannot be computed, which says why. */
  altitude: { field: AltitudeField; budget: AltitudeBudget; plan: SurveyPlan; points: AltitudePoints } | string | null;
  /** In the order of the project's surveys; empty unless a section needs them. Text says why one cannot be processed. */
  surveys: ({ result: Response<"lines.result">; map: SurveyMap } | string)[];
  reliefOf(region: Region, width: number, height: number): ReliefImage;
}

export interface ReportInput extends ReportBasis {
  /** Of the project's method. */
  result: MethodResult;
  nogap: NogapResult;
  /** Of the methods that the sections need. */
  others: MethodResult[];
  /** Empty unless a section needs them. */
  blindTests: { scenario: Scenario; scores: BlindScore[] }[];
  /** Null unless a section needs them and places can be ranked. */
  nextStations: NextStations | null;
  /** Null unless a section needs them. */
  reductions: StationReductions | null;
  /** Null unless a section needs them and they can be had. */
  points: PointValue[] | null;
  offsets: SourceOffset[];
  geology: GeologyResult;
  stations: ReducedStations;
  errorCovariance(): ErrorCovariance | null;
}

export function withBlocks(input: ReportBasis): ReportInput | null {
  return input.hasBlocks ? (input as ReportInput) : null;
}

/** Slow work that is done only for a section that asks for it. */
export type Need = MethodName | "blindTests" | "nextStations" | "points" | "reductions" | "altitude" | "surveys";

export function usesCollocation({ methodsInUse }: ReportSubject): boolean {
  return methodsInUse.includes("auto") || methodsInUse.includes("collocation");
}
