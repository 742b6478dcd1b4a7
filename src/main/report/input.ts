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
import type { ProjectContents } from "../../shared/domain/records.ts";
import type { ReliefImage } from "../../shared/domain/relief.ts";

/** What is known of a project before anything is computed. */
export interface ReportSubject {
  contents: ProjectContents;
  /** The project's method, GAIN if there are profiles, and any method whose steps were gone through. */
  methodsInUse: MethodName[];
}

export interface ReportInput extends ReportSubject {
  /** The names of the sections to write. */
  sections: string[];
  /** Of the project's method. */
  result: MethodResult;
  nogap: NogapResult;
  /** Of the methods that the sections need. */
  others: MethodResult[];
  /** Empty unless a section needs them. */
  blindTests: { scenario: Scenario; scores: BlindScore[] }[];
  /** Null unless a section needs them and places can be ranked. */
  nextStations: NextStations | null;
  geology: GeologyResult;
  stations: ReducedStations;
  errorCovariance(): ErrorCovariance | null;
  reliefOf(region: Region, width: number, height: number): ReliefImage;
}

/** Slow work that is done only for a section that asks for it. */
export type Need = MethodName | "blindTests" | "nextStations";

export function usesCollocation({ methodsInUse }: ReportSubject): boolean {
  return methodsInUse.includes("auto") || methodsInUse.includes("collocation");
}
