import { extentOfTable } from "../../../shared/domain/block-table.ts";
import type { FieldName } from "../../../shared/domain/grade.ts";
import { interpolate } from "../grids/sampling.ts";
import type { Place } from "../kriging/covariance.ts";
import { smooth, tabulateCells } from "../relief/smoothing.ts";
import { heightAt, isSea, meanRelief, rockEquivalent } from "../relief/terrain.ts";
import type { MethodInput } from "../results/method-input.ts";

/** Km. Compensation is spread wider than the load, so gravity follows smoothed relief better than the ground itself. */
const SMOOTHING_SCALES = [25, 50, 100];
/** Degrees: the finest of these that gives at most half a million cells. */
const STEPS = [1 / 6, 1 / 4, 1 / 2];

export const GROUND_FIELD = "elevation";

export interface Fields {
  names: FieldName[];
  /** NaN where a field has no value. A station brings its own height; an added point takes the grid's. */
  at(place: Place & { height?: number }): Record<string, number>;
}

/** What is known continuously, and so can carry an anomaly between stations (Wilcox 1974, table 6-1). */
export function createFields({ nogap, terrain, fields, settings }: MethodInput): Fields {
  const { density } = settings.conventions;
  const extent = extentOfTable(nogap);
  const squareDegrees = (extent.east - extent.west) * (extent.north - extent.south);
  const step = STEPS.find((candidate) => squareDegrees / candidate ** 2 <= 500_000) ?? 1 / 2;
  const relief = tabulateCells(
    extent,
    3 * Math.max(...SMOOTHING_SCALES),
    step,
    (cell) => meanRelief(terrain, cell, density).odm,
  );
  const smoothed = SMOOTHING_SCALES.map((scale) => ({
    id: `elevation-${scale}`,
    name: `Elevation smoothed over ${scale} km, m`,
    grid: smooth(relief, scale),
  }));
  const gridded = [...smoothed, ...fields];

  const groundAt = ({ longitude, latitude }: Place) => {
    const height = heightAt(terrain, longitude, latitude);
    return isSea(terrain, height, longitude, latitude) ? rockEquivalent(height, density) : height;
  };
  return {
    names: [{ id: GROUND_FIELD, name: "Elevation, m" }, ...gridded.map(({ id, name }) => ({ id, name }))],
    at(place) {
      const values: Record<string, number> = { [GROUND_FIELD]: place.height ?? groundAt(place) };
      for (const { id, grid } of gridded) values[id] = interpolate(grid, place.longitude, place.latitude);
      return values;
    },
  };
}
