import { InvalidArgumentError, type Option } from "commander";
import { type Region, regionFromEdges, regionSchema } from "../../../shared/domain/geometry.ts";
import { columnRoleSchema, type TableOptions } from "../../../shared/domain/tables.ts";

// From the text of an option to its value. Commander adds the name of the option to each complaint.

export function parseNumber(text: string): number {
  const value = Number(text.replace("−", "-"));
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("It must be a number.");
  return value;
}

/** Lets GRS80 or mgal stand for the choice that is spelt grs80 or mGal. */
export function acceptAnyCase(option: Option): void {
  const { argChoices, parseArg } = option;
  if (!argChoices || !parseArg) return;
  const spell = (text: string) => argChoices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ?? text;
  option.argParser((text, earlier) => parseArg(spell(text), earlier));
}

export function parseWithin(lowest: number, highest: number) {
  return (text: string): number => {
    const value = parseNumber(text);
    if (value < lowest || value > highest) throw new InvalidArgumentError(`It must be from ${lowest} to ${highest}.`);
    return value;
  };
}

export function parseRegion(text: string): Region {
  const edges = text.split("/");
  if (edges.length !== 4) throw new InvalidArgumentError("Give it as WEST/EAST/SOUTH/NORTH in degrees.");
  const [west, east, south, north] = edges.map(parseNumber);
  const region = regionSchema.safeParse(regionFromEdges(west, east, south, north));
  if (!region.success) throw new InvalidArgumentError(`In WEST/EAST/SOUTH/NORTH, ${region.error.issues[0].message}.`);
  return region.data;
}

/** Splits NAME=VALUE at the first equals sign. */
export function parsePair(text: string, form: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError(`Give it as ${form}.`);
  return [name, value];
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function collectColumn(text: string, earlier: TableOptions["columns"] = {}): TableOptions["columns"] {
  const [roleText, name] = parsePair(text, "ROLE=NAME");
  const role = columnRoleSchema.safeParse(roleText.toLowerCase());
  if (!role.success) throw new InvalidArgumentError(`The roles are ${columnRoleSchema.options.join(", ")}.`);
  return { ...earlier, [role.data]: name === "" ? null : name };
}
