import { bisectRight } from "d3-array";
import { G } from "../../../shared/domain/density.ts";
import { EARTH_RADIUS_KM } from "../../../shared/domain/sphere.ts";
import { discSolidAngle } from "./disc.ts";
import type { Field, Layer } from "./field.ts";
import { integrate } from "./quadrature.ts";

/** What linear interpolation in the table may lose: a share of the value, plus mGal. */
const RELATIVE_TOLERANCE = 4e-4;
const ABSOLUTE_TOLERANCE = 2e-5;
/** Steradians. */
const ANGLE_TOLERANCE = 1e-5;
const FINEST_STEP_KM = 1e-4;
const THINNEST_PANEL_KM = 0.01;

/** A figure with a vertical axis through the origin, as a pile of discs. `rim` is its greatest radius. */
export function roundField(radiusAt: (depth: number) => number, rim: number, layers: Layer[]): Field {
  const panels = layers.flatMap(cutIntoPanels);
  return tabulatedField(rim, (distance) => {
    const solidAngleAt = (depth: number) => discSolidAngle(radiusAt(depth), distance, depth);
    let sum = 0;
    for (const { top, bottom, contrast } of panels) {
      sum += G * contrast * integrate(solidAngleAt, top, bottom, ANGLE_TOLERANCE);
    }
    return sum;
  });
}

/** Panels thicken with depth, so that the quadrature cannot step over the shallow discs, which attract most. */
function cutIntoPanels(layer: Layer): Layer[] {
  const cut = layer.bottom / 3;
  if (cut <= Math.max(layer.top, THINNEST_PANEL_KM)) return [layer];
  return [...cutIntoPanels({ ...layer, bottom: cut }), { ...layer, top: cut }];
}

function tabulatedField(rim: number, attractionAt: (distance: number) => number): Field {
  const { distances, values } = tabulate(rim, attractionAt);
  const rowBefore = (distance: number) => Math.min(bisectRight(distances, distance), distances.length - 1) - 1;
  const slopes = distances.slice(1).map((next, row) => (values[row + 1] - values[row]) / (next - distances[row]));

  /** ∫ value × distance, from a row outwards. It is exact for the interpolant, so that flux and value agree. */
  function momentBeyond(row: number, distance: number): number {
    const [start, step] = [distances[row], distance - distances[row]];
    return values[row] * step * (start + step / 2) + slopes[row] * step ** 2 * (start / 2 + step / 3);
  }
  const moments = [0];
  for (let row = 0; row < slopes.length; row++) moments.push(moments[row] + momentBeyond(row, distances[row + 1]));

  return {
    at(east, north) {
      const distance = Math.sqrt(east * east + north * north);
      const row = rowBefore(distance);
      return values[row] + slopes[row] * (distance - distances[row]);
    },
    flux(east, north) {
      const distance = Math.sqrt(east * east + north * north);
      if (distance === 0) return [0, 0];
      const row = rowBefore(distance);
      const scale = (moments[row] + momentBeyond(row, distance)) / distance ** 2;
      return [scale * east, scale * north];
    },
  };
}

/** Rows crowd wherever the curve bends. */
function tabulate(rim: number, attractionAt: (distance: number) => number) {
  const distances = [0];
  const values = [attractionAt(0)];
  function extendTo(distance: number, value: number): void {
    const [start, startValue] = [distances[distances.length - 1], values[values.length - 1]];
    const middle = (start + distance) / 2;
    const middleValue = attractionAt(middle);
    const misfit = Math.abs(middleValue - (startValue + value) / 2);
    if (misfit > RELATIVE_TOLERANCE * Math.abs(middleValue) + ABSOLUTE_TOLERANCE && middle - start > FINEST_STEP_KM) {
      extendTo(middle, middleValue);
      extendTo(distance, value);
    } else {
      distances.push(middle, distance);
      values.push(middleValue, value);
    }
  }
  for (const distance of firstDistances(rim)) extendTo(distance, attractionAt(distance));
  return { distances, values };
}

/** Eighths of the way to the rim, then ever longer steps to the antipode. */
function firstDistances(rim: number): number[] {
  const distances = Array.from({ length: 8 }, (_, index) => (rim * (index + 1)) / 8);
  for (let beyond = rim / 8; beyond < 2 * Math.PI * EARTH_RADIUS_KM; beyond *= 2) distances.push(rim + beyond);
  return distances;
}
