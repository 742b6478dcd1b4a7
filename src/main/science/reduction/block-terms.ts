import { mean, range } from "d3-array";
import type { BlockData } from "../../../shared/domain/block-table.ts";
import { type BlockId, type BlockSize, blockOfId } from "../../../shared/domain/blocks.ts";
import type { Reductions } from "../../../shared/domain/reductions.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { areaOfBlock } from "../relief/mean-elevations.ts";
import { heightAt, type Terrain } from "../relief/terrain.ts";
import { curvatureTerm } from "./curvature.ts";
import { airAbove, secondOrderTerm } from "./free-air-terms.ts";
import { type Site, siteAt } from "./site.ts";
import { createTerrainCorrection, type TerrainOptions } from "./terrain-correction.ts";

/** Fibonacci numbers, for which the golden-ratio lattice is most even. */
const SAMPLES: Record<BlockSize, number> = {
  "30s": 3,
  "1m": 5,
  "2m": 8,
  "5m": 21,
  "10m": 34,
  "15m": 55,
  "30m": 89,
  "1d": 233,
  "5d": 610,
};
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** Coarser than for a station, since the errors of merging cells average out. */
const FINENESS = 4;

/** Returns a function that gives complete less simple Bouguer anomaly at a site, in mGal. */
export function createTerrainTerm(terrain: Terrain, options: TerrainOptions, fineness?: number) {
  const correctionAt = createTerrainCorrection(terrain, options, fineness);
  return (site: Site) => correctionAt(site) + (options.isSpherical ? curvatureTerm(site, options.density) : 0);
}

/**
 * Each block's mean of complete less simple Bouguer anomaly, in mGal. It is taken over places spread evenly through the
 * block, which are reduced just as stations are. The stations' own mean would not do, as they keep to the valleys.
 */
export function meanTerrainTerms(
  ids: BlockId[],
  terrain: Terrain,
  options: TerrainOptions,
  onProgress?: (fraction: number) => void,
): number[] {
  const terrainTermAt = createTerrainTerm(terrain, options, FINENESS);
  return ids.map((id, index) => {
    onProgress?.(index / ids.length);
    const block = blockOfId(id);
    const { west, east, south, north } = areaOfBlock(block);
    const [low, high] = [Math.sin(south * RADIANS), Math.sin(north * RADIANS)];
    const count = SAMPLES[block.size];
    const termAt = (sample: number) => {
      const longitude = west + (((sample + 0.5) * GOLDEN_RATIO) % 1) * (east - west);
      const latitude = Math.asin(low + ((sample + 0.5) / count) * (high - low)) / RADIANS;
      return terrainTermAt(siteAt(terrain, longitude, latitude, heightAt(terrain, longitude, latitude)));
    };
    return mean(range(count), termAt) ?? 0;
  });
}

/** The mean of the second-order and atmospheric terms, as far as they are on. */
export function meanFreeAirTerm({ latitude, odm }: BlockData, { secondOrder, atmosphere }: Reductions): number {
  const height = Math.max(odm, 0);
  return (secondOrder ? secondOrderTerm(latitude, height) : 0) + (atmosphere ? airAbove(height) : 0);
}
