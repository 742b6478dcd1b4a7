import { range } from "d3-array";
import type { GridGeometry } from "../../../shared/domain/grid.ts";
import { clamp } from "../../../shared/numbers.ts";
import { spansGlobe } from "../grids/sampling.ts";
import { latitudeOfRow, sidesAt } from "./cells.ts";
import { weightBeyond } from "./closed-forms.ts";
import { type Covariance, varianceOfSum, type Weighted } from "./covariance.ts";
import { fading, type Margin, openEdges } from "./margin.ts";

const RAYS = range(20).map((step) => (2 * Math.PI * (step + 0.5)) / 20);
/** Along a ray, the shares of its weight that lie beyond each sample. */
const QUANTILES = [7 / 8, 5 / 8, 3 / 8, 1 / 8];
/** The width of the patch that a sample stands for, as a share of its distance. */
const BLUR = 0.15;
const BORDER_SAMPLES = 8;

export interface EdgeEffect {
  /** The share of the weight that lies beyond the data. */
  share: number;
  /** mGal. */
  error: number;
}

/** The nodes whose mean is the level, in km from the point. Their weights add up to 1. */
function borderOf([west, east]: number[], [south, north]: number[], open: ReturnType<typeof openEdges>): Weighted[] {
  const patch = (length: number) => ({ weight: length, blur: length / BORDER_SAMPLES / 3 });
  const parallels = [...(open.south ? [south] : []), ...(open.north ? [north] : [])];
  const places = range(0.5, BORDER_SAMPLES).flatMap((step) => {
    const [x, y] = [west + ((east - west) * step) / BORDER_SAMPLES, south + ((north - south) * step) / BORDER_SAMPLES];
    return [
      ...parallels.map((parallel) => ({ x, y: parallel, ...patch(east - west) })),
      ...(open.sides ? [west, east] : []).map((meridian) => ({ x: meridian, y, ...patch(north - south) })),
    ];
  });
  const total = places.reduce((sum, { weight }) => sum + weight, 0);
  return places.map((place) => ({ ...place, weight: place.weight / total }));
}

/**
 * Moritz's (101) for a point above a grid, at a column and row that need not be whole. What is neglected is not the whole
 * field beyond the edges, but its departure from the margin that stands in for it.
 */
export function edgeEffectAt(
  grid: GridGeometry,
  margin: Margin,
  covariance: Covariance,
  [column, row]: number[],
  height: number,
): EdgeEffect {
  const [width, length] = sidesAt(grid, latitudeOfRow(grid, row));
  // Km from the point to the outermost nodes.
  const xs = [-column * width, (grid.columns - 1 - column) * width];
  const ys = [-row * length, (grid.rows - 1 - row) * length];
  const open = openEdges(grid);
  const exitAlong = (east: number, north: number) => {
    const sideways = open.sides ? xs[Number(east > 0)] / east + width / 2 / Math.abs(east) : Infinity;
    const isOpen = north > 0 ? open.north : open.south;
    return Math.min(sideways, isOpen ? ys[Number(north > 0)] / north + length / 2 / Math.abs(north) : Infinity);
  };
  const places: Weighted[] = [];
  let [share, onLevel] = [0, 0];
  for (const angle of RAYS) {
    const beyond = weightBeyond(exitAlong(Math.cos(angle), Math.sin(angle)), height);
    for (const quantile of beyond > 0 ? QUANTILES : []) {
      const distance = height * Math.sqrt((quantile * beyond) ** -2 - 1);
      const [x, y] = [distance * Math.cos(angle), distance * Math.sin(angle)];
      const edgeX = open.sides ? clamp(x, xs[0], xs[1]) : x;
      const edgeY = clamp(y, ys[0], ys[1]);
      const kept =
        fading(Math.abs(x - edgeX) / width, margin.columns) * fading(Math.abs(y - edgeY) / length, margin.rows);
      const weight = beyond / (RAYS.length * QUANTILES.length);
      const blur = BLUR * distance;
      places.push({ x, y, weight, blur });
      if (kept > 0) places.push({ x: edgeX, y: edgeY, weight: -kept * weight, blur });
      share += weight;
      onLevel += (1 - kept) * weight;
    }
  }
  const border = borderOf(xs, ys, open).map((place) => ({ ...place, weight: -onLevel * place.weight }));
  return { share, error: Math.sqrt(varianceOfSum(covariance.roughlyAt, [...places, ...border])) };
}

/** From 0 to `last`, ever farther apart. */
function knotsUpTo(last: number): number[] {
  const knots = [0];
  while (knots[knots.length - 1] < last) knots.push(Math.min(Math.ceil(1.5 * knots[knots.length - 1] + 0.1), last));
  return knots;
}

/** For each index, the knot before it and the share of the next. */
function placesAmong(knots: number[], indices: number[]) {
  return indices.map((index) => {
    const before = knots.findLastIndex((knot) => knot <= index);
    const after = Math.min(before + 1, knots.length - 1);
    return { before, after, share: (index - knots[before]) / (knots[after] - knots[before] || 1) };
  });
}

/** Returns a function that gives a row's shares or errors. They are computed at knots, which crowd towards the edges. */
export function createEdgeEffects(grid: GridGeometry, margin: Margin, covariance: Covariance, height: number) {
  const { columns, rows } = grid;
  const columnKnots = spansGlobe(grid) ? [Math.floor(columns / 2)] : knotsUpTo(Math.floor((columns - 1) / 2));
  const southern = knotsUpTo(Math.floor((rows - 1) / 2));
  const rowKnots = [...new Set([...southern, ...southern.map((row) => rows - 1 - row).reverse()])];
  const effects = rowKnots.map((row) =>
    columnKnots.map((column) => edgeEffectAt(grid, margin, covariance, [column, row], height)),
  );
  // The east mirrors the west.
  const fromEdge = range(columns).map((column) => Math.max(Math.min(column, columns - 1 - column), columnKnots[0]));
  const [acrossColumns, acrossRows] = [placesAmong(columnKnots, fromEdge), placesAmong(rowKnots, range(rows))];
  return (row: number, part: keyof EdgeEffect): number[] => {
    const { before, after, share } = acrossRows[row];
    const atKnots = effects[before].map(
      (effect, knot) => (1 - share) * effect[part] + share * effects[after][knot][part],
    );
    return acrossColumns.map((place) => (1 - place.share) * atKnots[place.before] + place.share * atKnots[place.after]);
  };
}
