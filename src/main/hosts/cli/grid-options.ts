import { type Command, InvalidArgumentError, Option } from "commander";
import type { Region } from "../../../shared/domain/geometry.ts";
import { GRID_HEIGHT_UNITS, type GridChoices } from "../../../shared/domain/grid.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import type { Batch } from "./batch.ts";
import type { TableFlags } from "./options.ts";
import { collectColumn, parseRegion } from "./parsers.ts";

/** Values by the name of the grid that they are for. The empty name stands for every grid. */
type ByGrid<Value> = Map<string, Value>;

export interface GridFlags {
  elevation?: string;
  covariate?: [name: string, path: string][];
  gridVariable?: ByGrid<string>;
  gridCrs?: ByGrid<string>;
  gridNodata?: ByGrid<GridChoices["noData"]>;
  gridColumn?: ByGrid<TableOptions["columns"]>;
  gridWindow?: Region;
  gridUnit?: GridChoices["heightUnit"];
}

export const ELEVATION_NAME = "elevation";

/** Reads VALUE or GRID=VALUE. The equals signs in a PROJ string or in WKT follow a plus or a bracket. */
function collectByGrid<Value>(parse: (text: string) => Value) {
  return (text: string, earlier: ByGrid<Value> = new Map()): ByGrid<Value> => {
    const [, grid = "", value = text] = /^([^=+[]+)=(.*)$/s.exec(text) ?? [];
    return new Map(earlier).set(grid, parse(value));
  };
}

/** Reads ROLE=NAME or GRID=ROLE=NAME. */
function collectGridColumn(text: string, earlier: GridFlags["gridColumn"] = new Map()): GridFlags["gridColumn"] {
  const [, grid = "", choice] = /^(?:([^=]+)=)?((?:longitude|latitude|value)=.+)$/s.exec(text) ?? [];
  if (!choice) throw new InvalidArgumentError("Give it as ROLE=NAME, where the role is longitude, latitude or value.");
  return new Map(earlier).set(grid, collectColumn(choice, earlier.get(grid)));
}

function parseNoData(text: string): GridChoices["noData"] {
  if (text === "none") return text;
  const value = Number(text.replace("−", "-"));
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("It must be a number, or none.");
  return value;
}

export function addGridOptions(command: Command): Command {
  return command
    .optionsGroup("Reading grids (GRID is elevation or a covariate's name; without it, all):")
    .option("--grid-variable <[grid=]name>", "the variable or band of a file that has several", collectByGrid(String))
    .option("--grid-crs <[grid=]system>", "EPSG code, PROJ string or WKT, if the file has none", collectByGrid(String))
    .option("--grid-nodata <[grid=]value>", "an undeclared value for no data, or none", collectByGrid(parseNoData))
    .option(
      "--grid-column <[grid=]role=name>",
      "for a table: longitude, latitude or value; repeatable",
      collectGridColumn,
    )
    .option(
      "--grid-window <W/E/S/N>",
      "read only this part (default: all, or round the region if too large)",
      parseRegion,
    )
    .addOption(new Option("--grid-unit <unit>", "unit of the elevation grid").choices(GRID_HEIGHT_UNITS));
}

export function gridColumnsOf({ gridColumn }: GridFlags, name: string): TableOptions["columns"] {
  return { ...gridColumn?.get(""), ...gridColumn?.get(name) };
}

/** How to read the grid of this name, as part of a request to import it. */
export function gridChoicesOf(flags: GridFlags, name: string): GridChoices & { options: TableOptions } {
  const pick = <Value>(values: ByGrid<Value> | undefined) => values?.get(name) ?? values?.get("");
  return {
    variable: pick(flags.gridVariable),
    crs: pick(flags.gridCrs),
    noData: pick(flags.gridNodata),
    window: flags.gridWindow,
    heightUnit: flags.gridUnit,
    options: { columns: gridColumnsOf(flags, name) },
  };
}

/** Imports a field, and returns its id. Stations have no column of that role, so `--column value` also serves here. */
export async function importField(
  { call, heed }: Batch,
  [name, path]: [name: string, path: string],
  flags: GridFlags & TableFlags,
): Promise<string> {
  const value = flags.column?.value;
  const options = { columns: { ...(value !== undefined && { value }), ...gridColumnsOf(flags, name) } };
  return heed(await call("grids.import", { path, quantity: "field", name, ...gridChoicesOf(flags, name), options })).id;
}

/** A choice for a misspelt grid would otherwise be dropped in silence. */
export function checkGridNames(
  { elevation, covariate = [], gridVariable, gridCrs, gridNodata, gridColumn }: GridFlags,
  others: string[] = [],
): void {
  const known = ["", ...(elevation ? [ELEVATION_NAME] : []), ...covariate.map(([name]) => name), ...others];
  const named = [gridVariable, gridCrs, gridNodata, gridColumn].flatMap((values) => [...(values?.keys() ?? [])]);
  const stray = named.find((name) => !known.includes(name));
  if (stray === undefined) return;
  throw new InputError(`No grid is named "${stray}". Before the equals sign, give elevation or a covariate's name.`);
}
