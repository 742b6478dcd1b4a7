import type { Target } from "../../../shared/domain/grade.ts";
import type { GradeOptions } from "../../../shared/domain/methods.ts";
import { SLAB, WOOLLARD } from "../geology/crustal-column.ts";

export const TARGETS: Record<GradeOptions["variant"], Target[]> = {
  bouguer: ["bouguer"],
  crustal: ["density", "root"],
};

/** A station's anomaly, and the Airy-Woollard crust that would give it (Wilcox 1974, 6.3-3 and 6.3-1). */
export function targetsOf(bouguer: number, heightMetres: number): Record<Target, number> {
  const { crust, mantle, thickness } = WOOLLARD;
  const height = heightMetres / 1000;
  const density = (SLAB * crust * thickness - bouguer) / (SLAB * (thickness + height));
  const root = (density * height + (density - crust) * thickness) / (mantle - density);
  return { bouguer, density, root };
}

/** From the anomaly alone, or from the density and the root by 6.3-2. */
export function bouguerOf([first, root]: number[]): number {
  return root === undefined ? first : -SLAB * (WOOLLARD.mantle - first) * root;
}

/** The error of `bouguerOf` from independent errors of its arguments (6.5-4). */
export function bouguerErrorOf([density, root]: number[], [firstError, rootError]: number[]): number {
  return root === undefined
    ? firstError
    : SLAB * Math.hypot((WOOLLARD.mantle - density) * rootError, root * firstError);
}
