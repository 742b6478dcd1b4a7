import { interpolate } from "../../src/main/science/grids/sampling.ts";
import { meanRelief, type Terrain } from "../../src/main/science/relief/terrain.ts";
import { containsTest } from "../../src/shared/domain/geometry.ts";
import type { Grid } from "../../src/shared/domain/grid.ts";
import { BASINS, PROVINCES, REGION, type SimulatedBasin } from "./geology.ts";
import { type Field, KM_PER_DEGREE, type Random, randomField } from "./random.ts";

const STEP = 1 / 6;
const MARGIN = 4;
const MIDDLE_LATITUDE = (REGION.south + REGION.north) / 2;
/** 2πG in mGal for 1 km of 1 g/cm³. */
const SLAB = 41.93;
const MILLIGALS_PER_KM_OF_MOHO = -5;

function sampled(field: Field): Grid<Float32Array> {
  const [west, south] = [REGION.west - MARGIN, REGION.south - MARGIN];
  const columns = Math.round((REGION.east + MARGIN - west) / STEP) + 1;
  const rows = Math.round((REGION.north + MARGIN - south) / STEP) + 1;
  const values = Float32Array.from({ length: columns * rows }, (_, index) =>
    field(west + (index % columns) * STEP, south + Math.floor(index / columns) * STEP),
  );
  return { west, south, columns, rows, longitudeStep: STEP, latitudeStep: STEP, values };
}

/** A Gaussian filter, one direction after the other. */
function smoothed(field: Field, sigmaKm: number): Field {
  const blur = (grid: Grid, east: number, north: number, kmPerStep: number) =>
    sampled((longitude, latitude) => {
      let [sum, weights] = [0, 0];
      for (let offset = -24; offset <= 24; offset++) {
        const value = interpolate(grid, longitude + offset * east, latitude + offset * north);
        if (Number.isNaN(value)) continue;
        const weight = Math.exp(-((offset * kmPerStep) ** 2) / (2 * sigmaKm ** 2));
        sum += weight * value;
        weights += weight;
      }
      return sum / weights;
    });
  const alongParallels = blur(
    sampled(field),
    STEP,
    0,
    STEP * KM_PER_DEGREE * Math.cos((MIDDLE_LATITUDE * Math.PI) / 180),
  );
  const grid = blur(alongParallels, 0, STEP, STEP * KM_PER_DEGREE);
  return (longitude, latitude) => interpolate(grid, longitude, latitude);
}

/** A slab as thick as the bowl is at that place, which is close for a basin far wider than it is deep. */
export function basinEffect(basin: SimulatedBasin): Field {
  return (longitude, latitude) => {
    const east = (longitude - basin.longitude) * Math.cos((basin.latitude * Math.PI) / 180);
    const distance = Math.hypot(east, latitude - basin.latitude) * KM_PER_DEGREE;
    return SLAB * basin.contrast * basin.depthKm * Math.max(1 - (distance / basin.radiusKm) ** 2, 0);
  };
}

/** The Bouguer anomaly: each province's line on smoothed relief, a Moho that wanders, basins, and small geology. */
export function simulateTruth(terrain: Terrain, random: Random): { bouguer: Field; mohoKm: Field } {
  const height = smoothed((longitude, latitude) => {
    const cell = {
      west: longitude - STEP / 2,
      east: longitude + STEP / 2,
      south: latitude - STEP / 2,
      north: latitude + STEP / 2,
    };
    return meanRelief(terrain, cell, 2.67).odm;
  }, 70);
  const provinces = PROVINCES.map((province) => ({ ...province, contains: containsTest([[province.ring]]) }));
  const line = smoothed((longitude, latitude) => {
    const x = Math.min(Math.max(longitude, REGION.west + 0.01), REGION.east - 0.01);
    const y = Math.min(Math.max(latitude, REGION.south + 0.01), REGION.north - 0.01);
    const { alpha, beta } = provinces.find(({ contains }) => contains(x, y)) ?? provinces[0];
    return alpha + beta * height(longitude, latitude);
  }, 25);
  const undulation = randomField(random, 200, MIDDLE_LATITUDE);
  const excessMohoKm: Field = (longitude, latitude) => 1.7 * undulation(longitude, latitude);
  const geology = randomField(random, 30, MIDDLE_LATITUDE);
  const parts: Field[] = [
    line,
    (longitude, latitude) => MILLIGALS_PER_KM_OF_MOHO * excessMohoKm(longitude, latitude),
    (longitude, latitude) => 6 * geology(longitude, latitude),
    ...BASINS.map(basinEffect),
  ];
  return {
    bouguer: (longitude, latitude) => parts.reduce((sum, part) => sum + part(longitude, latitude), 0),
    mohoKm: (longitude, latitude) => 32 + 0.005 * height(longitude, latitude) + excessMohoKm(longitude, latitude),
  };
}
