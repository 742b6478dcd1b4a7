import { type Conventions, plateGradient } from "../../../shared/domain/conventions.ts";
import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import { type GravityModel, referenceDegree, referenceWeight } from "../../../shared/domain/harmonics.ts";
import type { Terrain } from "../relief/terrain.ts";
import { freeAirAnomaly } from "./free-air.ts";
import { globalLattice, sphericalRing } from "./lattice.ts";
import { stationOffset } from "./station-offset.ts";
import { terrainOnLattice } from "./terrain-lattice.ts";
import { analyse, type Progress, scaleDegrees, synthesise } from "./transform.ts";

/** Two global grids in geodetic latitude, which hold the same wavelengths. */
export interface ReferenceField {
  /** mGal, comparable with the stations' Bouguer anomalies. */
  bouguer: Grid<Float32Array>;
  /** Metres, with the sea as rock equivalent. */
  height: Grid<Float32Array>;
}

const COLUMNS = { fewest: 256, most: 4096 };
/** Columns to the shortest wave, so that bilinear interpolation loses little. */
const COLUMNS_PER_WAVE = 6;
/** The share of the work that goes into the heights. */
const HEIGHT_SHARE = 0.5;

/** The long wavelengths of the Bouguer anomaly: a model's free-air anomaly less the plate of like-filtered heights. */
export function computeReference(
  model: GravityModel,
  terrain: Terrain,
  conventions: Conventions,
  onProgress?: Progress,
): ReferenceField {
  const relief = terrainOnLattice(terrain, latticeFor(model), conventions.density);
  const height = filtered(relief, model.degree, (fraction) => onProgress?.(HEIGHT_SHARE * fraction));
  const freeAir = freeAirAnomaly(model, height, (fraction) => {
    onProgress?.(HEIGHT_SHARE + (1 - HEIGHT_SHARE) * fraction);
  });
  const bouguer = bouguerOf(freeAir, height, conventions);
  onProgress?.(1);
  return { bouguer, height };
}

function latticeFor(model: GravityModel): GridGeometry {
  const wanted = Math.min(COLUMNS_PER_WAVE * referenceDegree(model.degree), COLUMNS.most);
  return globalLattice(2 ** Math.ceil(Math.log2(Math.max(wanted, COLUMNS.fewest))));
}

/** Geodetic latitude stands in for spherical both ways, which stretches the filter by under 1 % and moves nothing. */
function filtered(relief: Grid, modelDegree: number, onProgress: Progress): Grid<Float32Array> {
  const degree = referenceDegree(modelDegree);
  const whole = analyse(relief, degree, (fraction) => onProgress(fraction / 2));
  const kept = scaleDegrees(whole, degree, (n) => referenceWeight(n, modelDegree));
  const [height] = synthesise([kept], relief, sphericalRing, (fraction) => onProgress((1 + fraction) / 2));
  return height;
}

function bouguerOf(freeAir: Grid<Float32Array>, height: Grid, conventions: Conventions): Grid<Float32Array> {
  const { columns, rows, south, latitudeStep } = freeAir;
  const plate = plateGradient(conventions.density);
  const values = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const offsetAt = stationOffset(south + row * latitudeStep, conventions.normalGravity);
    for (let node = row * columns; node < (row + 1) * columns; node++) {
      const metres = height.values[node];
      values[node] = freeAir.values[node] + offsetAt(Math.max(metres, 0)) - plate * metres;
    }
  }
  return { ...freeAir, values };
}
