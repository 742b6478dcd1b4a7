import KDBush from "kdbush";
import { BLOCK_MINUTES, type BlockSize, columnAt, rowAt } from "../../../shared/domain/blocks.ts";
import { type Region, wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { QUANTITY, type Stations } from "../../../shared/domain/observations.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import type { SurveyMap } from "../../../shared/domain/survey-results.ts";
import { InputError } from "../../../shared/errors.ts";
import { gridScattered } from "../grids/gridding.ts";
import { withValues } from "./course.ts";
import type { Along } from "./profile.ts";

/** A block's side holds this many of the cells that a line is averaged into. */
const CELLS_A_BLOCK = 12;
const MAP_CELLS_A_SIDE = 70;
const MAP_REACH_CELLS = 6;

interface CellMean {
  line: number;
  longitude: number;
  latitude: number;
  value: number;
}

/** The means of the levelled values whose readings have the same key. Longitudes are counted on from `west`. */
function meansBy(
  { course, levelled }: Along,
  west: number,
  keyOf: (line: number, longitude: number, latitude: number) => string,
): CellMean[] {
  const sums = new Map<string, CellMean & { count: number }>();
  for (const piece of course.pieces) {
    for (const index of withValues(piece, levelled)) {
      const [longitude, latitude] = [
        wrapLongitude(course.tracks.longitude[index], west),
        course.tracks.latitude[index],
      ];
      const key = keyOf(piece.line, longitude, latitude);
      const sum = sums.get(key) ?? { line: piece.line, longitude: 0, latitude: 0, value: 0, count: 0 };
      sums.set(key, sum);
      sum.longitude += longitude;
      sum.latitude += latitude;
      sum.value += levelled[index];
      sum.count++;
    }
  }
  return [...sums.values()].map(({ line, longitude, latitude, value, count }) => {
    return { line, longitude: longitude / count, latitude: latitude / count, value: value / count };
  });
}

/**
 * One station for each line in each small cell. A line's errors go together, so its n stations in a block each get √n times the
 * survey's precision, and together weigh as one reading.
 */
export function thinToStations(
  processed: Along,
  size: BlockSize,
  precision: number,
  heightAt: (longitude: number, latitude: number) => number,
): Stations {
  const cellOf = (minutes: number) => (line: number, longitude: number, latitude: number) =>
    `${line}/${columnAt(longitude, minutes)}/${rowAt(latitude, minutes)}`;
  const means = meansBy(processed, -180, cellOf(Math.min(BLOCK_MINUTES[size], 60) / CELLS_A_BLOCK));
  const inBlocks = Map.groupBy(means, ({ line, longitude, latitude }) =>
    cellOf(BLOCK_MINUTES[size])(line, longitude, latitude),
  );
  const rows = [...inBlocks.values()].flatMap((members) =>
    members.map((mean) => ({ ...mean, error: precision * Math.sqrt(members.length) })),
  );
  const column = (read: (row: (typeof rows)[number]) => number) => Float64Array.from(rows, read);
  return {
    longitude: column(({ longitude }) => longitude),
    latitude: column(({ latitude }) => latitude),
    height: column(({ longitude, latitude }) => heightAt(longitude, latitude)),
    value: column(({ value }) => value),
    quantity: new Uint8Array(rows.length).fill(QUANTITY.freeAir),
    error: column(({ error }) => error),
  };
}

/** `reach` is in degrees of latitude, and `shrinkage` turns degrees of longitude into those. */
function blankFarFrom(means: CellMean[], grid: Grid<Float32Array>, reach: number, shrinkage: number): SurveyMap {
  const index = new KDBush(means.length);
  for (const { longitude, latitude } of means) index.add(wrapLongitude(longitude, grid.west - 1) * shrinkage, latitude);
  index.finish();
  const values = grid.values.map((value, node) => {
    const longitude = grid.west + (node % grid.columns) * grid.longitudeStep;
    const latitude = grid.south + Math.floor(node / grid.columns) * grid.latitudeStep;
    return !Number.isNaN(value) && index.within(longitude * shrinkage, latitude, reach).length > 0 ? value : Number.NaN;
  });
  return { ...grid, values };
}

/** Straight between the means of small cells, and blank far from them. Null if the lines span no area. */
export function mapSurvey(processed: Along, { west, east, south, north }: Region): SurveyMap {
  const shrinkage = Math.cos(((south + north) / 2) * RADIANS);
  const side = Math.max((east - west) * shrinkage, north - south) / MAP_CELLS_A_SIDE;
  const means = meansBy(
    processed,
    west,
    (_, longitude, latitude) => `${Math.floor((longitude * shrinkage) / side)}/${Math.floor(latitude / side)}`,
  );
  const column = (name: keyof CellMean) => Float64Array.from(means, (mean) => mean[name]);
  try {
    const grid = gridScattered({
      longitude: column("longitude"),
      latitude: column("latitude"),
      value: column("value"),
    });
    return blankFarFrom(means, grid, MAP_REACH_CELLS * side, shrinkage);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
