import { useState } from "react";
import type { BlockId } from "../../shared/domain/blocks.ts";
import { METHOD_NAMES } from "../../shared/domain/methods.ts";
import type { RecordOf } from "../../shared/domain/records.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { countOf } from "../../shared/text.ts";
import { call } from "../state/host.ts";
import { useContents } from "../state/session.ts";
import { ask, Dialog } from "../ui/dialog.tsx";
import { type Choices, DraftField, parseTyped, SelectField } from "../ui/fields.tsx";
import { Message } from "../ui/layout.tsx";
import { useSending } from "../ui/use-sending.ts";

type Pin = RecordOf<"pins">;

const SOURCES: Choices<Pin["method"]> = [
  [null, "A typed value"],
  ...METHOD_NAMES.filter((name) => name !== "auto").map((name) => [name, METHOD_LABELS[name]] as const),
];

export function editPin(blockIds: BlockId[], existing: Pin | undefined) {
  return ask((finish) => <PinDialog blockIds={blockIds} existing={existing} close={() => finish(null)} />);
}

interface PinDialogProps {
  blockIds: BlockId[];
  existing: Pin | undefined;
  close(): void;
}

function PinDialog({ blockIds, existing, close }: PinDialogProps) {
  const projectMethod = useContents().settings.method;
  const [method, setMethod] = useState(existing?.method ?? null);
  const [valueText, setValueText] = useState(String(existing?.bouguer?.value ?? ""));
  const [errorText, setErrorText] = useState(String(existing?.bouguer?.error ?? ""));
  const [note, setNote] = useState(existing?.note ?? "");
  const { send, problem, setProblem } = useSending(close);

  function apply() {
    const bouguer = method ? null : { value: parseTyped(valueText), error: parseTyped(errorText) };
    if (bouguer && !Number.isFinite(bouguer.value + bouguer.error))
      return setProblem("Give the anomaly and its error as numbers, in mGal.");
    return send(call("blocks.pin", { blockIds, pin: { method, bouguer, note } }));
  }

  return (
    <Dialog
      title={`Pin ${countOf(blockIds.length, "block")}`}
      action={{ label: "Pin", run: apply }}
      problem={problem}
      onCancel={close}
    >
      <p>
        A pin overrules what Auto would give. A pinned method follows later changes to the data; a typed value stays as
        it is. Neither affects any other block.
      </p>
      <SelectField label="Pin to" value={method} choices={SOURCES} onChange={setMethod} />
      {method === null && (
        <div className="row">
          <DraftField label="Bouguer anomaly, mGal" value={valueText} onChange={setValueText} />
          <DraftField label="Its error, mGal" value={errorText} onChange={setErrorText} />
        </div>
      )}
      <DraftField label="Note" value={note} placeholder="Why, for the report" onChange={setNote} />
      {projectMethod !== "auto" && (
        <Message kind="warning">
          The project's method is {METHOD_LABELS[projectMethod]}. The pin will count once you change it to Auto.
        </Message>
      )}
    </Dialog>
  );
}
