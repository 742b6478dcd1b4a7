import type { BlockSize } from "../../shared/domain/blocks.ts";
import { DEFAULT_SETTINGS, type Source } from "../../shared/domain/records.ts";
import { TABLE_EXTENSIONS, type TableKind, type TableOptions } from "../../shared/domain/tables.ts";
import { call } from "../state/host.ts";
import { act, notify } from "../state/notices.ts";
import { useSession } from "../state/session.ts";
import { useView } from "../state/view.ts";
import { ask } from "../ui/dialog.tsx";
import { chooseFile, fileNameOf } from "../ui/file-dialog.tsx";
import { FirstImportDialog } from "./first-import.tsx";
import { TableDialog } from "./table-dialog.tsx";

export function previewTable(
  path: string,
  kind: TableKind,
  onImport: (options: TableOptions) => Promise<unknown>,
  given?: TableOptions,
) {
  return ask((finish) => (
    <TableDialog given={given} path={path} kind={kind} onImport={onImport} close={() => finish(null)} />
  ));
}

export async function importSource(kind: Source["kind"], use?: Source["use"]): Promise<void> {
  const title = kind === "stations" ? "Import stations" : "Import block means";
  const path = await chooseFile({ mode: "open", title, description: "Table or points", extensions: TABLE_EXTENSIONS });
  if (path !== null) await importSourceFrom(path, kind, use);
}

export async function importSourceFrom(path: string, kind: Source["kind"], use?: Source["use"]): Promise<void> {
  const onImport = async (options: TableOptions, blockSize?: BlockSize) => {
    await call("sources.import", { path, kind, options, use, blockSize });
    useView.setState({ mapExtent: null });
  };
  if (kind === "stations" && use !== "flight" && isUntouched()) {
    await ask((finish) => <FirstImportDialog path={path} onImport={onImport} close={() => finish(null)} />);
    return;
  }
  await previewTable(path, kind, (options) => onImport(options), use === "flight" ? { inFlight: true } : {});
}

/** Whether the project has no gravity yet, and neither a region nor a block size of the analyst's choosing. */
function isUntouched(): boolean {
  const contents = useSession.getState().snapshot?.contents;
  if (!contents) return false;
  const { sources, settings } = contents;
  return sources.length === 0 && !settings.region && settings.blockSize === DEFAULT_SETTINGS.blockSize;
}

export async function importModel(): Promise<void> {
  const title = "Import a satellite model";
  const path = await chooseFile({ mode: "open", title, description: "ICGEM model", extensions: ["gfc"] });
  if (path !== null) await importModelFrom(path);
}

export async function importModelFrom(path: string): Promise<void> {
  if (await act("models.import", { path })) notify("done", `Imported ${fileNameOf(path)}.`);
}
