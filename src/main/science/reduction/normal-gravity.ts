import type { NormalGravityFormula } from "../../../shared/domain/conventions.ts";

/** Somigliana's constants: gravity at the equator in mGal, k = bγp/aγe − 1, and the first eccentricity squared. */
const ELLIPSOIDS = {
  grs80: { equator: 978032.67715, k: 0.001931851353, eccentricitySquared: 0.0066943800229 },
  wgs84: { equator: 978032.53359, k: 0.00193185265241, eccentricitySquared: 0.00669437999014 },
  grs67: { equator: 978031.84558, k: 0.001931663383, eccentricitySquared: 0.00669460532856 },
};

/** Gravity on the reference ellipsoid, in mGal, at a geodetic latitude in degrees. */
export function normalGravity(latitude: number, formula: NormalGravityFormula): number {
  const radians = (latitude * Math.PI) / 180;
  const sine = Math.sin(radians);
  const sineSquared = sine * sine;
  if (formula === "igf1930") {
    return 978049 * (1 + 0.0052884 * sineSquared - 0.0000059 * Math.sin(2 * radians) ** 2);
  }
  const { equator, k, eccentricitySquared } = ELLIPSOIDS[formula];
  return (equator * (1 + k * sineSquared)) / Math.sqrt(1 - eccentricitySquared * sineSquared);
}

/** How much less normal gravity is at a height in metres, in mGal, to second order (Hinze and others 2005). */
export function normalFall(latitude: number, height: number): number {
  return (0.3087691 - 0.0004398 * Math.sin((latitude * Math.PI) / 180) ** 2) * height - 7.2125e-8 * height * height;
}
