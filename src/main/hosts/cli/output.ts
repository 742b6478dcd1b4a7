import { type Command, Option } from "commander";
import {
  checkEncoding,
  type DataFormat,
  dataFormatOfPath,
  type Encoding,
  type Offer,
} from "../../../shared/domain/export-formats.ts";
import { InputError } from "../../../shared/errors.ts";

const TEXT_FORMATS: DataFormat[] = ["csv", "geojson", "gravsoft"];

export interface OutputOptions extends Partial<Encoding> {
  out?: string;
  json?: boolean;
}

export function addOutputOptions(command: Command, { formats, quantities }: Offer): Command {
  command
    .option("--out <file>", "write here instead of to standard output")
    .addOption(new Option("--format <name>", "(default: by the extension of --out, or else csv)").choices(formats));
  if (quantities) {
    const description = "the one grid to write (default: all for netcdf, or else the first)";
    command.addOption(new Option("--quantity <name>", description).choices(Object.keys(quantities)));
  }
  return command.option("--json", "print a summary object instead of the data");
}

/** Call it before any work, so that a format which does not suit the data is refused at once. */
export function encodingOf({ out, json, format: named, quantity }: OutputOptions, offer: Offer): Encoding {
  const format = named ?? dataFormatOfPath(out ?? "") ?? "csv";
  checkEncoding({ format, quantity }, offer);
  if (!out && !json && process.stdout.isTTY && !TEXT_FORMATS.includes(format)) {
    throw new InputError(`The format ${format} is not text. Name a file with --out.`);
  }
  return { format, quantity };
}
