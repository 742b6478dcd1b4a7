import FFT from "fft.js";
import type { Position } from "../../../shared/domain/geometry.ts";
import { latitudeOfRow } from "./cells.ts";
import type { Extended } from "./margin.ts";
import { powerOfTwoFrom } from "./transform.ts";
import { createRowWeigher, planeEquivalent } from "./weights.ts";

/** Moritz's (25), or on the sphere his (93), at one point so many km up. */
export function sumAtPoint(
  { grid, level }: Extended,
  [longitude, latitude]: Position,
  heightKm: number,
  isSpherical: boolean,
) {
  const { height, factor, levelFactor } = planeEquivalent(heightKm, isSpherical);
  const turns = Float64Array.from(
    { length: grid.columns },
    (_, column) => grid.west + column * grid.longitudeStep - longitude,
  );
  const weightsOf = createRowWeigher(grid, turns, latitude, height);
  let sum = 0;
  for (let row = 0; row < grid.rows; row++) {
    const weights = weightsOf(latitudeOfRow(grid, row));
    for (let column = 0; column < grid.columns; column++)
      sum += weights[column] * grid.values[row * grid.columns + column];
  }
  return factor * sum + levelFactor * level;
}

/**
 * The same sum above every node. Between two rows the weights depend only on the difference in longitude, so each pair of
 * rows is a convolution, which FFT does with no approximation.
 */
export function sumOverGrid(
  { grid, inner, level, firstColumn }: Extended,
  heightKm: number,
  isSpherical: boolean,
  onProgress?: (fraction: number) => void,
): Float32Array {
  const { height, factor, levelFactor } = planeEquivalent(heightKm, isSpherical);
  const reach = grid.columns - firstColumn;
  const size = powerOfTwoFrom(2 * reach);
  const fft = new FFT(size);
  const [signal, spectrum, total] = [new Float64Array(size), new Float64Array(2 * size), new Float64Array(2 * size)];
  const rowSpectra = Array.from({ length: grid.rows }, (_, row) => {
    signal.fill(0).set(grid.values.subarray(row * grid.columns, (row + 1) * grid.columns));
    fft.realTransform(spectrum, signal);
    return spectrum.slice(0, size + 2);
  });
  const turns = Float64Array.from({ length: reach }, (_, lag) => lag * grid.longitudeStep);
  const values = new Float32Array(inner.columns * inner.rows);
  signal.fill(0);

  for (let row = 0; row < inner.rows; row++) {
    onProgress?.(row / inner.rows);
    const weightsOf = createRowWeigher(grid, turns, latitudeOfRow(inner, row), height);
    total.fill(0);
    for (const [otherRow, data] of rowSpectra.entries()) {
      const weights = weightsOf(latitudeOfRow(grid, otherRow));
      signal.set(weights);
      for (let lag = 1; lag < reach; lag++) signal[size - lag] = weights[lag];
      fft.realTransform(spectrum, signal);
      // The weights are the same to east and west, so their spectrum is real.
      for (let index = 0; index <= size; index += 2) {
        total[index] += spectrum[index] * data[index];
        total[index + 1] += spectrum[index] * data[index + 1];
      }
    }
    fft.completeSpectrum(total);
    fft.inverseTransform(spectrum, total);
    for (let column = 0; column < inner.columns; column++) {
      values[row * inner.columns + column] = factor * spectrum[2 * (firstColumn + column)] + levelFactor * level;
    }
  }
  return values;
}
