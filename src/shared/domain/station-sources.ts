import type { Estimate } from "./block-table.ts";
import type { ProjectContents } from "./records.ts";

/** A source of stations that is in use. The stations of all such lie end to end, without the rejected rows. */
export interface StationSource {
  id: string;
  name: string;
  /** Its rows, rejected or not. */
  count: number;
  /** In order, counted from 0. */
  rejected: number[];
}

/** In the order of import. */
export function stationSources({ sources, rejections }: Pick<ProjectContents, "sources" | "rejections">) {
  const bySource = Map.groupBy(rejections, ({ id }) => id.split("/")[0]);
  return sources
    .filter(({ kind, use }) => kind === "stations" && use === "data")
    .map((source) => {
      const rows = new Set(bySource.get(source.id)?.map(({ id }) => Number(id.split("/")[1])));
      const rejected = [...rows].filter((row) => Number.isInteger(row) && row >= 0 && row < source.count);
      return { ...source, rejected: rejected.sort((a, b) => a - b) };
    });
}

/** Returns a function that names a station in use by its source and row, from its place among them all. */
export function createStationNamer(sources: StationSource[]) {
  return (place: number): string => {
    let row = place;
    for (const { id, count, rejected } of sources) {
      const kept = count - rejected.length;
      if (row < kept) return `${id}/${rejected.reduce((at, each) => (each <= at ? at + 1 : at), row)}`;
      row -= kept;
    }
    throw new Error(`There is no station ${place}.`);
  };
}

/** How much higher a source reads than another that it overlaps, in mGal. */
export interface SourceOffset extends Estimate {
  sourceId: string;
  againstId: string;
  isSignificant: boolean;
}

/** By source id, the further shifts in mGal that take out the significant offsets. A source moves with the one that it is tied to. */
export function shiftsFor(offsets: SourceOffset[]): Map<string, number> {
  const shifts = new Map<string, number>();
  for (const { sourceId, againstId, value, isSignificant } of offsets) {
    const shift = (shifts.get(againstId) ?? 0) - (isSignificant ? value : 0);
    if (shift !== 0) shifts.set(sourceId, shift);
  }
  return shifts;
}
