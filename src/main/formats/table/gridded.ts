import type { Grid } from "../../../shared/domain/grid.ts";
import { InputError } from "../../../shared/errors.ts";

const METHODS = {
  points: "linear interpolation between neighbours (Delaunay triangles)",
  contours: "minimum curvature, held between neighbouring contours,",
};

/** Adds the file's name to a complaint about its points. */
export function gridInFile(makeGrid: () => Grid<Float32Array>, file: string): Grid<Float32Array> {
  try {
    return makeGrid();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { file }) : error;
  }
}

/** Ends a sentence such as "The points were…". */
export function describeGridding(source: keyof typeof METHODS, grid: Grid): string {
  const how = `gridded by ${METHODS[source]} at a step of ${grid.latitudeStep}°.`;
  return `${how} The field has no values beyond the outermost ${source}.`;
}
