import type { Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";
import { bandsOf, keepInBand, levelsOf } from "./gridding-bands.ts";
import { layOutGrid } from "./gridding-layout.ts";
import { type Contour, lengthOf, pointsAlong } from "./gridding-lines.ts";
import { buildMesh, medianEdge, type Points, sampleMesh } from "./gridding-mesh.ts";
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
  const bands = bandsOf(mesh, levelsOf(contours), spacing);
  const spline = fitSpline(mesh, geometry.latitudeStep);

  const linear = sampleMesh(mesh, geometry);
  const values = Float32Array.from(linear.triangles, (triangle, node) => {
    if (triangle < 0) return Number.NaN;
    const longitude = geometry.west + (node % geometry.columns) * geometry.longitudeStep;
    const latitude = geometry.south + Math.floor(node / geometry.columns) * geometry.latitudeStep;
    return keepInBand(spline(longitude, latitude), linear.values[node], bands[triangle]);
  });
  return { ...geometry, values };
}
