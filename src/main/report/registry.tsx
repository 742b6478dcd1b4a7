import type { ReactNode } from "react";
import { METHOD_NAMES, type MethodName } from "../../shared/domain/methods.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { type Need, type ReportBasis, type ReportInput, type ReportSubject, usesCollocation } from "./input.ts";
import { Altitude } from "./sections/altitude.tsx";
import { BlindTests } from "./sections/blind-tests.tsx";
import { BlockValues } from "./sections/block-values.tsx";
import { Decisions, Notebook } from "./sections/decisions.tsx";
import { Derivations } from "./sections/derivations.tsx";
import { ErrorBudget } from "./sections/error-budget.tsx";
import { Geology } from "./sections/geology.tsx";
import { Inputs } from "./sections/inputs.tsx";
import { Maps } from "./sections/maps.tsx";
import { Conventions } from "./sections/method.tsx";
import { PlacesToMeasure } from "./sections/next-stations.tsx";
import { OtherMethod } from "./sections/other-methods.tsx";
import { Points } from "./sections/points.tsx";
import { hasReductions, Reductions } from "./sections/reductions.tsx";
import { References } from "./sections/references.tsx";
import { Summary } from "./sections/summary.tsx";
import { Surveys } from "./sections/surveys.tsx";

export interface Section {
  /** For `--sections` and the project file, so it never changes. */
  name: string;
  title: string;
  /** One of the two: a section about the blocks, or one that does without them. */
  body?(input: ReportInput): ReactNode;
  plainBody?(input: ReportBasis): ReactNode;
  /** Whether the project has anything to put in it. Without this, always. */
  when?(subject: ReportSubject): boolean;
  needs?: Need;
}

function methodSection(method: MethodName): Section {
  return {
    ...(method === "gain"
      ? { name: "profiles", title: "GAIN profiles" }
      : { name: method, title: METHOD_LABELS[method] }),
    body: (input) => <OtherMethod input={input} method={method} />,
    when: ({ methodsInUse }) => methodsInUse.includes(method),
    needs: method,
  };
}

const hasStructures = ({ contents }: ReportSubject) => contents.structures.length > 0;
const hasBlindTests = ({ contents }: ReportSubject) => contents.settings.blindTests.length > 0;
const hasPoints = ({ contents }: ReportSubject) => contents.points.length > 0;
const hasSurveys = ({ contents }: ReportSubject) => contents.surveys.length > 0;
const hasNotebook = ({ contents }: ReportSubject) => contents.notes.length + contents.plots.length > 0;

/** Every section, in order. The window's list, `--sections` and the table of contents all come from here. */
export const SECTIONS: Section[] = [
  { name: "summary", title: "Summary", body: Summary },
  { name: "inputs", title: "Inputs", plainBody: Inputs },
  { name: "conventions", title: "Conventions and NOGAP", body: Conventions },
  { name: "reductions", title: "Reductions", body: Reductions, when: hasReductions, needs: "reductions" },
  { name: "maps", title: "Maps", body: Maps },
  { name: "geology", title: "Local geologic corrections", body: Geology, when: hasStructures },
  { name: "predictors", title: "Basic predictors", body: Derivations },
  { name: "error-budget", title: "Error budget of NOGAP", body: ErrorBudget },
  ...METHOD_NAMES.filter((method) => method !== "nogap").map(methodSection),
  { name: "points", title: "Values at points", body: Points, when: hasPoints, needs: "points" },
  { name: "blind-tests", title: "Blind tests", body: BlindTests, when: hasBlindTests, needs: "blindTests" },
  {
    name: "next-stations",
    title: "Where to measure next",
    body: PlacesToMeasure,
    when: usesCollocation,
    needs: "nextStations",
  },
  {
    name: "altitude",
    title: "Gravity at altitude",
    plainBody: Altitude,
    when: ({ usesAltitude }) => usesAltitude,
    needs: "altitude",
  },
  { name: "lines", title: "Survey lines", plainBody: Surveys, when: hasSurveys, needs: "surveys" },
  { name: "decisions", title: "Decisions and exclusions", body: Decisions },
  { name: "notes", title: "Notes and saved plots", plainBody: Notebook, when: hasNotebook },
  { name: "blocks", title: "Block values", body: BlockValues },
  { name: "references", title: "References", plainBody: References },
];

export function hasContent(section: Section, subject: ReportSubject): boolean {
  return (subject.hasBlocks || !section.body) && (section.when?.(subject) ?? true);
}
