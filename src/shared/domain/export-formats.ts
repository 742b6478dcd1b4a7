import { z } from "zod";
import { InputError } from "../errors.ts";

/** Formats for any table, for a table whose rows have places, and for grids. */
const SHEET_FORMATS = ["csv", "xlsx"] as const;
const TABLE_FORMATS = [...SHEET_FORMATS, "geojson", "geopackage"] as const;
const GRID_FORMATS = ["netcdf", "geotiff", "gravsoft"] as const;
const DATA_FORMATS = [...TABLE_FORMATS, ...GRID_FORMATS] as const;
export const IMAGE_FORMATS = ["png", "svg"] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];
export type GridFormat = (typeof GRID_FORMATS)[number];
export type DataFormat = (typeof DATA_FORMATS)[number];
export type ImageFormat = (typeof IMAGE_FORMATS)[number];
export type ExportFormat = DataFormat | ImageFormat;

export interface FileType {
  description: string;
  /** Without dots; the usual one first. */
  extensions: string[];
}

export const FILE_TYPES: Record<ExportFormat, FileType> = {
  csv: { description: "CSV table", extensions: ["csv"] },
  xlsx: { description: "Excel workbook", extensions: ["xlsx"] },
  geojson: { description: "GeoJSON", extensions: ["geojson"] },
  geopackage: { description: "GeoPackage", extensions: ["gpkg"] },
  netcdf: { description: "netCDF grid", extensions: ["nc"] },
  geotiff: { description: "GeoTIFF grid", extensions: ["tif", "tiff"] },
  gravsoft: { description: "GRAVSOFT grid", extensions: ["gri"] },
  png: { description: "PNG image", extensions: ["png"] },
  svg: { description: "SVG drawing", extensions: ["svg"] },
};

/** The grids that block means make. A format that holds only one takes the first, unless another is named. */
export const MEAN_QUANTITIES = {
  "free-air": "Mean free-air anomaly",
  "free-air-error": "Standard error of the mean free-air anomaly",
  bouguer: "Mean Bouguer anomaly",
  "bouguer-error": "Standard error of the mean Bouguer anomaly",
  elevation: "Mean elevation",
};

export const ALTITUDE_QUANTITIES = {
  anomaly: "Gravity anomaly at altitude",
  error: "Standard error of the gravity anomaly at altitude",
};

/** The ways in which one kind of data can be written. */
export interface Offer {
  formats: readonly DataFormat[];
  /** The titles of its grids, by name. */
  quantities?: Record<string, string>;
}

export const OFFERS = {
  blocks: { formats: DATA_FORMATS, quantities: MEAN_QUANTITIES },
  means: { formats: DATA_FORMATS, quantities: MEAN_QUANTITIES },
  stations: { formats: TABLE_FORMATS },
  covariance: { formats: SHEET_FORMATS },
  altitude: { formats: DATA_FORMATS, quantities: ALTITUDE_QUANTITIES },
  points: { formats: TABLE_FORMATS },
  pointValues: { formats: TABLE_FORMATS },
  budget: { formats: SHEET_FORMATS },
  crossings: { formats: TABLE_FORMATS },
  readings: { formats: TABLE_FORMATS },
  attraction: { formats: SHEET_FORMATS },
} satisfies Record<string, Offer>;

export const encodingSchema = z.object({
  format: z.enum(DATA_FORMATS),
  /** The one grid to write. Without it, as many as the format holds. */
  quantity: z.string().optional(),
});
export type Encoding = z.infer<typeof encodingSchema>;

export function isGridFormat(format: ExportFormat): format is GridFormat {
  return GRID_FORMATS.some((each) => each === format);
}

export function holdsSeveralGrids(format: ExportFormat): boolean {
  return format === "netcdf";
}

/** The one of these formats that a file's extension names, in either case. */
export function formatOfPath<Format extends ExportFormat>(path: string, among: readonly Format[]): Format | undefined {
  const name = path.toLowerCase();
  return among.find((format) => FILE_TYPES[format].extensions.some((extension) => name.endsWith(`.${extension}`)));
}

export function dataFormatOfPath(path: string): DataFormat | undefined {
  return formatOfPath(path, DATA_FORMATS);
}

export function checkEncoding({ format, quantity }: Encoding, { formats, quantities = {} }: Offer): void {
  if (!formats.includes(format)) {
    throw new InputError(`These data cannot be written as ${format}. The formats for them are ${formats.join(", ")}.`);
  }
  if (quantity === undefined) return;
  if (!isGridFormat(format)) {
    throw new InputError(`A quantity picks one grid, and ${format} is a table. Choose ${GRID_FORMATS.join(", ")}.`);
  }
  if (!Object.hasOwn(quantities, quantity)) {
    throw new InputError(`There is no quantity "${quantity}". There are ${Object.keys(quantities).join(", ")}.`);
  }
}
