import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";

/** A table is held as one string, and JavaScript's strings end near 512 MiB. */
export const MAX_TABLE_BYTES = 500_000_000;

const LEGACY_ENCODING = "windows-1252";
const INSPECTED_LENGTH = 4096;

const BYTE_ORDER_MARKS = [
  { start: "\xef\xbb\xbf", encoding: "utf-8" },
  { start: "\xff\xfe", encoding: "utf-16le" },
  { start: "\xfe\xff", encoding: "utf-16be" },
];

const OTHER_FORMATS = [
  { start: "PK\x03\x04", description: "a zip archive or a spreadsheet" },
  { start: "\xd0\xcf\x11\xe0", description: "a spreadsheet" },
  { start: "\x1f\x8b", description: "a gzip archive" },
  { start: "CDF\x01", description: "a netCDF grid" },
  { start: "CDF\x02", description: "a netCDF grid" },
  { start: "\x89HDF", description: "a netCDF grid" },
  { start: "%PDF", description: "a PDF document" },
  { start: "\xff\xfe\0\0", description: "in UTF-32" },
  { start: "\0\0\xfe\xff", description: "in UTF-32" },
];

export interface DecodedText {
  /** Every line ends in a line feed alone. */
  text: string;
  encoding: string;
  /** The code page was assumed. Digits are the same in all of them, but names may come out wrong. */
  assumed: boolean;
}

/** A byte-order mark outranks `encoding`, which outranks a guess. */
export function decodeText(file: InputFile, encoding: string | undefined): DecodedText {
  refuseOversized(file);
  const start = String.fromCharCode(...file.bytes.subarray(0, 4));
  const otherFormat = OTHER_FORMATS.find((format) => start.startsWith(format.start));
  if (otherFormat) throw notText(file, otherFormat.description);

  const marked = BYTE_ORDER_MARKS.find((mark) => start.startsWith(mark.start));
  const known = marked?.encoding ?? encoding ?? unmarkedUtf16(file.bytes);
  const decoded = known === undefined ? decodeUnmarked(file.bytes) : decodeAs(file, known);
  if (looksBinary(decoded.text)) throw notText(file, encoding ? `binary or not in ${encoding}` : "binary");
  return { ...decoded, text: normaliseLineEnds(decoded.text) };
}

function refuseOversized({ name, bytes }: InputFile): void {
  if (bytes.length <= MAX_TABLE_BYTES) return;
  const [size, limit] = [Math.ceil(bytes.length / 1e6), MAX_TABLE_BYTES / 1e6];
  throw new InputError(`The file has ${size} MB, and a table may have ${limit} MB. Split it up.`, { file: name });
}

function notText(file: InputFile, description: string): InputError {
  return new InputError(`The file is ${description}. Save the table as CSV text in UTF-8.`, { file: file.name });
}

/** In UTF-16, one byte of every digit is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, INSPECTED_LENGTH);
  const zerosAt = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return "utf-16le";
  return zerosAt(0) > start.length / 4 ? "utf-16be" : undefined;
}

function decodeUnmarked(bytes: Uint8Array): DecodedText {
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding: "utf-8", assumed: false };
  } catch {
    return { text: new TextDecoder(LEGACY_ENCODING).decode(bytes), encoding: LEGACY_ENCODING, assumed: true };
  }
}

function decodeAs(file: InputFile, encoding: string): DecodedText {
  try {
    return { text: new TextDecoder(encoding).decode(file.bytes), encoding, assumed: false };
  } catch {
    const cause = `The encoding "${encoding}" is unknown. Choose one such as utf-8 or windows-1252 (--encoding).`;
    throw new InputError(cause, { file: file.name });
  }
}

function looksBinary(text: string): boolean {
  const start = text.slice(0, INSPECTED_LENGTH);
  const controls = start.replace(/[\t-\r]/g, "").match(/[\p{Cc}\ufffd]/gu) ?? [];
  return controls.length > 1 + start.length / 20;
}

function normaliseLineEnds(text: string): string {
  // DOS programs end a file with Ctrl-Z.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return body.includes("\r") ? body.replace(/\r\n?/g, "\n") : body;
}
