import { range } from "d3-array";
import { clamp } from "../../../shared/numbers.ts";
import { spansGlobe } from "../grids/sampling.ts";
import { latitudeOfRow, middleSides, sidesAt } from "./cells.ts";
import type { Extended } from "./margin.ts";
import { createTransform, type Transform } from "./transform.ts";

/** A filter's gain at a wavenumber in radians a km. */
export type Gain = (wavenumber: number) => number;

/** Between the bands' cell widths. Blending two bands so far apart is right to about 0.1 %. */
const BAND_RATIO = 1.15;
/** The transform takes the grid to repeat. Its copies are kept this many heights away, or if that is less, a grid's side. */
const CLEAR_HEIGHTS = 60;
const NEGLIGIBLE_GAIN = 1e-7;

/** The spectra of the rows, laid out by wavenumber and then by row, as real and imaginary parts. */
interface RowSpectra {
  transform: Transform;
  rows: number;
  parts: Float32Array;
}

/** Two rows share each transform, as its real and imaginary parts. */
function transformRows({ grid }: Extended, transform: Transform): RowSpectra {
  const { columns, values } = grid;
  const { size } = transform;
  const rows = grid.rows + (grid.rows % 2);
  const [signal, spectrum] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const parts = new Float32Array((size + 2) * rows);
  // Round the globe, the padding is the data themselves.
  const filled = spansGlobe(grid) ? size : columns;
  for (let row = 0; row < rows; row += 2) {
    for (let place = 0; place < filled; place++) {
      const column = place < (size + columns) / 2 ? place % columns : columns - 1 - ((size - 1 - place) % columns);
      signal[2 * place] = values[row * columns + column];
      signal[2 * place + 1] = row + 1 < grid.rows ? values[(row + 1) * columns + column] : 0;
    }
    transform.forward(spectrum, signal);
    for (let wave = 0; wave <= size / 2; wave++) {
      const [own, mirror, place] = [2 * wave, 2 * ((size - wave) % size), 2 * (wave * rows + row)];
      parts[place] = (spectrum[own] + spectrum[mirror]) / 2;
      parts[place + 1] = (spectrum[own + 1] - spectrum[mirror + 1]) / 2;
      parts[place + 2] = (spectrum[own + 1] + spectrum[mirror + 1]) / 2;
      parts[place + 3] = (spectrum[mirror] - spectrum[own]) / 2;
    }
  }
  return { transform, rows, parts };
}

/** Cells narrow towards the poles. The grid is filtered at a few widths, and each row blends the two next to its own. */
function bandsOf({ grid, inner, firstRow }: Extended) {
  const logarithms = range(inner.rows).map((row) => Math.log(sidesAt(grid, latitudeOfRow(inner, row))[0]));
  const [least, most] = [Math.min(...logarithms), Math.max(...logarithms)];
  const gaps = Math.ceil((most - least) / Math.log(BAND_RATIO));
  const step = (most - least) / gaps || 1;
  return range(gaps + 1).map((band) => ({
    width: Math.exp(least + band * step),
    shares: logarithms
      .map((logarithm, row) => ({ row: firstRow + row, share: 1 - Math.abs((logarithm - least) / step - band) }))
      .filter(({ share }) => share > 0),
  }));
}

function filterColumns(spectra: RowSpectra, extended: Extended, transform: Transform, gain: Gain): void {
  const { rows, parts } = spectra;
  const [rowSize, size] = [spectra.transform.size, transform.size];
  const [signal, spectrum, product, filtered] = range(4).map(() => new Float64Array(2 * size));
  const bands = bandsOf(extended);
  const northStep = (2 * Math.PI) / (size * middleSides(extended.grid)[1]);
  for (let wave = 0; wave <= rowSize / 2; wave++) {
    const column = parts.subarray(2 * wave * rows, 2 * (wave + 1) * rows);
    const eastwardAt = (width: number) => (2 * Math.PI * wave) / (rowSize * width);
    const passing = bands.filter(({ width }) => wave === 0 || gain(eastwardAt(width)) > NEGLIGIBLE_GAIN);
    signal.set(column);
    column.fill(0);
    if (passing.length > 0) transform.forward(spectrum, signal);
    for (const { width, shares } of passing) {
      const eastSquare = eastwardAt(width) ** 2;
      for (let index = 0; index <= size / 2; index++) {
        const factor = gain(Math.sqrt(eastSquare + (index * northStep) ** 2));
        const mirror = index === 0 ? 0 : size - index;
        product[2 * index] = factor * spectrum[2 * index];
        product[2 * index + 1] = factor * spectrum[2 * index + 1];
        product[2 * mirror] = factor * spectrum[2 * mirror];
        product[2 * mirror + 1] = factor * spectrum[2 * mirror + 1];
      }
      transform.inverse(filtered, product);
      for (const { row, share } of shares) {
        column[2 * row] += share * filtered[2 * row];
        column[2 * row + 1] += share * filtered[2 * row + 1];
      }
    }
  }
}

function restoreRows(
  { transform, rows, parts }: RowSpectra,
  { inner, firstColumn, firstRow }: Extended,
  level: number,
) {
  const { size } = transform;
  const [spectrum, signal] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const values = new Float32Array(inner.columns * inner.rows);
  for (let row = firstRow - (firstRow % 2); row < firstRow + inner.rows; row += 2) {
    for (let wave = 0; wave <= size / 2; wave++) {
      const [own, mirror, place] = [2 * wave, 2 * ((size - wave) % size), 2 * (wave * rows + row)];
      spectrum[own] = parts[place] - parts[place + 3];
      spectrum[own + 1] = parts[place + 1] + parts[place + 2];
      spectrum[mirror] = parts[place] + parts[place + 3];
      spectrum[mirror + 1] = parts[place + 2] - parts[place + 1];
    }
    transform.inverse(signal, spectrum);
    for (const part of [0, 1]) {
      const innerRow = row + part - firstRow;
      if (innerRow < 0 || innerRow >= inner.rows) continue;
      for (let column = 0; column < inner.columns; column++) {
        values[innerRow * inner.columns + column] = signal[2 * (firstColumn + column) + part] + level;
      }
    }
  }
  return values;
}

/** Filters a grid that has its margin, and gives the values at its own nodes. `heightKm` says how far the filter reaches. */
export function filterGrid(extended: Extended, gain: Gain, heightKm: number): Float32Array {
  const { grid, level } = extended;
  const [width, height] = middleSides(grid);
  const padded = (count: number, side: number) =>
    createTransform(count + clamp((CLEAR_HEIGHTS * heightKm) / side, 16, count));
  const spectra = transformRows(extended, padded(grid.columns, width));
  filterColumns(spectra, extended, padded(grid.rows, height), gain);
  return restoreRows(spectra, extended, level * gain(0));
}

/** Each wave weakens by exp(−k H) (Moritz 1962, 2.3). */
export function continueByFourier(extended: Extended, heightKm: number): Float32Array {
  return filterGrid(extended, (wavenumber) => Math.exp(-wavenumber * heightKm), heightKm);
}
