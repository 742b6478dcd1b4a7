import type { ContrastLaw, Section, Vertex } from "./section.ts";

// Each function returns a new section. Bodies share vertices by index, so a shared boundary stays shared.

/** The two ends of an edge, as indices of vertices. */
export type Edge = [number, number];

export function edgesOf({ bodies }: Section): Edge[] {
  const edges = bodies.flatMap(({ corners }) =>
    corners.map((corner, index): Edge => [corner, corners[(index + 1) % corners.length]]),
  );
  return [...new Map(edges.map((edge) => [String(edge.toSorted()), edge])).values()];
}

export function moveVertex(section: Section, index: number, vertex: Vertex): Section {
  return { ...section, vertices: section.vertices.with(index, vertex) };
}

/** The new vertex comes last, and enters every body that has this edge. */
export function splitEdge({ vertices, bodies }: Section, edge: Edge, vertex: Vertex): Section {
  const withVertex = (corners: number[]) =>
    corners.flatMap((corner, index) => {
      const isThisEdge = edge.includes(corner) && edge.includes(corners[(index + 1) % corners.length]);
      return isThisEdge ? [corner, vertices.length] : [corner];
    });
  return {
    vertices: [...vertices, vertex],
    bodies: bodies.map((body) => ({ ...body, corners: withVertex(body.corners) })),
  };
}

/** A body that is left with two corners goes too. */
export function removeVertex(section: Section, index: number): Section {
  const bodies = section.bodies.map((body) => ({
    ...body,
    corners: body.corners.filter((corner) => corner !== index),
  }));
  return withoutLooseVertices({ ...section, bodies: bodies.filter(({ corners }) => corners.length >= 3) });
}

export function removeBody(section: Section, index: number): Section {
  return withoutLooseVertices({ ...section, bodies: section.bodies.toSpliced(index, 1) });
}

const FIRST_CONTRAST: ContrastLaw = { kind: "constant", value: -0.17 };

/** Adds a body. A corner at the very place of an existing vertex shares it. */
export function addBody(section: Section, places: Vertex[]): Section {
  const vertices = [...section.vertices];
  const corners = places.map((place) => {
    const existing = vertices.findIndex((vertex) => String(vertex) === String(place));
    return existing >= 0 ? existing : vertices.push(place) - 1;
  });
  const body = { name: `Body ${section.bodies.length + 1}`, corners: [...new Set(corners)], contrast: FIRST_CONTRAST };
  return withoutLooseVertices({ vertices, bodies: [...section.bodies, body] });
}

function withoutLooseVertices({ vertices, bodies }: Section): Section {
  const used = [...new Set(bodies.flatMap((body) => body.corners))].sort((a, b) => a - b);
  return {
    vertices: used.map((index) => vertices[index]),
    bodies: bodies.map((body) => ({ ...body, corners: body.corners.map((corner) => used.indexOf(corner)) })),
  };
}
