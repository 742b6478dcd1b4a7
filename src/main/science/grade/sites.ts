import { BLOCK_MINUTES, type BlockId, type BlockSize, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Target } from "../../../shared/domain/grade.ts";
import { meanOf } from "../../../shared/statistics.ts";
import type { Place } from "../kriging/points.ts";
import type { Station } from "../results/method-input.ts";
import type { Fields } from "./fields.ts";
import { targetsOf } from "./targets.ts";

/** A block with more stations than this has them averaged into this many cells a side, squared. */
const CELLS_PER_SIDE = 10;

/** A station, or the mean of a few close together, with all that is known there. */
export interface Site extends Place {
  blockId: BlockId;
  provinceId: string;
  targets: Record<Target, number>;
  fields: Record<string, number>;
}

export function sitesOf(
  stations: Station[],
  size: BlockSize,
  fields: Fields,
  provinceAt: (longitude: number, latitude: number) => string,
): Site[] {
  const minutes = BLOCK_MINUTES[size] / CELLS_PER_SIDE;
  const cellOf = ({ longitude, latitude }: Station) => `${columnAt(longitude, minutes)}/${rowAt(latitude, minutes)}`;
  const thinned = [...Map.groupBy(stations, (station) => station.blockId).values()].flatMap((members) =>
    members.length <= CELLS_PER_SIDE ** 2 ? members : [...Map.groupBy(members, cellOf).values()].map(meanStation),
  );
  return thinned.map((station) => ({
    longitude: station.longitude,
    latitude: station.latitude,
    blockId: station.blockId,
    provinceId: provinceAt(station.longitude, station.latitude),
    targets: targetsOf(station.bouguer, station.height),
    fields: fields.at(station),
  }));
}

function meanStation(members: Station[]): Station {
  const mean = (read: (station: Station) => number) => meanOf(members.map(read));
  return {
    blockId: members[0].blockId,
    longitude: mean((station) => wrapLongitude(station.longitude)),
    latitude: mean((station) => station.latitude),
    error: mean((station) => station.error),
    height: mean((station) => station.height),
    bouguer: mean((station) => station.bouguer),
  };
}
