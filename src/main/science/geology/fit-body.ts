import { extent } from "d3-array";
import type { Body } from "../../../shared/domain/body.ts";
import type { Structure } from "../../../shared/domain/geology.ts";
import { gatherNear, type Position } from "../../../shared/domain/geometry.ts";
import { localPlane, type Offset, RADIANS } from "../../../shared/domain/sphere.ts";
import { clamp } from "../../../shared/numbers.ts";

/** The basin of Wilcox's figure 4-2, as a start. */
const FIRST_LAYER = { bottom: 3, contrast: -0.17 };

const rounded = (value: number, decimals: number) => Number(value.toFixed(decimals));

/** A first body for a structure: its own outline, with a circle and a rectangle of the same area for the other figures. */
export function fitBody({ outline, sedimentThickness }: Structure): Body {
  const [first] = outline[0][0];
  const rings = gatherNear(outline, first[0]).map(([outerRing]) => outerRing);
  const offsetsFrom = (place: Position) =>
    rings.map((ring) => ring.map((corner) => localPlane(place).offsetOf(...corner)));
  const centre = localPlane(first).positionOf(...areaAndCentroid(offsetsFrom(first)).centroid);
  const { area } = areaAndCentroid(offsetsFrom(centre));
  const { strike, elongation } = narrowestBox(offsetsFrom(centre).flat());
  const size = (kilometres: number) => clamp(rounded(kilometres, 1), 0.1, 5000);
  return {
    figure: "outline",
    longitude: rounded(centre[0], 3),
    latitude: rounded(centre[1], 3),
    radius: size(Math.sqrt(area / Math.PI)),
    length: size(Math.sqrt(area * elongation)),
    width: size(Math.sqrt(area / elongation)),
    strike,
    throw: null,
    top: 0,
    layers: [{ ...FIRST_LAYER, bottom: sedimentThickness ? sedimentThickness / 1000 : FIRST_LAYER.bottom }],
    compensation: 0,
  };
}

function areaAndCentroid(rings: Offset[][]): { area: number; centroid: Offset } {
  let [area, east, north] = [0, 0, 0];
  for (const ring of rings) {
    const edges = ring
      .slice(1)
      .map((to, index) => ({ from: ring[index], to, cross: ring[index][0] * to[1] - to[0] * ring[index][1] }));
    const winding = Math.sign(edges.reduce((sum, { cross }) => sum + cross, 0));
    for (const { from, to, cross } of edges) {
      area += (winding * cross) / 2;
      east += (winding * cross * (from[0] + to[0])) / 6;
      north += (winding * cross * (from[1] + to[1])) / 6;
    }
  }
  return { area, centroid: area > 0 ? [east / area, north / area] : [0, 0] };
}

/** The direction, to 5°, across which the points spread least, and how many times further they spread along it. */
function narrowestBox(points: Offset[]) {
  const spread = (azimuth: number) => {
    const [low = 0, high = 0] = extent(
      points,
      ([east, north]) => east * Math.sin(azimuth * RADIANS) + north * Math.cos(azimuth * RADIANS),
    );
    return high - low;
  };
  const [strike] = Array.from({ length: 36 }, (_, step) => 5 * step).sort((a, b) => spread(a + 90) - spread(b + 90));
  return { strike, elongation: spread(strike) / spread(strike + 90) || 1 };
}
