import { z } from "zod";
import { type BlockSize, blockSizeSchema } from "./blocks.ts";

/** What file dialogs offer as a table. The readers go by a file's contents. */
export const TABLE_EXTENSIONS =
  "csv tsv tab txt dat xyz ast prn xlsx ods shp geojson json kml kmz zip gz tar tgz".split(" ");

export const LINE_EXTENSIONS = [..."mgd77 m77t a77 xyg gmt".split(" "), ...TABLE_EXTENSIONS];

/**
 * A field is a quantity other than gravity, such as Moho depth, given on a regular lattice.
 * Lines are a ship's or an aircraft's readings, and a base is the record of a magnetic base station.
 * Points are places at which values are asked for.
 */
export const tableKindSchema = z.enum(["stations", "means", "field", "lines", "base", "points"]);
export type TableKind = z.infer<typeof tableKindSchema>;

export const columnRoleSchema = z.enum([
  "longitude",
  "latitude",
  "height",
  "gravity",
  "free-air",
  "bouguer",
  "error",
  "time",
  "line",
  "value",
  "eotvos",
]);
export type ColumnRole = z.infer<typeof columnRoleSchema>;

/** The roles that each kind of table uses; it ignores the others. */
export const ROLES_OF_KIND: Record<TableKind, readonly ColumnRole[]> = {
  stations: ["longitude", "latitude", "height", "gravity", "free-air", "bouguer", "error"],
  means: ["longitude", "latitude", "height", "free-air", "bouguer", "error"],
  field: ["longitude", "latitude", "value"],
  lines: ["longitude", "latitude", "line", "time", "height", "value", "gravity", "eotvos"],
  base: ["time", "value"],
  points: ["longitude", "latitude", "height"],
};

export const heightUnitSchema = z.enum(["m", "ft", "km"]);
export type HeightUnit = z.infer<typeof heightUnitSchema>;

export const gravityUnitSchema = z.enum(["mGal", "Gal", "uGal", "um/s2", "m/s2"]);
export type GravityUnit = z.infer<typeof gravityUnitSchema>;

/** What the analyst says about a table. Whatever is left out is guessed. */
export const tableOptionsSchema = z.object({
  /** A column's name, or its number counted from 1; null for "this table has none". */
  columns: z.partialRecord(columnRoleSchema, z.string().nullable()).optional(),
  heightUnit: heightUnitSchema.optional(),
  /** Applies to gravity, anomalies and errors. */
  gravityUnit: gravityUnitSchema.optional(),
  delimiter: z.enum(["comma", "semicolon", "tab", "pipe", "space"]).optional(),
  decimalMark: z.enum(["point", "comma"]).optional(),
  /** A WHATWG encoding label, such as windows-1252. */
  encoding: z.string().optional(),
  /** Characters in each column of fixed-width text. Outranks the delimiter. */
  widths: z.array(z.int().min(1).max(1000)).min(2).max(1000).optional(),
  /** A workbook's sheet, by name or by number from 1. */
  sheet: z.string().optional(),
  /** An EPSG code, a PROJ string or WKT. If it is projected, the longitude column holds eastings. */
  crs: z.string().max(20_000).optional(),
  /** What the height column is counted from. A depth is positive downwards from sea level. */
  heightDatum: z.enum(["sea-level", "ellipsoid", "depth"]).optional(),
  /** A grid of geoid heights in metres: its path in a request, and only its name in a project. */
  geoid: z.string().min(1).optional(),
  /** The datum of observed gravity. */
  gravityDatum: z.enum(["igsn71", "potsdam"]).optional(),
  /** The heights are an aircraft's, and so may be above any mountain. */
  inFlight: z.boolean().optional(),
  /** Which comes first in a date such as 01/02/2024. */
  dateOrder: z.enum(["day-first", "month-first"]).optional(),
  /** The size of the blocks in a table of means. */
  blockSize: blockSizeSchema.optional(),
  /** Leave out rows that cannot be read, and list them, instead of refusing the file. */
  skipBadRows: z.boolean().optional(),
});
export type TableOptions = z.infer<typeof tableOptionsSchema>;

/** Column widths as people type them, such as "6,10,10". Undefined for anything else. */
export function parseWidths(text: string): number[] | undefined {
  return tableOptionsSchema.shape.widths.safeParse(
    text
      .trim()
      .split(/[\s,;]+/)
      .map(Number),
  ).data;
}

export interface TablePreview {
  /** A workbook's sheets. */
  sheets?: string[];
  /** Unique names; "column 1", "column 2" and so on where the file has no header. */
  columnNames: string[];
  /** The first data rows, as written. */
  rows: { line: number; cells: string[] }[];
  /** The analyst's options completed with the guesses. Columns are given by their names in `columnNames`. */
  options: TableOptions;
  /** Rows that an import with these options would take. */
  rowCount: number;
  /** The smallest blocks that the stations fill. */
  supportedBlockSize?: BlockSize;
  /** What survey lines seem to hold. */
  quantity?: "gravity" | "magnetic";
  /** Why an import with these options would be refused; null if it would succeed. */
  problem: string | null;
  warnings: string[];
}
