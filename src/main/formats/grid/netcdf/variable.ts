import type { Span } from "../source-grid.ts";

export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export type AttributeValue = string | number[];

export interface Dimension {
  name: string;
  length: number;
}

/** A variable of either generation of netCDF. */
export interface Variable {
  name: string;
  /** The slowest first. */
  dimensions: Dimension[];
  attributes: Map<string, AttributeValue>;
  isNumeric: boolean;
  /** The values as stored, before any scale or fill value is applied. `spans` has one for each dimension. */
  read(spans: Span[]): NumberArray;
}

export function textAttribute({ attributes }: Variable, name: string): string | null {
  const value = attributes.get(name);
  return typeof value === "string" ? value.replaceAll("\0", "").trim() || null : null;
}

/** Also reads a number that its writer stored as text. */
export function numberAttribute({ attributes }: Variable, name: string): number[] {
  const value = attributes.get(name) ?? [];
  if (typeof value !== "string") return value;
  const parsed = Number.parseFloat(value);
  return Number.isNaN(parsed) ? [] : [parsed];
}

export function wholeOf({ dimensions }: Variable): Span[] {
  return dimensions.map(({ length }) => ({ first: 0, count: length }));
}

export function countValues(dimensions: Dimension[]): number {
  return dimensions.reduce((count, { length }) => count * length, 1);
}
