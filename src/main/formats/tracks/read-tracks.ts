import type { Survey, TrackReading } from "../../../shared/domain/survey.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { InputError } from "../../../shared/errors.ts";
import { countOf } from "../../../shared/text.ts";
import type { TableFile } from "../table/open-table.ts";
import { joinTracks, mismatchWarnings, withUniqueNames } from "./joining.ts";
import { isCruiseTable, openCruise } from "./mgd77.ts";
import { type FileTracks, readTrackTable } from "./track-table.ts";

type Quantity = Survey["quantity"];

export interface TrackChoices {
  /** Overrules the guess. */
  quantity?: Quantity;
  /** For files that do not tell. */
  usualQuantity?: Quantity;
  onProgress?(fraction: number): void;
}

/** Reads files as one survey. `options` in the answer are those of the first file, completed with the guesses. */
export function readTracks(
  files: TableFile[],
  options: TableOptions = {},
  { quantity, usualQuantity = "gravity", onProgress }: TrackChoices = {},
): TrackReading & { options: TableOptions } {
  const parts = files.flatMap((file, place) => {
    const table = file.table ?? openCruise(file, options, quantity);
    onProgress?.(place / files.length);
    if (isCruiseTable(table) && table.isHeaderOnly) return [];
    return { ...readTrackTable({ ...file, table }, options, quantity), place };
  });
  if (parts.length === 0) {
    const cause = "This is only a cruise's header. Choose its data too, which are in the .a77 or .m77t file.";
    throw new InputError(cause, { file: files[0].name });
  }
  const tracks = joinTracks(parts.map((part) => part.tracks));
  if (!tracks.value && !tracks.gravity) {
    const cause = `No row has a ${quantity ?? "gravity or magnetic"} value. If a column has, choose it (--column value=NAME).`;
    throw new InputError(cause, { file: parts[0].fileName });
  }
  const corrections = new Set(parts.filter((part) => part.tracks.gravity).map((part) => part.gravityIsCorrected));
  const warnings = [...warningsByFile(parts), ...mismatchWarnings(parts.map((part) => part.tracks))];
  if (corrections.size > 1)
    warnings.push(
      "The observed gravity of the MGD77 files holds the Eötvös correction, and that of the others may not.",
    );
  return {
    tracks,
    lines: withUniqueNames(parts.flatMap(({ lines, place }) => lines.map((line) => ({ ...line, file: place })))),
    quantity: sharedQuantity(parts) ?? usualQuantity,
    gravityIsCorrected: corrections.has(true),
    warnings,
    options: parts[0].options,
  };
}

function sharedQuantity(parts: FileTracks[]): Quantity | undefined {
  const [gravity, magnetic] = ["gravity", "magnetic"].map((name) => parts.find(({ quantity }) => quantity === name));
  if (!gravity || !magnetic) return (gravity ?? magnetic)?.quantity;
  const cause = `${gravity.fileName} holds gravity and ${magnetic.fileName} magnetic values.`;
  throw new InputError(`${cause} A survey is of one or the other, so import them apart.`);
}

/** What many files share is said once. Whatever names a line of a file keeps the file's name. */
function warningsByFile(parts: FileTracks[]): string[] {
  const all = parts.flatMap(({ fileName, warnings }) => warnings.map((text) => ({ fileName, text })));
  const groups = Map.groupBy(all, (warning) => (/\blines? \d|^Skipped/.test(warning.text) ? warning : warning.text));
  return Array.from(groups.values(), ([{ fileName, text }, ...others]) =>
    others.length > 0 ? `${fileName} and ${countOf(others.length, "other file")}: ${text}` : `${fileName}: ${text}`,
  );
}
