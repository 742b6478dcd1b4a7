import { crc32, inflateRawSync } from "node:zlib";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";

export interface ZipMember {
  /** With its folders, parted by "/". */
  path: string;
  /** Bytes when unpacked, as the archive declares. Reading never yields more. */
  size: number;
  /** Checks the length and the checksum. */
  read(): Uint8Array;
}

/** A member as the archive's directory describes it (PKWARE's APPNOTE, 4.3.12). */
interface Entry {
  path: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const SIGNATURES = { member: "PK\x03\x04", entry: "PK\x01\x02", end: "PK\x05\x06", zip64End: "PK\x06\x06" };
const METHODS = { stored: 0, deflated: 8 };
/** Stands for a number that is given in eight bytes elsewhere. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;

export function isZipArchive(bytes: Uint8Array): boolean {
  return [SIGNATURES.member, SIGNATURES.end].includes(String.fromCharCode(...bytes.subarray(0, 4)));
}

/** Lists an archive's files without unpacking any. */
export function listZip({ name, bytes }: InputFile): ZipMember[] {
  const archive = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return orDamaged(name, () => readDirectory(archive))
    .filter(({ path }) => !path.endsWith("/"))
    .map((entry) => ({ path: entry.path, size: entry.size, read: () => readMember(archive, entry, name) }));
}

/** Reading past the end throws, as does zlib, so one net catches every kind of damage. */
function orDamaged<Value>(file: string, work: () => Value): Value {
  try {
    return work();
  } catch {
    throw new InputError("the zip archive is cut short or damaged. Copy or download it again.", { file });
  }
}

function expectSignature(archive: Buffer, offset: number, signature: string): void {
  if (offset < 0 || archive.toString("latin1", offset, offset + 4) !== signature) throw new Error("no signature");
}

function locateDirectory(archive: Buffer): { count: number; start: number } {
  const end = archive.lastIndexOf(SIGNATURES.end);
  expectSignature(archive, end, SIGNATURES.end);
  const [count, start] = [archive.readUInt16LE(end + 10), archive.readUInt32LE(end + 16)];
  if (start !== SEE_ZIP64 && count !== 0xffff) return { count, start };
  const zip64End = Number(archive.readBigUInt64LE(end - 12));
  expectSignature(archive, zip64End, SIGNATURES.zip64End);
  return {
    count: Number(archive.readBigUInt64LE(zip64End + 32)),
    start: Number(archive.readBigUInt64LE(zip64End + 48)),
  };
}

function readDirectory(archive: Buffer): Entry[] {
  const { count, start } = locateDirectory(archive);
  const entries: Entry[] = [];
  for (let at = start; entries.length < count; ) {
    expectSignature(archive, at, SIGNATURES.entry);
    const nameEnd = at + 46 + archive.readUInt16LE(at + 28);
    const extraEnd = nameEnd + archive.readUInt16LE(at + 30);
    const narrow = [24, 20, 42].map((field) => archive.readUInt32LE(at + field));
    const [size, packedSize, offset] = widen(narrow, archive.subarray(nameEnd, extraEnd));
    entries.push({
      path: archive.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/"),
      isEncrypted: (archive.readUInt16LE(at + 8) & 1) === 1,
      method: archive.readUInt16LE(at + 10),
      checksum: archive.readUInt32LE(at + 16),
      size,
      packedSize,
      offset,
    });
    at = extraEnd + archive.readUInt16LE(at + 32);
  }
  return entries;
}

/** Replaces each placeholder with the next number of the ZIP64 field. */
function widen(numbers: number[], extra: Buffer): number[] {
  if (!numbers.includes(SEE_ZIP64)) return numbers;
  let field = 0;
  while (extra.readUInt16LE(field) !== ZIP64_FIELD) field += 4 + extra.readUInt16LE(field + 2);
  let taken = 0;
  return numbers.map((value) => (value === SEE_ZIP64 ? Number(extra.readBigUInt64LE(field + 4 + 8 * taken++)) : value));
}

function readMember(archive: Buffer, entry: Entry, file: string): Uint8Array {
  if (entry.isEncrypted) throw new InputError("the zip archive has a password. Unpack it first.", { file });
  if (!Object.values(METHODS).includes(entry.method)) {
    throw new InputError("the zip archive is packed by an unusual method. Unpack it first.", { file });
  }
  return orDamaged(file, () => {
    const { offset, size } = entry;
    expectSignature(archive, offset, SIGNATURES.member);
    const start = offset + 30 + archive.readUInt16LE(offset + 26) + archive.readUInt16LE(offset + 28);
    const packed = archive.subarray(start, start + entry.packedSize);
    const bytes = entry.method === METHODS.stored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
    if (bytes.length !== size || crc32(bytes) !== entry.checksum) throw new Error("wrong checksum");
    // Readers of binary formats may take the whole buffer behind the bytes.
    return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  });
}
