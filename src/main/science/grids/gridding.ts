import type { Grid, GridGeometry } from "../../../shared/domain/grid.ts";
import { positionOfNode } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import { bandsOf, keepInBand, levelsOf, overshoots } from "./gridding-bands.ts";
import { layOutGrid } from "./gridding-layout.ts";
import { type Contour, lengthOf, pointsAlong } from "./gridding-lines.ts";
import { buildMesh, medianEdge, type PlacedPoints, type Points, sampleMesh } from "./gridding-mesh.ts";
import { fitSpline } from "./gridding-spline.ts";

export type { Contour };

/** Grid steps from one point to the next, and from one contour to the next. */
const STEPS_BETWEEN_POINTS = 4;
const STEPS_BETWEEN_CONTOURS = 8;

/** Degrees. Points this close along a line are enough to tell which longitudes it covers. */
const ROUGH_SPACING = 1;

/**
 * Interpolates linearly on a Delaunay triangulation; NaN outside the points' convex hull.
 * Points in one place are averaged, and points without a value are left out.
 */
export function gridScattered(points: Points): Grid<Float32Array> {
  const mesh = buildMesh(points);
  const geometry = layOutGrid(mesh, medianEdge(mesh) / STEPS_BETWEEN_POINTS);
  return { ...geometry, values: Float32Array.from(sampleMesh(mesh, geometry).values) };
}

/**
 * A minimum-curvature surface through contour lines; NaN outside their convex hull. It stays between the
 * neighbouring contours, and within one interval of an innermost one. A line of one position is a spot value.
 */
export function gridContours(lines: Contour[]): Grid<Float32Array> {
  const contours = lines.filter(({ value, line }) => Number.isFinite(value) && line.length > 0);
  const roughPoints = pointsAlong(contours, ROUGH_SPACING);
  if (contours.every(({ line }) => line.length === 1)) return gridScattered(roughPoints);
  if (contours.every(({ value }) => value === contours[0].value)) {
    throw new InputError(`All contours have the value ${contours[0].value}. A field needs at least two values.`);
  }

  const roughMesh = buildMesh(roughPoints);
  const meanGap = roughMesh.area / lengthOf(contours, roughMesh.eastScale);
  const geometry = layOutGrid(roughMesh, meanGap / STEPS_BETWEEN_CONTOURS);
  // With points this close, the triangles follow the lines instead of crossing them.
  const spacing = geometry.latitudeStep / 2;
  const mesh = buildMesh(pointsAlong(contours, spacing), roughMesh.bounds);
  const { bands, guide } = bandsOf(mesh, levelsOf(contours), spacing);
  const linear = sampleMesh(buildMesh(guide, mesh.bounds), geometry).values;
  const { triangles } = sampleMesh(mesh, geometry);
  const inside = [...triangles.keys()].filter((node) => triangles[node] >= 0);

  // Beside a scarp a spline overshoots and then rings. A trial finds such places, and the linear surface holds them.
  const trial = fitSpline(mesh, 2 * geometry.latitudeStep);
  const wild = inside.filter((node) => overshoots(trial(positionOfNode(geometry, node)), bands[triangles[node]]));
  const wildTriangles = new Set(wild.map((node) => triangles[node]));
  const anchors = inside.filter((node) => wildTriangles.has(triangles[node]));
  const anchored = withAnchors(mesh, anchors, geometry, linear);
  const spline = fitSpline(anchored, geometry.latitudeStep);

  const values = new Float32Array(linear.length).fill(Number.NaN);
  for (const node of inside) {
    values[node] = keepInBand(spline(positionOfNode(geometry, node)), linear[node], bands[triangles[node]]);
  }
  return { ...geometry, values };
}

function withAnchors(
  points: PlacedPoints,
  nodes: number[],
  geometry: GridGeometry,
  values: Float64Array,
): PlacedPoints {
  const known = nodes.filter((node) => !Number.isNaN(values[node]));
  const positions = known.map((node) => positionOfNode(geometry, node));
  return {
    bounds: points.bounds,
    eastScale: points.eastScale,
    longitude: Float64Array.from([...points.longitude, ...positions.map(([longitude]) => longitude)]),
    latitude: Float64Array.from([...points.latitude, ...positions.map(([, latitude]) => latitude)]),
    value: Float64Array.from([...points.value, ...known.map((node) => values[node])]),
  };
}
