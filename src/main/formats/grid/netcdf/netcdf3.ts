import type { NetCDFReader } from "netcdfjs";
import { InputError } from "../../../../shared/errors.ts";
import type { InputFile } from "../../input-file.ts";
import type { SourceGrid } from "../source-grid.ts";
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

/** The byte after "CDF". */
const VERSION = { classic: 1, offsets64: 2, data64: 5 };

export function isNetcdf3(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 3)) === "CDF" && Object.values(VERSION).includes(bytes[3]);
}

export async function readNetcdf3(file: InputFile, wanted: string | undefined): Promise<SourceGrid> {
  const header = await readHeader(file);
  // The library leaves out the lists that are empty.
  const variables = (header.variables ?? []).map((entry) => variableOf(entry, header, file));
  return findGrid(variables, wanted, file.name);
}

async function readHeader({ name, bytes }: InputFile): Promise<Header> {
  if (bytes[3] === VERSION.data64) {
    throw new InputError("the CDF-5 variant of netCDF is not read. Convert it with nccopy -k nc4.", { file: name });
  }
  const { NetCDFReader } = await import("netcdfjs");
  try {
    return new NetCDFReader(bytes).header;
  } catch {
    throw damagedHeaderError(name);
  }
}

function damagedHeaderError(file: string): InputError {
  return new InputError("the netCDF header is cut short or damaged. Copy or download the file again.", { file });
}

function variableOf(entry: HeaderVariable, header: Header, file: InputFile): Variable {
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
    read: () => readValues(entry, dimensions, header, file),
  };
}

function attributeValue({ type, value }: HeaderAttribute): AttributeValue {
  if (typeof value === "string") return value;
  const numbers = [value].flat();
  // The library reads bytes as unsigned, but the format's are signed.
  return type === "byte" ? [...Int8Array.from(numbers)] : numbers;
}

/** Copies the values straight into a typed array; the library would make a plain array of them one by one. */
function readValues(entry: HeaderVariable, dimensions: Dimension[], header: Header, file: InputFile): NumberArray {
  const Values = ARRAY_TYPES[entry.type];
  if (!Values) throw damagedHeaderError(file.name);
  const records = entry.record ? dimensions[0].length : 1;
  const recordBytes = countValues(dimensions.slice(entry.record ? 1 : 0)) * Values.BYTES_PER_ELEMENT;
  // The records of all variables are interleaved and padded, but those of a lone variable are not padded.
  const isInterleaved = header.variables.filter(({ record }) => record).length > 1;
  const stride = isInterleaved ? (header.recordDimension.recordStep ?? 0) : recordBytes;
  const end = entry.offset + (records - 1) * stride + recordBytes;
  if (end > file.bytes.length) {
    const cause = `the file is cut short: "${entry.name}" ends at byte ${end}, but there are only ${file.bytes.length}.`;
    throw new InputError(`${cause} Copy or download it again.`, { file: file.name });
  }
  const bytes = new Uint8Array(records * recordBytes);
  for (let record = 0; record < records; record++) {
    const start = entry.offset + record * stride;
    bytes.set(file.bytes.subarray(start, start + recordBytes), record * recordBytes);
  }
  swapToLittleEndian(Buffer.from(bytes.buffer), Values.BYTES_PER_ELEMENT);
  return new Values(bytes.buffer);
}

function swapToLittleEndian(bytes: Buffer, width: number): void {
  if (width === 2) bytes.swap16();
  if (width === 4) bytes.swap32();
  if (width === 8) bytes.swap64();
}
