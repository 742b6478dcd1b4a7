import type { Body } from "../../../shared/domain/body.ts";
import {
  gatherNear,
  type Outline,
  type Position,
  type Region,
  type Ring,
  wrapLongitude,
} from "../../../shared/domain/geometry.ts";
import { localPlane } from "../../../shared/domain/sphere.ts";
import { type LocalField, meanWithinReach } from "./block-mean.ts";
import { sumOfFields } from "./field.ts";
import { partsOf } from "./figures.ts";
import { ringOnGlobe } from "./plan.ts";
import { detailOf, reachOf } from "./reach.ts";

export interface BodyEffect {
  /** The vertical attraction at the ground in mGal, less the compensated share; 0 outside `reach`. */
  at(longitude: number, latitude: number): number;
  /** Beyond it the effect is under 0.02 mGal. Its longitudes run on from the body's centre. */
  reach: Region;
  /** The figure's plan, for drawing. */
  footprint: Ring[];
  /** The sample spacing that resolves the anomaly. */
  detailKm: number;
  /** What `meanOverArea` integrates. */
  local: LocalField;
}

/** Only the figures "outline" and "sheet" read `outline`. */
export function createBodyEffect(body: Body, outline: Outline): BodyEffect {
  const centre: Position = [body.longitude, body.latitude];
  const plane = localPlane(centre);
  const parts = partsOf(body, outline, plane);
  const field = sumOfFields(parts.map((part) => part.field));
  const plan = parts.flatMap((part) => part.plan);
  const isDrawn = body.figure === "outline" || body.figure === "sheet";
  const footprint = isDrawn ? gatherNear(outline, body.longitude).flat() : plan.map((ring) => ringOnGlobe(ring, plane));
  const reach = reachOf(parts, footprint, centre);
  const detailKm = detailOf(parts);

  function at(longitude: number, latitude: number): number {
    if (latitude < reach.south || latitude > reach.north || wrapLongitude(longitude, reach.west) > reach.east) return 0;
    return field.at(...plane.offsetOf(longitude, latitude));
  }
  return { at, reach, footprint, detailKm, local: { plane, plan, field, detailKm } };
}

/** The area-weighted mean of `effect.at`, in mGal. The area may be given at any turn round the globe. */
export function meanOverArea(effect: BodyEffect, area: Region): number {
  return meanWithinReach(effect.local, effect.reach, area);
}
