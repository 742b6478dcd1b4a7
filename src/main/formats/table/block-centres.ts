import { BLOCK_MINUTES, BLOCK_SIZES, type BlockSize, blockDegrees } from "../../../shared/domain/blocks.ts";
import { best } from "./statistics.ts";

/** Degrees. Allows for two decimals, and is an eighth of the least distance between centres of 5′ and larger blocks. */
const ROUNDING = 0.0051;
/** A smaller block's centre must be given to this share of its side. */
const ROUNDING_SHARE = 1 / 16;
/** The centres of these are centres of smaller blocks too, and so are the nodes of many a grid. */
export const LARGER_SIZES = BLOCK_SIZES.filter((size) => BLOCK_MINUTES[size] >= 5);

/** The longitude or latitude of the centre of the block in which a coordinate lies. */
export function nearestCentre(degrees: number, size: BlockSize): number {
  const minutes = BLOCK_MINUTES[size];
  return ((Math.floor((degrees * 60) / minutes) + 0.5) * minutes) / 60;
}

export function isCentre(longitude: number, latitude: number, size: BlockSize): boolean {
  const offset = (degrees: number) => Math.abs(degrees - nearestCentre(degrees, size));
  const tolerance = Math.min(ROUNDING, ROUNDING_SHARE * blockDegrees(size));
  return offset(longitude) <= tolerance && offset(latitude) <= tolerance;
}

export function countCentres(longitude: Float64Array, latitude: Float64Array, size: BlockSize): number {
  let count = 0;
  for (let row = 0; row < longitude.length; row++) {
    if (isCentre(longitude[row], latitude[row], size)) count++;
  }
  return count;
}

function hasAdjacentColumns(longitude: Float64Array, size: BlockSize): boolean {
  const columns = new Set(longitude.map((degrees) => Math.floor(degrees / blockDegrees(size))));
  return [...columns].some((column) => columns.has(column + 1));
}

/** The largest of the sizes on whose centres the most positions fall; undefined if under half of them do. */
export function detectBlockSize(longitude: Float64Array, latitude: Float64Array): BlockSize | undefined {
  const sizes = BLOCK_SIZES.filter((size) => LARGER_SIZES.includes(size) || hasAdjacentColumns(longitude, size));
  const size = best(sizes, (candidate) => countCentres(longitude, latitude, candidate));
  return size && 2 * countCentres(longitude, latitude, size) >= longitude.length ? size : undefined;
}
