import { Pin, PinOff } from "lucide-react";
import type { Results } from "../../shared/domain/results.ts";
import { SelectionPanel } from "../blocks/selection-panel.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { editPin } from "./pin-dialog.tsx";

/** The selection panel, with the means to pin the selected blocks and to release them. */
export function PinningPanel({ result }: { result: Results }) {
  const selection = useView((view) => view.blocks);
  const blockIds = result.blocks.map(({ id }) => id).filter((id) => selection.has(id));
  const pins = useContents().pins.filter(({ id }) => selection.has(id));
  const unpin = () => act("blocks.pin", { blockIds: pins.map(({ id }) => id), pin: null });
  return (
    <SelectionPanel result={result}>
      <Button icon={Pin} onClick={() => editPin(blockIds, pins[0])}>
        Pin…
      </Button>
      {pins.length > 0 && (
        <Button icon={PinOff} onClick={unpin}>
          Unpin
        </Button>
      )}
    </SelectionPanel>
  );
}
