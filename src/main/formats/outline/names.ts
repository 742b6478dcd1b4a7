import { stripVTControlCharacters } from "node:util";
import { InputError } from "../../../shared/errors.ts";
import type { SourceFeature } from "./source-layer.ts";

/** Field names that suggest a feature's name, the likeliest first. */
const NAME_PATTERNS = [
  /^prov(ince)?[_ ]?name$/i,
  /^name$/i,
  /^province$/i,
  /name/i,
  /^(title|label|nom|nome|nombre|naam|region|unit|terrane)$/i,
];

/** Fields that drawing tools add to style a shape. */
const STYLE_FIELD = /^(fill|stroke|marker|style|colou?r)/i;

export function nameOf({ properties }: SourceFeature, field: string | null): string | null {
  const value = field === null ? null : properties[field];
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : null;
  if (typeof value !== "string") return null;
  // Names that look alike must be alike, or their features would not be merged.
  const visible = stripVTControlCharacters(value).replaceAll(/[\s\p{Cc}]+/gu, " ");
  return visible.normalize("NFC").trim() || null;
}

/** The fields that hold text or a number in at least one feature. */
export function listNameFields(features: SourceFeature[]): string[] {
  const fields = new Set(features.flatMap(({ properties }) => Object.keys(properties)));
  return [...fields].filter((field) => features.some((feature) => nameOf(feature, field) !== null));
}

export function chooseNameField(
  features: SourceFeature[],
  fields: string[],
  wanted: string | undefined,
  file: string,
): string | null {
  if (wanted === undefined) return guessNameField(features, fields);
  if (fields.includes(wanted)) return wanted;
  const inOtherCase = fields.find((field) => field.toLowerCase() === wanted.toLowerCase());
  if (inOtherCase !== undefined) return inOtherCase;
  const choices = fields.length > 0 ? `The fields are: ${fields.join(", ")}.` : "The features have no fields.";
  throw new InputError(`no feature has a value for "${wanted}". ${choices}`, { file });
}

/** Goes by the field's name; failing that, takes the text that best tells the features apart, or an id. */
function guessNameField(features: SourceFeature[], fields: string[]): string | null {
  const variety = (field: string) => new Set(features.map((feature) => nameOf(feature, field))).size;
  const isText = (field: string) => features.some(({ properties }) => typeof properties[field] === "string");
  const preferences = [
    ...NAME_PATTERNS.map((pattern) => fields.filter((field) => pattern.test(field))),
    fields.filter((field) => isText(field) && !STYLE_FIELD.test(field)),
    fields.filter((field) => /^(f|object)?id$/i.test(field)),
  ];
  const candidates = preferences.find((group) => group.length > 0) ?? [];
  return candidates.toSorted((first, second) => variety(second) - variety(first))[0] ?? null;
}
