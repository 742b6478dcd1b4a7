import type { Geometry } from "geojson";
import type { Position } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";

/** A ring as its file gives it: in any coordinates, and perhaps not closed. */
export type SourceRing = Position[];

export interface SourceFeature<Shape = unknown> {
  /** Its place in the file, counted from 1. */
  number: number;
  properties: Record<string, unknown>;
  shape: Shape;
}

/** The features of a file. Each format's reader gives one of these. */
export interface SourceLayer<Shape = unknown> {
  features: SourceFeature<Shape>[];
  /** How a hole is known: it follows its outer ring, or it runs anticlockwise. */
  holes: "by-order" | "by-winding";
  /** The coordinate system as WKT or as a code such as EPSG:32734; null if the file states none. */
  coordinateSystem: string | null;
  warnings: string[];
}

/** Makes the error for a fault in the feature being read. */
export type Complaint = (cause: string) => InputError;

export function complaintAbout(feature: number, file: string): Complaint {
  return (cause) => new InputError(`feature ${feature} ${cause}.`, { file });
}

/** Takes from each format's geometry what one use of the file needs, such as areas or contours. */
export interface ShapeReader<Shape> {
  fromGeoJson(geometry: unknown, complain: Complaint): Shape;
  /** Polygons arrive as lines: their bare rings. */
  fromShapefile(geometry: Geometry | null, complain: Complaint): Shape;
  /** The shapefile types that it reads, and why the others are refused. */
  shapeTypes: number[];
  otherShapeType: string;
  /** The warning for a shapefile without its .dbf. */
  withoutTable: string;
}

export function describeFeatures(numbers: number[]): string {
  const shown = numbers.slice(0, 5);
  const rest = numbers.length > shown.length ? ` and ${numbers.length - shown.length} more` : "";
  return `${numbers.length === 1 ? "feature" : "features"} ${shown.join(", ")}${rest}`;
}
