import { wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { clamp } from "../../../shared/numbers.ts";
import { isSea, rockEquivalent, type Terrain } from "../relief/terrain.ts";

/** The mean rock-equivalent height of each cell in km, and the mean of its square, over the whole world. */
export interface HeightMoments {
  height: Grid<Float32Array>;
  square: Grid<Float32Array>;
}

const FINEST_STEP = 0.25;
const COARSEST_STEP = 4;
/** Each way across a finest cell: one for each 5′ cell of the bundled relief. */
const SAMPLES = 3;

/** From cells of 15′ to cells of 4°, each level twice as coarse as the last. */
export function heightPyramid(terrain: Terrain, density: number): HeightMoments[] {
  let level = finestMoments(terrain, density);
  const levels = [level];
  while (level.height.latitudeStep < COARSEST_STEP) {
    level = { height: coarsened(level.height), square: coarsened(level.square) };
    levels.push(level);
  }
  return levels;
}

function finestMoments(terrain: Terrain, density: number): HeightMoments {
  const source = terrain.world.heights;
  const [height, square] = [emptyWorld(FINEST_STEP), emptyWorld(FINEST_STEP)];
  const step = FINEST_STEP / SAMPLES;
  const longitudes = Float64Array.from({ length: height.columns * SAMPLES }, (_, index) => (index + 0.5) * step - 180);
  const sourceColumns = Int32Array.from(longitudes, (longitude) => columnOf(source, longitude));

  function addRow(row: number): void {
    const latitude = (row + 0.5) * step - 90;
    const sourceStart = rowOf(source, latitude) * source.columns;
    const start = Math.floor(row / SAMPLES) * height.columns;
    for (let column = 0; column < longitudes.length; column++) {
      const metres = source.values[sourceStart + sourceColumns[column]];
      const km =
        (isSea(terrain, metres, longitudes[column], latitude) ? rockEquivalent(metres, density) : metres) / 1000;
      const cell = start + Math.floor(column / SAMPLES);
      height.values[cell] += km / (SAMPLES * SAMPLES);
      square.values[cell] += (km * km) / (SAMPLES * SAMPLES);
    }
  }
  for (let row = 0; row < height.rows * SAMPLES; row++) addRow(row);
  return { height, square };
}

function columnOf({ west, longitudeStep, columns }: Grid, longitude: number): number {
  const column = Math.round((wrapLongitude(longitude, west - longitudeStep / 2) - west) / longitudeStep);
  return clamp(column, 0, columns - 1);
}

function rowOf({ south, latitudeStep, rows }: Grid, latitude: number): number {
  return clamp(Math.round((latitude - south) / latitudeStep), 0, rows - 1);
}

/** Area-weighted means of four cells. */
function coarsened(fine: Grid<Float32Array>): Grid<Float32Array> {
  const coarse = emptyWorld(2 * fine.latitudeStep);
  const widthOf = (row: number) => Math.cos((fine.south + row * fine.latitudeStep) * RADIANS);
  for (let row = 0; row < fine.rows; row++) {
    const coarseRow = Math.floor(row / 2);
    const weight = widthOf(row) / (2 * (widthOf(2 * coarseRow) + widthOf(2 * coarseRow + 1)));
    for (let column = 0; column < fine.columns; column++) {
      const cell = coarseRow * coarse.columns + Math.floor(column / 2);
      coarse.values[cell] += weight * fine.values[row * fine.columns + column];
    }
  }
  return coarse;
}

function emptyWorld(step: number): Grid<Float32Array> {
  const [columns, rows] = [360 / step, 180 / step];
  const geometry = { west: step / 2 - 180, south: step / 2 - 90, longitudeStep: step, latitudeStep: step };
  return { ...geometry, columns, rows, values: new Float32Array(columns * rows) };
}
