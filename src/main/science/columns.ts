/** Worker threads see such a column without a copy of it, which at ten million stations is most of the memory. */
export function sharedColumn(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

export function sharedCopy(column: Float64Array): Float64Array {
  const copy = sharedColumn(column.length);
  copy.set(column);
  return copy;
}

/** Every `stride`th value from the first, in memory of its own. */
export function everyNth(column: Float64Array, stride: number): Float64Array {
  const values = new Float64Array(Math.ceil(column.length / stride));
  for (let index = 0; index < values.length; index++) values[index] = column[index * stride];
  return values;
}

export function pickRows(column: Float64Array, rows: ArrayLike<number>): Float64Array {
  const values = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) values[index] = column[rows[index]];
  return values;
}

/** The same record of columns, with each changed alike. */
export function mapColumns<Columns extends { [Name in keyof Columns]: Float64Array }>(
  columns: Columns,
  change: (column: Float64Array) => Float64Array,
): Columns {
  const entries = Object.entries<Float64Array>(columns);
  return Object.fromEntries(entries.map(([name, column]) => [name, change(column)])) as Columns;
}

/** A key and a row number share one double, so that the built-in sort of numbers can do the work. */
const ROW_RANGE = 2 ** 26;

/** Puts rows in the order of their keys, which are whole numbers from 0 to 2²⁶. Rows with the same key go by number. */
export function sortRows(rows: Uint32Array, keyOf: (row: number) => number): Uint32Array {
  const packed = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) packed[place] = keyOf(rows[place]) * ROW_RANGE + rows[place];
  packed.sort();
  for (let place = 0; place < rows.length; place++) {
    rows[place] = packed[place] - Math.floor(packed[place] / ROW_RANGE) * ROW_RANGE;
  }
  return rows;
}

/** 0, 1, 2 and so on. */
export function allRows(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}
