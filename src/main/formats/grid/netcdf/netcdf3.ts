import type { NetCDFReader } from "netcdfjs";
import { InputError, messageOf } from "../../../../shared/errors.ts";
import { type GridFile, requireLength, startsWith } from "../grid-file.ts";
import type { SourceGrid, Span } from "../source-grid.ts";
import { findGrid } from "./find-grid.ts";
import { type AttributeValue, countValues, type Dimension, type NumberArray, type Variable } from "./variable.ts";

type Header = NetCDFReader["header"];
type HeaderVariable = Header["variables"][number];

interface HeaderAttribute {
  name: string;
  type: string;
  value: string | number | number[];
}

interface ArrayType {
  new (buffer: ArrayBuffer): NumberArray;
  BYTES_PER_ELEMENT: number;
}

const ARRAY_TYPES: Record<string, ArrayType> = {
  byte: Int8Array,
  short: Int16Array,
  int: Int32Array,
  float: Float32Array,
  double: Float64Array,
};

const SIGNATURES = { classic: "CDF\x01", offsets64: "CDF\x02", data64: "CDF\x05" };

const LONGEST_HEADER = 8_000_000;

export function isNetcdf3(file: GridFile): boolean {
  return startsWith(file, ...Object.values(SIGNATURES));
}

export async function openNetcdf3(file: GridFile, wanted: string | undefined): Promise<SourceGrid> {
  const header = await readHeader(file);
  // The library leaves out the lists that are empty.
  const variables = (header.variables ?? []).map((entry) => variableOf(entry, header, file));
  return findGrid(variables, wanted, file.name);
}

async function readHeader(file: GridFile): Promise<Header> {
  const unread = (what: string) =>
    new InputError(`${what} is not read. Convert it with nccopy -k nc4.`, { file: file.name });
  if (startsWith(file, SIGNATURES.data64)) throw unread("the CDF-5 variant of netCDF");
  const { NetCDFReader } = await import("netcdfjs");
  try {
    return new NetCDFReader(file.read(0, LONGEST_HEADER)).header;
  } catch (error) {
    const isTooLong = file.size > 2 ** 32 && messageOf(error).includes("4GB");
    throw isTooLong ? unread("netCDF-3 with a variable that starts past 4 GB") : damagedHeaderError(file.name);
  }
}

function damagedHeaderError(file: string): InputError {
  return new InputError("the netCDF header is cut short or damaged. Copy or download the file again.", { file });
}

function variableOf(entry: HeaderVariable, header: Header, file: GridFile): Variable {
  const dimensions = entry.dimensions.map((id): Dimension => {
    const dimension = header.dimensions?.[id];
    if (!dimension) throw damagedHeaderError(file.name);
    return { name: dimension.name, length: dimension.size || header.recordDimension.length };
  });
  const attributes: HeaderAttribute[] = entry.attributes;
  return {
    name: entry.name,
    dimensions,
    attributes: new Map(attributes.map((attribute) => [attribute.name, attributeValue(attribute)])),
    isNumeric: entry.type in ARRAY_TYPES,
    read: (spans) => readValues(entry, dimensions, spans, header, file),
  };
}

function attributeValue({ type, value }: HeaderAttribute): AttributeValue {
  if (typeof value === "string") return value;
  const numbers = [value].flat();
  // The library reads bytes as unsigned, but the format's are signed.
  return type === "byte" ? [...Int8Array.from(numbers)] : numbers;
}

/** Copies the values straight into a typed array; the library would make a plain array of them one by one. */
function readValues(
  entry: HeaderVariable,
  dimensions: Dimension[],
  spans: Span[],
  header: Header,
  file: GridFile,
): NumberArray {
  const Values = ARRAY_TYPES[entry.type];
  if (!Values) throw damagedHeaderError(file.name);
  const width = Values.BYTES_PER_ELEMENT;
  const strides = dimensions.map((_, index) => countValues(dimensions.slice(index + 1)) * width);
  // The records of all variables are interleaved and padded, but those of a lone variable are not padded.
  const isInterleaved = entry.record && header.variables.filter(({ record }) => record).length > 1;
  if (isInterleaved) strides[0] = header.recordDimension.recordStep ?? 0;
  const lastValue = dimensions.reduce((offset, { length }, index) => offset + (length - 1) * strides[index], 0);
  requireLength(file, entry.offset + lastValue + width, `"${entry.name}"`);

  const bytes = Buffer.from(new ArrayBuffer(spans.reduce((length, { count }) => length * count, width)));
  let filled = 0;
  const copy = (depth: number, offset: number): void => {
    const { first, count } = spans[depth] ?? { first: 0, count: 1 };
    const stride = strides[depth] ?? width;
    if (depth >= spans.length - 1 && stride === width) {
      filled += file.read(offset + first * width, count * width).copy(bytes, filled);
    } else {
      for (let index = first; index < first + count; index++) copy(depth + 1, offset + index * stride);
    }
  };
  copy(0, entry.offset);
  swapToLittleEndian(bytes, width);
  return new Values(bytes.buffer);
}

function swapToLittleEndian(bytes: Buffer, width: number): void {
  if (width === 2) bytes.swap16();
  if (width === 4) bytes.swap32();
  if (width === 8) bytes.swap64();
}
