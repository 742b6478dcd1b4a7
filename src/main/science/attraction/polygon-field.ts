import { G } from "../../../shared/domain/density.ts";
import type { Offset } from "../../../shared/domain/sphere.ts";
import type { Field, Layer } from "./field.ts";
import type { Plan } from "./plan.ts";

/** A level copy of the plan, and the factor on its integral. */
interface Level {
  depth: number;
  weight: number;
}

interface Edge {
  east: number;
  north: number;
  /** Its direction, as a unit vector. */
  eastward: number;
  northward: number;
  length: number;
}

/** An edge at a depth, as seen from a point on the ground. Lengths are km. */
interface EdgeView {
  depth: number;
  /** To the edge's line, in plan; positive if the point is on its inner side. */
  across: number;
  /** Along the line, from the foot of that perpendicular to each end. */
  start: number;
  end: number;
  /** In space, to each end. */
  startDistance: number;
  endDistance: number;
}

/** One edge's share of a level's attraction, and of its flux along the edge's inward normal. */
interface Kernel {
  attraction(view: EdgeView): number;
  flux(view: EdgeView): number;
}

/** Vertical walls. A column attracts as 1/R at its top less 1/R at its bottom, so only the interfaces count. */
export function prismField(plan: Plan, layers: Layer[]): Field {
  const levels = layers.map(({ top, contrast }, index) => ({
    depth: top,
    weight: G * (contrast - (layers[index - 1]?.contrast ?? 0)),
  }));
  const last = layers[layers.length - 1];
  return fieldOf(plan, [...levels, { depth: last.bottom, weight: -G * last.contrast }], INTERFACE);
}

/** Each layer condensed to its middle depth: G × contrast × thickness × solid angle (Wilcox 1974, 4.4-1). */
export function sheetField(plan: Plan, layers: Layer[]): Field {
  const levels = layers.map(({ top, bottom, contrast }) => ({
    depth: (top + bottom) / 2,
    weight: G * contrast * (bottom - top),
  }));
  return fieldOf(plan, levels, SHEET);
}

/** The integral of z/R³ over the plan. The flux integrates ln(z + R), whose Laplacian in plan is z/R³. */
const SHEET: Kernel = {
  attraction: solidAngle,
  flux: (view) => logarithmIntegral(view, inverseDistanceIntegral(view)),
};

/** The integral of 1/R over the plan. The flux integrates R − z ln(z + R), whose Laplacian in plan is 1/R. */
const INTERFACE: Kernel = {
  attraction(view) {
    const alongEdge = view.across * inverseDistanceIntegral(view);
    return view.depth === 0 ? alongEdge : alongEdge - view.depth * solidAngle(view);
  },
  flux(view) {
    const { depth, across, start, end, startDistance, endDistance } = view;
    const inverse = inverseDistanceIntegral(view);
    const ofDistance = (end * endDistance - start * startDistance + (across ** 2 + depth ** 2) * inverse) / 2;
    return depth === 0 ? ofDistance : ofDistance - depth * logarithmIntegral(view, inverse);
  },
};

/** Of the triangle between the edge and the spot below the point, signed as `across`. */
function solidAngle({ depth, across, start, end, startDistance, endDistance }: EdgeView): number {
  const dotProduct = start * end + across ** 2 + depth ** 2;
  const denominator = startDistance * endDistance + dotProduct + depth * (startDistance + endDistance);
  return 2 * Math.atan2(across * (end - start), denominator);
}

/** ∫ ds/R along the edge. It is infinite on the edge itself, where every term it enters has a factor of 0. */
function inverseDistanceIntegral({ start, end, startDistance, endDistance }: EdgeView): number {
  const length = end - start;
  const detour = startDistance + endDistance - length;
  return detour > 0 ? Math.log(1 + (2 * length) / detour) : 0;
}

/** ∫ ln(z + R) ds for z > 0, plus the edge's length, whose flux cancels round a ring. */
function logarithmIntegral(view: EdgeView, inverseIntegral: number): number {
  const { depth, across, start, end, startDistance, endDistance } = view;
  const ends = end * Math.log(depth + endDistance) - start * Math.log(depth + startDistance);
  return ends + depth * inverseIntegral + across * solidAngle(view);
}

function fieldOf(plan: Plan, levels: Level[], kernel: Kernel): Field {
  const edges = plan.flatMap(edgesOf);
  return {
    at(east, north) {
      let sum = 0;
      for (const edge of edges) {
        for (const { depth, weight } of levels) sum += weight * kernel.attraction(viewOf(edge, depth, east, north));
      }
      return sum;
    },
    flux(east, north) {
      const sum: Offset = [0, 0];
      for (const edge of edges) {
        let inward = 0;
        for (const { depth, weight } of levels) inward += weight * kernel.flux(viewOf(edge, depth, east, north));
        sum[0] -= inward * edge.northward;
        sum[1] += inward * edge.eastward;
      }
      return sum;
    },
  };
}

function edgesOf(ring: Offset[]): Edge[] {
  return ring.slice(1).flatMap(([endEast, endNorth], index) => {
    const [east, north] = ring[index];
    const length = Math.hypot(endEast - east, endNorth - north);
    if (length === 0) return [];
    return { east, north, eastward: (endEast - east) / length, northward: (endNorth - north) / length, length };
  });
}

function viewOf(edge: Edge, depth: number, east: number, north: number): EdgeView {
  const across = (edge.east - east) * edge.northward - (edge.north - north) * edge.eastward;
  const start = (edge.east - east) * edge.eastward + (edge.north - north) * edge.northward;
  const end = start + edge.length;
  const squareToLine = across * across + depth * depth;
  const startDistance = Math.sqrt(squareToLine + start * start);
  const endDistance = Math.sqrt(squareToLine + end * end);
  return { depth, across, start, end, startDistance, endDistance };
}
