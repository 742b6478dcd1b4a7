import Delaunator from "delaunator";
import { type Region, wrapLongitude } from "../../../shared/domain/geometry.ts";
import type { GridGeometry } from "../../../shared/domain/grid.ts";
import { RADIANS } from "../../../shared/domain/sphere.ts";
import { InputError } from "../../../shared/errors.ts";

export interface Points {
  longitude: Float64Array;
  latitude: Float64Array;
  value: Float64Array;
}

/** Points whose longitudes run on across 180°. */
export interface PlacedPoints extends Points {
  bounds: Region;
  /** The length of a degree of longitude in degrees of latitude, at the middle latitude. */
  eastScale: number;
}

/** Distinct points and their Delaunay triangles. */
export interface Mesh extends PlacedPoints {
  /** Of the convex hull, in square degrees of latitude. */
  area: number;
  /** Three points a triangle. Edge i runs from entry i to the next corner of its triangle. */
  triangles: Uint32Array;
  /** For each edge, the same edge in the neighbouring triangle; −1 on the hull. */
  halfedges: Int32Array;
}

/** Degrees within which two points are in one place: about a centimetre. */
const SAME_PLACE = 1e-7;

/** A hull whose mean width is a smaller share of its length is a line with rounded coordinates. */
const THINNEST_HULL = 1e-3;

/** Share of a triangle by which rounding may put a node on its edge outside it. */
const EDGE_SLACK = 1e-9;

/** `near` keeps the longitudes on the same lap of the Earth as an earlier mesh's. */
export function buildMesh(given: Points, near?: Region): Mesh {
  const points = mergeDuplicates(keepFinite(given), near);
  if (points.value.length < 3) {
    throw new InputError(`A field needs values at three or more places, and this one has ${points.value.length}.`);
  }
  const [west, east] = rangeOf(points.longitude);
  const [south, north] = rangeOf(points.latitude);
  const eastScale = Math.cos(((south + north) / 2) * RADIANS);
  const plane = new Float64Array(2 * points.value.length);
  for (let point = 0; point < points.value.length; point++) {
    plane[2 * point] = (points.longitude[point] - west) * eastScale;
    plane[2 * point + 1] = points.latitude[point] - south;
  }
  const { triangles, halfedges, hull } = new Delaunator(plane);
  const area = hullArea(plane, hull);
  if (area <= THINNEST_HULL * (((east - west) * eastScale) ** 2 + (north - south) ** 2)) {
    throw new InputError("The points lie along one line. A field needs points that span an area.");
  }
  return { ...points, bounds: { west, east, south, north }, eastScale, area, triangles, halfedges };
}

function keepFinite({ longitude, latitude, value }: Points): Points {
  const isFinitePoint = (_: number, point: number) =>
    Number.isFinite(longitude[point] + latitude[point] + value[point]);
  return {
    longitude: longitude.filter(isFinitePoint),
    latitude: latitude.filter(isFinitePoint),
    value: value.filter(isFinitePoint),
  };
}

/** The result is sorted, so that the order of the input cannot change the triangles. */
function mergeDuplicates({ longitude: written, latitude, value }: Points, near?: Region): Points {
  const seam = near ? (near.west + near.east) / 2 - 180 - SAME_PLACE : seamOf(written);
  const isOnLap = (degrees: number) => degrees >= seam && degrees <= seam + 360 + 2 * SAME_PLACE;
  const longitude = written.map((degrees) => (isOnLap(degrees) ? degrees : wrapLongitude(degrees, seam)));
  const [column, row] = [longitude, latitude].map((axis) => axis.map((degrees) => Math.round(degrees / SAME_PLACE)));
  const compare = (first: number, second: number) => column[first] - column[second] || row[first] - row[second];

  const places: { point: number; mean: number; count: number }[] = [];
  for (const point of [...value.keys()].sort(compare)) {
    const last = places.at(-1);
    if (last && compare(last.point, point) === 0) {
      // A running mean of equal values is exact, so points on a contour stay on its level.
      last.count++;
      last.mean += (value[point] - last.mean) / last.count;
    } else places.push({ point, mean: value[point], count: 1 });
  }
  return {
    longitude: Float64Array.from(places, ({ point }) => longitude[point]),
    latitude: Float64Array.from(places, ({ point }) => latitude[point]),
    value: Float64Array.from(places, ({ mean }) => mean),
  };
}

/** The meridian at which to cut the map: in the widest gap, or as written if the points go all round the Earth. */
function seamOf(longitudes: Float64Array): number {
  const sorted = longitudes.map((longitude) => wrapLongitude(longitude)).sort();
  let widest = { gap: 0, end: 0 };
  for (const [index, end] of sorted.entries()) {
    const gap = end - (index === 0 ? sorted[sorted.length - 1] - 360 : sorted[index - 1]);
    if (gap > widest.gap) widest = { gap, end };
  }
  const [west, east] = rangeOf(longitudes);
  const isWorldwide = widest.gap < 30 && east - west <= 360;
  return isWorldwide ? west : widest.end - widest.gap / 2;
}

function rangeOf(values: Float64Array): [least: number, most: number] {
  const least = values.reduce((found, value) => Math.min(found, value), Infinity);
  return [least, values.reduce((found, value) => Math.max(found, value), -Infinity)];
}

function hullArea(plane: Float64Array, hull: Uint32Array): number {
  let twiceArea = 0;
  for (const [index, from] of hull.entries()) {
    const to = hull[(index + 1) % hull.length];
    twiceArea += plane[2 * from] * plane[2 * to + 1] - plane[2 * to] * plane[2 * from + 1];
  }
  return Math.abs(twiceArea) / 2;
}

export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/** In degrees of latitude. */
export function edgeLength({ triangles, longitude, latitude, eastScale }: Mesh, edge: number): number {
  const [from, to] = [triangles[edge], triangles[nextEdge(edge)]];
  return Math.hypot((longitude[to] - longitude[from]) * eastScale, latitude[to] - latitude[from]);
}

export function medianEdge(mesh: Mesh): number {
  const lengths = Float64Array.from(mesh.triangles, (_, edge) => edgeLength(mesh, edge)).sort();
  return lengths[lengths.length >> 1];
}

/** For each node of a grid, the linear value and the triangle that holds it; NaN and −1 outside the hull. */
export function sampleMesh(mesh: Mesh, grid: GridGeometry): { values: Float64Array; triangles: Int32Array } {
  const values = new Float64Array(grid.columns * grid.rows).fill(Number.NaN);
  const triangles = new Int32Array(values.length).fill(-1);
  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    visitNodes(mesh, triangle, grid, (node, value) => {
      values[node] = value;
      triangles[node] = triangle;
    });
  }
  return { values, triangles };
}

function visitNodes(mesh: Mesh, triangle: number, grid: GridGeometry, visit: (node: number, value: number) => void) {
  const corners = [0, 1, 2].map((corner) => mesh.triangles[3 * triangle + corner]);
  const x = corners.map((point) => (mesh.longitude[point] - grid.west) / grid.longitudeStep);
  const y = corners.map((point) => (mesh.latitude[point] - grid.south) / grid.latitudeStep);
  const [base, second, third] = corners.map((point) => mesh.value[point]);
  const twiceArea = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
  // Points in a row can make a triangle of rounding errors alone.
  if (Math.abs(twiceArea) < 1e-9) return;

  const [firstColumn, lastColumn] = nodesWithin(x, grid.columns);
  const [firstRow, lastRow] = nodesWithin(y, grid.rows);
  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      const toSecond = ((column - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (row - y[0])) / twiceArea;
      const toThird = ((x[1] - x[0]) * (row - y[0]) - (column - x[0]) * (y[1] - y[0])) / twiceArea;
      if (Math.min(toSecond, toThird, 1 - toSecond - toThird) < -EDGE_SLACK) continue;
      visit(row * grid.columns + column, base + toSecond * (second - base) + toThird * (third - base));
    }
  }
}

function nodesWithin(positions: number[], count: number): [first: number, last: number] {
  const first = Math.ceil(Math.min(...positions) - 1e-6);
  const last = Math.floor(Math.max(...positions) + 1e-6);
  return [Math.max(first, 0), Math.min(last, count - 1)];
}
