import {
  type Encoding,
  type GridFormat,
  isGridFormat,
  type TableFormat,
} from "../../../shared/domain/export-formats.ts";
import type { OutputGrids } from "./grids.ts";
import type { OutputTable } from "./table.ts";

type Bytes = Uint8Array | Promise<Uint8Array>;

// Each writer is loaded, with its library, only when its format is asked for.

const TABLE_WRITERS: Record<TableFormat, () => Promise<{ write<Row>(table: OutputTable<Row>): Bytes }>> = {
  csv: () => import("./csv.ts"),
  xlsx: () => import("./xlsx.ts"),
  geojson: () => import("./geojson.ts"),
  geopackage: () => import("./geopackage.ts"),
};

const GRID_WRITERS: Record<GridFormat, () => Promise<{ write(grids: OutputGrids): Bytes }>> = {
  netcdf: () => import("./netcdf.ts"),
  geotiff: () => import("./geotiff.ts"),
  gravsoft: () => import("./gravsoft.ts"),
};

/** Data as a table and, if they lie on a lattice, as grids. */
export interface Output<Row> {
  table: OutputTable<Row>;
  grids?(): OutputGrids;
}

/** The encoding must have passed `checkEncoding`. The same data give the same bytes. */
export async function writeOutput<Row>(output: Output<Row>, { format, quantity }: Encoding): Promise<Uint8Array> {
  if (!isGridFormat(format)) return (await TABLE_WRITERS[format]()).write(output.table);
  if (!output.grids) throw new Error(`There are no grids of ${output.table.name}.`);
  const all = output.grids();
  const grids = all.grids.filter(({ name }) => quantity === undefined || name === quantity);
  return (await GRID_WRITERS[format]()).write({ ...all, grids });
}
