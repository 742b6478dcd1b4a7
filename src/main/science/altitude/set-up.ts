import { mean } from "d3-array";
import type { AltitudeOptions, AltitudeSetting, ContinuationMethod } from "../../../shared/domain/altitude.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { formatCount } from "../../../shared/text.ts";
import { heightAt, isSea, meanRelief, type Terrain } from "../relief/terrain.ts";
import { latitudeOfRow } from "./cells.ts";
import { createCovariance } from "./covariance.ts";
import { fillGaps } from "./filling.ts";
import { marginFor, withMargin } from "./margin.ts";
import { type GroundData, valuesAtNodes } from "./source.ts";

/** mGal. */
const LARGEST_ANOMALY = 1000;

/** Up to this many block means, block sums are the default. */
const QUICK_NODES = 65_000;
/** For any method but FFT. */
const MOST_NODES = 300_000;
/** Nodes along the longer side. On fewer, simulated smooth fields miss by two to eight times the stated error. */
const FEWEST_FOR_COVARIANCE = 12;
/** Degrees. Nearer a pole, meridians meet too soon for a plane filter. */
const FFT_LATITUDE = 85;

/** Block sums take each value as level over its cell. That suits means, but blunts the peaks of values at nodes. */
function chooseMethod({ grid, areMeans }: GroundData, chosen: ContinuationMethod | null): ContinuationMethod {
  const nodes = grid.values.length;
  const isPolar = Math.max(-grid.south, latitudeOfRow(grid, grid.rows - 1)) > FFT_LATITUDE;
  const suitsBlocks = isPolar ? nodes <= MOST_NODES : areMeans && nodes <= QUICK_NODES;
  const method = chosen ?? (suitsBlocks ? "blocks" : "fft");
  if (method === "fft" && isPolar) {
    const remedy = `Use block sums or the sphere, on up to ${formatCount(MOST_NODES)} nodes, or read a window of the grid.`;
    throw new InputError(`FFT does not hold beyond ${FFT_LATITUDE}° of latitude. ${remedy}`);
  }
  if (method !== "fft" && nodes > MOST_NODES) {
    throw new InputError(`The grid has ${formatCount(nodes)} nodes. Only FFT takes over ${formatCount(MOST_NODES)}.`);
  }
  return method;
}

/** Metres above sea level: of the land, or of the sea's surface. */
function surfaceAt(terrain: Terrain, longitude: number, latitude: number): number {
  const height = heightAt(terrain, longitude, latitude);
  return isSea(terrain, height, longitude, latitude) ? 0 : height;
}

/** The height of each value: its block's mean, or its node's. */
function surfaceOf({ grid, areMeans }: GroundData, terrain: Terrain): Float32Array {
  const [halfWidth, half] = [grid.longitudeStep / 2, grid.latitudeStep / 2];
  return valuesAtNodes(grid, (longitude, latitude) => {
    if (!areMeans) return surfaceAt(terrain, longitude, latitude);
    const block = {
      west: longitude - halfWidth,
      east: longitude + halfWidth,
      south: latitude - half,
      north: latitude + half,
    };
    return Math.max(meanRelief(terrain, block, 2.67).elevation, 0);
  });
}

function checkGround({ columns, rows, values }: Grid, height: number, level: number): void {
  if (columns < 3 || rows < 3) throw new InputError("Continuing needs at least 3 × 3 blocks or nodes.");
  if (values.every(Number.isNaN)) throw new InputError("No block of the region holds data to fill the others from.");
  if (height > level) return;
  const [asked, ground] = [height, level].map((metres) => formatCount(Math.round(metres)));
  throw new InputError(
    `The height of ${asked} m is at or below the ground, where the data lie at ${ground} m. Gravity is only continued upwards.`,
  );
}

/** Observed gravity, heights and another unit would all be continued as if they were anomalies in mGal. */
function describeSize({ values }: Grid): string[] {
  let largest = 0;
  for (let node = 0; node < values.length; node++) largest = Math.max(largest, Math.abs(values[node]));
  if (!(largest > LARGEST_ANOMALY)) return [];
  const cause = `The values reach ${formatCount(Math.round(largest))} mGal in size, which no gravity anomaly does.`;
  return [`${cause} Check that they are anomalies, and their unit (--gravity-unit).`];
}

function describeDoubts({ grid: { columns, rows }, isFittedToGrid }: GroundData, options: AltitudeOptions): string[] {
  if (options.covariance || !isFittedToGrid || Math.max(columns, rows) >= FEWEST_FOR_COVARIANCE) return [];
  return [
    `${columns} × ${rows} nodes are too few to show how the field varies beyond them, so the errors may be many times ` +
      "too small. Use a larger grid, or give Hirvonen's covariance (--hirvonen).",
  ];
}

/** All that the map, the points and the budget share. Data on the ground are taken to lie in a plane at its mean height. */
export function setUpContinuation(data: GroundData, terrain: Terrain, options: AltitudeOptions) {
  const surface = options.level === null ? surfaceOf(data, terrain) : null;
  const level = options.level ?? mean(surface ?? []) ?? 0;
  checkGround(data.grid, options.height, level);
  const covariance = createCovariance(
    options.covariance ? [{ kind: "hirvonen", ...options.covariance }] : data.components,
  );
  const filled = fillGaps(data.grid, covariance, data.measured?.errors ?? null);
  const margin = marginFor(filled.grid, covariance.halfDistance);
  const setting: AltitudeSetting = {
    method: chooseMethod(data, options.method),
    height: options.height,
    level,
    covariance: covariance.components,
    errorCorrelation: (data.predicted ?? data.measured)?.halfDistance ?? null,
  };
  return {
    data,
    setting,
    covariance,
    margin,
    warnings: [...describeSize(filled.grid), ...describeDoubts(data, options)],
    grid: filled.grid,
    extended: withMargin(filled.grid, margin),
    mean: meanOf(filled.grid.values),
    /** The errors of the blocks that have no data of their own. */
    empty: filled.errors ? { errors: filled.errors, halfDistance: filled.reach } : data.predicted,
    /** Km above the plane, at each node; null where the data lie in the plane. */
    relief: surface?.map((height) => (height - level) / 1000) ?? null,
    /** Metres, at a place. */
    groundAt: (longitude: number, latitude: number) => options.level ?? surfaceAt(terrain, longitude, latitude),
    /** From metres above sea level to km above the plane. */
    distanceTo: (height: number) => (height - level) / 1000,
  };
}

export type Continuation = ReturnType<typeof setUpContinuation>;
