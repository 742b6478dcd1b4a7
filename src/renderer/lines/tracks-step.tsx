import { Plus, Trash2 } from "lucide-react";
import { useMemo, useState } from "react";
import type { Survey } from "../../shared/domain/survey.ts";
import { countFacts, describeSurvey, flagsTable, linesTable } from "../../shared/present/survey.ts";
import { countOf } from "../../shared/text.ts";
import { StepLayout } from "../guide/guide.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Checkbox, SelectField } from "../ui/fields.tsx";
import { Facts, Warnings } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { ChoiceField } from "./choice-field.tsx";
import { importSurvey } from "./import-survey.tsx";
import { LineTable } from "./line-views.tsx";
import { change, type SurveyProps, usePick } from "./survey-context.ts";
import { TrackMap } from "./track-map.tsx";

function showSurvey(surveyId: string | null): void {
  useView.setState({ surveyId, linePick: { line: 0, distance: null } });
}

export function SurveyControls({ survey, usualGap }: { survey: Survey; usualGap?: number }) {
  const { surveys } = useContents();
  const { omittedLines } = survey.processing;
  return (
    <div className="section">
      <div className="row bottom">
        <SelectField
          label="Survey"
          value={survey.id}
          choices={surveys.map(({ id, name }) => [id, name])}
          onChange={showSurvey}
        />
        <IconButton
          icon={Trash2}
          label={`Remove ${survey.name}`}
          onClick={() => act("lines.remove", { id: survey.id })}
        />
      </div>
      <p className="hint">{describeSurvey(survey)}</p>
      <div className="row">
        <Button icon={Plus} onClick={() => importSurvey(survey.id)}>
          More lines…
        </Button>
        <Button icon={Plus} onClick={() => importSurvey().then(() => showSurvey(null))}>
          Another survey…
        </Button>
      </div>
      <div className="row">
        <ChoiceField survey={survey} name="maxGapKm" label="Longest gap, km" whenEmpty={usualGap || "Ten steps"} />
        <ChoiceField survey={survey} name="maxGapMinutes" label="Longest gap, minutes" />
      </div>
      <div className="row">
        <ChoiceField survey={survey} name="leastKnots" label="Least speed, knots" />
        <ChoiceField survey={survey} name="turnDegrees" label="Split at turns over, °" whenEmpty="Never" />
      </div>
      {omittedLines.length > 0 && (
        <Button title={omittedLines.join(", ")} onClick={() => change(survey, { omittedLines: [] })}>
          Take back {countOf(omittedLines.length, "left-out line")}
        </Button>
      )}
    </div>
  );
}

export function TracksStep({ survey, result }: SurveyProps) {
  const [showsFlags, setShowsFlags] = useState(false);
  const { importedName } = result.lines[usePick({ result }).line];
  const [lines, flags] = useMemo(() => [linesTable(result), flagsTable(result.flags)], [result]);
  const omit = () => change(survey, { omittedLines: [...survey.processing.omittedLines, importedName] });
  const controls = (
    <>
      <SurveyControls survey={survey} usualGap={result.maxGapKm} />
      <div className="section">
        <Facts rows={countFacts(result)} />
        {result.flags.length > 0 && (
          <Checkbox label="List the flagged readings" checked={showsFlags} onChange={setShowsFlags} />
        )}
        <Button onClick={omit}>Leave out line {importedName}</Button>
        <Warnings warnings={survey.warnings} />
      </div>
    </>
  );
  return (
    <StepLayout
      title="Check the tracks"
      guidance="Lines are split at gaps. Bad fixes and time on station are left out; the raw readings are never changed."
      equations={["speed"]}
      controls={controls}
      table={
        showsFlags && result.flags.length > 0 ? (
          <PlainTable table={flags} />
        ) : (
          <LineTable result={result} table={lines} />
        )
      }
    >
      <TrackMap result={result} />
    </StepLayout>
  );
}
