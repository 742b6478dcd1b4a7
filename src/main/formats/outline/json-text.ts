import { InputError, messageOf } from "../../../shared/errors.ts";

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and falls back on Windows-1252. */
export function decodeJsonText(bytes: Uint8Array): { text: string; warnings: string[] } {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, one of whose two bytes is zero in UTF-16.
  if ((first === 0xff && second === 0xfe) || second === 0) return { text: decode(bytes, "utf-16le"), warnings: [] };
  if ((first === 0xfe && second === 0xff) || first === 0) return { text: decode(bytes, "utf-16be"), warnings: [] };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), warnings: [] };
  } catch {
    const warning = "the text is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.";
    return { text: decode(bytes, "windows-1252"), warnings: [warning] };
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes);
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw syntaxError(text.trimEnd(), file);
  }
}

function syntaxError(text: string, file: string): InputError {
  if (couldContinue(text)) {
    const line = text.split(/\r\n?|\n/).length;
    return new InputError("the JSON stops before it is complete. The file is cut short or lacks a bracket.", {
      file,
      line,
    });
  }
  const position = findFault(text);
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  const column = lines[lines.length - 1].length + 1;
  const found = JSON.stringify(text[position]);
  return new InputError(`the JSON is broken: ${found} is not expected at column ${column}.`, {
    file,
    line: lines.length,
  });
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
