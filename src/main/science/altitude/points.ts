import { range } from "d3-array";
import type { AltitudeOptions, AltitudePoint, AltitudePoints } from "../../../shared/domain/altitude.ts";
import { type Position, wrapLongitude } from "../../../shared/domain/geometry.ts";
import { distanceKm, localPlane } from "../../../shared/domain/sphere.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { formatCount, formatPercent } from "../../../shared/text.ts";
import { interpolate } from "../grids/sampling.ts";
import { sumAtPoint } from "./block-sum.ts";
import { edgeEffectAt } from "./edge-error.ts";
import { MOST_BEYOND } from "./field.ts";
import type { Flight } from "./flights.ts";
import { createPropagation } from "./propagation.ts";
import type { Continuation } from "./set-up.ts";
import { createSteadyVariance } from "./steady-error.ts";
import { templateAtPoint } from "./template.ts";
import { completeEffect } from "./topography.ts";

const LINE_POINTS = 150;
const MOST_COMPARED = 1500;

function createTopographicEffect({ grid, relief, margin }: Continuation) {
  const effectAt = relief && completeEffect(grid, relief, margin);
  const known = new Map<number, Float32Array>();
  return (position: Position, height: number): number => {
    if (!effectAt) return 0;
    // Heights within a fifth of each other share one map.
    const key = Math.round(5 * Math.log(height));
    const values = known.get(key) ?? effectAt(height);
    known.set(key, values);
    return interpolate({ ...grid, values }, ...position);
  };
}

/** Returns a function that gives the anomaly and its error at a place and a height in metres, or why it cannot. */
export function createPointContinuation(continuation: Continuation) {
  const { grid, data, empty, extended, margin, covariance, setting } = continuation;
  const propagations = [data.measured, empty].flatMap((layer) => (layer ? [createPropagation(grid, layer)] : []));
  const steadyVariance = createSteadyVariance(continuation, false);
  const topographicEffect = createTopographicEffect(continuation);
  const refused = (problem: string) => ({ value: Number.NaN, error: Number.NaN, problem });

  return (position: Position, metres: number): Pick<AltitudePoint, "value" | "error" | "problem"> => {
    if (Number.isNaN(interpolate(grid, ...position))) return refused("It lies outside the data.");
    const ground = Math.max(continuation.groundAt(...position), setting.level);
    if (!(metres > ground)) return refused(`It is at or below the ground, at ${formatCount(Math.round(ground))} m.`);
    const height = continuation.distanceTo(metres);
    const column = (wrapLongitude(position[0], grid.west - grid.longitudeStep / 2) - grid.west) / grid.longitudeStep;
    const row = (position[1] - grid.south) / grid.latitudeStep;
    const edge = edgeEffectAt(grid, margin, covariance, [column, row], height);
    if (edge.share > MOST_BEYOND) {
      return refused(`It is too near the data's edge: ${formatPercent(edge.share)} of its weight lies beyond.`);
    }
    const propagated = propagations.reduce((sum, along) => sum + along(Math.round(row), height)(Math.round(column)), 0);
    const variance =
      propagated + steadyVariance(row, height) + edge.error ** 2 + topographicEffect(position, height) ** 2;
    const value =
      setting.method === "template"
        ? templateAtPoint(extended, position, height)
        : sumAtPoint(extended, position, height, setting.method === "sphere");
    return { value, error: Math.sqrt(variance), problem: null };
  };
}

function distancesAlong(path: Position[]): number[] {
  let total = 0;
  return path.map((position, index) => {
    total += index === 0 ? 0 : distanceKm(path[index - 1], position);
    return total;
  });
}

/** Evenly spaced, along great circles between the corners. */
function pointsAlong(path: Position[]): { position: Position; distance: number }[] {
  const corners = distancesAlong(path);
  const length = corners.at(-1) ?? 0;
  if (length === 0) return [];
  return range(LINE_POINTS + 1).map((step) => {
    const distance = (length * step) / LINE_POINTS;
    const lastPassed = corners.findLastIndex((corner) => corner <= distance);
    const leg = Math.min(lastPassed, path.length - 2);
    const share = (distance - corners[leg]) / (corners[leg + 1] - corners[leg] || 1);
    const plane = localPlane(path[leg]);
    const [east, north] = plane.offsetOf(...path[leg + 1]);
    return { position: plane.positionOf(share * east, share * north), distance };
  });
}

export function continueToPoints(
  continuation: Continuation,
  { points, flightLine, height }: AltitudeOptions,
  flights: Flight[],
): AltitudePoints {
  const continueTo = createPointContinuation(continuation);
  const continued = <Place extends { position: Position; height: number; distance: number }>(place: Place) => ({
    ...place,
    ...continueTo(place.position, place.height),
  });
  return {
    points: points.map((position) => continued({ position, height, distance: 0 })),
    line: pointsAlong(flightLine).map((place) => continued({ ...place, height })),
    flights: flights.map(({ id, name, readings }) => {
      const distances = distancesAlong(readings.map(({ position }) => position));
      const placed = readings.map((reading, index) => ({ ...reading, distance: distances[index] }));
      return { id, name, count: readings.length, points: evenSample(placed, MOST_COMPARED).map(continued) };
    }),
  };
}
