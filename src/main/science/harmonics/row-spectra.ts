import FFT from "fft.js";
import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";

/** Each row of a global lattice as Σ cosine × cos mλ + sine × sin mλ, at index m × rows + row. */
export interface RowSpectra {
  rows: number;
  orders: number;
  cosine: Float64Array;
  sine: Float64Array;
}

export function zeroSpectra(rows: number, orders: number): RowSpectra {
  return { rows, orders, cosine: new Float64Array(rows * orders), sine: new Float64Array(rows * orders) };
}

/** Two rows share each transform, as its real and imaginary parts. */
export function spectraOf({ columns, rows, values }: Grid, orders: number): RowSpectra {
  const spectra = zeroSpectra(rows, orders);
  const fourier = new FFT(columns);
  const [samples, waves] = [new Float64Array(2 * columns), new Float64Array(2 * columns)];
  for (let row = 0; row < rows; row += 2) {
    for (let column = 0; column < columns; column++) {
      samples[2 * column] = values[row * columns + column];
      samples[2 * column + 1] = values[(row + 1) * columns + column];
    }
    fourier.transform(waves, samples);
    unpackRows(waves, spectra, row);
  }
  return spectra;
}

/** The reverse of `spectraOf`. */
export function gridOf(spectra: RowSpectra, lattice: GridGeometry): Grid<Float32Array> {
  const { columns, rows } = lattice;
  const values = new Float32Array(columns * rows);
  const fourier = new FFT(columns);
  const [samples, waves] = [new Float64Array(2 * columns), new Float64Array(2 * columns)];
  for (let row = 0; row < rows; row += 2) {
    packRows(waves, spectra, row);
    fourier.inverseTransform(samples, waves);
    for (let column = 0; column < columns; column++) {
      values[row * columns + column] = samples[2 * column];
      values[(row + 1) * columns + column] = samples[2 * column + 1];
    }
  }
  return { ...lattice, values };
}

function unpackRows(waves: Float64Array, { rows, orders, cosine, sine }: RowSpectra, row: number): void {
  const columns = waves.length / 2;
  for (let order = 0; order < orders; order++) {
    const positive = 2 * order;
    const negative = 2 * ((columns - order) % columns);
    const lower = order * rows + row;
    const upper = lower + 1;
    const scale = (order === 0 ? 0.5 : 1) / columns;
    cosine[lower] = scale * (waves[positive] + waves[negative]);
    sine[lower] = scale * (waves[negative + 1] - waves[positive + 1]);
    cosine[upper] = scale * (waves[positive + 1] + waves[negative + 1]);
    sine[upper] = scale * (waves[positive] - waves[negative]);
  }
}

function packRows(waves: Float64Array, { rows, orders, cosine, sine }: RowSpectra, row: number): void {
  const columns = waves.length / 2;
  const scale = columns / 2;
  waves.fill(0);
  for (let order = 0; order < orders; order++) {
    const positive = 2 * order;
    const negative = 2 * ((columns - order) % columns);
    const lower = order * rows + row;
    const upper = lower + 1;
    waves[positive] += scale * (cosine[lower] + sine[upper]);
    waves[positive + 1] += scale * (cosine[upper] - sine[lower]);
    waves[negative] += scale * (cosine[lower] - sine[upper]);
    waves[negative + 1] += scale * (cosine[upper] + sine[lower]);
  }
}
