import type { Request } from "../../shared/api.ts";
import {
  GEOLOGIC_INPUTS,
  type GeologicInput,
  needsTerrain,
  REACH_KM,
  type Reductions,
} from "../../shared/domain/reductions.ts";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { Checkbox, type Choices, NumberField, SelectField } from "../ui/fields.tsx";
import { Section } from "../ui/layout.tsx";

type NamesOf<Value> = { [Name in keyof Reductions]: Reductions[Name] extends Value ? Name : never }[keyof Reductions];

export function changeReductions(changes: Request<"stations.setReductions">) {
  return act("stations.setReductions", changes);
}

function Switch({ name, label }: { name: NamesOf<boolean>; label: string }) {
  const { reductions } = useContents().settings;
  return <Checkbox label={label} checked={reductions[name]} onChange={(isOn) => changeReductions({ [name]: isOn })} />;
}

function Constant({ name, label }: { name: NamesOf<number>; label: string }) {
  const { reductions } = useContents().settings;
  return (
    <NumberField label={label} value={reductions[name]} onCommit={(value) => changeReductions({ [name]: value })} />
  );
}

export function TermOptions() {
  const { reductions } = useContents().settings;
  return (
    <Section title="Terms and anomalies">
      <p className="hint">
        Each adds its terms to the stations' map, table and export. The first two and the last also change the
        predictions, as does curvature with the last.
      </p>
      <Switch name="secondOrder" label="Second-order free-air term" />
      <Switch name="atmosphere" label="Atmospheric term" />
      <Switch name="terrain" label={`Terrain correction to ${REACH_KM} km`} />
      {needsTerrain(reductions) && !reductions.terrain && (
        <p className="hint">It is computed in any case, for the options below.</p>
      )}
      <Switch name="curvature" label="Curvature of the Earth" />
      <Switch name="marine" label="Marine Bouguer anomaly" />
      <Switch name="airy" label="Airy-Heiskanen anomaly" />
      {reductions.airy && (
        <div className="row">
          <Constant name="crustThickness" label="Crust, km" />
          <Constant name="rootContrast" label="Contrast, g/cm³" />
        </div>
      )}
      <Switch name="pratt" label="Pratt-Hayford anomaly" />
      {reductions.pratt && <Constant name="compensationDepth" label="Depth of compensation, km" />}
      <Switch name="predictOnComplete" label="Predict on complete Bouguer anomalies" />
      {reductions.predictOnComplete && (
        <p className="hint">
          The local elevation correction is left out, and free-air means get each block's mean terrain term back.
        </p>
      )}
    </Section>
  );
}

export function GeologicOptions() {
  const { sedimentDensity, basementDepth } = useContents().settings.reductions;
  return (
    <Section title="Geologic correction">
      <GeologicChoice name="rockDensity" label="Density above sea level" first={2.4} />
      <GeologicChoice name="sedimentDensity" label="Density below sea level" first={2.4} />
      {sedimentDensity && (
        <>
          <GeologicChoice name="basementDepth" label="Basement below sea level" first={1} />
          {!basementDepth && <p className="hint">Say how deep that density reaches.</p>}
          <Constant name="basementDensity" label="Basement density, g/cm³" />
        </>
      )}
    </Section>
  );
}

/** `first` is the value that is offered when one value is chosen. */
function GeologicChoice({ name, label, first }: { name: GeologicInput; label: string; first: number }) {
  const { settings, grids } = useContents();
  const input = settings.reductions[name];
  const { unit } = GEOLOGIC_INPUTS[name];
  const fields = grids.filter(({ quantity }) => quantity === "field");
  const choices: Choices<string> = [
    ["none", "Not used"],
    ["value", "One value"],
    ...fields.map((field) => [field.id, `${field.name}, as ${unit}`] as const),
  ];
  const setValue = (value: number) => changeReductions({ [name]: { kind: "value", value } });
  const choose = (choice: string) => {
    if (choice === "value") return setValue(first);
    return changeReductions({ [name]: choice === "none" ? null : { kind: "field", gridId: choice } });
  };
  const chosen = input?.kind === "field" ? input.gridId : (input?.kind ?? "none");
  return (
    <div className="row bottom">
      <SelectField label={label} value={chosen} choices={choices} onChange={choose} />
      {input?.kind === "value" && <NumberField label={`Value, ${unit}`} value={input.value} onCommit={setValue} />}
    </div>
  );
}
