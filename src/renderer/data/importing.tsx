import type { Source } from "../../shared/domain/records.ts";
import { TABLE_EXTENSIONS, type TableKind, type TableOptions } from "../../shared/domain/tables.ts";
import { call } from "../state/host.ts";
import { act, notify } from "../state/notices.ts";
import { useView } from "../state/view.ts";
import { ask } from "../ui/dialog.tsx";
import { chooseFile, fileNameOf } from "../ui/file-dialog.tsx";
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
  const onImport = async (options: TableOptions) => {
    await call("sources.import", { path, kind, options, use });
    useView.setState({ mapExtent: null });
  };
  await previewTable(path, kind, onImport, use === "flight" ? { inFlight: true } : {});
}

export async function importModel(): Promise<void> {
  const title = "Import a satellite model";
  const path = await chooseFile({ mode: "open", title, description: "ICGEM model", extensions: ["gfc"] });
  if (path !== null) await importModelFrom(path);
}

export async function importModelFrom(path: string): Promise<void> {
  if (await act("models.import", { path })) notify("done", `Imported ${fileNameOf(path)}.`);
}
