import { type BlockId, blockAt, idOfBlock } from "../../../shared/domain/blocks.ts";
import { createOutlineFinder } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { NogapResult } from "../../../shared/domain/nogap.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import { type ProjectContents, WHOLE_REGION } from "../../../shared/domain/records.ts";
import { isSea, type Terrain } from "../relief/terrain.ts";

/** What the methods after NOGAP work from. Each falls back on NOGAP where it has nothing to say. */
export interface MethodInput
  extends Pick<ProjectContents, "settings" | "provinces" | "structures" | "profiles" | "methods"> {
  nogap: NogapResult;
  stations: ReducedStations;
  terrain: Terrain;
  fields: { id: string; name: string; grid: Grid }[];
  onProgress?(fraction: number): void;
}

export interface Station {
  longitude: number;
  latitude: number;
  height: number;
  bouguer: number;
  blockId: BlockId;
}

/** The land stations, but for those in a block that is left out or marked as prediction. */
export function usableStations({ stations, nogap, terrain }: MethodInput): Station[] {
  const barred = new Set(
    nogap.blocks.filter(({ role, mark }) => role === "excluded" || mark === "prediction").map(({ id }) => id),
  );
  const usable: Station[] = [];
  for (const [index, longitude] of stations.longitude.entries()) {
    const [latitude, height] = [stations.latitude[index], stations.height[index]];
    const blockId = idOfBlock(blockAt(nogap.size, longitude, latitude));
    if (barred.has(blockId) || isSea(terrain, height, longitude, latitude)) continue;
    usable.push({ longitude, latitude, height, bouguer: stations.bouguer[index], blockId });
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
