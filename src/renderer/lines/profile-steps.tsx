import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { Processing, Survey } from "../../shared/domain/survey.ts";
import { describeEotvosCheck, flagsTable } from "../../shared/present/survey.ts";
import { cleaningProfiles, motionProfiles, stackedProfiles } from "../../shared/present/survey-profiles.ts";
import { countOf } from "../../shared/text.ts";
import { StepLayout } from "../guide/guide.tsx";
import { act } from "../state/notices.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Checkbox, type Choices, SelectField } from "../ui/fields.tsx";
import { Message } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { ChoiceField } from "./choice-field.tsx";
import { importBase } from "./import-survey.tsx";
import { LineChoice, LinkedProfiles } from "./line-views.tsx";
import { change, pickLine, type SurveyProps } from "./survey-context.ts";

const READINGS: Choices<Processing["reading"]> = [
  ["value", "The file's anomaly"],
  ["gravity", "Observed gravity"],
];

const EOTVOS_CHOICES: Choices<Processing["eotvos"]> = [
  ["included", "Is in the readings already"],
  ["add", "Is to be added, from navigation"],
  ["replace", "Is in them, but is to be replaced"],
];

function EotvosControls({ survey, result }: SurveyProps) {
  const { arrays, processing } = survey;
  const check = describeEotvosCheck(result);
  return (
    <>
      <SelectField
        label="Start from"
        value={processing.reading}
        choices={READINGS.filter(([name]) => arrays[name] || name === processing.reading)}
        onChange={(reading) => change(survey, { reading })}
      />
      <SelectField
        label="The Eötvös correction"
        value={processing.eotvos}
        choices={EOTVOS_CHOICES.filter(([name]) => name !== "replace" || arrays.eotvos)}
        onChange={(eotvos) => change(survey, { eotvos })}
      />
      {check && <Message kind="info">{check}</Message>}
    </>
  );
}

export function EotvosStep(props: SurveyProps) {
  const { survey, result } = props;
  const [showsMotion, setShowsMotion] = useState(false);
  const controls = (
    <div className="section">
      <LineChoice result={result} />
      {result.hasTimes && (
        <Checkbox label="Show speed and heading instead" checked={showsMotion} onChange={setShowsMotion} />
      )}
      {survey.quantity === "gravity" ? (
        <EotvosControls {...props} />
      ) : (
        <p className="hint">A magnetometer needs no such correction.</p>
      )}
      {!result.hasTimes && (
        <Message kind="warning">These lines have no times, and so no speed or Eötvös correction.</Message>
      )}
    </div>
  );
  return (
    <StepLayout
      title="Correct for the vessel's motion"
      guidance={
        "Going east lightens the meter. Each step in the correction should cancel one in the observed gravity; one that shows " +
        "in the anomaly is an error of navigation. Click a plot or the map to mark a place in both."
      }
      equations={["eotvos"]}
      controls={controls}
    >
      <LinkedProfiles {...props} plotsOf={showsMotion ? motionProfiles : stackedProfiles} />
    </StepLayout>
  );
}

function BaseControls({ survey: { id, base } }: { survey: Survey }) {
  if (!base) {
    return (
      <div className="row">
        <Button icon={Plus} onClick={() => importBase(id)}>
          Base record…
        </Button>
        <span className="hint">Or fit the diurnal in step 6.</span>
      </div>
    );
  }
  return (
    <div className="row">
      <span className="card-text">The diurnal variation of {base.file.name} is taken off.</span>
      <IconButton icon={Trash2} label="Remove the base record" onClick={() => act("surveys.removeBase", { id })} />
    </div>
  );
}

export function CleaningStep(props: SurveyProps) {
  const { survey, result } = props;
  const { despike, eotvos } = survey.processing;
  const spikes = result.flags.filter(({ kind }) => kind === "spike");
  const showSpike = ([id]: string[]) =>
    pickLine(
      Math.max(
        result.lines.findIndex(({ name }) => name === spikes[Number(id)].line),
        0,
      ),
    );
  const controls = (
    <div className="section">
      <LineChoice result={result} />
      <Checkbox
        label="Take out spikes"
        checked={despike}
        onChange={(isWanted) => change(survey, { despike: isWanted })}
      />
      {despike && (
        <>
          <ChoiceField
            survey={survey}
            name="spikeLimit"
            label={`Larger than, ${result.unit}`}
            whenEmpty={result.spikeLimit}
          />
          <p className="hint">{countOf(result.counts.spike, "spike")} taken out.</p>
        </>
      )}
      {survey.quantity === "magnetic" ? (
        <BaseControls survey={survey} />
      ) : (
        <ChoiceField
          survey={survey}
          name="smoothingSeconds"
          label="Smooth the Eötvös correction over, s"
          whenEmpty={result.smoothingSeconds}
        />
      )}
      {survey.quantity === "gravity" && eotvos === "included" && (
        <p className="hint">
          The readings hold a correction of their own, so smoothing this one leaves them as they are.
        </p>
      )}
    </div>
  );
  return (
    <StepLayout
      title="Take out what is too quick to be real"
      guidance="A spike is one reading that stands out from both neighbours. Smooth the correction about as much as the meter smooths gravity."
      equations={["secondDifference"]}
      controls={controls}
      table={spikes.length > 0 && <PlainTable table={flagsTable(spikes)} onSelect={showSpike} />}
    >
      <LinkedProfiles {...props} plotsOf={cleaningProfiles} />
    </StepLayout>
  );
}
