import { plateGradient } from "../../../shared/domain/conventions.ts";

/** The constant of gravitation in mGal per metre and g/cm³, as the Bouguer plate has it. */
export const ATTRACTION = plateGradient(1) / (2 * Math.PI);

/** A level rectangle: its centre from the station, and its sides, in metres. */
export interface Footprint {
  east: number;
  north: number;
  width: number;
  length: number;
}

/** Beyond this many of its longer sides from the station, a rectangle's series is as good as the closed form. */
const EXACT_WITHIN = 4;

/**
 * ∬ dA / distance, over the rectangle when it lies `z` metres above or below the station. A prism on the rectangle
 * attracts downwards by Gρ times this at its top less this at its bottom.
 */
export function inverseDistance(footprint: Footprint, z: number): number {
  const { east, north, width, length } = footprint;
  const squared = east * east + north * north + z * z;
  const side = Math.max(width, length);
  if (squared < EXACT_WITHIN * EXACT_WITHIN * side * side) return closedForm(footprint, Math.abs(z));
  // A point, and the second-order term for the rectangle's extent.
  const inverse = 1 / squared;
  const along = (width * width * east * east + length * length * north * north) * inverse;
  return width * length * Math.sqrt(inverse) * (1 + ((3 * along - width * width - length * length) * inverse) / 24);
}

function closedForm({ east, north, width, length }: Footprint, z: number): number {
  const [left, right] = [east - width / 2, east + width / 2];
  const [near, far] = [north - length / 2, north + length / 2];
  return corner(right, far, z) - corner(left, far, z) - corner(right, near, z) + corner(left, near, z);
}

/** Over the rectangle between the station's foot and (x, y), signed by the quadrant. */
function corner(x: number, y: number, z: number): number {
  if (x === 0 || y === 0) return 0;
  const sides = x * Math.asinh(y / Math.sqrt(x * x + z * z)) + y * Math.asinh(x / Math.sqrt(y * y + z * z));
  return z === 0 ? sides : sides - z * Math.atan((x * y) / (z * Math.sqrt(x * x + y * y + z * z)));
}
