import { isUtf8 } from "node:buffer";
import { InputError, messageOf } from "../../../shared/errors.ts";

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and falls back on Windows-1252. */
export function decodeJsonText(bytes: Uint8Array): { text: string; warnings: string[] } {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, one of whose two bytes is zero in UTF-16.
  if ((first === 0xff && second === 0xfe) || second === 0) return { text: decode(bytes, "utf-16le"), warnings: [] };
  if ((first === 0xfe && second === 0xff) || first === 0) return { text: decode(bytes, "utf-16be"), warnings: [] };
  const text = decode(bytes, "utf-8");
  if (isUtf8(bytes)) return { text, warnings: [] };
  // Text in a code page seldom forms UTF-8 sequences by chance, so where most do, the rest are strays.
  const beyondAscii = text.match(/\P{ASCII}/gu) ?? [];
  const unreadable = beyondAscii.filter((character) => character === "\uFFFD").length;
  if (2 * unreadable < beyondAscii.length) {
    return { text, warnings: ["some bytes are not UTF-8 and were replaced. Check the names."] };
  }
  const warning = "the text is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.";
  return { text: decode(bytes, "windows-1252"), warnings: [warning] };
}

/** Enough of a file to tell its format. */
export function startOfText(bytes: Uint8Array): string {
  return decodeJsonText(bytes.subarray(0, 65_536)).text;
}

function decode(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes);
}

/** `isEncodingInDoubt` adds the encoding to the possible causes of a fault. */
export function parseJson(text: string, file: string, isEncodingInDoubt: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { cause, line } = describeFault(text.trimEnd());
    const hint = isEncodingInDoubt ? " The text is not UTF-8, which may be why; save it as UTF-8." : "";
    throw new InputError(`${cause}${hint}`, { file, line });
  }
}

function describeFault(text: string): { cause: string; line: number } {
  const position = couldContinue(text) ? text.length : findFault(text);
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  const line = lines.length;
  if (position === text.length) {
    return { cause: "the JSON stops before it is complete. The file is cut short or lacks a bracket.", line };
  }
  const column = lines[line - 1].length + 1;
  return { cause: `the JSON is broken: ${JSON.stringify(text[position])} is not expected at column ${column}.`, line };
}

/** The parser gives no position for some faults, so this bisects for the first character that it refuses. */
function findFault(text: string): number {
  let [soundLength, brokenLength] = [0, text.length];
  while (brokenLength - soundLength > 1) {
    const middle = Math.floor((soundLength + brokenLength) / 2);
    if (couldContinue(text.slice(0, middle))) soundLength = middle;
    else brokenLength = middle;
  }
  return soundLength;
}

/** True if nothing is wrong with the text but that it ends. */
function couldContinue(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const message = messageOf(error);
    const position = /at position (\d+)/.exec(message)?.[1];
    return message.startsWith("Unexpected end") || Number(position) >= text.length;
  }
}
