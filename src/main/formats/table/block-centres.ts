import { BLOCK_MINUTES, BLOCK_SIZES, type BlockSize } from "../../../shared/domain/blocks.ts";
import { best } from "./statistics.ts";

/** Degrees. Allows for two decimals, and is an eighth of the least distance between centres of different sizes. */
const ROUNDING = 0.0051;

/** The longitude or latitude of the centre of the block in which a coordinate lies. */
export function nearestCentre(degrees: number, size: BlockSize): number {
  const minutes = BLOCK_MINUTES[size];
  return ((Math.floor((degrees * 60) / minutes) + 0.5) * minutes) / 60;
}

export function isCentre(longitude: number, latitude: number, size: BlockSize): boolean {
  const offset = (degrees: number) => Math.abs(degrees - nearestCentre(degrees, size));
  return offset(longitude) <= ROUNDING && offset(latitude) <= ROUNDING;
}

export function countCentres(longitude: Float64Array, latitude: Float64Array, size: BlockSize): number {
  let count = 0;
  for (let row = 0; row < longitude.length; row++) {
    if (isCentre(longitude[row], latitude[row], size)) count++;
  }
  return count;
}

/** The largest of the sizes on whose centres the most positions fall; undefined if under half of them do. */
export function detectBlockSize(longitude: Float64Array, latitude: Float64Array): BlockSize | undefined {
  const size = best(BLOCK_SIZES, (candidate) => countCentres(longitude, latitude, candidate));
  return size && 2 * countCentres(longitude, latitude, size) >= longitude.length ? size : undefined;
}
