import { z } from "zod";

export const NORMAL_GRAVITY_FORMULAS = ["grs80", "wgs84", "grs67", "igf1930"] as const;
export type NormalGravityFormula = (typeof NORMAL_GRAVITY_FORMULAS)[number];

export const NORMAL_GRAVITY_NAMES: Record<NormalGravityFormula, string> = {
  grs80: "GRS80",
  wgs84: "WGS 84",
  grs67: "GRS67",
  igf1930: "International 1930",
};

const DENSITY_RULE = "the density must be in g/cm³, from 1.5 to 3.5";

export const conventionsSchema = z.object({
  normalGravity: z.enum(NORMAL_GRAVITY_FORMULAS),
  /** g/cm³. */
  density: z.number().min(1.5, DENSITY_RULE).max(3.5, DENSITY_RULE),
});
export type Conventions = z.infer<typeof conventionsSchema>;

export const DEFAULT_CONVENTIONS: Conventions = { normalGravity: "grs80", density: 2.67 };

/** mGal/m. */
export const FREE_AIR_GRADIENT = 0.3086;

/** g/cm³. */
export const SEA_WATER_DENSITY = 1.03;

/** The attraction of a Bouguer plate, 2πGρ, in mGal/m. Scaled so that 2.67 g/cm³ gives the customary 0.1119. */
export function plateGradient(density: number): number {
  return (0.1119 * density) / 2.67;
}
