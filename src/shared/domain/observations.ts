import type { BlockSize } from "./blocks.ts";

/** What a station's value is. The codes are stored in project files. */
export const QUANTITY = { gravity: 0, freeAir: 1, bouguer: 2 } as const;

/** Stations as they were given, in file order, one array a column. */
export interface Stations {
  /** Degrees east, −180 to 360, as written in the file. */
  longitude: Float64Array;
  latitude: Float64Array;
  /** Metres above sea level; NaN where not given. */
  height: Float64Array;
  /** mGal. */
  value: Float64Array;
  /** A code of `QUANTITY`. */
  quantity: Uint8Array;
  /** Standard error of the value in mGal; NaN where not given. */
  error: Float64Array;
}

/** Block means from elsewhere. Each row has a Bouguer or a free-air anomaly, or both; NaN is "not given". */
export interface KnownMeans {
  blockSize: BlockSize;
  /** Block centres, degrees. */
  longitude: Float64Array;
  latitude: Float64Array;
  /** Mean elevation in metres. */
  height: Float64Array;
  bouguer: Float64Array;
  freeAir: Float64Array;
  error: Float64Array;
}

/** Stations after reduction, in metres and mGal. A Bouguer station without a height takes one from the grid. */
export interface ReducedStations {
  longitude: Float64Array;
  latitude: Float64Array;
  height: Float64Array;
  freeAir: Float64Array;
  bouguer: Float64Array;
  /** Observed less normal gravity (Wilcox 1974, 3.9-1). */
  unreduced: Float64Array;
  /** Station height less the elevation grid's; NaN where the station has no height of its own or is at sea. */
  heightMisfit: Float64Array;
}
