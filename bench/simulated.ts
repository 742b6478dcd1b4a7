// Simulated tables, made once and kept. The relief is real; the gravity follows it, with waves and noise on top.
import { closeSync, existsSync, openSync, renameSync, writeSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "../scripts/example/random.ts";
import { loadWorld } from "../src/main/operations/tasks/context.ts";
import { interpolate } from "../src/main/science/grids/sampling.ts";
import { normalGravity } from "../src/main/science/reduction/normal-gravity.ts";
import { DEFAULT_CONVENTIONS, FREE_AIR_GRADIENT, plateGradient } from "../src/shared/domain/conventions.ts";
import type { Region } from "../src/shared/domain/geometry.ts";
import { RADIANS } from "../src/shared/domain/sphere.ts";
import { ROOT } from "./processes.ts";

/** Some 5 million km², or 86,400 blocks of 5′. */
export const COUNTRY: Region = { west: -115, east: -85, south: 30, north: 50 };
export const WORLD: Region = { west: -180, east: 180, south: -90, north: 90 };

const ROWS_A_PIECE = 50_000;
/** Stations come in surveys, each so many degrees wide, as they do in an archive. */
const SURVEY = { stations: 200, width: 1 };

function writeOnce(path: string, header: string, count: number, createRows: () => (index: number) => string): string {
  if (existsSync(path)) return path;
  const [file, rowAt] = [openSync(`${path}.part`, "w"), createRows()];
  writeSync(file, `${header}\n`);
  for (let first = 0; first < count; first += ROWS_A_PIECE) {
    const rows = Array.from({ length: Math.min(ROWS_A_PIECE, count - first) }, (_, row) => rowAt(first + row));
    writeSync(file, `${rows.join("\n")}\n`);
  }
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}

function wavesAt(longitude: number, latitude: number): number {
  const broad = 20 * Math.sin(0.4 * longitude + Math.cos(0.3 * latitude));
  return broad + 9 * Math.sin(2.1 * longitude - 1.3 * latitude) + 4 * Math.cos(7 * longitude + 9 * latitude);
}

function createStationRows({ west, east, south, north }: Region) {
  const [{ heights }, random] = [loadWorld(join(ROOT, "resources")), createRandom(1974)];
  const between = (from: number, to: number) => from + (to - from) * random.uniform();
  const [lowest, highest] = [south, north - SURVEY.width].map((latitude) => Math.sin(latitude * RADIANS));
  const plate = plateGradient(DEFAULT_CONVENTIONS.density);
  let corner = [0, 0];
  function placeOnLand(isNewSurvey: boolean): [number, number, number] {
    for (let tries = 0; ; tries++) {
      if (isNewSurvey || tries > 20) {
        corner = [between(west, east - SURVEY.width), Math.asin(between(lowest, highest)) / RADIANS];
      }
      const [longitude, latitude] = corner.map((edge) => between(edge, edge + SURVEY.width));
      const ground = interpolate(heights, longitude, latitude);
      if (ground > 1) return [longitude, latitude, ground];
    }
  }
  return (index: number) => {
    const [longitude, latitude, ground] = placeOnLand(index % SURVEY.stations === 0);
    const height = Math.max(ground + 30 * random.normal(), 1);
    const bouguer = -0.08 * ground + wavesAt(longitude, latitude) + 2 * random.normal();
    const gravity = normalGravity(latitude, "grs80") + bouguer + (plate - FREE_AIR_GRADIENT) * height;
    return `${longitude.toFixed(5)},${latitude.toFixed(5)},${height.toFixed(1)},${gravity.toFixed(2)}`;
  };
}

export function simulatedStations(folder: string, count: number, region: Region): string {
  const path = join(folder, `stations-${count}-from-${region.west}.csv`);
  return writeOnce(path, "longitude,latitude,height_m,gravity_mgal", count, () => createStationRows(region));
}

/** A square of 100 lines and 100 ties, with a reading a second. */
export function simulatedLines(folder: string, count: number): string {
  const path = join(folder, `lines-${count}.csv`);
  const perLine = count / 200;
  return writeOnce(path, "line,time_s,longitude,latitude,free_air_mgal", count, () => {
    const random = createRandom(1973);
    return (index) => {
      const line = Math.floor(index / perLine);
      const [along, across] = [(index % perLine) / perLine, ((line % 100) + 0.5) / 100];
      const [longitude, latitude] = line < 100 ? [along, across] : [across, along];
      const value = wavesAt(longitude, latitude) + 3 * Math.sin(line * line) + 0.5 * random.normal();
      const time = (5000 * index) / perLine + 7200 * line;
      return `L${line},${time},${(longitude - 30).toFixed(6)},${latitude.toFixed(6)},${value.toFixed(2)}`;
    };
  });
}
