import type { Request } from "../../../shared/api.ts";
import { AVERAGE_FORMULAS, METHOD_NAMES, type MethodName } from "../../../shared/domain/methods.ts";
import { type Predictor, REFERENCE_FIELD } from "../../../shared/domain/records.ts";
import { InputError } from "../../../shared/errors.ts";
import type { Batch } from "./batch.ts";

/** GAIN needs profiles, which are drawn in the window. */
export const METHOD_CHOICES = METHOD_NAMES.filter((method) => method !== "gain");

export const VARIANTS: Record<string, Request<"methods.update">> = {
  printed: { id: "grade", besideElevation: false, carriesResidual: false },
  crustal: { id: "grade", variant: "crustal" },
  ...Object.fromEntries([1, 2, 3, 4, 5].map((model) => [`model-${model}`, { id: "chang", model }])),
  "block-slopes": { id: "chang", slopes: "block" },
  merged: { id: "ungap", line: "merged" },
  ...Object.fromEntries(AVERAGE_FORMULAS.map((formula) => [formula, { id: "average-predictor", formula }])),
  uncorrected: { id: "average-predictor", distant: false, fromControl: false },
};

export function variantOf(method: string, name: string | undefined) {
  if (name === undefined) return undefined;
  if (VARIANTS[name].id === method) return VARIANTS[name];
  throw new InputError(`--variant ${name} goes with --method ${VARIANTS[name].id}.`);
}

export interface Field {
  id: string;
  name: string;
}

/** Hands the fields to a method that takes only one, and says which go unused. Returns NOGAP's regional correction. */
export async function applyFields(
  { call, warnings }: Batch,
  method: MethodName,
  fields: Field[],
): Promise<Predictor["regional"] | undefined> {
  // These weigh up every field of the project by themselves.
  if (["auto", "collocation", "grade", "multiple"].includes(method) || fields.length === 0) return undefined;
  const [first, ...others] = fields;
  for (const { name } of others) warnings.add(`This method takes one field, so ${name} is not used.`);
  if (method !== "average-predictor" || first.id === REFERENCE_FIELD) return { kind: "field", gridId: first.id };
  await call("methods.update", { id: method, mohoGridId: first.id });
  return undefined;
}
