import { z } from "zod";
import { whittleCorrelation } from "./whittle.ts";

export const COMPONENT_KINDS = ["markov-1", "whittle", "markov-2", "hirvonen", "gaussian"] as const;
export type ComponentKind = (typeof COMPONENT_KINDS)[number];

/** Each as a function of distance ÷ range. All are positive definite in space, and so on chords of the sphere. */
export const CORRELATIONS: Record<ComponentKind, (ratio: number) => number> = {
  "markov-1": (ratio) => Math.exp(-ratio),
  whittle: whittleCorrelation,
  "markov-2": (ratio) => (1 + ratio) * Math.exp(-ratio),
  hirvonen: (ratio) => 1 / (1 + ratio * ratio),
  gaussian: (ratio) => Math.exp(-ratio * ratio),
};

const componentSchema = z.object({
  kind: z.enum(COMPONENT_KINDS),
  /** mGal². */
  variance: z.number().positive("a variance must be above 0").max(1e7),
  /** Km. */
  range: z
    .number()
    .min(0.1, "a range must be in km, from 0.1 to 5000")
    .max(5000, "a range must be in km, from 0.1 to 5000"),
});
export type Component = z.infer<typeof componentSchema>;

/** A sum of components, and the variance of the stations' own noise in mGal². */
const covarianceModelSchema = z.object({
  components: z.array(componentSchema).min(1).max(4),
  noise: z.number().min(0, "the noise cannot be negative").max(1e5),
  /** The share of the variance at a satellite model's own degrees that removing it leaves. */
  leftBySatellite: z.number().min(0).max(1).optional(),
  /** mGal². The variance of that reference's own error. */
  referenceVariance: z.number().min(0).max(1e4).optional(),
  /** Rapp's polynomial in distance ÷ `reach` km, constant first. It takes the components' place, and is zero beyond its reach. */
  polynomial: z.object({ reach: z.number().positive(), coefficients: z.array(z.number()).min(1).max(11) }).nullable(),
});
export type CovarianceModel = z.infer<typeof covarianceModelSchema>;

export const collocationOptionsSchema = z.object({
  id: z.literal("collocation"),
  /** Null is fitted to the data. */
  model: covarianceModelSchema.nullable(),
  /** What the trend is made of. */
  elevation: z.boolean(),
  provinces: z.boolean(),
  geology: z.boolean(),
  /** Every field that covers the data enters the trend, but for these. */
  omittedFields: z.array(z.string()),
  /** Whether a satellite model, if the project has one, is removed and restored. */
  reference: z.boolean(),
  /** Whether the variance and range are adapted to the data around each block. */
  localScale: z.boolean(),
});
export type CollocationOptions = z.infer<typeof collocationOptionsSchema>;

export const DEFAULT_COLLOCATION: CollocationOptions = {
  id: "collocation",
  model: null,
  elevation: true,
  provinces: true,
  geology: true,
  omittedFields: [],
  reference: true,
  localScale: true,
};

export interface EmpiricalCovariance {
  /** The mean distance of each class, km; the first is zero. */
  distances: number[];
  /** mGal²; NaN for a class without pairs. */
  overall: number[];
  eastWest: number[];
  northSouth: number[];
}

export interface CollocationFit {
  /** The one in use. */
  model: CovarianceModel;
  /** It, at the classes' distances and between them. With a reference, it lacks what the satellite has taken. */
  curve: { distances: number[]; values: number[] };
  empirical: EmpiricalCovariance;
  /** Rapp's polynomial through the empirical values, and whether it is positive definite on these stations. */
  polynomial: { model: CovarianceModel; isValid: boolean } | null;
  /** The model in use, with its variances and ranges fitted to the empirical values instead. Null with too few of them. */
  throughPoints: CovarianceModel | null;
  trend: { name: string; value: number; error: number }[];
  usesReference: boolean;
  /** Stations and known means, after those at one place have been merged. */
  observations: number;
}
