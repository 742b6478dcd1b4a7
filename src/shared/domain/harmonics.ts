/** A field on the sphere as fully normalised spherical harmonics, laid out by `harmonicIndex`. */
export interface Harmonics {
  degree: number;
  cosine: Float64Array;
  sine: Float64Array;
}

/** The Earth's gravitational potential, in units of GM / radius. */
export interface GravityModel extends Harmonics {
  name: string;
  /** m³/s², with the atmosphere's mass. */
  gm: number;
  /** Metres. */
  radius: number;
}

export function harmonicIndex(degree: number, order: number): number {
  return (degree * (degree + 1)) / 2 + order;
}

export function zeroHarmonics(degree: number): Harmonics {
  const count = harmonicIndex(degree + 1, 0);
  return { degree, cosine: new Float64Array(count), sine: new Float64Array(count) };
}

/**
 * The share of degree n that the reference field keeps: all up to 2/3 of the model's degree, none from 14/15 of it.
 * A satellite model's last degrees are mostly noise, and a sharp cut would ring.
 */
export function referenceWeight(n: number, modelDegree: number): number {
  const [start, end] = [(2 * modelDegree) / 3, (14 * modelDegree) / 15];
  if (n <= start) return 1;
  if (n >= end) return 0;
  return (1 + Math.cos((Math.PI * (n - start)) / (end - start))) / 2;
}

/** The last degree that `referenceWeight` lets through. */
export function referenceDegree(modelDegree: number): number {
  return Math.max(Math.ceil((14 * modelDegree) / 15) - 1, 0);
}
