import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { Grid } from "../../../shared/domain/grid.ts";
import { GEOLOGIC_INPUTS, type GeologicInput } from "../../../shared/domain/reductions.ts";
import { InputError } from "../../../shared/errors.ts";
import { formatNumber } from "../../../shared/text.ts";
import { interpolate } from "../grids/sampling.ts";
import type { Site } from "./site.ts";

export type GeologicSources = Partial<Record<GeologicInput, number | { name: string; grid: Grid }>>;

/**
 * GC = 2πG (σ_B − σ) h + 2πG (σ_A − σ) d in mGal (Wilcox 1974, 3.7-18 and 3.7-20), where d is the thickness of rock
 * between sea level and the basement. A part whose inputs are not given is left out. NaN where a field has no value.
 */
export function geologicTerm(site: Site, sources: GeologicSources, density: number, basementDensity: number): number {
  const [rock, sediment, depth] = (["rockDensity", "sedimentDensity", "basementDepth"] as const).map((input) =>
    valueAt(site, sources, input),
  );
  const above = rock === null || site.atSea ? 0 : plateGradient(density - rock) * Math.max(site.ground, 0);
  if (sediment === null || depth === null) return above;
  const thickness = Math.max(1000 * depth + Math.min(site.ground, 0), 0);
  return above + plateGradient(basementDensity - sediment) * thickness;
}

function valueAt({ longitude, latitude }: Site, sources: GeologicSources, input: GeologicInput): number | null {
  const source = sources[input];
  if (typeof source !== "object") return source ?? null;
  const value = interpolate(source.grid, longitude, latitude);
  const { label, unit, least, most } = GEOLOGIC_INPUTS[input];
  if (value < least || value > most) {
    throw new InputError(
      `The field ${source.name} is ${formatNumber(value, 2)} at a station. ` +
        `As the ${label} it must be in ${unit}, from ${least} to ${most}.`,
    );
  }
  return value;
}
