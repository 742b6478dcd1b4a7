import { z } from "zod";
import type { Estimate } from "./block-table.ts";
import type { BlockId } from "./blocks.ts";
import { bodySchema } from "./body.ts";
import { outlineSchema, type Ring } from "./geometry.ts";
import { idSchema, localCorrectionValueSchema, nameSchema, originSchema } from "./primitives.ts";
import { STRUCTURE_TYPE_KEYS } from "./structure-types.ts";

export const ISOSTATIC_MODELS = ["pratt-hayford", "airy-heiskanen", "airy-woollard"] as const;
export type IsostaticModel = (typeof ISOSTATIC_MODELS)[number];

const metres = (what: string, most: number) => {
  const rule = `${what} must be in metres, from 0 to ${most}`;
  return z.number().min(0, rule).max(most, rule);
};
const DENSITY_RULE = "a density must be in g/cm³, from 2 to 3.6";
const densitySchema = z.number().min(2, DENSITY_RULE).max(3.6, DENSITY_RULE);
const MOHO_RULE = "the Moho depth must be in km, from 5 to 100";

/** A crustal column (Wilcox 1974, 3.10). */
export const columnSchema = z
  .object({
    model: z.enum(ISOSTATIC_MODELS),
    /** Of today's ground. */
    elevation: metres("the elevation", 9000),
    /** Loads removed too lately for the compensation to have followed. */
    eroded: metres("the eroded thickness", 5000),
    iceLost: metres("the ice thickness", 5000),
    /** Airy-Woollard only; g/cm³. */
    crustDensity: densitySchema,
    mantleDensity: densitySchema,
    /** Airy models only: a measured depth below sea level in km. Null takes the depth that balances the column. */
    mohoDepth: z.number().min(5, MOHO_RULE).max(100, MOHO_RULE).nullable(),
  })
  .refine((column) => column.mantleDensity - column.crustDensity >= 0.05, "the mantle must be denser than the crust");
export type Column = z.infer<typeof columnSchema>;

export const DEFAULT_COLUMN: Column = {
  model: "airy-heiskanen",
  elevation: 1000,
  eroded: 0,
  iceLost: 0,
  crustDensity: 2.93,
  mantleDensity: 3.32,
  mohoDepth: null,
};

/** Depths in km below sea level, densities in g/cm³, anomalies in mGal. */
export interface ColumnResult {
  standard: { density: number; base: number };
  /** Of the crust, or for Pratt-Hayford of all above the depth of compensation. */
  density: number;
  base: number;
  mantleDensity: number;
  /** ΔR, or null for Pratt-Hayford. */
  root: number | null;
  /** δΔR: what the densities add to the root (3.10-26). */
  rootFromDensities: number;
  bouguer: number;
  freeAir: number;
  /** The Bouguer anomaly less that of a standard, balanced column of the same elevation. */
  correction: number;
}

export const ESTIMATE_KINDS = ["empirical", "analytical", "column"] as const;
export type EstimateKind = (typeof ESTIMATE_KINDS)[number];

/** A local structure, with up to three estimates of its effect (Wilcox 1974, 4.4). */
export const structureSchema = z.object({
  id: idSchema,
  name: nameSchema,
  outline: outlineSchema,
  files: originSchema,
  type: z.enum(STRUCTURE_TYPE_KEYS).nullable(),
  /** Null is at least the thickness that the table names. */
  sedimentThickness: metres("the sediment thickness", 30_000).nullable(),
  /** Takes the place of the table's value. */
  overruled: z
    .object({
      value: localCorrectionValueSchema,
      note: z.string().trim().min(1, "say why the table is overruled").max(2000),
    })
    .nullable(),
  body: bodySchema.nullable(),
  column: columnSchema.nullable(),
  /** Which estimate corrects the blocks. Null takes the body, else the column, else the table. */
  use: z.enum([...ESTIMATE_KINDS, "none"]).nullable(),
  /** The standard error as a share of the value. Null takes the default for the estimate in use. */
  relativeError: z.number().min(0, "an error cannot be negative").max(5).nullable(),
});
export type Structure = z.infer<typeof structureSchema>;

export function newStructure(basis: Pick<Structure, "id" | "name" | "outline" | "files">): Structure {
  return {
    ...basis,
    type: null,
    sedimentThickness: null,
    overruled: null,
    body: null,
    column: null,
    use: null,
    relativeError: null,
  };
}

/** Wilcox gives no figures. These reflect that a table's average may be half wrong, and a density contrast a quarter. */
export const DEFAULT_RELATIVE_ERRORS: Record<EstimateKind, number> = { empirical: 0.5, analytical: 0.25, column: 0.5 };

export function estimateInUse({ use, type, overruled, body, column }: Structure): EstimateKind | null {
  const available = { analytical: body, column, empirical: type ?? overruled };
  if (use !== null) return use !== "none" && available[use] ? use : null;
  return (["analytical", "column", "empirical"] as const).find((kind) => available[kind]) ?? null;
}

/** In mGal; null for an estimate that the structure lacks. */
export type Estimates = Record<EstimateKind, number | null>;

export interface StructureResult {
  id: string;
  /** For a block that it fills; for the body, the value over its centre. */
  fullValues: Estimates;
  column: ColumnResult | null;
  /** The body's plan, and its point values along a line through its centre, across the strike. */
  footprint: Ring[];
  profile: { distanceKm: number[]; milligals: number[] } | null;
  blocks: (Estimates & { id: BlockId; cover: number })[];
}

export interface GeologyResult {
  structures: StructureResult[];
  /** The sum over the structures, by block. A correction typed for the block overrules it. */
  corrections: (Estimate & { id: BlockId; note: string })[];
}
