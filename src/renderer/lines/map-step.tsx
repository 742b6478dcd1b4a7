import { Send } from "lucide-react";
import { useMemo, useState } from "react";
import { describeBlockSize } from "../../shared/domain/blocks.ts";
import { describePrecision, mapLook } from "../../shared/present/survey.ts";
import { countOf } from "../../shared/text.ts";
import { ExportButton } from "../exporting/export-file.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { GridMap } from "../map/grid-map.tsx";
import { LinesLayer } from "../map/overlays.tsx";
import { act, notify } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { NoAnswer } from "../ui/awaited.tsx";
import { Button } from "../ui/button.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { Message, Placeholder } from "../ui/layout.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { ChoiceField } from "./choice-field.tsx";
import type { SurveyProps } from "./survey-context.ts";
import { trackLines } from "./track-map.tsx";

/** The tracks of more would hide the map. */
const FEW_LINES = 20;

function Sending({ survey, result: { sending } }: SurveyProps) {
  const { blockSize } = useContents().settings;
  async function send() {
    const sent = await act("lines.send", { id: survey.id });
    if (sent) notify("done", `Sent ${countOf(sent.answer.count, "station")} to the block means.`);
  }
  return (
    <>
      <p className="hint">
        The lines become a source of stations in Data. However dense it is, each line weighs as one reading in a{" "}
        {describeBlockSize(blockSize)} block, with the survey's precision as its error.
      </p>
      {sending === "current" && <Message kind="done">The block means hold this survey as it is.</Message>}
      {sending === "stale" && (
        <Message kind="warning">The block means hold this survey as it was before a change.</Message>
      )}
      <Button look="primary" icon={Send} disabled={sending === "current"} onClick={send}>
        Send to the block means
      </Button>
    </>
  );
}

export function MapStep(props: SurveyProps) {
  const { survey, result } = props;
  const answer = useAwaitedAnswer("lines.map", { id: survey.id }, survey);
  const surface = answer.value;
  const [showsTracks, setShowsTracks] = useState(result.lines.length <= FEW_LINES);
  const layer = useMemo(() => surface && { surface, look: mapLook(survey, result) }, [surface, survey, result]);
  const tracks = useMemo(() => trackLines(result), [result]);
  const controls = (
    <div className="section">
      <Message kind="info">{describePrecision(result)}</Message>
      <ChoiceField
        survey={survey}
        name="contourInterval"
        label={`Contour interval, ${result.unit}`}
        whenEmpty="Automatic"
      />
      {(survey.processing.contourInterval ?? Infinity) < result.leastInterval && (
        <Message kind="warning">Contours as close as that draw the survey's errors as if they were geology.</Message>
      )}
      {survey.quantity === "gravity" && <Sending {...props} />}
      <ExportButton what={{ kind: "readings", id: survey.id }} noun="readings" />
    </div>
  );
  return (
    <StepLayout
      title="Map it, and pass it on"
      guidance="The map runs straight between the lines, is no better than their spacing, and is blank far from them."
      equations={survey.quantity === "gravity" ? ["misclosureBound", "lineWeight"] : ["misclosureBound"]}
      controls={controls}
    >
      {layer ? (
        <GridMap
          layer={layer}
          unit={result.unit}
          toolbar={<Checkbox label="Tracks" checked={showsTracks} onChange={setShowsTracks} />}
        >
          {showsTracks && <LinesLayer lines={tracks} />}
        </GridMap>
      ) : answer.isPending || answer.error ? (
        <NoAnswer answer={answer} />
      ) : (
        <Placeholder>The lines span no area, so there is nothing to contour.</Placeholder>
      )}
    </StepLayout>
  );
}
