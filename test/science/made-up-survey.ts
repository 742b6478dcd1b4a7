import { reduce, tabulate } from "../../src/main/operations/tasks/computing.ts";
import { evaluateStructures } from "../../src/main/science/geology/corrections.ts";
import { runNogap } from "../../src/main/science/nogap/nogap.ts";
import { runMethod as run } from "../../src/main/science/results/run-method.ts";
import { newStructure } from "../../src/shared/domain/geology.ts";
import { outlineOfRegion } from "../../src/shared/domain/geometry.ts";
import { optionsOf } from "../../src/shared/domain/methods.ts";
import { DEFAULT_SETTINGS } from "../../src/shared/domain/records.ts";
import { createRandom, gridOver, mean, stationsOf, terrainOf, times } from "./made-up.ts";

export const REGION = { west: 20, east: 26, south: 0, north: 4 };
const SURROUNDINGS = { west: 15, east: 31, south: -5, north: 9 };

/** Metres, from 500 to 1500. */
export const hills = (x, y) => 1000 + 300 * Math.sin(2.1 * x) + 200 * Math.cos(2.9 * y + x);

const TERRAIN = terrainOf(hills, { grid: gridOver(SURROUNDINGS, 0.05, hills) });

export function fieldOf(id, valueAt, region = SURROUNDINGS) {
  return { id, name: id, grid: gridOver(region, 0.05, valueAt) };
}

export function stationAt(longitude, latitude, bouguerAt) {
  return { longitude, latitude, height: hills(longitude, latitude), bouguer: bouguerAt(longitude, latitude) };
}

/** Stations at random in every block of the region. */
export function scatterStations(perBlock, bouguerAt, seed = 1) {
  const { uniform } = createRandom(seed);
  const columns = REGION.east - REGION.west;
  return times(columns * (REGION.north - REGION.south), (index) => {
    const [west, south] = [REGION.west + (index % columns), REGION.south + Math.floor(index / columns)];
    return times(perBlock, () => stationAt(west + uniform(), south + uniform(), bouguerAt));
  }).flat();
}

export function trueMean({ longitude, latitude }, valueAt) {
  const offsets = times(30, (step) => (step + 0.5) / 30 - 0.5);
  return mean(offsets.flatMap((east) => offsets.map((north) => valueAt(longitude + east, latitude + north))));
}

export function largestMiss(blocks, valueAt) {
  return Math.max(...blocks.map((block) => Math.abs(block.bouguer.value - trueMean(block, valueAt))));
}

export function blockNamed({ blocks }, id) {
  return blocks.find((block) => block.id === id);
}

export function structureOver(region, properties) {
  return { ...newStructure({ id: "structure", name: "Structure", outline: outlineOfRegion(region) }), ...properties };
}

/** Takes stations through every stage up to a method. `options` are the method's, and the rest is the analyst's work. */
export function runMethod(method, rows, { options, fields = [], structures = [], corrections = [], ...work } = {}) {
  const settings = { ...DEFAULT_SETTINGS, region: REGION, elevationError: 20 };
  const context = { terrainOf: () => TERRAIN };
  const observed = stationsOf(rows);
  const { stations } = reduce({ stations: observed, conventions: settings.conventions }, context);
  const grids = Object.fromEntries(fields.map(({ id, grid }) => [id, grid]));
  const data = { stations, stationErrors: observed.error, means: [], checks: [], fields: grids };
  const table = tabulate({ ...data, settings, averaging: "modified-average", measuredOnly: false }, context);

  const decisions = { settings, provinces: [], marks: [], exclusions: [], predictors: [], profiles: [], ...work };
  const allCorrections = [...evaluateStructures(table, structures).corrections, ...corrections];
  const nogap = runNogap(table, { ...decisions, corrections: allCorrections });
  const methods = options ? [{ ...optionsOf([], method), ...options }] : [];
  return run(method, {
    ...decisions,
    nogap,
    stations,
    terrain: TERRAIN,
    fields,
    structures,
    methods,
    reference: null,
    stationErrors: observed.error,
  });
}
