import { REACH_KM } from "../../../shared/domain/reductions.ts";
import { KM_PER_DEGREE, localPlane } from "../../../shared/domain/sphere.ts";
import { countOf, formatNumber } from "../../../shared/text.ts";
import { cellValueAt } from "../grids/sampling.ts";
import { heightAt, type Terrain } from "../relief/terrain.ts";
import { ATTRACTION } from "./prism.ts";
import type { Site } from "./site.ts";

/** Most of a terrain correction comes from this near (Wilcox 1974, 3.7.3). */
const INNER_KM = 20;
/** mGal that the relief within a site's own cell may add before the grid counts as too coarse. */
const TOLERATED = 1;
const DIRECTIONS = Array.from({ length: 8 }, (_, step) => (step * Math.PI) / 4);

/** Where the elevation grid is too coarse or too small for the terrain corrections of these sites. */
export function checkTerrainGrid(sites: Site[], terrain: Terrain, density: number): string[] {
  const cellKm = (terrain.grid ?? terrain.world.heights).latitudeStep * KM_PER_DEGREE;
  const coarse = sites.filter((site) => unresolvedEffect(site, terrain, 1000 * cellKm, density) > TOLERATED).length;
  const [short, veryShort] = [REACH_KM, INNER_KM].map(
    (km) => sites.filter((site) => leavesGrid(site, terrain, km)).length,
  );
  const warnings = [
    !terrain.grid &&
      sites.length > 0 &&
      "Terrain corrections come from the bundled 5′ grid, which is too coarse for the ground near a station. " +
        "Import a finer elevation grid.",
    coarse > 0 &&
      `The elevation grid's ${formatNumber(cellKm, 2)} km cells are too coarse for the relief at ` +
        `${countOf(coarse, "station")}, whose terrain correction may be off by more than ${TOLERATED} mGal.`,
    short > 0 &&
      `The elevation grid is too small: it ends within ${REACH_KM} km of ${countOf(short, "station")}` +
        `${veryShort > 0 ? `, and within ${INNER_KM} km of ${veryShort}` : ""}. The 5′ world grid fills in.`,
  ];
  return warnings.filter((warning) => warning !== false);
}

/** Of a cone that falls from the site to the grid's heights half a cell away: 2πGρ r (1 − cos slope). */
function unresolvedEffect(site: Site, terrain: Terrain, cellMetres: number, density: number): number {
  if (site.atSea) return 0;
  const radius = cellMetres / 2;
  const falls = ringAround(site, radius / 1000).map((position) => site.ground - heightAt(terrain, ...position));
  const cones = falls.reduce((sum, fall) => sum + radius * (1 - radius / Math.hypot(radius, fall)), 0);
  return (2 * Math.PI * ATTRACTION * density * cones) / falls.length;
}

function leavesGrid(site: Site, { grid }: Terrain, km: number): boolean {
  return grid !== null && ringAround(site, km).some((position) => Number.isNaN(cellValueAt(grid, ...position)));
}

function ringAround({ longitude, latitude }: Site, km: number) {
  const plane = localPlane([longitude, latitude]);
  return DIRECTIONS.map((angle) => plane.positionOf(km * Math.sin(angle), km * Math.cos(angle)));
}
