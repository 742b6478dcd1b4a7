import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";

/** A file that is read piece by piece, since a grid may be larger than memory. */
export interface GridFile {
  name: string;
  size: number;
  /** A copy that the caller may change. It is shorter than `length` where the file ends. */
  read(offset: number, length: number): Buffer<ArrayBuffer>;
}

export function gridFileOf({ name, bytes }: InputFile): GridFile {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => Buffer.from(new Uint8Array(bytes.subarray(offset, offset + length)).buffer),
  };
}

export function startsWith(file: GridFile, ...signatures: string[]): boolean {
  return signatures.some((signature) => file.read(0, signature.length).toString("latin1") === signature);
}

/** Refuses a file that stops before the byte at which `what` should end. */
export function requireLength(file: GridFile, end: number, what: string): void {
  if (end <= file.size) return;
  const cause = `the file is cut short: ${what} ends at byte ${end}, but there are only ${file.size}.`;
  throw new InputError(`${cause} Copy or download it again.`, { file: file.name });
}
