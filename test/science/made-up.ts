import { runNogap } from "../../src/main/science/nogap/nogap.ts";
import { outlineOfRegion } from "../../src/shared/domain/geometry.ts";
import { QUANTITY } from "../../src/shared/domain/observations.ts";
import { DEFAULT_PREDICTOR, DEFAULT_SETTINGS } from "../../src/shared/domain/records.ts";

export const SEEDED = { seed: 1974 };

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Mulberry32, with Box and Muller's transform for normal deviates. */
export function createRandom(seed) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

/** A smooth field of unit variance, whose correlation at a distance d is exp(−d² / 2 length²). */
export function createSmoothField(random, length) {
  const waves = times(60, () => [random.normal() / length, random.normal() / length, 2 * Math.PI * random.uniform()]);
  return (x, y) => {
    const heights = waves.map(([east, north, phase]) => Math.cos(east * x + north * y + phase));
    return sum(heights) * Math.sqrt(2 / waves.length);
  };
}

/** Cells of `step` degrees that tile a region exactly, each with the value at its centre. */
export function gridOver({ west, east, south, north }, step, valueAt) {
  const [columns, rows] = [Math.round((east - west) / step), Math.round((north - south) / step)];
  const first = { west: west + step / 2, south: south + step / 2 };
  const values = Float32Array.from({ length: columns * rows }, (_, index) =>
    valueAt(first.west + (index % columns) * step, first.south + Math.floor(index / columns) * step),
  );
  return { ...first, longitudeStep: step, latitudeStep: step, columns, rows, values };
}

export const WORLD = { west: -180, east: 180, south: -90, north: 90 };

/** A world of 1° cells, dry where it is above sea level unless `isLand` says otherwise. */
export function terrainOf(heightAt, { grid = null, isLand = (x, y) => heightAt(x, y) > 0 } = {}) {
  return {
    grid,
    world: { heights: gridOver(WORLD, 1, heightAt), land: gridOver(WORLD, 1, (x, y) => Number(isLand(x, y))) },
  };
}

/** Each row has a longitude, latitude and height, and one of gravity, freeAir and bouguer. */
export function stationsOf(rows) {
  const column = (read) => Float64Array.from(rows, (row) => read(row) ?? Number.NaN);
  const quantityOf = (row) => Object.keys(QUANTITY).find((name) => name in row);
  return {
    longitude: column((row) => row.longitude),
    latitude: column((row) => row.latitude),
    height: column((row) => row.height),
    value: column((row) => row[quantityOf(row)]),
    quantity: Uint8Array.from(rows, (row) => QUANTITY[quantityOf(row)]),
    error: column((row) => row.error),
  };
}

/** A 1° land block on a plateau of the given height. With `bouguer` it is measured, and fully covered by default. */
export function blockOf(column, row, { height, bouguer, error = 1, ...overrides }) {
  const heights = { elevation: height, odm: overrides.odm ?? height, me1: height, me2: height, land: 1 };
  const isMeasured = bouguer !== undefined;
  const measured = {
    method: "modified-average",
    bouguer: { value: bouguer, error },
    freeAir: { value: bouguer + 0.1119 * heights.odm, error: Math.hypot(error, 0.1119 * ELEVATION_ERROR) },
  };
  return {
    id: `1d/${column}/${row}`,
    longitude: column + 0.5,
    latitude: row + 0.5,
    inRegion: true,
    ...heights,
    elevationError: ELEVATION_ERROR,
    stations: isMeasured ? 36 : 0,
    coverage: isMeasured ? 1 : 0,
    measured: isMeasured ? measured : null,
    check: null,
    fields: {},
    ...overrides,
  };
}

/** Blocks 4° apart, so that each is an independent area: ten a row, eastwards from `west`. */
export function scatteredBlocks(count, describe, west = 0) {
  return times(count, (index) => blockOf(west + 4 * (index % 10), 4 * Math.floor(index / 10) - 20, describe(index)));
}

export const ELEVATION_ERROR = 20;

export function nogapOf(blocks, { settings, predictor, ...decisions } = {}) {
  const elevationError = { metres: ELEVATION_ERROR, origin: "analyst" };
  const table = { size: "1d", region: WORLD, blocks, elevationError, warnings: [] };
  return runNogap(table, {
    settings: { ...DEFAULT_SETTINGS, ...settings },
    predictors: [{ ...DEFAULT_PREDICTOR, ...predictor }],
    provinces: [],
    marks: [],
    exclusions: [],
    corrections: [],
    ...decisions,
  });
}

/** The result for one more block, away from the others. */
export function predictionFor(description, control, decisions = {}) {
  return nogapOf([...control, blockOf(2, 2, description)], decisions).blocks.at(-1);
}

export function chosenFit({ derivations }, index = 0) {
  return derivations[index].fits[derivations[index].form];
}

export function provinceOf(name, west, east) {
  return { id: name, name, outline: outlineOfRegion({ west, east, south: -80, north: 80 }) };
}
