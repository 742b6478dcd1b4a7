import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import { type Harmonics, harmonicIndex, zeroHarmonics } from "../../../shared/domain/harmonics.ts";
import { ringLatitudes, sphericalRing } from "./lattice.ts";
import { type Ring, visitLegendre } from "./legendre.ts";
import { gridOf, type RowSpectra, spectraOf, zeroSpectra } from "./row-spectra.ts";

/** From 0 to 1. */
export type Progress = (fraction: number) => void;

/** Multiplies each degree's coefficients by a factor, and leaves out those past `degree`. */
export function scaleDegrees(field: Harmonics, degree: number, factorOf: (n: number) => number): Harmonics {
  const scaled = zeroHarmonics(degree);
  for (let n = 0; n <= degree; n++) {
    const factor = factorOf(n);
    for (let index = harmonicIndex(n, 0); index <= harmonicIndex(n, n); index++) {
      scaled.cosine[index] = factor * field.cosine[index];
      scaled.sine[index] = factor * field.sine[index];
    }
  }
  return scaled;
}

/** One field on its way to a grid. */
interface Synthesis {
  field: Harmonics;
  /** The coefficients of the order in hand, by degree. */
  cosines: Float64Array;
  sines: Float64Array;
  spectra: RowSpectra;
}

/**
 * Fields of one degree at the nodes of a `globalLattice`, whose rows `ringAt` places in space.
 * They share the Legendre functions, which are most of the work.
 */
export function synthesise(
  fields: Harmonics[],
  lattice: GridGeometry,
  ringAt: (latitude: number) => Ring,
  onProgress?: Progress,
): Grid<Float32Array>[] {
  const orders = fields[0].degree + 1;
  const syntheses = fields.map((field) => ({
    field,
    cosines: new Float64Array(orders),
    sines: new Float64Array(orders),
    spectra: zeroSpectra(lattice.rows, orders),
  }));
  let loadedOrder = -1;
  visitLegendre(orders - 1, ringLatitudes(lattice).map(ringAt), (order, ring, values, first) => {
    if (order !== loadedOrder) {
      for (const synthesis of syntheses) loadOrder(synthesis, order);
      loadedOrder = order;
      onProgress?.(shareBefore(order, orders));
    }
    for (const synthesis of syntheses) sumDegrees(synthesis, order, ring, values, first);
  });
  return syntheses.map(({ spectra }) => gridOf(spectra, lattice));
}

function loadOrder({ field, cosines, sines }: Synthesis, order: number): void {
  for (let n = order; n <= field.degree; n++) {
    cosines[n] = field.cosine[harmonicIndex(n, order)];
    sines[n] = field.sine[harmonicIndex(n, order)];
  }
}

/** Sums every other degree apart, as one set changes sign across the equator and the other does not. */
function sumDegrees(synthesis: Synthesis, order: number, ring: number, values: Float64Array, first: number): void {
  const { cosines, sines, spectra } = synthesis;
  const degree = values.length - 1;
  let firstCosines = 0;
  let firstSines = 0;
  let otherCosines = 0;
  let otherSines = 0;
  let n = first;
  for (; n < degree; n += 2) {
    firstCosines += cosines[n] * values[n];
    firstSines += sines[n] * values[n];
    otherCosines += cosines[n + 1] * values[n + 1];
    otherSines += sines[n + 1] * values[n + 1];
  }
  if (n === degree) {
    firstCosines += cosines[n] * values[n];
    firstSines += sines[n] * values[n];
  }
  const north = (order + 1) * spectra.rows - 1 - ring;
  const south = order * spectra.rows + ring;
  const sign = southernSign(first, order);
  spectra.cosine[north] = firstCosines + otherCosines;
  spectra.sine[north] = firstSines + otherSines;
  spectra.cosine[south] = sign * (firstCosines - otherCosines);
  spectra.sine[south] = sign * (firstSines - otherSines);
}

/** The harmonics of values on a `globalLattice`. Exact if `degree` plus the values' own is less than the rows. */
export function analyse(grid: Grid, degree: number, onProgress?: Progress): Harmonics {
  const orders = degree + 1;
  const { cosine: cosines, sine: sines } = zeroHarmonics(degree);
  const spectra = spectraOf(grid, orders);
  const weights = ringWeights(grid.rows);
  visitLegendre(degree, ringLatitudes(grid).map(sphericalRing), (order, ring, values, first) => {
    if (ring === weights.length - 1) onProgress?.(shareBefore(order, orders));
    const north = (order + 1) * grid.rows - 1 - ring;
    const south = order * grid.rows + ring;
    // The mean square of cos mλ is a half, except at order 0.
    const weight = weights[ring] * (order === 0 ? 1 : 0.5);
    for (let start = first; start < first + 2; start++) {
      const sign = southernSign(start, order);
      const cosine = weight * (spectra.cosine[north] + sign * spectra.cosine[south]);
      const sine = weight * (spectra.sine[north] + sign * spectra.sine[south]);
      for (let n = start, index = harmonicIndex(start, order); n < orders; index += 2 * n + 3, n += 2) {
        cosines[index] += cosine * values[n];
        sines[index] += sine * values[n];
      }
    }
  });
  return { degree, cosine: cosines, sine: sines };
}

/** P̄ₙₘ(−x) over P̄ₙₘ(x), which lets a ring serve both hemispheres. */
function southernSign(degree: number, order: number): number {
  return (degree - order) % 2 === 0 ? 1 : -1;
}

/** The share of the coefficients that have a lower order. */
function shareBefore(order: number, orders: number): number {
  return 1 - (1 - order / orders) ** 2;
}

/** Each row's share of the sphere by Fejér's first rule, from a pole to the equator. */
function ringWeights(rows: number): Float64Array {
  return Float64Array.from({ length: rows / 2 }, (_, ring) => {
    const colatitude = (Math.PI * (ring + 0.5)) / rows;
    let sum = 0;
    for (let term = 1; term <= rows / 2; term++) sum += Math.cos(2 * term * colatitude) / (4 * term * term - 1);
    return (1 - 2 * sum) / rows;
  });
}
