import type { ContrastLaw, Section, SectionBody, Vertex } from "../../../shared/domain/section.ts";

export type Side = [from: Vertex, to: Vertex];

/** A body with its corners written out. */
export interface Polygon {
  name: string;
  corners: Vertex[];
  contrast: ContrastLaw;
}

export function polygonOf({ vertices }: Section, body: SectionBody): Polygon {
  return { ...body, corners: body.corners.map((corner) => vertices[corner]) };
}

/** Equal points become one shared vertex. */
export function sectionOf(polygons: Polygon[]): Section {
  const vertices: Vertex[] = [];
  const indices = new Map<string, number>();
  function indexOf(vertex: Vertex): number {
    const key = vertex.join();
    const index = indices.get(key) ?? vertices.push(vertex) - 1;
    indices.set(key, index);
    return index;
  }
  return { vertices, bodies: polygons.map((polygon) => ({ ...polygon, corners: polygon.corners.map(indexOf) })) };
}

export function sidesOf(corners: Vertex[]): Side[] {
  return corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);
}

/** Drops each corner that the next repeats, and so also a last corner that closes the polygon. */
export function withoutRepeats(corners: Vertex[]): Vertex[] {
  return sidesOf(corners)
    .filter(([from, to]) => from[0] !== to[0] || from[1] !== to[1])
    .map(([from]) => from);
}

/** km²; positive if the corners run clockwise as drawn, with depth downwards. */
export function signedArea(corners: Vertex[]): number {
  return sidesOf(corners).reduce((area, [from, to]) => area + ((from[0] + to[0]) * (to[1] - from[1])) / 2, 0);
}

/** Where a side that is not level has a depth. Both directions round alike, so neighbours get the same point. */
export function pointAtDepth([from, to]: Side, depth: number): Vertex {
  const [upper, lower] = from[1] < to[1] ? [from, to] : [to, from];
  return [upper[0] + ((depth - upper[1]) / (lower[1] - upper[1])) * (lower[0] - upper[0]), depth];
}

/** Both ends of a side, and between them its points at those of the increasing depths that it passes. */
export function cutSide([from, to]: Side, depths: number[]): Vertex[] {
  const passed = depths.filter((depth) => (depth - from[1]) * (depth - to[1]) < 0);
  if (from[1] > to[1]) passed.reverse();
  return [from, ...passed.map((depth) => pointAtDepth([from, to], depth)), to];
}
