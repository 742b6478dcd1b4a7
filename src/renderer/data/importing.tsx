import type { GridRecord, Source } from "../../shared/domain/records.ts";
import type { TableKind, TableOptions } from "../../shared/domain/tables.ts";
import { InputError } from "../../shared/errors.ts";
import { call } from "../state/host.ts";
import { act, describeError, notify } from "../state/notices.ts";
import { useView } from "../state/view.ts";
import { ask, askForText } from "../ui/dialog.tsx";
import { chooseFile, fileNameOf } from "../ui/file-dialog.tsx";
import { TableDialog } from "./table-dialog.tsx";

const TABLE_EXTENSIONS = ["csv", "tsv", "txt", "dat", "xyz", "ast"];
const GRID_EXTENSIONS = ["nc", "nc4", "cdf", "grd"];

const CONTOUR_EXTENSIONS = ["geojson", "json", "shp", "zip", "gmt"];

const GRID_TITLES: Record<GridRecord["quantity"], string> = {
  elevation: "Import an elevation grid",
  field: "Import a field",
  bouguer: "Import a Bouguer map, in mGal",
  "free-air": "Import a free-air map, in mGal",
};

function previewTable(path: string, kind: TableKind, onImport: (options: TableOptions) => Promise<unknown>) {
  return ask((finish) => <TableDialog path={path} kind={kind} onImport={onImport} close={() => finish(null)} />);
}

export async function importSource(kind: Source["kind"]): Promise<void> {
  const title = kind === "stations" ? "Import stations" : "Import block means";
  const path = await chooseFile({ mode: "open", title, description: "Text table", extensions: TABLE_EXTENSIONS });
  if (path === null) return;
  await previewTable(path, kind, async (options) => {
    await call("sources.import", { path, kind, options });
    useView.setState({ mapExtent: null });
  });
}

export async function importGrid(quantity: GridRecord["quantity"]): Promise<void> {
  const title = GRID_TITLES[quantity];
  const extensions = [...GRID_EXTENSIONS, ...CONTOUR_EXTENSIONS, ...TABLE_EXTENSIONS];
  const path = await chooseFile({ mode: "open", title, description: "Grid, points or contours", extensions });
  if (path === null) return;
  const isTable = (await act("grids.classify", { path }))?.answer.isTable;
  if (isTable === undefined) return;
  if (isTable) await previewTable(path, "field", (options) => call("grids.import", { path, quantity, options }));
  else await importWhole(path, quantity);
}

export async function importModel(): Promise<void> {
  const title = "Import a satellite model";
  const path = await chooseFile({ mode: "open", title, description: "ICGEM model", extensions: ["gfc"] });
  if (path !== null && (await act("models.import", { path }))) notify("done", `Imported ${fileNameOf(path)}.`);
}

async function importWhole(path: string, quantity: GridRecord["quantity"], variable?: string): Promise<void> {
  try {
    await call("grids.import", { path, quantity, variable });
    notify("done", `Imported ${fileNameOf(path)}.`);
  } catch (error) {
    // The reader names this option exactly when naming a variable would settle the matter.
    const needsVariable = error instanceof InputError && error.message.includes("--grid-variable");
    if (!needsVariable) return notify("error", describeError(error));
    const chosen = await askForText({
      title: "Which variable?",
      explanation: error.message,
      label: "Variable",
      action: "Import",
    });
    if (chosen) await importWhole(path, quantity, chosen.trim());
  }
}
