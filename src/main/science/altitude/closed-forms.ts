// The closed forms of Moritz (1962), by his equation numbers. Lengths are km, and errors mGal.
import { TEMPLATE_RINGS } from "../../../shared/domain/altitude.ts";
import type { Sides } from "./cells.ts";

/** C(s) = C₀ / (1 + s² / d²), (38). */
export interface Hirvonen {
  variance: number;
  range: number;
}

/** An error function σ(s) = σ₀ exp(−c² s²), (7). */
export interface ErrorFunction {
  variance: number;
  decay: number;
}

/** α in C(s) ≈ C₀ − α² s², (40). */
function steepness({ variance, range }: Hirvonen): number {
  return Math.sqrt(variance) / range;
}

/** (41): cases a and c, for a station at (x, y) from the centre. */
export function representationAt(model: Hirvonen, x: number, y: number): number {
  return steepness(model) * Math.SQRT2 * Math.hypot(x, y);
}

/** (42): cases b and d, for a station anywhere in the block. */
export function representation(model: Hirvonen, sides: Sides): number {
  return (steepness(model) * Math.hypot(...sides)) / Math.sqrt(6);
}

/** (53). */
export function emptyBlock(model: Hirvonen, sides: Sides): number {
  return (steepness(model) * Math.hypot(...sides)) / Math.sqrt(24);
}

/** (18). */
export function atHeight({ variance, decay }: ErrorFunction, height: number): number {
  return Math.sqrt(variance / (8 * decay)) / height;
}

/** (47) and (48): for blocks whose errors are independent. */
export function independentAtHeight(error: number, [east, north]: Sides, height: number): number {
  return atHeight({ variance: error ** 2, decay: Math.PI / (east * north) }, height);
}

/** (63). */
export function integration(model: Hirvonen, [east, north]: Sides, height: number): number {
  return (steepness(model) * Math.sqrt((east * north) ** 3 / (384 * Math.PI))) / height ** 2;
}

/** (90): the error of integration of one compartment of the template. */
export function compartmentIntegration(model: Hirvonen, height: number): number {
  return (steepness(model) * height) / (64 * Math.PI * Math.SQRT2);
}

/** (73) and (74), in mGal²: at the centre of a triangle of stations, and between the centres of two adjacent ones. */
export function triangleErrors(covarianceAt: (distance: number) => number, spacing: number) {
  const at = (factor: number) => covarianceAt(factor * spacing);
  const root = Math.sqrt(3);
  return {
    variance: (4 / 3) * at(0) - 2 * at(1 / root) + (2 / 3) * at(1),
    covariance: (2 / 9) * at(0) - at(1 / root) / 3 + (2 / 3) * at(1) - (2 / 3) * at(2 / root) + at(root) / 9,
  };
}

/** (78) to (80). A rough field's triangles are hardly correlated, and each then counts as one independent block. */
export function interpolationFunction(covarianceAt: (distance: number) => number, spacing: number): ErrorFunction {
  const { variance, covariance } = triangleErrors(covarianceAt, spacing);
  const independent = Math.PI / ((Math.sqrt(3) / 4) * spacing ** 2);
  const decay =
    covariance > 0 && covariance < variance ? (3 / spacing ** 2) * Math.log(variance / covariance) : Infinity;
  return { variance: Math.max(0.75 * variance, 0), decay: Math.min(decay, independent) };
}

/** The weight of everything beyond a radius, H / D. */
export function weightBeyond(radius: number, height: number): number {
  return height / Math.hypot(radius, height);
}

/** The template's rings, in heights, each with the coefficient k of one of its compartments, (71). */
export const RINGS = TEMPLATE_RINGS.map(([outer, compartments], index) => {
  const inner = index === 0 ? 0 : TEMPLATE_RINGS[index - 1][0];
  return { inner, outer, compartments, coefficient: (weightBeyond(inner, 1) - weightBeyond(outer, 1)) / compartments };
});
