import { z } from "zod";
import { collocationOptionsSchema, DEFAULT_COLLOCATION } from "./collocation.ts";
import { positionSchema } from "./geometry.ts";
import { localCorrectionValueSchema } from "./primitives.ts";

export const METHOD_NAMES = [
  "auto",
  "collocation",
  "nogap",
  "grade",
  "gain",
  "average-predictor",
  "multiple",
  "gapfree",
  "exgap",
  "ungap",
  "local-free-air",
  "local-bouguer",
  "dmaac",
  "chang",
] as const;
export const methodNameSchema = z.enum(METHOD_NAMES);
export type MethodName = z.infer<typeof methodNameSchema>;

export const MOST_BREAKS = 4;
export const breaksSchema = z.array(z.number()).max(MOST_BREAKS);

// Options name fields and provinces by id. One that has since been removed is passed over.

export const gradeOptionsSchema = z.object({
  id: z.literal("grade"),
  /** What is correlated with the fields: the anomaly, or the two crustal parameters of 6.3. */
  variant: z.enum(["bouguer", "crustal"]),
  /** Whether an imported field is fitted together with elevation. Wilcox plots each field alone. */
  besideElevation: z.boolean(),
  /** False gives the printed form, in which added points lie on the line. */
  carriesResidual: z.boolean(),
  /** Added points along each side of a block. */
  pointsPerSide: z.int().min(2).max(12),
  /** By province. A null field takes the one of least scatter; breaks are heights in metres. */
  choices: z.record(z.string(), z.object({ field: z.string().nullable(), breaks: breaksSchema })),
  /** The mountain modification's pairs, each by the places of its two stations. */
  pairs: z.array(z.tuple([positionSchema, positionSchema])),
});
export type GradeOptions = z.infer<typeof gradeOptionsSchema>;

export const AVERAGE_FORMULAS = ["recommended", "demnitskaya", "durbin", "woollard", "airy"] as const;
export type AverageFormula = (typeof AVERAGE_FORMULAS)[number];

export const averageOptionsSchema = z.object({
  id: z.literal("average-predictor"),
  formula: z.enum(AVERAGE_FORMULAS),
  distant: z.boolean(),
  /** A field of Moho depth in km, whose departure from Airy's enters the isostatic-crustal correction. */
  mohoGridId: z.string().nullable(),
  /** Whether a province's control, if it has any, sets the level of that correction. */
  fromControl: z.boolean(),
  /** By province, a level in mGal that overrules its control. */
  typed: z.record(z.string(), z.object({ value: localCorrectionValueSchema, error: z.number().min(0) })),
});
export type AverageOptions = z.infer<typeof averageOptionsSchema>;

export const multipleOptionsSchema = z.object({
  id: z.literal("multiple"),
  /** Forms of mean elevation and ids of fields. Null takes ME₁ with every field, or with ODM if there are none. */
  variables: z.array(z.string()).min(1, "the regression needs at least one variable").nullable(),
  byProvince: z.boolean(),
});

export const ungapOptionsSchema = z.object({ id: z.literal("ungap"), line: z.enum(["fitted", "merged"]) });
export type UngapOptions = z.infer<typeof ungapOptionsSchema>;

/** DMAAC's codes: Bouguer map, free-air map, correlation, extrapolation, received, smaller blocks, modified average. */
export const DMAAC_CODES = ["3", "4", "6", "8", "9", "A", "M"] as const;
export type DmaacCode = (typeof DMAAC_CODES)[number];

export const dmaacOptionsSchema = z.object({ id: z.literal("dmaac"), omittedCodes: z.array(z.enum(DMAAC_CODES)) });

export const changOptionsSchema = z.object({
  id: z.literal("chang"),
  model: z.int().min(1).max(5),
  slopes: z.enum(["block", "class"]),
});

export const methodOptionsSchema = z.discriminatedUnion("id", [
  gradeOptionsSchema,
  averageOptionsSchema,
  multipleOptionsSchema,
  ungapOptionsSchema,
  collocationOptionsSchema,
  dmaacOptionsSchema,
  changOptionsSchema,
]);
export type MethodOptions = z.infer<typeof methodOptionsSchema>;
export type OptionsOf<Id extends MethodOptions["id"]> = Extract<MethodOptions, { id: Id }>;

const DEFAULT_OPTIONS: { [Id in MethodOptions["id"]]: OptionsOf<Id> } = {
  grade: {
    id: "grade",
    variant: "bouguer",
    besideElevation: true,
    carriesResidual: true,
    pointsPerSide: 8,
    choices: {},
    pairs: [],
  },
  "average-predictor": {
    id: "average-predictor",
    formula: "recommended",
    distant: true,
    mohoGridId: null,
    fromControl: true,
    typed: {},
  },
  multiple: { id: "multiple", variables: null, byProvince: true },
  collocation: DEFAULT_COLLOCATION,
  dmaac: { id: "dmaac", omittedCodes: [] },
  chang: { id: "chang", model: 3, slopes: "class" },
  ungap: { id: "ungap", line: "fitted" },
};

export function optionsOf<Id extends MethodOptions["id"]>(stored: MethodOptions[], id: Id): OptionsOf<Id> {
  return stored.find((options): options is OptionsOf<Id> => options.id === id) ?? DEFAULT_OPTIONS[id];
}
