// The classic layout of netCDF, which every reader takes. The HDF5 library would stamp netCDF-4 with the time.

type Values = string | Int32Array | Float32Array | Float64Array;
export type Attributes = Record<string, Values>;

export interface Variable {
  name: string;
  /** The slowest first. None makes a scalar. */
  dimensions: string[];
  attributes: Attributes;
  values: Values;
}

export interface Dataset {
  /** Lengths by name. */
  dimensions: Record<string, number>;
  attributes: Attributes;
  variables: Variable[];
}

const LIST_TAGS = { dimensions: 10, variables: 11, attributes: 12 };

function typeCodeOf(values: Values): number {
  if (typeof values === "string") return 2;
  if (values instanceof Int32Array) return 4;
  return values instanceof Float32Array ? 5 : 6;
}

const countOf = (values: Values) => (typeof values === "string" ? Buffer.byteLength(values) : values.length);

/** Big-endian, and padded to a multiple of four bytes. */
function bytesOf(values: Values): Buffer {
  if (typeof values === "string") return Buffer.concat([Buffer.from(values)], 4 * Math.ceil(countOf(values) / 4));
  const bytes = Buffer.copyBytesFrom(values);
  return values instanceof Float64Array ? bytes.swap64() : bytes.swap32();
}

const integers = (...numbers: number[]) => bytesOf(Int32Array.from(numbers));
const counted = (values: Values) => Buffer.concat([integers(countOf(values)), bytesOf(values)]);

function list(kind: keyof typeof LIST_TAGS, items: Buffer[][]): Buffer {
  return Buffer.concat([integers(items.length === 0 ? 0 : LIST_TAGS[kind], items.length), ...items.flat()]);
}

function attributeList(attributes: Attributes): Buffer {
  const items = Object.entries(attributes).map(([name, values]) => [
    counted(name),
    integers(typeCodeOf(values)),
    counted(values),
  ]);
  return list("attributes", items);
}

/** The variables' data lie one after another from `dataStart`. */
function headerOf({ dimensions, attributes, variables }: Dataset, data: Buffer[], dataStart: number): Buffer {
  const dimensionNames = Object.keys(dimensions);
  const startOf = (index: number) => data.slice(0, index).reduce((start, { length }) => start + length, dataStart);
  const dimensionItems = dimensionNames.map((name) => [counted(name), integers(dimensions[name])]);
  const variableItems = variables.map((variable, index) => [
    counted(variable.name),
    counted(Int32Array.from(variable.dimensions, (name) => dimensionNames.indexOf(name))),
    attributeList(variable.attributes),
    integers(typeCodeOf(variable.values), data[index].length, startOf(index)),
  ]);
  const records = 0;
  return Buffer.concat([
    Buffer.from("CDF\x01"),
    integers(records),
    list("dimensions", dimensionItems),
    attributeList(attributes),
    list("variables", variableItems),
  ]);
}

export function encodeClassic(dataset: Dataset): Uint8Array {
  const data = dataset.variables.map(({ values }) => bytesOf(values));
  // The header's length does not depend on the offsets in it.
  const dataStart = headerOf(dataset, data, 0).length;
  return Buffer.concat([headerOf(dataset, data, dataStart), ...data]);
}
