import { type Command, InvalidArgumentError, Option } from "commander";
import { BLOCK_SIZES } from "../../../shared/domain/blocks.ts";
import { type Conventions, DEFAULT_CONVENTIONS, NORMAL_GRAVITY_FORMULAS } from "../../../shared/domain/conventions.ts";
import type { Offer } from "../../../shared/domain/export-formats.ts";
import {
  gravityUnitSchema,
  heightUnitSchema,
  parseWidths,
  type TableOptions,
  tableOptionsSchema,
} from "../../../shared/domain/tables.ts";
import { addGridOptions, type GridFlags } from "./grid-options.ts";
import { addOutputOptions, type OutputOptions } from "./output.ts";
import { collectColumn, parseNumber } from "./parsers.ts";
import type { ReductionFlags } from "./reductions.ts";

function parseColumnWidths(text: string): number[] {
  const widths = parseWidths(text);
  if (!widths) throw new InvalidArgumentError("Give two or more whole numbers, such as 6,10,10,8.");
  return widths;
}

export interface TableFlags extends Omit<TableOptions, "columns"> {
  column?: TableOptions["columns"];
}

export type CommonOptions = TableFlags & Conventions & GridFlags & OutputOptions & ReductionFlags;

/** The options of every command that reads a table of gravity data. */
export function addCommonOptions(command: Command, offer: Offer): Command {
  addOutputOptions(command, offer)
    .option(
      "--elevation <grid>",
      "elevation grid: netCDF, GeoTIFF, ESRI, Surfer, GRAVSOFT, ICGEM or XYZ (default: the bundled ETOPO5)",
    )
    .addOption(
      new Option("--normal-gravity <formula>", "normal gravity formula")
        .choices(NORMAL_GRAVITY_FORMULAS)
        .default(DEFAULT_CONVENTIONS.normalGravity),
    )
    .option("--density <g/cm³>", "Bouguer density", parseNumber, DEFAULT_CONVENTIONS.density);
  return addGridOptions(addTableOptions(command));
}

export function addTableOptions(command: Command): Command {
  const { delimiter, decimalMark, heightDatum, gravityDatum, dateOrder } = tableOptionsSchema.shape;
  return command
    .optionsGroup("Reading tables (guessed unless given):")
    .option("--column <role=name>", "which column, by name or number, has a role; repeatable", collectColumn)
    .addOption(new Option("--height-unit <unit>", "unit of heights").choices(heightUnitSchema.options))
    .addOption(new Option("--gravity-unit <unit>", "unit of gravity and anomalies").choices(gravityUnitSchema.options))
    .addOption(new Option("--delimiter <name>", "what parts the columns").choices(delimiter.unwrap().options))
    .addOption(new Option("--decimal-mark <name>", "decimal mark").choices(decimalMark.unwrap().options))
    .option("--encoding <label>", "text encoding, such as windows-1252")
    .option("--widths <list>", "characters in each column of fixed-width text, such as 6,10,10,8", parseColumnWidths)
    .option("--sheet <name>", "a workbook's sheet, by name or number")
    .option("--crs <system>", "coordinate system: an EPSG code, a PROJ string or WKT")
    .addOption(new Option("--height-datum <name>", "what heights count from").choices(heightDatum.unwrap().options))
    .option("--geoid <grid>", "geoid heights in metres, for heights above the ellipsoid")
    .addOption(new Option("--gravity-datum <name>", "datum of observed gravity").choices(gravityDatum.unwrap().options))
    .addOption(new Option("--date-order <order>", "of dates such as 01/02/2024").choices(dateOrder.unwrap().options))
    .option("--skip-bad-rows", "leave out and list rows that cannot be read, instead of stopping");
}

export function gridHeightsOption(): Option {
  return new Option("--grid-heights", "take mean elevations from the grid alone, uncorrected by station heights");
}

export function blockOption(): Option {
  return new Option("--block <size>", "block size").choices(BLOCK_SIZES).default("1d");
}

/** Grids and lines have one value. A column that is named as an anomaly is that value, unless another is. */
export function withAnomalyAsValue<Flags extends TableFlags>(flags: Flags): Flags {
  const { column } = flags;
  const anomaly = column?.["free-air"] ?? column?.bouguer;
  return anomaly ? { ...flags, column: { value: anomaly, ...column } } : flags;
}

export function tableOptionsOf(options: TableFlags): TableOptions {
  const { column, heightUnit, gravityUnit, delimiter, decimalMark, encoding, widths, sheet, skipBadRows } = options;
  const { crs, heightDatum, geoid, gravityDatum, dateOrder } = options;
  const form = { columns: column, delimiter, decimalMark, encoding, widths, sheet, skipBadRows };
  return { ...form, heightUnit, gravityUnit, crs, heightDatum, geoid, gravityDatum, dateOrder };
}
