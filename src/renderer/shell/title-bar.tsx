import { History, Redo2, Undo2 } from "lucide-react";
import { useSnapshot } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { ask, Dialog } from "../ui/dialog.tsx";
import { COMMANDS } from "./commands.tsx";
import logo from "./logo.svg";

export function TitleBar() {
  const { contents, readOnly, undoLabel, redoLabel } = useSnapshot();
  const showHistory = () => ask((finish) => <HistoryDialog close={() => finish(null)} />);
  return (
    <header className="title-bar">
      <img src={logo} alt="Isogal" width={24} height={24} />
      <h1>{contents.settings.title}</h1>
      {contents.settings.simulated && <span className="badge warning">Simulated data</span>}
      {readOnly && <span className="badge warning">Read-only</span>}
      <span className="spacer" />
      <IconButton
        icon={Undo2}
        label={undoLabel ? `Undo: ${undoLabel}` : "Nothing to undo"}
        disabled={!undoLabel}
        onClick={COMMANDS.undo}
      />
      <IconButton
        icon={Redo2}
        label={redoLabel ? `Redo: ${redoLabel}` : "Nothing to redo"}
        disabled={!redoLabel}
        onClick={COMMANDS.redo}
      />
      <IconButton icon={History} label="History" onClick={showHistory} />
      <span className="divider" />
      <Button look="quiet" onClick={COMMANDS.new}>
        New…
      </Button>
      <Button look="quiet" onClick={COMMANDS.open}>
        Open…
      </Button>
      <Button look={readOnly ? "primary" : "quiet"} onClick={COMMANDS["save-as"]}>
        Save as…
      </Button>
      <Button look="quiet" onClick={COMMANDS.compare}>
        Compare with…
      </Button>
      <Button look="quiet" onClick={COMMANDS.close}>
        Close project
      </Button>
    </header>
  );
}

function HistoryDialog({ close }: { close(): void }) {
  const { value: entries } = useAnswer("project.history", {});
  return (
    <Dialog title="History" onCancel={close}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: with the focus, the arrow keys scroll it */}
      <ol className="history" aria-label="Edits, latest first" tabIndex={0}>
        {entries?.toReversed().map(({ label, author, time, undone }, index) => (
          <li key={index}>
            {undone ? <s>{label}</s> : label}
            <span className="hint">{`${undone ? "Undone · " : ""}${author} · ${new Date(time).toLocaleString()}`}</span>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
