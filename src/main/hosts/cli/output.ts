import { type Command, Option } from "commander";
import {
  checkEncoding,
  type DataFormat,
  dataFormatOfPath,
  type Encoding,
  type Offer,
} from "../../../shared/domain/export-formats.ts";
import { InputError } from "../../../shared/errors.ts";
import type { Batch } from "./batch.ts";
import { STANDARD_STREAM } from "./pipes.ts";

const TEXT_FORMATS: DataFormat[] = ["csv", "geojson", "gravsoft"];

/** Names that would lead another program to expect something else than CSV. */
const UNWRITTEN_FORMAT = /\.(grd|asc|nc4|shp|km[lz]|json|xls|ods|zip|gz|png|svg)$/i;

export interface OutputOptions extends Partial<Encoding> {
  out?: string;
  json?: boolean;
}

/** Standard output has no name. */
export function parseOut(text: string): string {
  return text === STANDARD_STREAM ? "" : text;
}

export function addOutputOptions(command: Command, { formats, quantities }: Offer): Command {
  command
    .option("--out <file>", "write here instead of to standard output", parseOut)
    .addOption(new Option("--format <name>", "(default: by the extension of --out, or else csv)").choices(formats));
  if (quantities) {
    const description = "the one grid to write (default: all for netcdf, or else the first)";
    command.addOption(new Option("--quantity <name>", description).choices(Object.keys(quantities)));
  }
  return command.option("--json", "print a summary object instead of the data");
}

/** Call it before any work, so that a format which does not suit the data is refused at once. */
export function encodingOf({ warnings }: Batch, options: OutputOptions, offer: Offer): Encoding {
  const { out = "", json, format: named, quantity } = options;
  const format = named ?? dataFormatOfPath(out) ?? "csv";
  checkEncoding({ format, quantity }, offer);
  if (!out && !json && process.stdout.isTTY && !TEXT_FORMATS.includes(format)) {
    throw new InputError(`The format ${format} is not text. Name a file with --out.`);
  }
  if (!named && UNWRITTEN_FORMAT.test(out)) {
    warnings.add(`${out} was written as CSV, despite its name. --format chooses another format.`);
  }
  return { format, quantity };
}
