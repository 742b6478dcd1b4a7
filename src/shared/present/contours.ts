import { tickStep } from "d3-array";
import type { Position, Region } from "../domain/geometry.ts";
import type { Grid } from "../domain/grid.ts";
import type { Surface } from "../domain/results.ts";
import { formatTick } from "../text.ts";
import { createRamp } from "./colours.ts";
import type { NumericQuantity } from "./quantities.ts";

/** Any grid of values. Contours stop where its provinces change, if it has any. */
export type Contoured = Grid<Float32Array> & Partial<Pick<Surface, "provinces">>;

export interface SurfaceLook {
  /** With its unit. */
  title: string;
  scale?: NumericQuantity["scale"];
  /** Of the contours. Without it, a round one that gives some 16; null for none. */
  interval?: number | null;
}

/** More would run together, and hide the map. */
const MOST_CONTOURS = 100;

/** A cell's corners counter-clockwise, as steps east and north. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Marching squares, as loose segments. Unlike a library's closed rings, these stop at gaps and province boundaries. */
export function contourSegments(surface: Contoured, interval: number): [Position, Position][] {
  const { west, south, longitudeStep, latitudeStep, columns, rows, values, provinces } = surface;
  const segments: [Position, Position][] = [];
  for (let node = 0; node < columns * (rows - 1); node++) {
    const [column, row] = [node % columns, Math.floor(node / columns)];
    if (column === columns - 1 || Number.isNaN(values[node])) continue;
    const nodes = CORNERS.map(([east, north]) => node + east + north * columns);
    if (provinces && nodes.some((other) => provinces[other] !== provinces[node])) continue;
    const heights = nodes.map((other) => values[other]);
    const highest = Math.max(...heights);
    for (let level = interval * Math.ceil(Math.min(...heights) / interval); level < highest; level += interval) {
      const crossings = crossingsOf(heights, level).map(
        ([east, north]): Position => [west + (column + east) * longitudeStep, south + (row + north) * latitudeStep],
      );
      for (let index = 1; index < crossings.length; index += 2) segments.push([crossings[index - 1], crossings[index]]);
    }
  }
  return segments;
}

function crossingsOf(heights: number[], level: number): number[][] {
  return CORNERS.flatMap((from, side) => {
    const next = (side + 1) % 4;
    if (heights[side] > level === heights[next] > level) return [];
    const fraction = (level - heights[side]) / (heights[next] - heights[side]);
    return [from.map((start, axis) => start + fraction * (CORNERS[next][axis] - start))];
  });
}

/** The ramps give their colours as "#rrggbb" or as "rgb(r, g, b)". */
function channelsOf(colour: string): number[] {
  const isHex = colour.startsWith("#");
  return (colour.match(isHex ? /\w\w/g : /\d+/g) ?? []).map((digits) => Number.parseInt(digits, isHex ? 16 : 10));
}

/** All that is needed to draw a densified field: RGBA pixels from the north, their extent, contours and a legend. */
export function drawSurface(surface: Contoured, look: SurfaceLook = { title: "Bouguer anomaly, mGal" }) {
  const { west, south, longitudeStep, latitudeStep, columns, rows, values } = surface;
  const { legend, fractionOf, colourAt, low, high } = createRamp(
    "",
    look.scale ?? "sequential",
    Float64Array.from(values),
  );
  const wanted = look.interval === undefined ? tickStep(low, high, 16) : look.interval;
  const interval =
    wanted === null || (high - low) / wanted <= MOST_CONTOURS ? wanted : tickStep(low, high, MOST_CONTOURS / 2);
  const shades = Array.from({ length: 256 }, (_, shade) => channelsOf(colourAt(shade / 255)));
  const pixels = new Uint8ClampedArray(4 * columns * rows);
  for (const [node, value] of values.entries()) {
    if (Number.isNaN(value)) continue;
    const colour = shades[Math.round(255 * fractionOf(value))];
    pixels.set([...colour, 235], 4 * ((rows - 1 - Math.floor(node / columns)) * columns + (node % columns)));
  }
  const region: Region = {
    west: west - longitudeStep / 2,
    east: west + (columns - 0.5) * longitudeStep,
    south: south - latitudeStep / 2,
    north: south + (rows - 0.5) * latitudeStep,
  };
  const title = interval === null ? look.title : `${look.title}; contours every ${formatTick(interval)}`;
  return {
    pixels,
    width: columns,
    height: rows,
    region,
    segments: interval === null ? [] : contourSegments(surface, interval),
    legend: { ...legend, title },
  };
}

export type SurfaceDrawing = ReturnType<typeof drawSurface>;
