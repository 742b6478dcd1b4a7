import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { Profile } from "../../shared/domain/gain.ts";
import { type ContrastLaw, contrastAt, type Section } from "../../shared/domain/section.ts";
import { moveVertex, removeBody } from "../../shared/domain/section-editing.ts";
import { ExportButton } from "../exporting/export-file.tsx";
import { call } from "../state/host.ts";
import { useContents } from "../state/session.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { ask, Dialog } from "../ui/dialog.tsx";
import { NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { chooseFile, fileNameOf } from "../ui/file-dialog.tsx";
import { useSending } from "../ui/use-sending.ts";
import type { Picked } from "./section-editor.tsx";

interface SectionPanelProps {
  profile: Profile;
  picked: Picked;
  onPick(picked: Picked): void;
  onCommit(section: Section): unknown;
}

/** The picked body and vertex as numbers, which is also the way to them from the keyboard. */
export function BodyPanel({ profile: { section }, picked, onPick, onCommit }: SectionPanelProps) {
  const body = section.bodies[picked.body];
  if (!body) return null;
  const change = (changes: Partial<typeof body>) =>
    onCommit({ ...section, bodies: section.bodies.with(picked.body, { ...body, ...changes }) });
  const index = picked.vertex !== null && body.corners.includes(picked.vertex) ? picked.vertex : body.corners[0];
  const [distance, depth] = section.vertices[index];
  const remove = () => {
    onPick({ body: 0, vertex: null });
    return onCommit(removeBody(section, picked.body));
  };
  return (
    <>
      <div className="row bottom">
        <SelectField
          label="Body"
          value={picked.body}
          choices={section.bodies.map(({ name }, each) => [each, name])}
          onChange={(chosen) => onPick({ body: chosen, vertex: null })}
        />
        <TextField key={picked.body} label="Its name" value={body.name} onCommit={(name) => change({ name })} />
        <IconButton icon={Trash2} label="Remove the body" onClick={remove} />
      </div>
      <ContrastForm key={picked.body} law={body.contrast} onChange={(contrast) => change({ contrast })} />
      <div className="field-grid">
        <SelectField
          label="Vertex"
          value={index}
          choices={body.corners.map((corner, place) => [corner, String(place + 1)])}
          onChange={(vertex) => onPick({ ...picked, vertex })}
        />
        <NumberField
          label="Distance, km"
          value={distance}
          onCommit={(typed) => onCommit(moveVertex(section, index, [typed, depth]))}
        />
        <NumberField
          label="Depth, km"
          value={depth}
          onCommit={(typed) => onCommit(moveVertex(section, index, [distance, typed]))}
        />
      </div>
    </>
  );
}

/** A law of another kind that starts from the same contrast at the ground. */
function lawOfKind(kind: ContrastLaw["kind"], from: ContrastLaw): ContrastLaw {
  const at = (depth: number) => Number(contrastAt(from, depth).toFixed(3));
  if (kind === "constant") return { kind, value: at(0) };
  if (kind === "exponential") return { kind, surface: at(0), decay: 5 };
  return { kind, rows: [0, 2, 5].map((depth) => ({ depth, value: at(depth) })) };
}

function ContrastForm({ law, onChange }: { law: ContrastLaw; onChange(law: ContrastLaw): unknown }) {
  return (
    <>
      <div className="field-grid">
        <SelectField
          label="Contrast"
          value={law.kind}
          choices={[
            ["constant", "Constant"],
            ["table", "Tabulated"],
            ["exponential", "Exponential"],
          ]}
          onChange={(kind) => onChange(lawOfKind(kind, law))}
        />
        {law.kind === "constant" && (
          <NumberField label="Value, g/cm³" value={law.value} onCommit={(value) => onChange({ ...law, value })} />
        )}
        {law.kind === "exponential" && (
          <NumberField
            label="At top, g/cm³"
            value={law.surface}
            onCommit={(surface) => onChange({ ...law, surface })}
          />
        )}
        {law.kind === "exponential" && (
          <NumberField label="Decay, km" value={law.decay} onCommit={(decay) => onChange({ ...law, decay })} />
        )}
      </div>
      {law.kind === "table" && <ContrastRows rows={law.rows} onChange={(rows) => onChange({ ...law, rows })} />}
    </>
  );
}

type Rows = Extract<ContrastLaw, { kind: "table" }>["rows"];

function ContrastRows({ rows, onChange }: { rows: Rows; onChange(rows: Rows): unknown }) {
  const last = rows[rows.length - 1];
  return (
    <>
      {rows.map((row, index) => (
        <div key={index} className="row bottom">
          <NumberField
            label="At depth, km"
            value={row.depth}
            onCommit={(depth) => onChange(rows.with(index, { ...row, depth }))}
          />
          <NumberField
            label="Value, g/cm³"
            value={row.value}
            onCommit={(value) => onChange(rows.with(index, { ...row, value }))}
          />
          <IconButton
            icon={Trash2}
            label={`Remove row ${index + 1}`}
            disabled={rows.length === 1}
            onClick={() => onChange(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button icon={Plus} onClick={() => onChange([...rows, { ...last, depth: last.depth + 1 }])}>
        Add a depth
      </Button>
    </>
  );
}

/** Ways to fill a section other than by drawing, and out again. */
export function SectionFiles({ profile: { id, section } }: { profile: Profile }) {
  const hasFields = useContents().grids.some((grid) => grid.quantity === "field");
  const importModel = async () => {
    const path = await chooseFile({
      mode: "open",
      title: "Import a talwani2d model",
      description: "talwani2d model",
      extensions: ["txt", "mod", "gmt", "dat"],
    });
    if (path !== null) await ask((finish) => <ModelDialog id={id} path={path} close={() => finish(null)} />);
  };
  return (
    <div className="row">
      <Button
        disabled={!hasFields}
        title={hasFields ? undefined : "Import a field of basement depth in Data first"}
        onClick={() => ask((finish) => <SeedDialog id={id} close={() => finish(null)} />)}
      >
        Seed from basement…
      </Button>
      <Button icon={Plus} title="Import a model in the form of GMT's talwani2d" onClick={importModel}>
        talwani2d model…
      </Button>
      <ExportButton what={{ kind: "section", id }} noun="model" disabled={section.bodies.length === 0} />
    </div>
  );
}

function SeedDialog({ id, close }: { id: string; close(): void }) {
  const fields = useContents().grids.filter((grid) => grid.quantity === "field");
  const [gridId, setGridId] = useState((fields.find(({ name }) => /base|sedim/i.test(name)) ?? fields[0]).id);
  const [unit, setUnit] = useState<"km" | "m">("km");
  const { send, problem } = useSending(close);
  const run = () => send(call("profiles.seed", { id, gridId, unit }));
  return (
    <Dialog
      title="Seed the section from basement depth"
      action={{ label: "Replace the section", run }}
      problem={problem}
      onCancel={close}
    >
      <p>
        Each basin under the profile becomes a body, from the ground down to the basement. Set its contrast afterwards.
      </p>
      <div className="row">
        <SelectField
          label="Depth below the ground"
          value={gridId}
          choices={fields.map((field) => [field.id, field.name])}
          onChange={setGridId}
        />
        <SelectField
          label="Its unit"
          value={unit}
          choices={[
            ["km", "km"],
            ["m", "m"],
          ]}
          onChange={setUnit}
        />
      </div>
    </Dialog>
  );
}

function ModelDialog({ id, path, close }: { id: string; path: string; close(): void }) {
  const [densityUnit, setDensityUnit] = useState<"kg/m3" | "g/cm3">();
  const { send, problem } = useSending(close);
  const run = () => send(call("profiles.importSection", { id, path, densityUnit }));
  return (
    <Dialog
      title={`Import ${fileNameOf(path)}`}
      action={{ label: "Replace the section", run }}
      problem={problem}
      onCancel={close}
    >
      <p>Distances are in metres from the profile's start, and depths in metres below the ground.</p>
      <SelectField
        label="Density unit"
        value={densityUnit}
        choices={[
          [undefined, "kg/m³, if plausible"],
          ["kg/m3", "kg/m³"],
          ["g/cm3", "g/cm³"],
        ]}
        onChange={setDensityUnit}
      />
    </Dialog>
  );
}
