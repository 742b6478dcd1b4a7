import { describe, expect, test } from "vitest";
import {
  addBody,
  edgesOf,
  moveVertex,
  removeBody,
  removeVertex,
  splitEdge,
} from "../../src/shared/domain/section-editing.ts";
import { distanceKm, KM_PER_DEGREE } from "../../src/shared/domain/sphere.ts";
import { trackOf } from "../../src/shared/domain/track.ts";

const placesOf = (text) => text.split(" ").map((place) => place.split(",").map(Number));
const outlinesOf = ({ vertices, bodies }) =>
  bodies.map(({ corners }) => corners.map((corner) => vertices[corner]).join(" "));

describe("a square and a triangle that share an edge", () => {
  const square = addBody({ vertices: [], bodies: [] }, placesOf("0,0 10,0 10,2 0,2"));
  const section = addBody(square, placesOf("10,0 20,0 10,2"));

  test("have its vertices, and the edge, once", () => {
    expect(section.vertices).toHaveLength(5);
    expect(edgesOf(section)).toHaveLength(6);
  });

  test("move together, and leave the earlier section as it was", () => {
    expect(outlinesOf(moveVertex(section, 2, [12, 3]))).toEqual(["0,0 10,0 12,3 0,2", "10,0 20,0 12,3"]);
    expect(section.vertices[2]).toEqual([10, 2]);
  });

  test("both gain a vertex that is added to it, from either end", () => {
    for (const edge of placesOf("1,2 2,1")) {
      expect(outlinesOf(splitEdge(section, edge, [11, 1]))).toEqual(["0,0 10,0 11,1 10,2 0,2", "10,0 20,0 10,2 11,1"]);
    }
  });

  test("lose the triangle with a shared vertex, and keep no loose one", () => {
    const rest = removeVertex(section, 1);
    expect(outlinesOf(rest)).toEqual(["0,0 10,2 0,2"]);
    expect(rest.vertices).toHaveLength(3);
  });

  test("keep the shared vertices when one body goes", () => {
    const rest = removeBody(section, 0);
    expect(outlinesOf(rest)).toEqual(["10,0 20,0 10,2"]);
    expect(rest.vertices).toHaveLength(3);
  });
});

describe("a track", () => {
  test("runs the short way across 180°, with offsets to its right", () => {
    const { length, project } = trackOf({ start: [179, 0], end: [-179, 0] });
    expect(length).toBeCloseTo(2 * KM_PER_DEGREE, 6);
    expect(project(-180, -0.1)).toEqual({
      distance: expect.closeTo(KM_PER_DEGREE),
      offset: expect.closeTo(0.1 * KM_PER_DEGREE),
    });
  });

  test("follows the great circle", () => {
    const ends = { start: [10, 60], end: [30, 65] };
    const { length, positionAt } = trackOf(ends);
    expect(distanceKm(positionAt(300), ends.start)).toBeCloseTo(300, 6);
    expect(distanceKm(positionAt(300), ends.end)).toBeCloseTo(length - 300, 6);
  });
});
