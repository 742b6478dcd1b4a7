import { type ReactNode, useState } from "react";
import type { FileRequest } from "../../shared/bridge.ts";
import { TABLE_EXTENSIONS, type TableKind, type TableOptions, type TablePreview } from "../../shared/domain/tables.ts";
import { countOf } from "../../shared/text.ts";
import { JobProgress } from "../shell/status-bar.tsx";
import { bridge } from "../state/host.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { FileDialog, fileNameOf } from "../ui/file-dialog.tsx";
import { Message, Warnings } from "../ui/layout.tsx";
import { useSending } from "../ui/use-sending.ts";
import { PreviewTable } from "./preview-table.tsx";
import { TableSettings } from "./table-settings.tsx";

const ROW_NOUNS: Record<TableKind, string> = {
  stations: "station",
  means: "block mean",
  field: "point",
  lines: "reading",
  base: "reading",
  points: "point",
};

const GEOID_REQUEST: FileRequest = {
  mode: "open",
  title: "Choose a geoid grid",
  description: "Geoid heights in metres",
  extensions: ["nc", "grd", "tif", "gri", "gdf", "asc", ...TABLE_EXTENSIONS],
};

interface TableDialogProps {
  path: string;
  kind: TableKind;
  /** What is known before the analyst says anything. */
  given?: TableOptions;
  /** For survey lines: the other files, and what the analyst says that they hold. */
  survey?: { alongWith: string[]; quantity: TablePreview["quantity"] };
  /** Further choices, shown above the rows. */
  renderChoices?(preview: TablePreview | null | undefined): ReactNode;
  /** Rejects if the import is refused. */
  onImport(options: TableOptions, preview: TablePreview | null): Promise<unknown>;
  close(): void;
}

/** Shows how a table would be read, and lets the analyst correct each guess. */
export function TableDialog({ path, kind, given = {}, survey, renderChoices, onImport, close }: TableDialogProps) {
  // Only what the analyst has said, so that the rest is guessed afresh after each correction.
  const [options, setOptions] = useState(given);
  const [isChoosingGeoid, setIsChoosingGeoid] = useState(false);
  const { send, isSending, problem: refusal, setProblem: setRefusal } = useSending(close);
  const { value: preview, error, isPending } = useAnswer("tables.preview", { path, kind, options, ...survey });
  const problem = error ?? preview?.problem ?? refusal;

  const change = (changes: TableOptions) => {
    setRefusal(null);
    const makesOtherColumns = ["delimiter", "encoding", "widths", "sheet"].some((name) => name in changes);
    setOptions({ ...options, ...(makesOtherColumns && { columns: undefined }), ...changes });
  };
  const takeGeoid = (geoid: string | null) => {
    setIsChoosingGeoid(false);
    if (geoid) change({ geoid });
  };
  const chooseGeoid = () => bridge.chooseFile?.(GEOID_REQUEST).then(takeGeoid) ?? setIsChoosingGeoid(true);
  const run = () => send(onImport(options, preview));
  const label = preview && !problem ? `Import ${countOf(preview.rowCount, ROW_NOUNS[kind])}` : "Import";
  const disabled = isPending || isSending || Boolean(error ?? preview?.problem);
  // Only one dialog can be open, so the file browser takes this one's place for a while.
  if (isChoosingGeoid) return <FileDialog request={GEOID_REQUEST} finish={takeGeoid} />;
  return (
    <Dialog wide title={`Import ${fileNameOf(path)}`} action={{ label, disabled, run }} onCancel={close}>
      <TableSettings kind={kind} options={options} preview={preview} change={change} chooseGeoid={chooseGeoid} />
      {renderChoices?.(preview)}
      <div className="preview">
        {preview && <PreviewTable preview={preview} kind={kind} onChange={(columns) => change({ columns })} />}
      </div>
      <div className="row">
        <Checkbox
          label="Skip rows that cannot be read, and list them"
          checked={options.skipBadRows ?? false}
          onChange={(skipBadRows) => change({ skipBadRows })}
        />
        <span className="spacer" />
        <JobProgress />
      </div>
      {problem && <Message kind="error">{problem}</Message>}
      <Warnings warnings={preview?.warnings ?? []} />
    </Dialog>
  );
}
