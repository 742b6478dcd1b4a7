import type { Estimate } from "../../../shared/domain/block-table.ts";
import { type BlockId, blockAt, idOfBlock } from "../../../shared/domain/blocks.ts";
import { createOutlineFinder } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { NogapResult } from "../../../shared/domain/nogap.ts";
import type { KnownMeans, ReducedStations } from "../../../shared/domain/observations.ts";
import { type ProjectContents, WHOLE_REGION } from "../../../shared/domain/records.ts";
import type { NogapInput } from "../nogap/nogap.ts";
import { isSea, type Terrain } from "../relief/terrain.ts";

/** What the methods after NOGAP work from. Each falls back on NOGAP where it has nothing to say. */
export interface MethodInput
  extends Pick<ProjectContents, "settings" | "provinces" | "structures" | "profiles" | "methods" | "estimates"> {
  nogap: NogapResult;
  stations: ReducedStations;
  /** NaN where a station has none. */
  stationErrors: Float64Array;
  /** Of every block size. */
  means: KnownMeans[];
  maps: { grid: Grid; isFreeAir: boolean; error: number }[];
  /** A satellite model's Bouguer anomaly, and the heights through the same filter. */
  reference: { bouguer: Grid; height: Grid; degree: number } | null;
  /** What NOGAP was given, so that a blind test can run it again. */
  decisions: NogapInput;
  /** In a blind test, the blocks that are scored. The others may be left as they are. */
  only?: ReadonlySet<BlockId>;
  /** DMAAC's code A from predicted 5′ blocks, if it is at hand already. It is slow, and maps do not change it. */
  smallerBlocks?: Map<BlockId, Estimate> | null;
  terrain: Terrain;
  fields: { id: string; name: string; grid: Grid }[];
  onProgress?(fraction: number): void;
}

export interface Station {
  longitude: number;
  latitude: number;
  height: number;
  bouguer: number;
  /** Zero where none is given. */
  error: number;
  blockId: BlockId;
}

/** The land stations, but for those in a block that is left out or marked as prediction. */
export function usableStations({ stations, stationErrors, nogap, terrain }: MethodInput): Station[] {
  const barred = new Set(
    nogap.blocks.filter(({ role, mark }) => role === "excluded" || mark === "prediction").map(({ id }) => id),
  );
  const usable: Station[] = [];
  for (const [index, longitude] of stations.longitude.entries()) {
    const [latitude, height] = [stations.latitude[index], stations.height[index]];
    const blockId = idOfBlock(blockAt(nogap.size, longitude, latitude));
    if (barred.has(blockId) || isSea(terrain, height, longitude, latitude)) continue;
    usable.push({
      longitude,
      latitude,
      height,
      bouguer: stations.bouguer[index],
      error: stationErrors[index] || 0,
      blockId,
    });
  }
  return usable;
}

/** The provinces that hold land, and a function that gives a place's one, or else the whole region's id. */
export function provincesOf({ nogap, provinces }: MethodInput) {
  const named = nogap.derivations.map(({ id, name }) => ({ id, name }));
  const find = createOutlineFinder(provinces.filter(({ id }) => named.some((province) => province.id === id)));
  return { named, provinceAt: (longitude: number, latitude: number) => find(longitude, latitude) ?? WHOLE_REGION };
}

/** No more than `most` of the items, evenly spread through the list. */
export function evenSample<Item>(items: Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, index) => index % stride === 0);
}
