import type { Offset } from "../../../shared/domain/sphere.ts";

/** A body's vertical attraction over its local plane, at the ground. Offsets are km. */
export interface Field {
  /** mGal, positive downwards. */
  at(east: number, north: number): number;
  /** mGal km. Its divergence is `at`, so the integral over an area is the flux out through its boundary. */
  flux(east: number, north: number): Offset;
}

/** Depths in km, contrast in g/cm³. */
export interface Layer {
  top: number;
  bottom: number;
  contrast: number;
}

export function sumOfFields(fields: Field[]): Field {
  return {
    at: (east, north) => fields.reduce((sum, field) => sum + field.at(east, north), 0),
    flux(east, north) {
      const sum: Offset = [0, 0];
      for (const field of fields) {
        const [eastward, northward] = field.flux(east, north);
        sum[0] += eastward;
        sum[1] += northward;
      }
      return sum;
    },
  };
}
