import { type BlockId, type BlockSize, blockDegrees } from "./blocks.ts";
import type { Region } from "./geometry.ts";

/** A value and its standard error, in mGal. */
export interface Estimate {
  value: number;
  error: number;
}

/** A block's means of the terms beyond the simple reduction, in mGal. Each is there only if the project uses it. */
export interface BlockTerms {
  /** The second-order and atmospheric terms, which are in both anomalies. */
  freeAirTerm?: number;
  /** Complete less simple Bouguer anomaly. With it, the block's Bouguer anomalies are complete ones. */
  terrainTerm?: number;
}

/** What brings a simple anomaly from elsewhere, such as a known mean or a map's, to the footing of the stations. */
export function footingShift({ freeAirTerm = 0, terrainTerm = 0 }: BlockTerms, anomaly: "bouguer" | "freeAir"): number {
  return anomaly === "bouguer" ? freeAirTerm + terrainTerm : freeAirTerm;
}

/** A block's free-air mean less its Bouguer mean (Wilcox 1974, 3.7-14 and 3.7-15). `plate` is in mGal/m. */
export function bouguerToFreeAir(
  { odm, terrainTerm = 0 }: Pick<BlockHeights, "odm" | "terrainTerm">,
  plate: number,
): number {
  return plate * odm - terrainTerm;
}

export interface BlockHeights extends BlockTerms {
  /** Mean height of the solid surface in metres; depths count as negative. */
  elevation: number;
  /** Its standard error, e_H, in metres. */
  elevationError: number;
  /** The share of the block that is land, 0 to 1. */
  land: number;
  /** Mean height with sea water condensed to rock. It equals `elevation` in a block without sea. */
  odm: number;
  /** Weighted 3° × 3° means of ODM (Wilcox 1974, figure 4-1). */
  me1: number;
  me2: number;
}

export type MeanMethod = "modified-average" | "simple" | "known-mean";

export interface MeasuredMean {
  method: MeanMethod;
  bouguer: Estimate;
  freeAir: Estimate;
}

/** What is known of a block before any prediction. */
export interface BlockData extends BlockHeights {
  id: BlockId;
  /** The centre. Longitudes run on from the region's west edge. */
  longitude: number;
  latitude: number;
  /** False for a block that is listed only because it holds data. */
  inRegion: boolean;
  stations: number;
  /** The share of its cells that hold a station; 1 for a known mean. */
  coverage: number;
  measured: MeasuredMean | null;
  /** A Bouguer mean held back to score the prediction. */
  check: number | null;
  /** The block's mean of each imported field that covers it, by grid id. */
  fields: Record<string, number>;
}

export interface BlockTable {
  size: BlockSize;
  region: Region;
  /** South to north, and west to east within a row. */
  blocks: BlockData[];
  /** Standard error in metres of a mean elevation from the grid alone, in level country, and where the figure comes from. */
  elevationError: { metres: number; origin: "stations" | "assumed" | "analyst" };
  warnings: string[];
}

/** Land formulas apply to a block that is at least half land. */
export function isSeaBlock(block: BlockHeights): boolean {
  return block.land < 0.5;
}

/** The region, grown to take in the blocks outside it that hold data. */
export function extentOfTable({ region, size, blocks }: Pick<BlockTable, "region" | "size" | "blocks">): Region {
  const half = blockDegrees(size) / 2;
  const extent = { ...region };
  for (const { longitude, latitude } of blocks.filter((block) => !block.inRegion)) {
    extent.west = Math.min(extent.west, longitude - half);
    extent.east = Math.max(extent.east, longitude + half);
    extent.south = Math.min(extent.south, latitude - half);
    extent.north = Math.max(extent.north, latitude + half);
  }
  return extent;
}
