// The offset between two sources of stations is a term of the trend, fitted together with the field that they share.
import { range } from "d3-array";
import type { Estimate } from "../../../shared/domain/block-table.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import type { SourceOffset, StationSource } from "../../../shared/domain/station-sources.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { mapColumns, pickRows } from "../columns.ts";
import { createTabulator } from "../kriging/covariance-table.ts";
import { createData, type KrigingData, pointAt } from "../kriging/data.ts";
import type { TrendFit } from "../kriging/likelihood.ts";
import { fitRobustly } from "../kriging/model.ts";
import { conditioningSets } from "../kriging/ordering.ts";
import { scrambledOrder } from "../kriging/scrambling.ts";
import { isSea, type Terrain } from "../relief/terrain.ts";

/** Stations in all, shared among the sources. An offset is known well enough long before. */
const MOST_STATIONS = 40_000;
/** Two sources overlap if at least `least` stations of one have one of the other among their `nearest`. `most` of those are used. */
const CONTACT = { nearest: 6, least: 5, most: 300 };
/** mGal, and mGal/km: priors that are wide enough to leave a level, and the slope against height, to the data. */
const [LEVEL_SPREAD, HEIGHT_SPREAD] = [300, 30];
/** An offset is significant beyond so many standard errors, which are on the small side in rough ground, and so many mGal. */
const SIGNIFICANT = { errors: 4, milligals: 0.5 };

export interface OffsetInput {
  stations: ReducedStations;
  /** NaN where a station has none. */
  errors: Float64Array;
  sources: StationSource[];
  terrain: Terrain;
}

/** The first columns of the trend are the sources' levels. At sea the anomaly is free-air, and has a level of its own. */
function dataOf({ stations: all, errors, sources, terrain }: OffsetInput) {
  let start = 0;
  const picked = sources.flatMap(({ count, rejected }, source) => {
    const [first, kept] = [start, count - rejected.length];
    start += kept;
    return range(0, kept, Math.ceil((kept * sources.length) / MOST_STATIONS)).map((row) => ({
      row: first + row,
      source,
    }));
  });
  const columnsOf = (rows: number[]) => mapColumns({ ...all, errors }, (column) => pickRows(column, rows));
  const unscrambled = columnsOf(picked.map(({ row }) => row));
  const sample = Array.from(scrambledOrder(unscrambled, unscrambled.bouguer), (place) => picked[place]);
  const stations = columnsOf(sample.map(({ row }) => row));
  const atSea = Float32Array.from(stations.height, (height, at) =>
    Number(isSea(terrain, height, stations.longitude[at], stations.latitude[at])),
  );
  const sourceOf = sample.map(({ source }) => source);
  const trend = [
    ...sources.map((_, source) => ({
      spread: LEVEL_SPREAD,
      values: Float32Array.from(sourceOf, (own) => Number(own === source)),
    })),
    { spread: LEVEL_SPREAD, values: atSea },
    { spread: HEIGHT_SPREAD, values: Float32Array.from(stations.height, (height) => Math.max(height, 0) / 1000) },
  ];
  const values = stations.bouguer.map((bouguer, at) => (atSea[at] ? stations.freeAir[at] : bouguer));
  const noises = stations.errors.map((error) => (error || 0) ** 2);
  return { data: createData(stations, values, noises, trend), sourceOf, atSea };
}

/** For each source, by each earlier one, the observations at which the two meet. */
function contactsOf(data: KrigingData, sourceOf: number[], atSea: Float32Array, count: number): number[][][] {
  const contacts = range(count).map((source) => range(source).map((): number[] => []));
  for (const [index, own] of sourceOf.entries()) {
    const near = data.tree
      .nearest(pointAt(data, index), CONTACT.nearest + 1)
      .filter((other) => atSea[other] === atSea[index]);
    for (const other of new Set(near.map((neighbour) => sourceOf[neighbour]))) {
      if (other !== own) contacts[Math.max(own, other)][Math.min(own, other)].push(index);
    }
  }
  return contacts;
}

function differenceOf({ coefficients, covariances }: TrendFit, one: number, other: number) {
  const variance = covariances[one][one] + covariances[other][other] - 2 * covariances[one][other];
  return { value: coefficients[one] - coefficients[other], error: Math.sqrt(Math.max(variance, 0)) };
}

interface Tie extends Estimate {
  source: number;
  against: number;
}

/** The best ties that join each group of overlapping sources to its earliest, by Prim's method. Each leads on from those before it. */
function spanningTies(ties: Tie[], count: number): Tie[] {
  const byError = ties.toSorted((a, b) => a.error - b.error);
  const joined = new Set<number>();
  const chosen: Tie[] = [];
  const nextTie = () => byError.find(({ source, against }) => joined.has(against) && !joined.has(source));
  for (let earliest = 0; earliest < count; earliest++) {
    joined.add(earliest);
    for (let tie = nextTie(); tie; tie = nextTie()) {
      chosen.push(tie);
      joined.add(tie.source);
    }
  }
  return chosen;
}

/** For each source that overlaps others, but for the earliest of them, how much higher it reads than the one that ties it best. */
export function estimateOffsets(input: OffsetInput): SourceOffset[] {
  const { sources } = input;
  if (sources.length < 2) return [];
  const { data, sourceOf, atSea } = dataOf(input);
  const contacts = contactsOf(data, sourceOf, atSea, sources.length);
  const overlaps = (members: number[]) => members.length >= CONTACT.least;
  const wanted = new Set(contacts.flatMap((byEarlier) => evenSample(byEarlier.filter(overlaps).flat(), CONTACT.most)));
  if (wanted.size === 0) return [];
  const choices = { tabulate: createTabulator(null), hasSatellite: false, covariance: null };
  const trend = fitRobustly(data, choices, conditioningSets(data, wanted))?.model.trend;
  if (!trend) return [];
  const tieOf = (source: number, against: number): Tie => ({
    source,
    against,
    ...differenceOf(trend, source, against),
  });
  const ties = contacts.flatMap((byEarlier, later) =>
    byEarlier.flatMap((members, earlier) => (overlaps(members) ? [tieOf(later, earlier), tieOf(earlier, later)] : [])),
  );
  return spanningTies(ties, sources.length).map(({ source, against, value, error }) => {
    const isSignificant = Math.abs(value) > Math.max(SIGNIFICANT.errors * error, SIGNIFICANT.milligals);
    return { sourceId: sources[source].id, againstId: sources[against].id, value, error, isSignificant };
  });
}
