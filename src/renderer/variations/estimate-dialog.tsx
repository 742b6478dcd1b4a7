import { useState } from "react";
import { DEFAULT_MAP_ERROR, type RecordOf } from "../../shared/domain/records.ts";
import { countOf } from "../../shared/text.ts";
import { call } from "../state/host.ts";
import { ask, Dialog } from "../ui/dialog.tsx";
import { type Choices, DraftField, parseTyped, SelectField } from "../ui/fields.tsx";
import { useSending } from "../ui/use-sending.ts";

interface EstimateDialogProps {
  blockIds: string[];
  existing: RecordOf<"estimates"> | undefined;
  close(): void;
}

export function editEstimate(blockIds: string[], existing: EstimateDialogProps["existing"]) {
  return ask((finish) => <EstimateDialog blockIds={blockIds} existing={existing} close={() => finish(null)} />);
}

const MAPS: Choices<boolean> = [
  [false, "A Bouguer map (code 3)"],
  [true, "A free-air map (code 4)"],
];

function EstimateDialog({ blockIds, existing, close }: EstimateDialogProps) {
  const [isFreeAir, setIsFreeAir] = useState(existing?.isFreeAir ?? false);
  const [valueText, setValueText] = useState(String(existing?.value ?? ""));
  const [errorText, setErrorText] = useState(String(existing?.error ?? DEFAULT_MAP_ERROR));
  const [note, setNote] = useState(existing?.note ?? "");
  const { send, problem, setProblem } = useSending(close);

  function apply() {
    const [value, error] = [parseTyped(valueText), parseTyped(errorText)];
    if (!Number.isFinite(value + error)) return setProblem("Give the mean and its error as numbers, in mGal.");
    const estimate = { value, error, isFreeAir, note };
    return send(call("blocks.estimate", { blockIds, estimate }));
  }

  return (
    <Dialog
      title={`Map estimate of ${countOf(blockIds.length, "block")}`}
      action={{ label: "Apply", run: apply }}
      problem={problem}
      onCancel={close}
    >
      <p>
        The block's mean as you read it off a map. Its error is the map's and that of your reading, added in squares.
      </p>
      <SelectField label="Read from" value={isFreeAir} choices={MAPS} onChange={setIsFreeAir} />
      <div className="row">
        <DraftField label="Mean anomaly, mGal" value={valueText} onChange={setValueText} />
        <DraftField label="Its error, mGal" value={errorText} onChange={setErrorText} />
      </div>
      <DraftField label="Note" value={note} placeholder="The map and its sheet" onChange={setNote} />
    </Dialog>
  );
}
