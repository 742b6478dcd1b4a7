import type { AltitudeOptions } from "../../../shared/domain/altitude.ts";
import { gridOfBlocks } from "../../../shared/domain/blocks.ts";
import type { Component } from "../../../shared/domain/collocation.ts";
import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import type { Results } from "../../../shared/domain/results.ts";
import { InputError } from "../../../shared/errors.ts";
import { cellValueAt } from "../grids/sampling.ts";
import { heightAt, isSea, rockEquivalent, type Terrain } from "../relief/terrain.ts";
import { latitudeOfRow, middleSides } from "./cells.ts";
import { createCovariance, fitToGrid } from "./covariance.ts";
import type { ErrorLayer } from "./propagation.ts";

/** Anomalies to be continued, in mGal, with what is known of them. */
export interface GroundData {
  /** NaN where a block is to be filled from its neighbours. */
  grid: Grid;
  areMeans: boolean;
  /** The errors of blocks with data of their own, and of predicted ones. Each is zero where the other has a say. */
  measured: ErrorLayer | null;
  predicted: ErrorLayer | null;
  components: Component[];
  /** Whether they rest on nothing but the grid's own variogram. */
  isFittedToGrid: boolean;
  /** Km between the stations behind it. */
  stationSpacing: number;
}

/** Km. Over longer distances the relief is compensated, and the free-air anomaly no longer follows it. */
const UNCOMPENSATED_KM = 100;
const RELIEF_SAMPLES_A_SIDE = 300;

export function valuesAtNodes(geometry: GridGeometry, valueAt: (longitude: number, latitude: number) => number) {
  const { west, longitudeStep, columns, rows } = geometry;
  return new Float32Array(columns * rows).map((_, node) =>
    valueAt(west + (node % columns) * longitudeStep, latitudeOfRow(geometry, Math.floor(node / columns))),
  );
}

/** The part of the free-air anomaly's covariance that the Bouguer plate brings. */
function reliefComponents({ region }: Results, terrain: Terrain, density: number, plate: number): Component[] {
  const { west, east, south, north } = region;
  const finest = (terrain.grid ?? terrain.world.heights).latitudeStep;
  const step = Math.max(finest, Math.max(east - west, north - south) / RELIEF_SAMPLES_A_SIDE);
  const [columns, rows] = [east - west, north - south].map((span) => Math.ceil(span / step));
  const geometry = { west, south, longitudeStep: step, latitudeStep: step, columns, rows };
  const values = valuesAtNodes(geometry, (longitude, latitude) => {
    const height = heightAt(terrain, longitude, latitude);
    return plate * (isSea(terrain, height, longitude, latitude) ? rockEquivalent(height, density) : height);
  });
  return fitToGrid({ ...geometry, values }, UNCOMPENSATED_KM);
}

export interface BlockSource {
  result: Results;
  /** Collocation's, of the Bouguer anomaly about its trend; null if the data are too few for it. */
  components: Component[] | null;
  /** g/cm³, and mGal/m. */
  density: number;
  plate: number;
}

/** The region's free-air means. Blocks with stations err independently, and predicted ones together. */
export function groundOfBlocks(source: BlockSource, terrain: Terrain, options: AltitudeOptions): GroundData {
  const { region, size } = source.result;
  const blocks = source.result.blocks.filter((block) => block.inRegion);
  const geometry = gridOfBlocks(region, size);
  const isPredicting = options.filling === "prediction";
  const values = Float32Array.from(blocks, ({ measured, freeAir }) =>
    measured || isPredicting ? freeAir.value : Number.NaN,
  );
  const grid = { ...geometry, values };
  const errorsOf = (hasData: boolean) =>
    Float32Array.from(blocks, ({ measured, freeAir }) => ((measured !== null) === hasData ? freeAir.error : 0));
  const fitted = source.components ?? fitToGrid(grid);
  const holding = blocks.filter(({ measured }) => measured);
  const perBlock = Math.max(holding.reduce((sum, { stations }) => sum + stations, 0) / holding.length || 1, 1);
  const [width, length] = middleSides(geometry);
  const together = options.errorCorrelation ?? createCovariance(fitted).halfDistance;
  return {
    grid,
    areMeans: true,
    measured: { errors: errorsOf(true), halfDistance: options.errorCorrelation ?? 0 },
    predicted: isPredicting ? { errors: errorsOf(false), halfDistance: together } : null,
    components: [...fitted, ...reliefComponents(source.result, terrain, source.density, source.plate)],
    isFittedToGrid: source.components === null,
    // Of equilateral triangles with as many corners.
    stationSpacing: Math.sqrt((2 * width * length) / (Math.sqrt(3) * perBlock)),
  };
}

function errorsAtNodes(grid: Grid, errorGrid: Grid): Float32Array {
  const errors = valuesAtNodes(grid, (longitude, latitude) => cellValueAt(errorGrid, longitude, latitude));
  return errors.map((error, node) => {
    if (Number.isNaN(grid.values[node])) return 0;
    if (error >= 0) return error;
    throw new InputError(
      "The grid of errors must give a standard error, of 0 or more, for every node that has a value.",
    );
  });
}

export function groundOfGrid(grid: Grid, errorGrid: Grid | null, options: AltitudeOptions): GroundData {
  return {
    grid,
    areMeans: options.areMeans ?? false,
    measured: errorGrid && { errors: errorsAtNodes(grid, errorGrid), halfDistance: options.errorCorrelation ?? 0 },
    predicted: null,
    components: fitToGrid(grid),
    isFittedToGrid: true,
    stationSpacing: Math.max(...middleSides(grid)),
  };
}
