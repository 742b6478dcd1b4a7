import { extentOfTable } from "../../../shared/domain/block-table.ts";
import type { FieldName } from "../../../shared/domain/grade.ts";
import { interpolate } from "../grids/sampling.ts";
import type { Place } from "../kriging/points.ts";
import { smoothedRelief } from "../relief/smoothing.ts";
import { heightAt, isSea, rockEquivalent } from "../relief/terrain.ts";
import type { MethodInput } from "../results/method-input.ts";

/** Km. Compensation is spread wider than the load, so gravity follows smoothed relief better than the ground itself. */
const SMOOTHING_SCALES = [25, 50, 100];

const GROUND_FIELD = "elevation";

export interface Fields {
  names: FieldName[];
  /** NaN where a field has no value. A station brings its own height; an added point takes the grid's. */
  at(place: Place & { height?: number }): Record<string, number>;
}

/** What is known continuously, and so can carry an anomaly between stations (Wilcox 1974, table 6-1). */
export function createFields({ nogap, terrain, fields, settings }: MethodInput): Fields {
  const { density } = settings.conventions;
  const grids = smoothedRelief(terrain, extentOfTable(nogap), density, SMOOTHING_SCALES);
  const smoothed = SMOOTHING_SCALES.map((scale, index) => ({
    id: `elevation-${scale}`,
    name: `Elevation smoothed over ${scale} km, m`,
    grid: grids[index],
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
