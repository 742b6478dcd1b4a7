import { mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import atlas from "world-atlas/countries-50m.json" with { type: "json" };
import type { Position } from "../domain/geometry.ts";

const topology = atlas as unknown as Topology<{ countries: GeometryCollection; land: GeometryCollection }>;

/** Natural Earth's 1:50 million coasts and land borders, as lines that never jump across 180°. */
export function coastsAndBorders(): Record<"coasts" | "borders", Position[][]> {
  const { land, countries } = topology.objects;
  return {
    coasts: mesh(topology, land).coordinates.flatMap(cutAtEdgeOfWorld),
    borders: mesh(topology, countries, (one, other) => one !== other).coordinates.flatMap(cutAtEdgeOfWorld),
  };
}

function cutAtEdgeOfWorld(line: number[][]): Position[][] {
  const pieces: Position[][] = [[]];
  for (const [index, [longitude, latitude]] of line.entries()) {
    if (index > 0 && Math.abs(longitude - line[index - 1][0]) > 180) pieces.push([]);
    pieces[pieces.length - 1].push([longitude, latitude]);
  }
  // Antarctica's outline is closed by a ring round the pole, which is no coast.
  return pieces.filter((piece) => piece.length > 1 && piece.some(([, latitude]) => latitude > -89));
}
