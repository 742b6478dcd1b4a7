import { gunzipSync } from "node:zlib";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { listNames } from "../table/wording.ts";
import { isTarArchive, listTar } from "./tar.ts";
import { isZipArchive, listZip, type ZipMember } from "./zip.ts";

const MAX_UNPACKED_BYTES = 2_000_000_000;

const MOST_WRAPPINGS = 3;
/** Deflate cannot shrink anything by more. */
const BEST_RATIO = 1032;
/** What operating systems add to an archive unasked. */
const LITTER = /(^|\/)(__MACOSX\/|\.[^/]*$|thumbs\.db$|desktop\.ini$)/i;
/** What comes with data but is none. */
const PAPERWORK = /(^|\/)(read_?me|licen[cs]e|copying|citation)[^/]*$|\.(md|pdf|html?|xml|docx?|prj|cpg|png|jpe?g)$/i;
/** A shapefile or a workbook is several members, and its reader takes the archive whole. */
const PART_OF_A_WHOLE = /\.shp$|^xl\/workbook\.|^mimetype$/i;
/** Formats that are not unpacked here, by their signatures. */
const OTHER_PACKINGS: [RegExp, string][] = [
  [/^BZh[1-9]1AY&SY/, "bzip2"],
  [/^\xfd7zXZ/, "xz"],
  [/^7z\xbc\xaf/, "7-Zip"],
  [/^Rar!\p{Cc}/u, "RAR"],
  [/^\(\xb5\/\xfd/, "Zstandard"],
];

/** The file inside a gzip, zip or tar archive, under its own name. Any other file comes back as it is. */
export function unwrapArchive(file: InputFile): InputFile {
  let outer = file;
  for (let depth = 0; depth <= MOST_WRAPPINGS; depth++) {
    const inner = unwrapOnce(outer);
    if (!inner) return outer;
    outer = inner;
  }
  throw new InputError("the archive holds archives within archives. Unpack it first.", { file: file.name });
}

/** Like `unwrapArchive`, but a zip or tar archive may hold many files of data. */
export function unwrapAll(packed: InputFile): InputFile[] {
  const file = isGzip(packed.bytes) ? gunzipFile(packed) : packed;
  const members = listMembers(file);
  const data = members.filter(({ path }) => mayHoldData(path));
  if (data.length < 2 || members.some(({ path }) => PART_OF_A_WHOLE.test(path))) return [unwrapArchive(file)];
  if (data.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_BYTES) throw tooLarge(file.name);
  return data.map((member) => unwrapArchive({ name: nameOf(member, file.name), bytes: member.read() }));
}

export function mayHoldData(path: string): boolean {
  return !LITTER.test(path) && !PAPERWORK.test(path);
}

function unwrapOnce(file: InputFile): InputFile | undefined {
  const { name, bytes } = file;
  if (isGzip(bytes)) return gunzipFile(file);
  const start = String.fromCharCode(...bytes.subarray(0, 10));
  const packing = OTHER_PACKINGS.find(([signature]) => signature.test(start))?.[1];
  if (packing)
    throw new InputError(`it is packed with ${packing}. Unpack it first, or use zip or gzip.`, { file: name });
  return isZipArchive(bytes) || isTarArchive(bytes) ? takeOnlyFile(file) : undefined;
}

function listMembers(file: InputFile): ZipMember[] {
  if (isZipArchive(file.bytes)) return listZip(file);
  return isTarArchive(file.bytes) ? listTar(file) : [];
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function gunzipFile(file: InputFile): InputFile {
  return { name: file.name.replace(/\.gz(ip)?$/i, ""), bytes: gunzip(file) };
}

function tooLarge(file: string): InputError {
  const cause = `the archive unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e9} GB. Split the data up.`;
  return new InputError(cause, { file });
}

function gunzip({ name, bytes }: InputFile): Uint8Array {
  // The last four bytes give the length, unless the file is cut short; then they are seldom plausible.
  const declared = bytes.length < 4 ? 0 : Buffer.from(bytes.subarray(-4)).readUInt32LE();
  const isPlausible = declared <= BEST_RATIO * bytes.length;
  if (isPlausible && declared > MAX_UNPACKED_BYTES) {
    const cause = `the gzip archive is cut short, or unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e9} GB.`;
    throw new InputError(cause, { file: name });
  }
  try {
    const plain = gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
    // Readers of binary formats may take the whole buffer behind the bytes.
    return plain.length === plain.buffer.byteLength ? plain : new Uint8Array(plain);
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(name);
    throw new InputError("the gzip archive is cut short or damaged. Copy or download it again.", { file: name });
  }
}

function takeOnlyFile(file: InputFile): InputFile | undefined {
  const members = listMembers(file).filter(({ path }) => !LITTER.test(path));
  if (members.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_BYTES) throw tooLarge(file.name);
  if (members.some(({ path }) => PART_OF_A_WHOLE.test(path))) {
    if (!isZipArchive(file.bytes)) {
      throw new InputError("a shapefile is not read from a tar archive. Unpack it, or use zip.", { file: file.name });
    }
    // The shapefile library checks neither lengths nor checksums.
    for (const member of members) if (/\.(shp|dbf|prj|cpg)$/i.test(member.path)) member.read();
    return undefined;
  }
  const member = chooseMember(members, file.name);
  return { name: nameOf(member, file.name), bytes: member.read() };
}

function chooseMember(members: ZipMember[], file: string): ZipMember {
  const data = members.length === 1 ? members : members.filter(({ path }) => !PAPERWORK.test(path));
  if (data.length === 1) return data[0];
  // A KMZ keeps its icons and models beside the KML, and GDAL adds a KML that only links to that.
  const maps = data.filter(({ path, read }) => /\.kml$/i.test(path) && Buffer.from(read()).includes("Placemark"));
  if (maps.length === 1 && /\.kmz$/i.test(file)) return maps[0];
  if (data.length === 0) throw new InputError("the archive holds no file of data.", { file });
  const names = listNames(data.map(({ path }) => path));
  throw new InputError(`the archive holds several files: ${names}. Unpack it and choose one.`, { file });
}

/** An archive does not say which code page its names are in, so a name that is not UTF-8 gives way to the archive's. */
function nameOf({ path }: ZipMember, archiveName: string): string {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return name.includes("\ufffd") ? name.replace(/^.*?(?=\.\w+$|$)/, () => archiveName.replace(/\.zip$/i, "")) : name;
}
