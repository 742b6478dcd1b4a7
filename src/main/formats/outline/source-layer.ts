import type { Position } from "../../../shared/domain/geometry.ts";

/** A ring as its file gives it: in any coordinates, and perhaps not closed. */
export type SourceRing = Position[];

export interface SourceFeature {
  /** Its place in the file, counted from 1. */
  number: number;
  properties: Record<string, unknown>;
  /** Groups of rings, read as the layer's `holes` says. Empty if the feature is not an area. */
  polygons: SourceRing[][];
}

/** The features of a file. Each format's reader gives one of these. */
export interface SourceLayer {
  features: SourceFeature[];
  /** How a hole is known: it follows its outer ring, or it runs anticlockwise. */
  holes: "by-order" | "by-winding";
  /** The coordinate system as WKT or as a code such as EPSG:32734; null if the file states none. */
  coordinateSystem: string | null;
  warnings: string[];
}
