import { CORRELATIONS, type CovarianceModel } from "../../../shared/domain/collocation.ts";
import { referenceWeight } from "../../../shared/domain/harmonics.ts";
import { EARTH_RADIUS_KM } from "../../../shared/domain/sphere.ts";
import { polynomialAt } from "../../../shared/numbers.ts";
import { spectrumOf } from "./spectra.ts";

/** Entries are evenly spaced in the square root of distance, and so closest where a covariance bends most. */
const ENTRIES = 16_384;
const LONGEST_KM = 2 * EARTH_RADIUS_KM;
export const ENTRIES_PER_ROOT_KM = (ENTRIES - 2) / Math.sqrt(LONGEST_KM);

/** The share of the variance at its own degrees that a satellite model leaves, until it is fitted. */
export const LEFT_BY_SATELLITE = 0.02;
/** mGal², until it is fitted: some 1 mGal from the model's noise, and 2 from an error of 20 m in the heights taken off it. */
export const REFERENCE_VARIANCE = 5;

/** A distance as a place in the table. Fitting looks the same distances up many times over. */
export function slotOf(distanceKm: number): number {
  return Math.sqrt(distanceKm) * ENTRIES_PER_ROOT_KM;
}

export function lookUp(table: Float64Array, slot: number): number {
  // Only a stretched distance between far sides of the Earth runs off the end.
  if (slot >= table.length - 1) return table[table.length - 1];
  const entry = slot | 0;
  return table[entry] + (slot - entry) * (table[entry + 1] - table[entry]);
}

const DISTANCES = Float64Array.from({ length: ENTRIES }, (_, entry) => (entry / ENTRIES_PER_ROOT_KM) ** 2);

/**
 * Returns a function that tabulates a model's covariance, without its noise, perhaps for the first entries only. Given the degree of a satellite model, it
 * keeps only what removing that leaves: C − Σ (1 − (1 − wₙ)²) cₙ Pₙ, for degree variances cₙ and the filter wₙ.
 * To that it adds the reference's own error, which is as smooth as the reference.
 */
export function createTabulator(satelliteDegree: number | null) {
  const removal = satelliteDegree === null ? null : createRemoval(satelliteDegree);
  return (model: CovarianceModel, entries = ENTRIES): Float64Array => {
    const { components, polynomial } = model;
    if (polynomial) {
      const { reach, coefficients } = polynomial;
      return DISTANCES.map((distance) => (distance > reach ? 0 : polynomialAt(coefficients, distance / reach)));
    }
    const table = new Float64Array(Math.min(entries, ENTRIES));
    for (const { kind, variance, range } of components) {
      const correlation = CORRELATIONS[kind];
      for (let entry = 0; entry < table.length; entry++)
        table[entry] += variance * correlation(DISTANCES[entry] / range);
    }
    removal?.(table, model);
    return table;
  };
}

export type Tabulator = ReturnType<typeof createTabulator>;

function createRemoval(satelliteDegree: number) {
  const removed = Array.from(
    { length: satelliteDegree + 1 },
    (_, degree) => 1 - (1 - referenceWeight(degree, satelliteDegree)) ** 2,
  );
  const count = removed.findLastIndex((share) => share > 0) + 1;
  const legendre = new Float64Array(ENTRIES * count);
  for (const [entry, distance] of DISTANCES.entries()) {
    const cosine = Math.max(1 - (distance / EARTH_RADIUS_KM) ** 2 / 2, -1);
    let [previous, current] = [0, 1];
    for (let degree = 0; degree < count; degree++) {
      legendre[entry * count + degree] = current;
      [previous, current] = [current, ((2 * degree + 1) * cosine * current - degree * previous) / (degree + 1)];
    }
  }
  // Half the wavelength of the degree that the filter halves.
  const resolution = (Math.PI * EARTH_RADIUS_KM) / (0.8 * satelliteDegree);
  const errorCorrelations = DISTANCES.map((distance) => CORRELATIONS.gaussian(distance / resolution));
  return (table: Float64Array, model: CovarianceModel) => {
    const { components, leftBySatellite = LEFT_BY_SATELLITE, referenceVariance = REFERENCE_VARIANCE } = model;
    const variances = Float64Array.from({ length: count }, (_, degree) => {
      const wavenumber = (degree + 0.5) / EARTH_RADIUS_KM;
      const power = spectrumOf(components, wavenumber);
      return ((1 - leftBySatellite) * removed[degree] * power * wavenumber) / EARTH_RADIUS_KM;
    });
    for (let entry = 0; entry < table.length; entry++) {
      let sum = 0;
      for (let degree = 0; degree < count; degree++) sum += variances[degree] * legendre[entry * count + degree];
      table[entry] += referenceVariance * errorCorrelations[entry] - sum;
    }
  };
}
