import { useState } from "react";
import type { LocalCorrection } from "../../shared/domain/records.ts";
import { Formula } from "../../shared/present/formula.tsx";
import { countOf } from "../../shared/text.ts";
import { call } from "../state/host.ts";
import { Button } from "../ui/button.tsx";
import { ask, Dialog } from "../ui/dialog.tsx";
import { DraftField, parseTyped } from "../ui/fields.tsx";
import { useSending } from "../ui/use-sending.ts";

export function editCorrection(blockIds: string[], existing: LocalCorrection | undefined) {
  return ask((finish) => <CorrectionDialog blockIds={blockIds} existing={existing} close={() => finish(null)} />);
}

interface CorrectionDialogProps {
  blockIds: string[];
  existing: LocalCorrection | undefined;
  close(): void;
}

function CorrectionDialog({ blockIds, existing, close }: CorrectionDialogProps) {
  const [valueText, setValueText] = useState(String(existing?.value ?? ""));
  const [errorText, setErrorText] = useState(String(existing?.error ?? ""));
  const [note, setNote] = useState(existing?.note ?? "");
  const { send, problem, setProblem } = useSending(close);
  const correct = (correction: Omit<LocalCorrection, "id"> | null) =>
    send(call("blocks.correct", { blockIds, correction }));

  function apply() {
    const [value, error] = [parseTyped(valueText), parseTyped(errorText)];
    if (!Number.isFinite(value + error)) return setProblem("Give the correction and its error as numbers, in mGal.");
    return correct({ value, error, note });
  }

  return (
    <Dialog
      title={`Local geologic correction of ${countOf(blockIds.length, "block")}`}
      action={{ label: "Apply", run: apply }}
      problem={problem}
      onCancel={close}
    >
      <p>
        The mean effect of local structure on the block: negative over a basin of light sediment, positive over dense
        rock. It is taken out of control before the fit, and added to a prediction. It overrules the correction from any
        structures there.
      </p>
      <div className="row">
        <DraftField label={<Formula>Correction g_L, mGal</Formula>} value={valueText} onChange={setValueText} />
        <DraftField label={<Formula>Its error e_L, mGal</Formula>} value={errorText} onChange={setErrorText} />
      </div>
      <DraftField
        label="Note"
        value={note}
        placeholder="The structure, and the source of the figure"
        onChange={setNote}
      />
      {existing && <Button onClick={() => correct(null)}>Remove the correction</Button>}
    </Dialog>
  );
}
