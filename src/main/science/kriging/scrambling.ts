import { allRows, sortRows } from "../columns.ts";
import { type Positions, pointOf } from "./points.ts";

const KEY_RANGE = 2 ** 26;

/** An order that depends on the places alone, so that the order of a file's rows does not matter. `values` settle ties. */
export function scrambledOrder({ longitude, latitude }: Positions, values: ArrayLike<number>): Uint32Array {
  const keys = new Float64Array(longitude.length);
  for (let row = 0; row < keys.length; row++) {
    const point = pointOf({ longitude: longitude[row], latitude: latitude[row] });
    const mixed = 1000 * Math.sin(12.9 * point[0] + 78.2 * point[1] + 37.7 * point[2]);
    keys[row] = mixed - Math.floor(mixed);
  }
  const roughKeyOf = (row: number) => Math.floor(keys[row] * KEY_RANGE);
  const order = sortRows(allRows(keys.length), roughKeyOf);
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && roughKeyOf(order[end]) === roughKeyOf(order[start])) continue;
    if (end - start > 1) order.subarray(start, end).sort((a, b) => keys[a] - keys[b] || values[a] - values[b]);
    start = end;
  }
  return order;
}
