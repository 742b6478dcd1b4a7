import type { Grid } from "../../../shared/domain/grid.ts";
import {
  type GravityModel,
  type Harmonics,
  harmonicIndex,
  referenceDegree,
  referenceWeight,
} from "../../../shared/domain/harmonics.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import type { Ring } from "./legendre.ts";
import { type Progress, scaleDegrees, synthesise } from "./transform.ts";

/** In metres and m³/s². */
const GRS80 = { radius: 6378137, gm: 3.986005e14, j2: 1.08263e-3, eccentricitySquared: 0.0066943800229 };
/** The ellipsoid's zonals past this degree are below 10⁻¹⁶. */
const LAST_NORMAL_DEGREE = 10;
const MGAL_PER_SI = 1e5;

/**
 * The model's filtered gravity anomaly against GRS80 in mGal, on a `globalLattice` in geodetic latitude,
 * at the given heights in metres. Where those are negative it is taken at sea level.
 */
export function freeAirAnomaly(model: GravityModel, height: Grid, onProgress?: Progress): Grid<Float32Array> {
  const level = anomalyHarmonics(model);
  // Degree n falls off as (1 + h/r)^−(n + 2), taken here to the second power of h/r.
  const slope = scaleDegrees(level, level.degree, (n) => -(n + 2));
  const curvature = scaleDegrees(level, level.degree, (n) => ((n + 2) * (n + 3)) / 2);
  return continueUpward(synthesise([level, slope, curvature], height, ellipsoidRing, onProgress), height);
}

/** Δg = −∂T/∂r − 2T/r, in mGal on the sphere of GRS80's equatorial radius. */
function anomalyHarmonics(model: GravityModel): Harmonics {
  const degree = referenceDegree(model.degree);
  const disturbing = scaleDegrees(model, degree, (n) => (model.gm / GRS80.gm) * (model.radius / GRS80.radius) ** n);
  for (let n = 0; n <= Math.min(degree, LAST_NORMAL_DEGREE); n += 2) {
    disturbing.cosine[harmonicIndex(n, 0)] -= normalZonal(n);
  }
  const gravity = (MGAL_PER_SI * GRS80.gm) / GRS80.radius ** 2;
  return scaleDegrees(disturbing, degree, (n) => gravity * (n - 1) * referenceWeight(n, model.degree));
}

/** The level ellipsoid's fully normalised coefficient of an even degree. */
function normalZonal(degree: number): number {
  const { j2, eccentricitySquared } = GRS80;
  const half = degree / 2;
  const size = (3 * (-eccentricitySquared) ** half) / ((degree + 1) * (degree + 3));
  return (size * (1 - half + (5 * half * j2) / eccentricitySquared)) / Math.sqrt(2 * degree + 1);
}

/** Where a geodetic latitude on the ellipsoid lies as seen from the Earth's centre. */
function ellipsoidRing(latitude: number): Ring {
  const { eccentricitySquared } = GRS80;
  const sine = Math.sin(latitude * RADIANS);
  // Lengths are in equatorial radii.
  const primeVertical = 1 / Math.sqrt(1 - eccentricitySquared * sine * sine);
  const fromAxis = primeVertical * Math.cos(latitude * RADIANS);
  const fromEquator = primeVertical * (1 - eccentricitySquared) * sine;
  const distance = Math.hypot(fromAxis, fromEquator);
  return { sine: fromEquator / distance, cosine: fromAxis / distance, radiusRatio: 1 / distance };
}

/** The series hold (a/r)ⁿ, and the anomaly needs (a/r)ⁿ⁺². */
function continueUpward([level, slope, curvature]: Grid<Float32Array>[], height: Grid): Grid<Float32Array> {
  const { columns, rows, south, latitudeStep } = level;
  const values = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const { radiusRatio } = ellipsoidRing(south + row * latitudeStep);
    const perMetre = radiusRatio / GRS80.radius;
    for (let node = row * columns; node < (row + 1) * columns; node++) {
      const rise = perMetre * Math.max(height.values[node], 0);
      const series = level.values[node] + rise * (slope.values[node] + rise * curvature.values[node]);
      values[node] = radiusRatio * radiusRatio * series;
    }
  }
  return { ...level, values };
}
