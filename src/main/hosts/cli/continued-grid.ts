import { basename } from "node:path";
import type { Request } from "../../../shared/api.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import type { Batch } from "./batch.ts";
import { type GridFlags, gridChoicesOf, gridColumnsOf } from "./grid-options.ts";
import { type TableFlags, tableOptionsOf } from "./options.ts";

export interface GroundFlags extends TableFlags, GridFlags {
  level?: number;
  errors?: string;
  blockMeans?: boolean;
}

type Columns = NonNullable<TableOptions["columns"]>;

/** As `predict` and `means` name them. */
const BLOCK_MEANS = { value: "free_air_mgal", error: "free_air_error_mgal" };
const XYZ = { longitude: "1", latitude: "2" };

/** What a table's form says of its columns, where the analyst has not. */
async function usualColumns(path: string, { call, warnings }: Batch, flags: GroundFlags): Promise<Columns> {
  if (!(await call("grids.classify", { path })).isTable) return {};
  const chosen = flags.column ?? {};
  // With no column of values, the preview stops after the first rows.
  const options = { ...tableOptionsOf(flags), columns: { ...chosen, value: null } };
  const { columnNames, options: guessed } = await call("tables.preview", { path, kind: "field", options });
  const hasMeans = Object.values(BLOCK_MEANS).every((name) => columnNames.includes(name));
  if (hasMeans && (chosen.value ?? BLOCK_MEANS.value) === BLOCK_MEANS.value) return BLOCK_MEANS;
  const isXyz = columnNames.join() === "column 1,column 2,column 3";
  if (!isXyz || guessed.columns?.longitude || guessed.columns?.latitude) return {};
  const remedy = "If latitude comes first, add --column latitude=1 --column longitude=2.";
  warnings.add(`${basename(path)}: it has no header, and was read as longitude, latitude and value. ${remedy}`);
  return XYZ;
}

/** Starts a project with a grid, and with its errors from another file or from a column of the same table. */
export async function loadGround(path: string, batch: Batch, flags: GroundFlags): Promise<Request<"altitude.update">> {
  const { call, heed, warnings } = batch;
  const read = async (file: string, name: string, { error: _, ...columns }: Columns) => {
    const options = { ...tableOptionsOf(flags), columns };
    const request = { path: file, quantity: "continued", ...gridChoicesOf(flags, name), options } as const;
    return heed(await call("grids.import", request)).id;
  };
  const flagsFor = (name: string) => ({ ...flags, column: { ...flags.column, ...gridColumnsOf(flags, name) } });
  await call("project.create", { path: null });
  const usual = await usualColumns(path, batch, flagsFor(""));
  const columns = { ...usual, ...flagsFor("").column };
  const gridId = await read(path, "", columns);

  let errorGridId: string | null = null;
  if (flags.errors) {
    const errorFlags = flagsFor("errors");
    const own = { ...(await usualColumns(flags.errors, batch, errorFlags)), ...errorFlags.column };
    errorGridId = await read(flags.errors, "errors", own.error ? { ...own, value: own.error } : own);
  } else if (columns.error) {
    errorGridId = await read(path, "errors", { ...columns, value: columns.error });
  }

  const isPredicted = usual === BLOCK_MEANS;
  if (isPredicted && flags.level === undefined) {
    warnings.add(
      `${basename(path)}: its free-air block means were taken to lie on the ground. --level overrules that.`,
    );
  }
  // Any other grid lies at sea level, unless the ground is given.
  const level = isPredicted || flags.elevation ? null : 0;
  return { gridId, errorGridId, level, areMeans: isPredicted || flags.blockMeans };
}
