import { InputError } from "../../../shared/errors.ts";
import { GridQuestion } from "../grid/source-grid.ts";
import type { SourceFeature } from "../outline/source-layer.ts";
import { looksNumeric } from "../table/angles.ts";
import { wordsOf } from "../table/header-names.ts";
import { isMissing, isMissingCode, parseNumber } from "../table/numbers.ts";
import { listNames, quote } from "../table/wording.ts";
import type { Path } from "./path-shapes.ts";

type Feature = SourceFeature<Path[]>;

export interface ValueOptions {
  /** The attribute that holds the values, or "Z" for the third coordinate. */
  valueField?: string;
  /** A part of that attribute's name, used where `valueField` is not given. */
  nameHint?: string;
}

export const Z_NAME = "Z";

/** Such as "ID", "OBJECTID_1", "line_id", "lineId" and GRASS's "cat". */
const ID_NAME = /^((f|g|o|u|object|feature)?id|cat|index|no|nr)( ?\d+)?$| id$/;

/** What GIS programs add to measure or draw a shape. */
const HOUSEKEEPING_NAME = /^(shape (leng|length|len|area)$|stroke|fill|marker)/;

/** The attribute that holds the values; null for the Z coordinate. */
export function chooseValueField(features: Feature[], options: ValueOptions, file: string): string | null {
  const fields = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
  const numeric = fields.filter((field) => holdsNumbers(features, field));
  const hasZ = hasVaryingZ(features);
  const choices = hasZ ? [...numeric, Z_NAME] : numeric;
  const refuse = (cause: string) => new GridQuestion("variable", `${cause} ${describeChoices(choices)}`, file, choices);

  const { valueField, nameHint } = options;
  if (valueField !== undefined) {
    const named = fields.includes(valueField) ? valueField : fields.find((field) => isSameName(field, valueField));
    if (named !== undefined && isEverFilled(features, named)) return named;
    if (hasZ && isSameName(valueField, Z_NAME)) return null;
    throw refuse(`no feature has a value for ${quote(valueField)}.`);
  }
  const candidates = numeric.filter(couldBeValue);
  const hinted = matchHint(candidates, nameHint);
  if (hinted.length === 1) return hinted[0];
  if (candidates.length === 1) return candidates[0];
  if (hasZ && hinted.length === 0) return null;
  throw refuse(candidates.length > 1 ? "more than one attribute could be the value." : "no values were found.");
}

function isSameName(first: string, second: string): boolean {
  return first.trim().toLowerCase() === second.trim().toLowerCase();
}

function couldBeValue(field: string): boolean {
  const words = wordsOf(field.replace(/([a-z])(I[Dd])$/, "$1 $2"));
  return !ID_NAME.test(words) && !HOUSEKEEPING_NAME.test(words);
}

function matchHint(fields: string[], hint: string | undefined): string[] {
  const words = wordsOf(hint ?? "");
  if (words === "") return [];
  const exact = fields.filter((field) => wordsOf(field) === words);
  return exact.length > 0 ? exact : fields.filter((field) => wordsOf(field).includes(words));
}

function describeChoices(choices: string[]): string {
  if (choices.length > 0) return `Choose one of ${listNames(choices)} with --grid-variable NAME.`;
  return "There is no numeric attribute to choose with --grid-variable NAME, and no Z coordinate. Add one of them.";
}

/** Programs that write three coordinates for a flat map make them all zero. */
function hasVaryingZ(features: Feature[]): boolean {
  const heights = features.flatMap(({ shape }) => shape.flat().map(({ z }) => z)).filter(Number.isFinite);
  return heights.some((z) => z !== heights[0]);
}

function isBlank(value: unknown): boolean {
  return (
    value === null || value === undefined || Number.isNaN(value) || (typeof value === "string" && isMissing(value))
  );
}

function isEverFilled(features: Feature[], field: string): boolean {
  return features.some(({ properties }) => !isBlank(properties[field]));
}

/** Programs write a decimal point, so only text with a comma can be in doubt, as "1,500" is. */
function numberIn(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return Number.NaN;
  return parseNumber(value, value.includes(",") ? undefined : "point");
}

/** One mistyped value must not turn the choice to another attribute. */
function holdsNumbers(features: Feature[], field: string): boolean {
  const filled = features.map(({ properties }) => properties[field]).filter((value) => !isBlank(value));
  const isNumeric = (value: unknown) => typeof value === "number" || (typeof value === "string" && looksNumeric(value));
  return filled.length > 0 && 2 * filled.filter(isNumeric).length >= filled.length;
}

/** NaN where the feature has no value. */
export function attributeValue({ number, properties }: Feature, field: string, file: string): number {
  const given = properties[field];
  if (isBlank(given)) return Number.NaN;
  const value = numberIn(given);
  if (Number.isFinite(value)) return isMissingCode(value) ? Number.NaN : value;
  const shown = quote(typeof given === "object" ? JSON.stringify(given) : String(given));
  const cause = `feature ${number} has ${shown} for ${quote(field)}, which is not a plain number.`;
  throw new InputError(`${cause} Correct it, or choose another attribute with --grid-variable NAME.`, { file });
}
