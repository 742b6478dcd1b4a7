import { range } from "d3-array";
import type { Position } from "../../../shared/domain/geometry.ts";
import { localPlane } from "../../../shared/domain/sphere.ts";
import { interpolate } from "../grids/sampling.ts";
import { latitudeOfRow } from "./cells.ts";
import { RINGS, weightBeyond } from "./closed-forms.ts";
import type { Extended } from "./margin.ts";

/**
 * The circles on which the map is read, in heights: a few across each ring, evenly about its middle, and more in the inner
 * rings, which weigh most. Table I leaves out 3 % beyond its last ring, for which that ring stands in.
 */
export const CIRCLES = RINGS.flatMap(({ inner, outer, compartments, coefficient }, ring) => {
  const count = ring < 4 ? 4 : 2;
  const weight = compartments * coefficient + (ring === RINGS.length - 1 ? weightBeyond(outer, 1) : 0);
  return range(0.5, count).map((step) => ({
    // The innermost compartment is a disc, and is read by equal areas.
    radius: ring === 0 ? outer * Math.sqrt(step / count) : inner + ((outer - inner) * step) / count,
    weight: weight / count,
    readings: Math.max(compartments, 4) * count,
  }));
});

/** Km east and north. */
function readingsOf(heightKm: number) {
  return CIRCLES.flatMap(({ radius, weight, readings }) =>
    range(0.5, readings).map((step) => {
      const angle = (2 * Math.PI * step) / readings;
      const distance = radius * heightKm;
      return { east: distance * Math.cos(angle), north: distance * Math.sin(angle), weight: weight / readings };
    }),
  );
}

/** Returns Moritz's (70) as a function of longitude, along one parallel. */
function templateAlong({ grid, level }: Extended, readings: ReturnType<typeof readingsOf>, latitude: number) {
  const plane = localPlane([0, latitude]);
  const places = readings.map(({ east, north }) => plane.positionOf(east, north));
  return (longitude: number) => {
    let sum = level;
    for (let index = 0; index < places.length; index++) {
      sum += readings[index].weight * (interpolate(grid, longitude + places[index][0], places[index][1]) || 0);
    }
    return sum;
  };
}

export function templateAtPoint(extended: Extended, [longitude, latitude]: Position, heightKm: number): number {
  return templateAlong(extended, readingsOf(heightKm), latitude)(longitude);
}

export function templateOverGrid(extended: Extended, heightKm: number, onProgress?: (fraction: number) => void) {
  const { inner } = extended;
  const readings = readingsOf(heightKm);
  const values = new Float32Array(inner.columns * inner.rows);
  for (let row = 0; row < inner.rows; row++) {
    onProgress?.(row / inner.rows);
    const valueAt = templateAlong(extended, readings, latitudeOfRow(inner, row));
    for (let column = 0; column < inner.columns; column++) {
      values[row * inner.columns + column] = valueAt(inner.west + column * inner.longitudeStep);
    }
  }
  return values;
}
