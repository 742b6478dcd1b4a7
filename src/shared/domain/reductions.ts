import { z } from "zod";
import { positionSchema } from "./geometry.ts";
import type { ReducedStations } from "./observations.ts";
import { idSchema } from "./primitives.ts";
import { distanceKm } from "./sphere.ts";

/** The outer edge of Hayford's zone O, where the terrain correction and the Bouguer cap end. */
export const REACH_KM = 166.7;

function within(what: string, unit: string, least: number, most: number) {
  const rule = `${what} must be in ${unit}, from ${least} to ${most}`;
  return z.number().min(least, rule).max(most, rule);
}

/** What the geologic correction is made from, each with the values that it can have. */
export const GEOLOGIC_INPUTS = {
  rockDensity: { label: "density above sea level", unit: "g/cm³", least: 0.9, most: 3.6 },
  sedimentDensity: { label: "density below sea level", unit: "g/cm³", least: 0.9, most: 3.6 },
  basementDepth: { label: "depth of the basement", unit: "km", least: -9, most: 25 },
};
export type GeologicInput = keyof typeof GEOLOGIC_INPUTS;
export const GEOLOGIC_INPUT_NAMES = Object.keys(GEOLOGIC_INPUTS) as GeologicInput[];

/** One value for everywhere, or an imported field. */
function geologicInputSchema(name: GeologicInput) {
  const { label, unit, least, most } = GEOLOGIC_INPUTS[name];
  return z
    .discriminatedUnion("kind", [
      z.object({ kind: z.literal("value"), value: within(`the ${label}`, unit, least, most) }),
      z.object({ kind: z.literal("field"), gridId: idSchema }),
    ])
    .nullable();
}

const densityProfileSchema = z
  .object({ start: positionSchema, end: positionSchema, corridor: within("the corridor", "km", 0.01, 100) })
  .refine(({ start, end }) => distanceKm(start, end) > 0.01, "the ends of the profile must differ");
/** Stations up to `corridor` km to either side of the line belong to it. */
export type DensityProfile = z.infer<typeof densityProfileSchema>;
export const DEFAULT_CORRIDOR_KM = 3;

/** The terms beyond the simple Bouguer anomaly. */
export const reductionsSchema = z.object({
  secondOrder: z.boolean(),
  atmosphere: z.boolean(),
  marine: z.boolean(),
  terrain: z.boolean(),
  curvature: z.boolean(),
  airy: z.boolean(),
  crustThickness: within("the crust's thickness", "km", 15, 70),
  rootContrast: within("the root's density contrast", "g/cm³", 0.2, 1),
  pratt: z.boolean(),
  compensationDepth: within("the depth of compensation", "km", 30, 250),
  rockDensity: geologicInputSchema("rockDensity"),
  sedimentDensity: geologicInputSchema("sedimentDensity"),
  basementDepth: geologicInputSchema("basementDepth"),
  basementDensity: within("the basement's density", "g/cm³", 2, 3.6),
  predictOnComplete: z.boolean(),
  densityProfile: densityProfileSchema.nullable(),
});
export type Reductions = z.infer<typeof reductionsSchema>;

/** The constants are those of Wilcox (1974): table 3-4, and sections 3.10.2 and 3.7.5. */
export const DEFAULT_REDUCTIONS: Reductions = {
  secondOrder: false,
  atmosphere: false,
  marine: false,
  terrain: false,
  curvature: false,
  airy: false,
  crustThickness: 30,
  rootContrast: 0.6,
  pratt: false,
  compensationDepth: 113.7,
  rockDensity: null,
  sedimentDensity: null,
  basementDepth: null,
  basementDensity: 2.74,
  predictOnComplete: false,
  densityProfile: null,
};

export function needsTerrain({ terrain, airy, pratt, predictOnComplete }: Reductions): boolean {
  return terrain || airy || pratt || predictOnComplete;
}

export function hasGeologicTerm({ rockDensity, sedimentDensity, basementDepth }: Reductions): boolean {
  return Boolean(rockDensity || (sedimentDensity && basementDepth));
}

export function hasTerms(reductions: Reductions): boolean {
  const { secondOrder, atmosphere, marine, curvature } = reductions;
  return secondOrder || atmosphere || marine || curvature || needsTerrain(reductions) || hasGeologicTerm(reductions);
}

/** Only the options that change what is predicted; null if there are none. */
export function footingOf({ secondOrder, atmosphere, curvature, predictOnComplete }: Reductions): Reductions | null {
  if (!secondOrder && !atmosphere && !predictOnComplete) return null;
  const terrain = { predictOnComplete, curvature: curvature && predictOnComplete };
  return { ...DEFAULT_REDUCTIONS, secondOrder, atmosphere, ...terrain };
}

/** The options without a field that is being removed. */
export function withoutField(reductions: Reductions, gridId: string): Reductions {
  const users = GEOLOGIC_INPUT_NAMES.filter((name) => {
    const input = reductions[name];
    return input?.kind === "field" && input.gridId === gridId;
  });
  return { ...reductions, ...Object.fromEntries(users.map((name) => [name, null])) };
}

/** In the order of their columns in an export. Each correction has the sign with which it is added. */
const STATION_TERMS = {
  secondOrder: { column: "second_order_mgal", label: "Second-order free-air", unit: "mGal" },
  atmosphere: { column: "atmosphere_mgal", label: "Atmosphere", unit: "mGal" },
  terrain: { column: "terrain_mgal", label: "Terrain", unit: "mGal" },
  curvature: { column: "curvature_mgal", label: "Curvature", unit: "mGal" },
  completeBouguer: { column: "complete_bouguer_mgal", label: "Complete Bouguer", unit: "mGal" },
  faye: { column: "faye_mgal", label: "Faye", unit: "mGal" },
  waterDepth: { column: "water_depth_m", label: "Water depth", unit: "m" },
  marineBouguer: { column: "marine_bouguer_mgal", label: "Marine Bouguer", unit: "mGal" },
  geologic: { column: "geologic_mgal", label: "Geologic", unit: "mGal" },
  geologicBouguer: { column: "geologic_bouguer_mgal", label: "Bouguer with geology", unit: "mGal" },
  airyCorrection: { column: "airy_correction_mgal", label: "Airy correction", unit: "mGal" },
  airy: { column: "airy_heiskanen_mgal", label: "Airy-Heiskanen", unit: "mGal" },
  prattCorrection: { column: "pratt_correction_mgal", label: "Pratt correction", unit: "mGal" },
  pratt: { column: "pratt_hayford_mgal", label: "Pratt-Hayford", unit: "mGal" },
};
export type StationTerm = keyof typeof STATION_TERMS;

/** Only those that were asked for. NaN where a term does not apply. */
export type StationTerms = Partial<Record<StationTerm, Float64Array>>;

export interface StationReductions {
  /** Their Bouguer anomalies are simple ones. The second-order and atmospheric terms are in both anomalies. */
  stations: ReducedStations;
  terms: StationTerms;
  warnings: string[];
}

export function listTerms(terms: StationTerms) {
  return (Object.keys(STATION_TERMS) as StationTerm[]).flatMap((name) => {
    const values = terms[name];
    return values ? [{ name, ...STATION_TERMS[name], values }] : [];
  });
}
