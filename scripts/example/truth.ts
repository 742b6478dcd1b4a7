import { interpolate } from "../../src/main/science/grids/sampling.ts";
import { smooth, tabulateCells } from "../../src/main/science/relief/smoothing.ts";
import { meanRelief, type Terrain } from "../../src/main/science/relief/terrain.ts";
import { containsTest, type Region } from "../../src/shared/domain/geometry.ts";
import { PROVINCES, REGION } from "./geology.ts";
import { type Field, type Random, randomField } from "./random.ts";
import { STRUCTURES } from "./structures.ts";

const MIDDLE_LATITUDE = (REGION.south + REGION.north) / 2;
const MILLIGALS_PER_KM_OF_MOHO = -5;

/** A Gaussian filter over a quantity that is given cell by cell. */
function smoothed(valueIn: (cell: Region) => number, sigmaKm: number): Field {
  const grid = smooth(tabulateCells(REGION, 4 * sigmaKm + 200, 1 / 6, valueIn), sigmaKm);
  return (longitude, latitude) => interpolate(grid, longitude, latitude);
}

/** The Bouguer anomaly: each province's line on smoothed relief, a Moho that wanders, structures, and small geology. */
export function simulateTruth(terrain: Terrain, random: Random): { bouguer: Field; mohoKm: Field } {
  const height = smoothed((cell) => meanRelief(terrain, cell, 2.67).odm, 70);
  const provinces = PROVINCES.map((province) => ({ ...province, contains: containsTest([[province.ring]]) }));
  const line = smoothed(({ west, east, south, north }) => {
    const [longitude, latitude] = [(west + east) / 2, (south + north) / 2];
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
    ...STRUCTURES.map(({ effect }) => effect),
  ];
  return {
    bouguer: (longitude, latitude) => parts.reduce((sum, part) => sum + part(longitude, latitude), 0),
    mohoKm: (longitude, latitude) => 32 + 0.005 * height(longitude, latitude) + excessMohoKm(longitude, latitude),
  };
}
