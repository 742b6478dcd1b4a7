import { Plus, Trash2 } from "lucide-react";
import { useMemo } from "react";
import type { CollocationResult } from "../../shared/domain/method-results.ts";
import { fieldsOf, type ModelRecord, REFERENCE_FIELD } from "../../shared/domain/records.ts";
import { METHOD_SUMMARIES } from "../../shared/present/methods.ts";
import { fieldQuantity, QUANTITIES } from "../../shared/present/quantities.ts";
import { MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { chooseFile } from "../ui/file-dialog.tsx";
import { Warnings } from "../ui/layout.tsx";

async function importModel(): Promise<void> {
  const path = await chooseFile({
    mode: "open",
    title: "Import a satellite model",
    description: "ICGEM gravity model",
    extensions: ["gfc"],
  });
  if (path !== null) await act("models.import", { path });
}

export function ReferenceStep({ result }: { result: CollocationResult }) {
  const contents = useContents();
  const model = contents.models.at(0);
  const name = fieldsOf(contents).find(({ id }) => id === REFERENCE_FIELD)?.name;
  const quantity = useMemo(() => (name ? fieldQuantity(REFERENCE_FIELD, name) : QUANTITIES.stations), [name]);
  const controls = (
    <div className="section">
      {model && <ModelCard model={model} />}
      <div className="row">
        <Button icon={Plus} onClick={importModel}>
          {model ? "Another model…" : "Satellite model…"}
        </Button>
      </div>
      <p className="hint">
        An ICGEM .gfc file gives the long wavelengths, which helps most where there are no stations. Take a
        satellite-only model: a combined one may already hold your stations, which would flatter every test.
      </p>
      <MethodWarnings result={result} />
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Choose a satellite reference"
      guidance={METHOD_SUMMARIES.collocation.text}
      equations={["collocation"]}
      controls={controls}
    >
      <BlockMap result={result} quantity={quantity} showsStations />
    </StepLayout>
  );
}

function ModelCard({ model }: { model: ModelRecord }) {
  const [{ reference }, update] = useOptions("collocation");
  return (
    <div className="card">
      <div className="row">
        <div className="card-text">
          <strong>{model.name}</strong>
          <span className="hint">
            {model.file.name}, to degree {model.degree}
          </span>
        </div>
        <IconButton icon={Trash2} label="Remove the satellite model" onClick={() => act("models.remove", {})} />
      </div>
      <Checkbox
        label="Use it as the reference"
        checked={reference}
        onChange={(isUsed) => update({ reference: isUsed })}
      />
      <Warnings warnings={model.warnings} />
    </div>
  );
}
