import type { GridRecord } from "../../shared/domain/records.ts";
import { InputError } from "../../shared/errors.ts";
import { call } from "../state/host.ts";
import { act, describeError, notify } from "../state/notices.ts";
import { askForText } from "../ui/dialog.tsx";
import { chooseFile, fileNameOf } from "../ui/file-dialog.tsx";
import { previewTable, TABLE_EXTENSIONS } from "./importing.tsx";

export const GRID_EXTENSIONS = ["nc", "nc4", "cdf", "grd", "tif", "tiff", "asc", "gri", "gdf"];
export const CONTOUR_EXTENSIONS = ["geojson", "json", "shp", "zip", "gmt"];

const GRID_TITLES: Record<GridRecord["quantity"], string> = {
  elevation: "Import an elevation grid",
  field: "Import a field",
  bouguer: "Import a Bouguer map, in mGal",
  "free-air": "Import a free-air map, in mGal",
};

export async function importGrid(quantity: GridRecord["quantity"]): Promise<void> {
  const title = GRID_TITLES[quantity];
  const extensions = [...GRID_EXTENSIONS, ...CONTOUR_EXTENSIONS, ...TABLE_EXTENSIONS];
  const path = await chooseFile({ mode: "open", title, description: "Grid, points or contours", extensions });
  if (path !== null) await importGridFrom(path, quantity);
}

export async function importGridFrom(path: string, quantity: GridRecord["quantity"]): Promise<void> {
  const isTable = (await act("grids.classify", { path }))?.answer.isTable;
  if (isTable === undefined) return;
  if (isTable) await previewTable(path, "field", (options) => call("grids.import", { path, quantity, options }));
  else await importWhole(path, quantity);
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
