import { reduce, tabulate } from "../../src/main/operations/tasks/computing.ts";
import { runNogap } from "../../src/main/science/nogap/nogap.ts";
import { DEFAULT_COLLOCATION } from "../../src/shared/domain/collocation.ts";
import { DEFAULT_SETTINGS } from "../../src/shared/domain/records.ts";
import { gridOver, mean, stationsOf, terrainOf, times } from "./made-up.ts";

const RADIUS_KM = 6371;

/** Metres, from 500 to 1500. */
export const hills = (x, y) => 1000 + 300 * Math.sin(2.1 * x) + 200 * Math.cos(2.9 * y + x);

export const SURROUNDINGS = { west: 10, east: 40, south: 30, north: 55 };
const TERRAIN = terrainOf(hills, { grid: gridOver(SURROUNDINGS, 0.1, hills) });

export const componentOf = (kind, variance, range) => ({ kind, variance, range });
export const modelOf = (noise, ...components) => ({ components, noise, polynomial: null });

/** Collocation's options for a given covariance, about a constant, with its errors as the covariance gives them. */
export const plainOptions = (model) => ({ model, elevation: false, provinces: false, localScale: false });

/** Km from the Earth's centre. */
export function positionOf({ longitude, latitude }) {
  const [east, north] = [longitude, latitude].map((degrees) => (degrees * Math.PI) / 180);
  const direction = [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
  return direction.map((part) => RADIUS_KM * part);
}

/** The centres of the equal cells of a block that is `degrees` wide. */
export function placesIn({ longitude, latitude }, degrees, perSide) {
  const offsets = times(perSide, (step) => ((step + 0.5) / perSide - 0.5) * degrees);
  return offsets.flatMap((east) =>
    offsets.map((north) => ({ longitude: longitude + east, latitude: latitude + north })),
  );
}

export function trueMean(block, valueAt) {
  return mean(placesIn(block, 1, 12).map(({ longitude, latitude }) => valueAt(longitude, latitude)));
}

/**
 * A simulated field with a second-order Markov covariance: a sum of plane waves in space, whose wavenumbers follow
 * that covariance's spectrum, Student's t with three degrees of freedom.
 */
export function simulateField({ normal, uniform }, { variance, range }) {
  const waves = times(400, () => {
    const divisor = range * Math.hypot(normal(), normal(), normal());
    return [normal() / divisor, normal() / divisor, normal() / divisor, 2 * Math.PI * uniform()];
  });
  return (longitude, latitude) => {
    const [x, y, z] = positionOf({ longitude, latitude });
    let sum = 0;
    for (const wave of waves) sum += Math.cos(wave[0] * x + wave[1] * y + wave[2] * z + wave[3]);
    return sum * Math.sqrt((2 * variance) / waves.length);
  };
}

/** Simulated stations at random places, with `noise` mGal of random error. */
export function simulateStations({ uniform, normal }, { west, east, south, north }, count, bouguerAt, noise = 0) {
  return times(count, () => {
    const [longitude, latitude] = [west + (east - west) * uniform(), south + (north - south) * uniform()];
    const bouguer = bouguerAt(longitude, latitude) + noise * normal();
    return { longitude, latitude, height: hills(longitude, latitude), bouguer };
  });
}

/** Takes stations through every stage up to the methods. `options` are collocation's, and the rest is the analyst's work. */
export function inputOf(
  rows,
  region,
  { blockSize = "1d", options = {}, terrain = TERRAIN, settings: chosen, ...work } = {},
) {
  const settings = { ...DEFAULT_SETTINGS, region, blockSize, elevationError: 20, ...chosen };
  const context = { terrainOf: () => terrain };
  const observed = stationsOf(rows);
  const { stations } = reduce({ stations: observed, conventions: settings.conventions }, context);
  const data = { stations, stationErrors: observed.error, means: [] };
  const averaging = { averaging: "modified-average", measuredOnly: false };
  const table = tabulate({ ...data, ...averaging, checks: [], fields: {}, settings }, context);
  const decisions = { settings, provinces: [], marks: [], exclusions: [], predictors: [], corrections: [], ...work };
  return {
    sources: [{ id: "survey", name: "Survey", count: rows.length, rejected: [] }],
    keeps: [],
    structures: [],
    profiles: [],
    estimates: [],
    maps: [],
    fields: [],
    reference: null,
    ...decisions,
    ...data,
    decisions,
    nogap: runNogap(table, decisions),
    terrain,
    methods: [{ ...DEFAULT_COLLOCATION, ...options }],
  };
}

export const blocksInRegion = ({ blocks }) => blocks.filter((block) => block.inRegion);

/** A simulated Bouguer anomaly with detail at every scale. Its ranges are none of those that collocation fits. */
export function simulateGeology(random) {
  const parts = [0.5, 2, 7, 25, 80].map((range) => simulateField(random, { variance: 1.5 * range ** 1.2, range }));
  return (longitude, latitude) => parts.reduce((sum, part) => sum + part(longitude, latitude), -80);
}
