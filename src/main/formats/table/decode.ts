import { isUtf8 } from "node:buffer";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { guessCodePage } from "./code-page.ts";

/** For text that is held as one string. JavaScript's strings end near 512 MiB. */
export const MAX_TEXT_BYTES = 500_000_000;
/** A table is decoded a piece at a time. This leaves 200 bytes for each of 10 million stations. */
export const MAX_TABLE_BYTES = 2_000_000_000;

/** Small enough to stay in the processor's cache, and for its memory to be used again at once. */
const PIECE_BYTES = 110_000;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
const INSPECTED_LENGTH = 4096;

const BYTE_ORDER_MARKS = [
  { start: "\xef\xbb\xbf", encoding: "utf-8" },
  { start: "\xff\xfe", encoding: "utf-16le" },
  { start: "\xfe\xff", encoding: "utf-16be" },
];

const OTHER_FORMATS = [
  { start: "PK\x03\x04", description: "a zip archive or a spreadsheet" },
  { start: "\xd0\xcf\x11\xe0", description: "an old or password-protected spreadsheet" },
  { start: "\x1f\x8b", description: "a gzip archive" },
  { start: "CDF\x01", description: "a netCDF grid" },
  { start: "CDF\x02", description: "a netCDF grid" },
  { start: "\x89HDF", description: "a netCDF grid" },
  { start: "SQLite format 3", description: "a GeoPackage or another database" },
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

/** Consecutive parts of a text, each of whole lines, and made only when it is asked for. */
export type TextPieces = (() => string)[];

export function decodeText(file: InputFile, encoding: string | undefined): DecodedText {
  refuseOversized(file, MAX_TEXT_BYTES);
  const { pieces, ...decoded } = decodeInPieces(file, encoding);
  return { ...decoded, text: pieces.map((piece) => piece()).join("") };
}

/** A byte-order mark outranks `chosen`, which outranks a guess. */
export function decodeInPieces(
  file: InputFile,
  chosen: string | undefined,
): Omit<DecodedText, "text"> & { pieces: TextPieces } {
  const { bytes } = file;
  refuseOversized(file, MAX_TABLE_BYTES);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const otherFormat = OTHER_FORMATS.find((format) => start.startsWith(format.start));
  if (otherFormat) throw notText(file, otherFormat.description);

  const marked = BYTE_ORDER_MARKS.find((mark) => start.startsWith(mark.start));
  const known = marked?.encoding ?? chosen ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const encoding = known ?? guessCodePage(bytes);
  const decoder = decoderFor(encoding, file.name);
  if (looksBinary(decoder.decode(bytes.subarray(0, 4 * INSPECTED_LENGTH)))) {
    throw notText(file, chosen ? `binary or not in ${chosen}` : "binary");
  }
  const pieces = cutAtLineEnds(bytes, decoder.encoding).map((part) => () => normaliseLineEnds(decoder.decode(part)));
  return { pieces, encoding, assumed: known === undefined };
}

function cutAtLineEnds(bytes: Uint8Array, encoding: string): Uint8Array[] {
  const step = encoding.startsWith("utf-16") ? 2 : 1;
  const [low, high] = encoding === "utf-16be" ? [1, 0] : [0, 1];
  const unitAt = (at: number) => (step === 1 ? bytes[at] : bytes[at + low] + 256 * bytes[at + high]);
  const endsLine = (at: number) =>
    unitAt(at) === LINE_FEED || (unitAt(at) === CARRIAGE_RETURN && unitAt(at + step) !== LINE_FEED);
  const parts: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; ) {
    // A line as long as a piece is refused anyway, so it may be cut anywhere.
    const limit = Math.min(start + 2 * PIECE_BYTES, bytes.length);
    let end = start + PIECE_BYTES;
    while (end < limit && !endsLine(end - step)) end += step;
    parts.push(bytes.subarray(start, end));
    start = end;
  }
  return parts;
}

function refuseOversized({ name, bytes }: InputFile, mostBytes: number): void {
  if (bytes.length <= mostBytes) return;
  const [size, limit] = [Math.ceil(bytes.length / 1e6), mostBytes / 1e6];
  throw new InputError(`The file has ${size} MB, and it may have ${limit} MB. Split it up.`, { file: name });
}

function notText(file: InputFile, description: string): InputError {
  return new InputError(`The file is ${description}. Save the table as .xlsx, or as CSV text in UTF-8.`, {
    file: file.name,
  });
}

/** In UTF-16, one byte of every digit is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, INSPECTED_LENGTH);
  if (!start.includes(0)) return undefined;
  const zerosAt = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return "utf-16le";
  return zerosAt(0) > start.length / 4 ? "utf-16be" : undefined;
}

function decoderFor(encoding: string, file: string) {
  try {
    return new TextDecoder(encoding);
  } catch {
    const cause = `The encoding "${encoding}" is unknown. Choose one such as utf-8 or windows-1252 (--encoding).`;
    throw new InputError(cause, { file });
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
