import { plateGradient } from "../../../shared/domain/conventions.ts";
import type { ReducedStations } from "../../../shared/domain/observations.ts";
import {
  hasGeologicTerm,
  type Reductions,
  type StationReductions,
  type StationTerms,
} from "../../../shared/domain/reductions.ts";
import { countOf } from "../../../shared/text.ts";
import { heightAt, isSea, rockEquivalent, type Terrain } from "../relief/terrain.ts";
import { curvatureTerm } from "./curvature.ts";
import { airAbove, secondOrderTerm } from "./free-air-terms.ts";
import { type GeologicSources, geologicTerm } from "./geologic.ts";
import { type Site, sitesOf } from "./site.ts";

export interface TermsInput {
  /** As the simple reduction leaves them. */
  stations: ReducedStations;
  reductions: Reductions;
  density: number;
  /** The slow terms, which are computed and kept apart. */
  corrections: Pick<StationTerms, "terrain" | "airyCorrection" | "prattCorrection">;
  geologicSources: GeologicSources;
}

/** Metres. A station above sea level over deeper water than this is hardly on a shore. */
const OPEN_WATER = 100;

/** Adds the quick terms to the slow ones, and forms every anomaly that they allow. */
export function applyTerms(input: TermsInput, relief: Terrain): StationReductions {
  const { reductions, density, corrections } = input;
  const { terrain, airyCorrection, prattCorrection } = corrections;
  const sites = sitesOf(input.stations, relief);
  const column = (read: (site: Site, index: number) => number) => Float64Array.from(sites, read);
  const terms: StationTerms = { ...corrections };

  if (reductions.secondOrder) terms.secondOrder = column((site) => secondOrderTerm(site.latitude, site.height));
  if (reductions.atmosphere) terms.atmosphere = column((site) => airAbove(site.height));
  if (reductions.curvature) terms.curvature = column((site) => curvatureTerm(site, density));
  const freeAir = plus(input.stations.freeAir, terms.secondOrder, terms.atmosphere);
  const stations = {
    ...input.stations,
    freeAir,
    bouguer: plus(input.stations.bouguer, terms.secondOrder, terms.atmosphere),
  };

  // Unlike the simple reduction, this one fills the water under a station that came without a depth.
  const bouguer = column(({ atSea, ground }, index) =>
    atSea ? freeAir[index] - plateGradient(density) * rockEquivalent(ground, density) : stations.bouguer[index],
  );
  if (reductions.marine) {
    terms.waterDepth = column(({ atSea, ground }) => (atSea ? -ground : Number.NaN));
    terms.marineBouguer = column(({ atSea }, index) => (atSea ? bouguer[index] : Number.NaN));
  }
  const complete = plus(bouguer, terrain, terms.curvature);
  if (terrain) {
    terms.completeBouguer = complete;
    terms.faye = plus(freeAir, terrain);
  }
  if (airyCorrection) terms.airy = plus(complete, airyCorrection);
  if (prattCorrection) terms.pratt = plus(complete, prattCorrection);
  if (hasGeologicTerm(reductions)) {
    terms.geologic = column((site) => geologicTerm(site, input.geologicSources, density, reductions.basementDensity));
    terms.geologicBouguer = plus(complete, terms.geologic);
  }
  return { stations, terms, warnings: describeDoubts(sites, stations, terms, relief) };
}

function plus(values: Float64Array, ...terms: (Float64Array | undefined)[]): Float64Array {
  return values.map((value, index) => terms.reduce((sum, term) => sum + (term?.[index] ?? 0), value));
}

function describeDoubts(sites: Site[], { height }: ReducedStations, terms: StationTerms, relief: Terrain): string[] {
  const usesDepth = Boolean(terms.waterDepth ?? terms.terrain ?? terms.curvature ?? terms.geologic);
  const withoutDepth = sites.filter(({ atSea }, index) => usesDepth && atSea && height[index] === 0).length;
  const afloat = sites.filter(({ atSea, longitude, latitude }) => {
    const floor = heightAt(relief, longitude, latitude);
    return !atSea && floor < -OPEN_WATER && isSea(relief, floor, longitude, latitude);
  }).length;
  const uncovered = terms.geologic?.filter(Number.isNaN).length ?? 0;
  const warnings = [
    withoutDepth > 0 &&
      `At ${countOf(withoutDepth, "station")} at sea with a height of 0, the water depth comes from the elevation grid.`,
    afloat > 0 &&
      `The land formulas were used for ${countOf(afloat, "station")} above sea level where the elevation grid has ` +
        "open water. For a station on a ship, give a height of 0, or the depth as a negative height.",
    uncovered > 0 &&
      `There is no geologic correction for ${countOf(uncovered, "station")} that its fields do not cover.`,
  ];
  return warnings.filter((warning) => warning !== false);
}
