import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import type { ZipMember } from "./zip.ts";

const BLOCK = 512;
/** The start and length of the fields of a member's header (POSIX ustar). */
const FIELDS = { name: [0, 100], size: [124, 12], checksum: [148, 8], type: [156, 1], prefix: [345, 155] } as const;
const FILE_TYPES = ["0", ""];

export function isTarArchive(bytes: Uint8Array): boolean {
  return /^ustar[ \0]/.test(String.fromCharCode(...bytes.subarray(257, 263)));
}

/** The plain files in a tar archive. Only its headers have checksums. */
export function listTar({ name, bytes }: InputFile): ZipMember[] {
  const archive = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const members: ZipMember[] = [];
  let longName: string | undefined;
  // A block of zeros ends the archive.
  for (let at = 0; archive[at] !== 0; ) {
    const header = archive.subarray(at, at + BLOCK);
    const [start, size] = [at + BLOCK, Number.parseInt(fieldOf(header, "size"), 8)];
    if (!(size >= 0 && start + size <= archive.length && isSound(header))) {
      throw new InputError("the tar archive is cut short or damaged. Copy or download it again.", { file: name });
    }
    const [type, content] = [fieldOf(header, "type"), archive.subarray(start, start + size)];
    const path = longName ?? [fieldOf(header, "prefix"), fieldOf(header, "name")].filter(Boolean).join("/");
    if (FILE_TYPES.includes(type)) members.push({ path, size, read: () => new Uint8Array(content) });
    longName = nextName(type, content);
    at = start + BLOCK * Math.ceil(size / BLOCK);
  }
  return members;
}

function fieldOf(header: Buffer, field: keyof typeof FIELDS): string {
  const [start, length] = FIELDS[field];
  return header.toString("utf8", start, start + length).split("\0")[0];
}

/** The checksum counts its own field as spaces. */
function isSound(header: Buffer): boolean {
  const [start, length] = FIELDS.checksum;
  const blanked = Buffer.from(header).fill(" ", start, start + length);
  return blanked.reduce((sum, byte) => sum + byte, 0) === Number.parseInt(fieldOf(header, "checksum"), 8);
}

/** GNU tar and pax each put a long name into a member of its own, before the file. */
function nextName(type: string, content: Buffer): string | undefined {
  if (type === "L") return content.toString().split("\0")[0];
  return type === "x" ? /^\d+ path=(.*)$/m.exec(content.toString())?.[1] : undefined;
}
