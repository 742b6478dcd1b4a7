import type { Span } from "../source-grid.ts";
import { type NumberArray, numberAttribute, textAttribute, type Variable, wholeOf } from "./variable.ts";

/** Fills `target` with a variable's physical values, and with NaN where it has no data. */
export function unpackInto<Target extends Float32Array | Float64Array>(
  target: Target,
  variable: Variable,
  spans: Span[] = wholeOf(variable),
): Target {
  const stored = variable.read(spans);
  const [scale = 1] = numberAttribute(variable, "scale_factor");
  const [offset = 0] = numberAttribute(variable, "add_offset");
  const unsign = unsignedReading(variable, stored);
  const asStored = stored instanceof Float32Array ? Math.fround : unsign;
  const gaps = gapValues(variable, stored).map(asStored);
  // Writers disagree on whether a packed variable's valid range is packed too, so there it is ignored.
  const isPacked = scale !== 1 || offset !== 0;
  const [least, greatest] = isPacked ? [-Infinity, Infinity] : validRange(variable, asStored);
  for (let index = 0; index < target.length; index++) {
    const value = unsign(stored[index]);
    const isValid = Number.isFinite(value) && value >= least && value <= greatest && !gaps.includes(value);
    target[index] = isValid ? value * scale + offset : Number.NaN;
  }
  return target;
}

/** netCDF-3 has only signed integers, and marks with an attribute those that stand for unsigned ones. */
function unsignedReading(variable: Variable, stored: NumberArray): (value: number) => number {
  if (textAttribute(variable, "_Unsigned") !== "true") return (value) => value;
  const modulus = 2 ** (8 * stored.BYTES_PER_ELEMENT);
  return (value) => (value < 0 ? value + modulus : value);
}

function gapValues(variable: Variable, stored: NumberArray): number[] {
  const fill = numberAttribute(variable, "_FillValue");
  return [...(fill.length > 0 ? fill : defaultFill(stored)), ...numberAttribute(variable, "missing_value")];
}

/** What the netCDF library leaves where nothing was written. Every value of a byte counts as data. */
function defaultFill(stored: NumberArray): number[] {
  if (stored instanceof Float32Array || stored instanceof Float64Array) return [15 * 2 ** 119];
  if (stored instanceof Int16Array) return [1 - 2 ** 15];
  if (stored instanceof Int32Array) return [1 - 2 ** 31];
  if (stored instanceof Uint16Array) return [2 ** 16 - 1];
  return stored instanceof Uint32Array ? [2 ** 32 - 1] : [];
}

function validRange(variable: Variable, asStored: (value: number) => number): [number, number] {
  const read = (name: string) => numberAttribute(variable, name).map(asStored);
  const range = read("valid_range");
  if (range.length === 2) return [range[0], range[1]];
  const [least = -Infinity] = read("valid_min");
  const [greatest = Infinity] = read("valid_max");
  return [least, greatest];
}
