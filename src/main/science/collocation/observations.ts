import { isSeaBlock } from "../../../shared/domain/block-table.ts";
import { BLOCK_MINUTES, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import { meanOf, sumOfSquares } from "../../../shared/statistics.ts";
import { type MethodInput, type Station, usableStations } from "../results/method-input.ts";
import type { Site } from "./trend.ts";

/** Minutes of arc: stations closer than this are one (DMAAC 1973). */
const LEAST_SEPARATION = 0.4;
/** A block with more stations than this squared has them averaged into this many cells a side. */
const CELLS_PER_SIDE = 10;

export interface Observation extends Site {
  bouguer: number;
  /** The variance of its own stated error, in mGal². */
  noise: number;
}

/** The usable stations, with those at one place merged, and the known means, each at its block's centre. */
export function gatherObservations(input: MethodInput): { observations: Observation[]; areMeans: boolean } {
  const { blocks, size } = input.nogap;
  const byId = new Map(blocks.map((block) => [block.id, block]));
  const stations = [...Map.groupBy(usableStations(input), (station) => station.blockId)].flatMap(([id, members]) => {
    const minutes =
      members.length > CELLS_PER_SIDE ** 2 ? Math.min(BLOCK_MINUTES[size], 60) / CELLS_PER_SIDE : LEAST_SEPARATION;
    const cells = Map.groupBy(
      members,
      ({ longitude, latitude }) => `${columnAt(longitude, minutes)}/${rowAt(latitude, minutes)}`,
    );
    return [...cells.values()].map((together) => ({ ...merge(together), block: byId.get(id) }));
  });
  const means = blocks.flatMap((block): Observation[] => {
    const { measured, role, mark, longitude, latitude, odm } = block;
    if (measured?.method !== "known-mean" || role === "excluded" || mark === "prediction" || isSeaBlock(block))
      return [];
    return [
      { longitude, latitude, height: odm, block, bouguer: measured.bouguer.value, noise: measured.bouguer.error ** 2 },
    ];
  });
  return { observations: [...stations, ...means], areMeans: means.length > stations.length };
}

/** The error is not averaged down: stations at one place are as likely to be copies as repeats. */
function merge(stations: Station[]) {
  const mean = (read: (station: Station) => number) => meanOf(stations.map(read));
  return {
    longitude: mean((station) => wrapLongitude(station.longitude)),
    latitude: mean((station) => station.latitude),
    height: mean((station) => station.height),
    bouguer: mean((station) => station.bouguer),
    noise: sumOfSquares(stations.map((station) => station.error)) / stations.length,
  };
}
