import compiled from "./kernel.json" with { type: "json" };

/** What kernel/kriging.ts exports. Addresses are in bytes. */
interface Kernel {
  addCovariances(
    table: number,
    slotsPerRoot: number,
    lastSlot: number,
    x: number,
    y: number,
    z: number,
    xs: number,
    ys: number,
    zs: number,
    count: number,
    weight: number,
    sums: number,
  ): void;
  factoriseAndSolve(matrix: number, size: number, rows: number): void;
}

const PAGE_BYTES = 65_536;

const memory = new WebAssembly.Memory({ initial: 1 });
const binary = Uint8Array.from(atob(compiled.base64), (character) => character.charCodeAt(0));

export const kernel = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } })
  .exports as unknown as Kernel;

/** Arrays of the given lengths in the kernel's memory. They hold what was there before, and last until the next call. */
export function layOut(lengths: number[]): Float64Array[] {
  const bytes = Float64Array.BYTES_PER_ELEMENT * lengths.reduce((sum, length) => sum + length);
  if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
  let address = 0;
  return lengths.map((length) => {
    const array = new Float64Array(memory.buffer, address, length);
    address += array.byteLength;
    return array;
  });
}
