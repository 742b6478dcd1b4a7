import { randomUUID } from "node:crypto";
import type { Dataset, Group } from "h5wasm";
import { InputError } from "../../../../shared/errors.ts";
import { type GridFile, startsWith } from "../grid-file.ts";
import type { SourceGrid, Span } from "../source-grid.ts";
import { findGrid } from "./find-grid.ts";
import type { AttributeValue, Dimension, NumberArray, Variable } from "./variable.ts";

type Library = typeof import("h5wasm");

const HDF5_SIGNATURE = "\x89HDF\r\n\x1a\n";

/** HDF5's codes for classes of data. */
const TYPE_CLASS = { integer: 0, float: 1, text: 3 };

/** HDF5's codes for the filters that the library has: deflate, shuffle, checksum, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;

/** The part of a node of Emscripten's file system that says how long a file is and how it is read. */
interface MemoryNode {
  usedBytes: number;
  stream_ops: object;
}

export function isNetcdf4(file: GridFile): boolean {
  return startsWith(file, HDF5_SIGNATURE);
}

export async function openNetcdf4(file: GridFile, wanted: string | undefined): Promise<SourceGrid> {
  const library = await import("h5wasm");
  const module = await library.ready;
  // Otherwise HDF5 prints its errors and carries on with empty data.
  module.activate_throwing_error_handler();
  const path = mount(module.FS, file);
  let root: InstanceType<Library["File"]> | undefined;
  const close = () =>
    guarded(file, () => {
      module.FS.unlink(path);
      root?.close();
    });
  try {
    return guarded(file, () => {
      root = new library.File(path, "r");
      const source = findGrid(listVariables(library, root, file.name), wanted, file.name);
      return { ...source, read: (across, up) => guarded(file, () => source.read(across, up)), close };
    });
  } catch (error) {
    close();
    throw error;
  }
}

/** Shows the file in the library's own file system without copying it there, so HDF5 fetches only what it needs. */
function mount(system: Awaited<Library["ready"]>["FS"], file: GridFile): string {
  const path = `/${randomUUID()}.nc`;
  system.writeFile(path, new Uint8Array());
  const node = system.lookupPath(path, {}).node as unknown as MemoryNode;
  const read = (_stream: unknown, heap: Int8Array, offset: number, length: number, position: number) => {
    const bytes = file.read(position, length);
    heap.set(bytes, offset);
    return bytes.length;
  };
  node.usedBytes = file.size;
  node.stream_ops = { ...node.stream_ops, read };
  return path;
}

function guarded<Value>(file: GridFile, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("the netCDF-4 file is cut short or damaged. Copy or download it again.", { file: file.name });
  }
}

function listVariables(library: Library, group: Group, file: string): Variable[] {
  return group.keys().flatMap((key) => {
    const member = group.get(key);
    if (member instanceof library.Group) return listVariables(library, member, file);
    return member instanceof library.Dataset && !isBareDimension(member) ? [variableOf(member, file)] : [];
  });
}

/** A dimension without coordinates is stored as a dataset too, whose values mean nothing. */
function isBareDimension(dataset: Dataset): boolean {
  return dataset.get_scale_name()?.includes("not a netCDF variable") ?? false;
}

/** A variable inside a group is named "group/variable". */
function nameOfPath(path: string): string {
  return path.replace(/^\/+/, "");
}

function variableOf(dataset: Dataset, file: string): Variable {
  const { type } = dataset.metadata;
  return {
    name: nameOfPath(dataset.path),
    dimensions: dimensionsOf(dataset),
    attributes: attributesOf(dataset),
    isNumeric: type === TYPE_CLASS.integer || type === TYPE_CLASS.float,
    read: (spans) => readValues(dataset, spans, file),
  };
}

/** A coordinate variable has no scale attached, because it is the scale of its own dimension. */
function dimensionsOf(dataset: Dataset): Dimension[] {
  return (dataset.shape ?? []).map((length, index) => {
    const [scale = dataset.path] = dataset.get_attached_scales(index);
    return { name: nameOfPath(scale), length };
  });
}

function attributesOf(dataset: Dataset): Map<string, AttributeValue> {
  const attributes = new Map<string, AttributeValue>();
  for (const [name, attribute] of Object.entries(dataset.attrs)) {
    const { type } = attribute.metadata;
    if (!Object.values(TYPE_CLASS).includes(type)) continue;
    const values = [attribute.json_value ?? []].flat();
    attributes.set(name, type === TYPE_CLASS.text ? values.join(" ") : values.map(Number));
  }
  return attributes;
}

function readValues(dataset: Dataset, spans: Span[], file: string): NumberArray {
  const filter = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
  if (filter) {
    const cause = `"${nameOfPath(dataset.path)}" is compressed with ${filter.name || `filter ${filter.id}`}`;
    throw new InputError(`${cause}, which is not read. Save it with deflate compression.`, { file });
  }
  const values = dataset.slice(spans.map(({ first, count }) => [first, first + count]));
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) return Float64Array.from(values, Number);
  if (ArrayBuffer.isView(values) && !(values instanceof Uint8ClampedArray)) return values;
  throw new InputError(`"${nameOfPath(dataset.path)}" does not hold numbers.`, { file });
}
