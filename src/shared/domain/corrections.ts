import type { BlockHeights } from "./block-table.ts";
import type { ElevationForm } from "./records.ts";

/** mGal/m: Voss's mean terrain correction for 3° blocks less that for 1° blocks. */
const LOCAL_ELEVATION_GRADIENT = -0.013;

/** g_E stands in for terrain corrections, so complete Bouguer anomalies have none (Wilcox 1974, 4.5.1). */
export function localElevationGradient({ terrainTerm }: BlockHeights): number {
  return terrainTerm === undefined ? LOCAL_ELEVATION_GRADIENT : 0;
}

/** g_E = −0.013 (ODM − ME) in mGal, which is zero for the ODM form (Wilcox 1974, 4.5-3). */
export function localElevationCorrection(heights: BlockHeights, form: ElevationForm): number {
  return localElevationGradient(heights) * (heights.odm - heights[form]);
}
