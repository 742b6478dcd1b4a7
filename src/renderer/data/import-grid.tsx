import type { GridRecord } from "../../shared/domain/records.ts";
import { TABLE_EXTENSIONS } from "../../shared/domain/tables.ts";
import { call } from "../state/host.ts";
import { act } from "../state/notices.ts";
import { ask } from "../ui/dialog.tsx";
import { chooseFile } from "../ui/file-dialog.tsx";
import { GridDialog } from "./grid-dialog.tsx";
import { previewTable } from "./importing.tsx";

export const GRID_EXTENSIONS = ["nc", "nc4", "cdf", "grd", "tif", "tiff", "asc", "gri", "gdf"];
const CONTOUR_EXTENSIONS = ["geojson", "json", "shp", "zip", "gmt", "kml", "kmz"];

const GRID_TITLES: Record<GridRecord["quantity"], string> = {
  elevation: "Import an elevation grid",
  field: "Import a field",
  bouguer: "Import a Bouguer map, in mGal",
  "free-air": "Import a free-air map, in mGal",
  continued: "Import a grid, in mGal",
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
  else await ask((finish) => <GridDialog path={path} quantity={quantity} close={() => finish(null)} />);
}
