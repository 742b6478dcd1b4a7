import { Plus } from "lucide-react";
import type { Survey } from "../../shared/domain/survey.ts";
import { Guide, type Steps } from "../guide/guide.tsx";
import { useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { NoAnswer } from "../ui/awaited.tsx";
import { Button } from "../ui/button.tsx";
import { Equations } from "../ui/equations.tsx";
import { Placeholder, Section, Workspace } from "../ui/layout.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { BudgetStep } from "./budget-step.tsx";
import { Calculator } from "./calculator.tsx";
import { CrossingsStep, LevellingStep } from "./crossing-steps.tsx";
import { importSurvey } from "./import-survey.tsx";
import { MapStep } from "./map-step.tsx";
import { CleaningStep, EotvosStep } from "./profile-steps.tsx";
import type { SurveyProps } from "./survey-context.ts";
import { SurveyControls, TracksStep } from "./tracks-step.tsx";

const STEPS: Steps<SurveyProps> = [
  ["Tracks", TracksStep],
  ["Eötvös", EotvosStep],
  ["Cleaning", CleaningStep],
  ["Budget", BudgetStep],
  ["Crossings", CrossingsStep],
  ["Levelling", LevellingStep],
  ["Map and blocks", MapStep],
];

export function LinesWorkspace() {
  const { surveys } = useContents();
  const chosenId = useView((view) => view.surveyId);
  const survey = surveys.find(({ id }) => id === chosenId) ?? surveys.at(-1);
  return survey ? <SurveyGuide key={survey.id} survey={survey} /> : <NoSurvey />;
}

function SurveyGuide({ survey }: { survey: Survey }) {
  const answer = useAwaitedAnswer("lines.result", { id: survey.id }, useContents());
  if (answer.value) return <Guide name="lines" steps={STEPS} props={{ survey, result: answer.value }} />;
  // The choices that may have left nothing to show stay within reach.
  return (
    <Workspace inspector={<SurveyControls survey={survey} />}>
      <NoAnswer answer={answer} />
    </Workspace>
  );
}

function NoSurvey() {
  const inspector = (
    <Section title="Plan a survey">
      <p>What errors of navigation would cost a reading on a gravity line that is yet to be run.</p>
      <Equations names={["eotvos", "eotvosError"]} />
      <Calculator />
    </Section>
  );
  return (
    <Workspace inspector={inspector}>
      <Placeholder>
        <p>Ship and aircraft lines give the sea and the coast their block means.</p>
        <p>Import MGD77, MGD77T, Geosoft XYZ, or tables with a line column or a file a line.</p>
        <Button look="primary" icon={Plus} onClick={() => importSurvey()}>
          Survey lines…
        </Button>
      </Placeholder>
    </Workspace>
  );
}
