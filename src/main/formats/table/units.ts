import type { GravityUnit, HeightUnit } from "../../../shared/domain/tables.ts";
import { wordsOf } from "./header-names.ts";

export const METRES_PER: Record<HeightUnit, number> = { m: 1, ft: 0.3048, km: 1000 };
export const MILLIGALS_PER: Record<GravityUnit, number> = { mGal: 1, Gal: 1e3, uGal: 1e-3, "um/s2": 0.1, "m/s2": 1e5 };

export const HEIGHT_UNIT_NAMES: Record<HeightUnit, string> = { m: "metres", ft: "feet", km: "kilometres" };

/** Matched in order against `wordsOf` a label. */
const HEIGHT_SPELLINGS: [RegExp, HeightUnit][] = [
  [/(ft|feet|foot)(us|a?msl|asl)?\b/, "ft"],
  [/(km|kilomet(er|re)s?)\b/, "km"],
  [/\b(m|masl|met(er|re)s?)\b/, "m"],
];
const GRAVITY_SPELLINGS: [RegExp, GravityUnit][] = [
  [/\b0 1 m ?gals?\b/, "um/s2"],
  [/(\bm |m|milli ?)gals?\b|\b(10|1e) 5 m ?s ?2\b/, "mGal"],
  [/(\bu |u|micro ?)gals?\b|\b(10|1e) 8 m ?s ?2\b/, "uGal"],
  [/um ?s ?2\b|\bg ?u\b|\b(10|1e) 6 m ?s ?2\b/, "um/s2"],
  [/gals?\b|\bcm ?s ?2\b/, "Gal"],
  [/\bm ?s ?2\b/, "m/s2"],
];

export function heightUnitIn(label: string): HeightUnit | undefined {
  return HEIGHT_SPELLINGS.find(([spelling]) => spelling.test(wordsOf(label)))?.[1];
}

export function gravityUnitIn(label: string): GravityUnit | undefined {
  return GRAVITY_SPELLINGS.find(([spelling]) => spelling.test(wordsOf(label)))?.[1];
}

/** Whether a label has a unit such as 0.01 mGal or 10 µGal. A tenth of a mGal is a unit of its own. */
export function isOddMultiple(label: string): boolean {
  return /\b(0 0+1|1 10+) [mu] ?gals?\b/.test(wordsOf(label)) || /[([]\s*10+\s*[mµμu]gal/i.test(label);
}

/** Whether a cell could stand in a row of units. */
export function isUnit(cell: string): boolean {
  const isDegrees = /^(°|(dec(imal)?\W*)?deg|dd$)/i.test(cell);
  const isBracketed = /^[([].*[)\]]$/.test(cell);
  const isShort = wordsOf(cell).split(" ")[0].length <= 2 || !/[\s_([]/.test(cell);
  return isDegrees || isBracketed || (isShort && (heightUnitIn(cell) ?? gravityUnitIn(cell)) !== undefined);
}

/** Gravity on the ground lies within this range everywhere, in mGal; the units are too far apart to be confused. */
const SURFACE_GRAVITY = { least: 974_000, most: 985_000 };

export function isObservedGravity(milligals: number): boolean {
  return milligals >= SURFACE_GRAVITY.least && milligals <= SURFACE_GRAVITY.most;
}

/** The unit in which a number is the Earth's gravity, if there is one. */
export function unitOfObservedGravity(value: number): GravityUnit | undefined {
  const units = Object.keys(MILLIGALS_PER) as GravityUnit[];
  return units.find((unit) => isObservedGravity(value * MILLIGALS_PER[unit]));
}
