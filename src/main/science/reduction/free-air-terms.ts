import { FREE_AIR_GRADIENT } from "../../../shared/domain/conventions.ts";
import { normalFall } from "./normal-gravity.ts";

/** What the true fall of normal gravity adds to the customary 0.3086 h, in mGal. */
export function secondOrderTerm(latitude: number, height: number): number {
  return normalFall(latitude, height) - FREE_AIR_GRADIENT * height;
}

/** mGal. Normal gravity puts the atmosphere's mass inside the Earth, but the air above a station does not pull on it. */
export function airAbove(height: number): number {
  return 0.874 - 9.9e-5 * height + 3.56e-9 * height * height;
}
