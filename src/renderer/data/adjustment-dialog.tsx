import { useState } from "react";
import type { Source } from "../../shared/domain/records.ts";
import { call } from "../state/host.ts";
import { ask, Dialog } from "../ui/dialog.tsx";
import { DraftField, parseTyped } from "../ui/fields.tsx";
import { useSending } from "../ui/use-sending.ts";

export function adjustSource(source: Source) {
  return ask((finish) => <AdjustmentDialog source={source} close={() => finish(null)} />);
}

const typedOr = <Empty,>(text: string, whenEmpty: Empty) => (text.trim() === "" ? whenEmpty : parseTyped(text));

function AdjustmentDialog({ source: { id, name, adjustment }, close }: { source: Source; close(): void }) {
  const [errorText, setErrorText] = useState(String(adjustment?.error ?? ""));
  const [shiftText, setShiftText] = useState(String(adjustment?.shift ?? 0));
  const [scaleText, setScaleText] = useState(String(adjustment?.scale ?? 1));
  const { send, problem, setProblem } = useSending(close);

  function apply() {
    const typed = { error: typedOr(errorText, null), shift: typedOr(shiftText, 0), scale: typedOr(scaleText, 1) };
    if (Object.values(typed).some(Number.isNaN)) return setProblem("Give numbers, or leave a field empty.");
    return send(call("sources.update", { id, adjustment: typed }));
  }

  return (
    <Dialog title={`Adjust ${name}`} action={{ label: "Apply", run: apply }} problem={problem} onCancel={close}>
      <p>
        For a survey with a known fault. Each quantity is scaled about its own mean, as a wrong meter calibration needs,
        and then shifted, as a wrong datum needs: −14&nbsp;mGal for Potsdam. The error serves each row that has none of
        its own.
      </p>
      <div className="row">
        <DraftField label="Error, mGal" value={errorText} placeholder="Not given" onChange={setErrorText} />
        <DraftField label="Shift, mGal" value={shiftText} placeholder="0" onChange={setShiftText} />
        <DraftField label="Scale" value={scaleText} placeholder="1" onChange={setScaleText} />
      </div>
    </Dialog>
  );
}
