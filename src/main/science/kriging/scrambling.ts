import { type Positions, pointOf } from "./points.ts";

/** A key's leading bits and a row number share one double, so that the built-in sort of numbers can do the work. */
const ROW_RANGE = 2 ** 26;
const KEY_RANGE = 2 ** 26;

/** An order that depends on the places alone, so that the order of a file's rows does not matter. `values` settle ties. */
export function scrambledOrder({ longitude, latitude }: Positions, values: ArrayLike<number>): Uint32Array {
  const keys = new Float64Array(longitude.length);
  const packed = new Float64Array(keys.length);
  for (let row = 0; row < keys.length; row++) {
    const point = pointOf({ longitude: longitude[row], latitude: latitude[row] });
    const mixed = 1000 * Math.sin(12.9 * point[0] + 78.2 * point[1] + 37.7 * point[2]);
    keys[row] = mixed - Math.floor(mixed);
    packed[row] = Math.floor(keys[row] * KEY_RANGE) * ROW_RANGE + row;
  }
  packed.sort();
  const order = new Uint32Array(keys.length);
  let start = 0;
  for (let place = 0; place < keys.length; place++) {
    const leading = Math.floor(packed[place] / ROW_RANGE);
    order[place] = packed[place] - leading * ROW_RANGE;
    if (Math.floor(packed[place + 1] / ROW_RANGE) === leading) continue;
    if (place > start) order.subarray(start, place + 1).sort((a, b) => keys[a] - keys[b] || values[a] - values[b]);
    start = place + 1;
  }
  return order;
}
