import { max, sum } from "d3-array";
import { G } from "../../../shared/domain/density.ts";
import { boundsOf, type Position, type Region, type Ring, ringArea } from "../../../shared/domain/geometry.ts";
import { KM_PER_DEGREE, RADIANS } from "../../../shared/domain/sphere.ts";
import type { Part } from "./figures.ts";

const NEGLIGIBLE_MGAL = 0.02;
/** A plane stands for the Earth no farther than this. */
const WIDEST_MARGIN_KM = 3000;

/** The footprint's bounds, widened until the attraction is negligible. */
export function reachOf(parts: Part[], footprint: Ring[], [longitude, latitude]: Position): Region {
  const bounds = boundsOf(footprint.map((ring) => [ring]));
  const margin = marginKm(parts) / KM_PER_DEGREE;
  const [south, north] = [Math.max(bounds.south - margin, -90), Math.min(bounds.north + margin, 90)];
  const wholeTurn = { west: longitude - 180, east: longitude + 180, south, north };
  // A footprint that spans half a turn may go round the pole, which its corners' latitudes do not show.
  if (bounds.east - bounds.west >= 180) return { ...wholeTurn, ...(latitude < 0 ? { south: -90 } : { north: 90 }) };
  if (south === -90 || north === 90) return wholeTurn;
  const poleward = Math.max(-bounds.south, bounds.north);
  const sideways = Math.asin(Math.sin(margin * RADIANS) / Math.cos(poleward * RADIANS)) / RADIANS;
  return { west: bounds.west - sideways, east: bounds.east + sideways, south, north };
}

/** At a distance d from the plan, no mass m at a depth z attracts by more than G m z / d³. */
function marginKm(parts: Part[]): number {
  const moment = sum(parts, ({ plan, layers }) => {
    const perArea = sum(layers, ({ top, bottom, contrast }) => (Math.abs(contrast) * (bottom ** 2 - top ** 2)) / 2);
    return sum(plan, ringArea) * perArea;
  });
  // The rim of a round figure bulges a little past the corners of its plan.
  const slack = 0.002 * extentKm(parts);
  return Math.min(Math.cbrt((G * moment) / NEGLIGIBLE_MGAL) + slack, WIDEST_MARGIN_KM);
}

/** From the centre to the farthest corner. */
function extentKm(parts: Part[]): number {
  const corners = parts.flatMap(({ plan }) => plan.flat());
  return max(corners, (corner) => Math.hypot(...corner)) ?? 0;
}

/** An anomaly is no sharper than its source is deep. A shallow one's flanks scale with its thickness or its width. */
export function detailOf(parts: Part[]): number {
  const [{ plan, layers }] = parts;
  const [top, bottom] = [layers[0].top, layers[layers.length - 1].bottom];
  const extent = extentKm(parts);
  const meanWidth = sum(plan, ringArea) / (2 * extent || 1);
  return Math.max(top / 2, Math.min((top + bottom) / 4, meanWidth / 4), extent / 200, 0.001);
}
