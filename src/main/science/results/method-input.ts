import type { Estimate } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, type BlockId, blockAt, idOfBlock } from "../../../shared/domain/blocks.ts";
import { createOutlineFinder } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import type { NogapResult } from "../../../shared/domain/nogap.ts";
import type { KnownMeans, ReducedStations } from "../../../shared/domain/observations.ts";
import { type ProjectContents, WHOLE_REGION } from "../../../shared/domain/records.ts";
import type { StationSource } from "../../../shared/domain/station-sources.ts";
import { numberCells } from "../means/cell-sums.ts";
import type { NogapInput } from "../nogap/nogap.ts";
import { isSea, type Terrain } from "../relief/terrain.ts";

/** What the methods after NOGAP work from. Each falls back on NOGAP where it has nothing to say. */
export interface MethodInput
  extends Pick<ProjectContents, "settings" | "provinces" | "structures" | "profiles" | "methods" | "estimates"> {
  nogap: NogapResult;
  stations: ReducedStations;
  /** NaN where a station has none. */
  stationErrors: Float64Array;
  /** Where the stations come from, and the ids of those that the analyst has kept against all doubt. */
  sources: StationSource[];
  keeps: string[];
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

/** For each station, the place of its block in NOGAP's list; −1 if it is not there. */
export function locateStations({ stations, nogap: { blocks, size } }: MethodInput): Int32Array {
  const places = new Map(blocks.map(({ id }, place) => [id, place]));
  const { cellOf, columns, rows } = numberCells(stations, BLOCK_MINUTES[size]);
  const placeOfCell = columns.map((column, cell) => places.get(idOfBlock({ size, column, row: rows[cell] })) ?? -1);
  return cellOf.map((cell) => placeOfCell[cell]);
}

export function isStationAtSea({ terrain, stations }: MethodInput, row: number): boolean {
  return isSea(terrain, stations.height[row], stations.longitude[row], stations.latitude[row]);
}

/** Which data to take, by whether they lie at sea and by their block's place in NOGAP's list. */
export type DataFilter = (atSea: boolean, block: number) => boolean;
export const ON_LAND: DataFilter = (atSea) => !atSea;

/** Visits the stations that a filter takes, but for those in a block that is left out or marked as prediction. */
function forEachUsable(input: MethodInput, takes: DataFilter, visit: (row: number, block: number) => void): void {
  const isBarred = input.nogap.blocks.map(({ role, mark }) => role === "excluded" || mark === "prediction");
  const blockOf = locateStations(input);
  for (let row = 0; row < blockOf.length; row++) {
    if (!isBarred[blockOf[row]] && takes(isStationAtSea(input, row), blockOf[row])) visit(row, blockOf[row]);
  }
}

export function usableStations(input: MethodInput): Station[] {
  const { stations, stationErrors, nogap } = input;
  const usable: Station[] = [];
  forEachUsable(input, ON_LAND, (row, block) =>
    usable.push({
      longitude: stations.longitude[row],
      latitude: stations.latitude[row],
      height: stations.height[row],
      bouguer: stations.bouguer[row],
      error: stationErrors[row] || 0,
      blockId:
        nogap.blocks[block]?.id ?? idOfBlock(blockAt(nogap.size, stations.longitude[row], stations.latitude[row])),
    }),
  );
  return usable;
}

/** The same as rows of the stations, for each block that has any. `block` is its place in NOGAP's list. */
export function usableByBlock(input: MethodInput, takes: DataFilter): { block: number; rows: number[] }[] {
  const rowsOf: (number[] | undefined)[] = new Array(input.nogap.blocks.length);
  forEachUsable(input, takes, (row, block) => {
    rowsOf[block] ??= [];
    rowsOf[block].push(row);
  });
  return rowsOf.flatMap((rows, block) => (rows ? { block, rows } : []));
}

/** The provinces that hold land, and a function that gives a place's one, or else the whole region's id. */
export function provincesOf({ nogap, provinces }: MethodInput) {
  const named = nogap.derivations.map(({ id, name }) => ({ id, name }));
  const find = createOutlineFinder(provinces.filter(({ id }) => named.some((province) => province.id === id)));
  return { named, provinceAt: (longitude: number, latitude: number) => find(longitude, latitude) ?? WHOLE_REGION };
}
