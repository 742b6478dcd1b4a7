import { useMemo, useState } from "react";
import { type AltitudeField, CONTINUATION_METHODS } from "../../shared/domain/altitude.ts";
import type { Position } from "../../shared/domain/geometry.ts";
import {
  CONTINUATION_NAMES,
  CONTINUATION_NOTES,
  fieldFacts,
  middleOf,
  settingFacts,
  templateLines,
} from "../../shared/present/altitude.ts";
import { formatSignificant } from "../../shared/text.ts";
import { ExportButton } from "../exporting/export-file.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { ClickTool, ToolHint } from "../map/tools.tsx";
import { Awaited } from "../ui/awaited.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { Facts, Warnings } from "../ui/layout.tsx";
import { FieldMap } from "./field-map.tsx";
import { useAltitude, useAltitudeOptions } from "./use-altitude.ts";

export function HeightField() {
  const [{ height }, update] = useAltitudeOptions();
  return (
    <NumberField label="Height above sea level, m" value={height} onCommit={(metres) => update({ height: metres })} />
  );
}

function Template({ field }: { field: AltitudeField }) {
  const [centre, setCentre] = useState<Position | null>(null);
  const lines = useMemo(
    () => templateLines(field, centre ?? middleOf(field)).map((points): MapLine => ({ points, look: "thin" })),
    [field, centre],
  );
  return (
    <>
      <LinesLayer lines={lines} />
      <ClickTool onClick={setCentre} />
      <ToolHint>Click to move the template.</ToolHint>
    </>
  );
}

export function HeightStep() {
  const [options, update] = useAltitudeOptions();
  const answer = useAltitude("altitude.field");
  const controls = (
    <div className="section">
      <HeightField />
      <SelectField
        label="Method"
        value={options.method}
        choices={[
          [null, "As suits the data"],
          ...CONTINUATION_METHODS.map((name) => [name, CONTINUATION_NAMES[name]] as const),
        ]}
        onChange={(method) => update({ method })}
      />
      {answer.value && (
        <>
          <p className="hint">{CONTINUATION_NOTES[answer.value.method]}</p>
          <Facts rows={settingFacts(answer.value)} />
          <Warnings warnings={answer.value.warnings} />
          <ExportButton what={{ kind: "altitude" }} noun="field" />
        </>
      )}
    </div>
  );
  return (
    <StepLayout
      title="Continue it to a height"
      guidance="Short waves fade first. Beyond the edges, the data are taken to fade to the mean of their border."
      equations={["continuation"]}
      controls={controls}
    >
      <Awaited answer={answer}>
        {(field) => (
          <FieldMap field={field} layer="values">
            {field.method === "template" && <Template field={field} />}
          </FieldMap>
        )}
      </Awaited>
    </StepLayout>
  );
}

export function ErrorStep() {
  const [options, update] = useAltitudeOptions();
  const answer = useAltitude("altitude.field");
  const correlation = answer.value?.errorCorrelation ?? null;
  const controls = answer.value && (
    <div className="section">
      {correlation === null ? (
        <p className="hint">The grid has no errors of its own, so the map holds only the terms that can be known.</p>
      ) : (
        <NumberField
          label="The errors' correlation halves in, km"
          value={options.errorCorrelation}
          whenEmpty={correlation > 0 ? `${formatSignificant(correlation)} if predicted, and else 0` : "0: independent"}
          onCommit={(errorCorrelation) => update({ errorCorrelation })}
          onClear={() => update({ errorCorrelation: null })}
        />
      )}
      <Facts rows={fieldFacts(answer.value)} />
      <ExportButton what={{ kind: "altitude" }} noun="field" />
    </div>
  );
  return (
    <StepLayout
      title="See where it can be trusted"
      guidance={
        "Independent errors of the blocks average out with height; errors that go together do not. The map adds those of " +
        "integration, of the plane, of topography, and of what lies beyond the edges."
      }
      equations={["propagation"]}
      controls={controls}
    >
      <Awaited answer={answer}>{(field) => <FieldMap field={field} layer="errors" />}</Awaited>
    </StepLayout>
  );
}
