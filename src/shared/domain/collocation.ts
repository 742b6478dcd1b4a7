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

export const MOST_COMPONENTS = 10;

/** A sum of components, and the variance of the stations' own noise in mGal². */
const covarianceModelSchema = z.object({
  components: z.array(componentSchema).min(1).max(MOST_COMPONENTS),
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
  /** Whether the variance, range and strike are adapted to the data around each block. */
  localScale: z.boolean(),
  /** True gives full weight even to a station that its neighbours contradict. */
  keepsBlunders: z.boolean().optional(),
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
  /** It, about the mean of the data as the empirical values are. With a reference, it lacks what the satellite has taken. */
  curve: { distances: number[]; values: number[] };
  empirical: EmpiricalCovariance;
  /** Half the mean square difference of the residuals, and the model's with its noise, at distances a factor of √2 apart. */
  variogram: { distances: number[]; empirical: number[]; model: number[] };
  /** Rapp's polynomial through the empirical values, and whether it is positive definite on these stations. */
  polynomial: { model: CovarianceModel; isValid: boolean } | null;
  /** Two components that are fitted to the empirical values instead. Null with too few of them. */
  throughPoints: CovarianceModel | null;
  trend: { name: string; value: number; error: number }[];
  usesReference: boolean;
  /** Stations and known means, after those at one place have been merged. */
  observations: number;
}

/** A station that its neighbours contradict. Anomalies are in mGal. */
export interface Blunder {
  /** Its source's id, a slash, and its row there counted from 0. */
  id: string;
  /** Its place among the stations in use. */
  index: number;
  longitude: number;
  latitude: number;
  height: number;
  bouguer: number;
  /** Its anomaly less what its neighbours predict. */
  departure: number;
  /** True if the analyst has given it back its full weight. */
  isKept: boolean;
}
