import { sum } from "d3-array";
import { plateGradient, SEA_WATER_DENSITY } from "../../../shared/domain/conventions.ts";
import { REACH_KM } from "../../../shared/domain/reductions.ts";
import { EARTH_RADIUS_KM } from "../../../shared/domain/sphere.ts";
import { GAUSS_RULE } from "../attraction/quadrature.ts";
import type { Site } from "./site.ts";

const CAP_ANGLE = REACH_KM / EARTH_RADIUS_KM;

/**
 * The Bouguer plate less the spherical cap of radius 166.7 km, in mGal (Wilcox 1974, 3.7.4): Bullard's B with the sign
 * in which it is added. At sea both are the water's want of density.
 */
export function curvatureTerm({ height, ground, atSea }: Site, density: number): number {
  const station = 1000 * EARTH_RADIUS_KM + height;
  const capOverPlate = sum(GAUSS_RULE, ([node, weight]) => {
    const shell = 1000 * EARTH_RADIUS_KM + node * ground;
    const along = shell - station * Math.cos(CAP_ANGLE);
    return weight * (shell / station) ** 2 * (1 + along / Math.hypot(along, station * Math.sin(CAP_ANGLE)));
  });
  return plateGradient(atSea ? density - SEA_WATER_DENSITY : density) * ground * (1 - capOverPlate);
}
