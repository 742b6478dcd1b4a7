import { SEA_WATER_DENSITY } from "../../../shared/domain/conventions.ts";
import { type Compensation, createDistantCompensation } from "../attraction/distant-compensation.ts";
import type { Terrain } from "../relief/terrain.ts";
import { ATTRACTION, inverseDistance } from "./prism.ts";
import type { Site } from "./site.ts";
import { type Compartment, createSurroundings } from "./surroundings.ts";

/** Depths in km below sea level; the contrast in g/cm³. */
export type IsostaticModel =
  { kind: "airy"; crustThickness: number; rootContrast: number } | { kind: "pratt"; compensationDepth: number };

/** The compensation lies deep, so coarse cells serve. */
const FINENESS = 5;
/** Metres. The anti-root of a deep trench would otherwise rise through the sea floor. */
const THINNEST_CRUST = 1000;

/**
 * What removing the compensation within 166.7 km adds to a Bouguer anomaly, in mGal (Wilcox 1974, 3.8.2 and 3.10). Each
 * column lacks as much mass as its topography has, or has as much to spare as its sea lacks.
 */
export function createNearCompensation(terrain: Terrain, model: IsostaticModel, density: number) {
  const sumAround = createSurroundings(terrain, FINENESS);
  return (site: Site): number => {
    const effect = (cell: Compartment) => {
      const load = (density - SEA_WATER_DENSITY * cell.wet) * cell.height;
      if (load === 0) return 0;
      const { top, bottom } = compensatingLayer(model, load, Math.max(-cell.height, 0));
      const seaLevel = site.height + cell.drop;
      return (
        (load / (bottom - top)) * (inverseDistance(cell, seaLevel + top) - inverseDistance(cell, seaLevel + bottom))
      );
    };
    return ATTRACTION * sumAround(site, effect);
  };
}

/** Metres below sea level, under a load in g/cm³ × m and a sea floor at the depth `floor`. */
function compensatingLayer(model: IsostaticModel, load: number, floor: number) {
  if (model.kind === "pratt") return { top: floor, bottom: 1000 * model.compensationDepth };
  const top = 1000 * model.crustThickness;
  return { top, bottom: Math.max(top + load / model.rootContrast, floor + THINNEST_CRUST) };
}

/** The whole isostatic correction: that, and the topography and compensation of the rest of the world. */
export function createIsostaticCorrection(terrain: Terrain, model: IsostaticModel, density: number) {
  const compensation: Compensation =
    model.kind === "airy"
      ? { top: model.crustThickness, thickness: (height) => (height * density) / model.rootContrast }
      : { top: 0, thickness: () => model.compensationDepth };
  const near = createNearCompensation(terrain, model, density);
  const distant = createDistantCompensation(terrain, density, compensation);
  return (site: Site): number => near(site) - distant(site.longitude, site.latitude);
}
