import type { Region } from "./geometry.ts";

/** Heights sampled for drawing: one a pixel, row by row from the north. */
export interface ReliefImage {
  region: Region;
  width: number;
  height: number;
  /** Metres. */
  heights: Float32Array;
  /** 1 at sea. */
  sea: Uint8Array;
}
