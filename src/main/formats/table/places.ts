import type { PointPlaces } from "../../../shared/domain/points.ts";
import type { TableOptions } from "../../../shared/domain/tables.ts";
import { GrowingColumn } from "./growing-column.ts";
import type { TableFile } from "./open-table.ts";
import { planTable } from "./plan.ts";
import { RowReader } from "./row-reader.ts";

/** Reads positions, and heights where the table has them, in the order of its rows. */
export function readPlaces(file: TableFile, options: TableOptions) {
  const plan = planTable(file, "points", options);
  const reader = new RowReader(plan);
  const [longitude, latitude, height] = [new GrowingColumn(), new GrowingColumn(), new GrowingColumn()];
  reader.forEachRow(() => {
    const row = [reader.coordinate("longitude"), reader.coordinate("latitude"), reader.height()];
    for (const [index, column] of [longitude, latitude, height].entries()) column.push(row[index]);
  });
  const places: PointPlaces = {
    longitude: longitude.toArray(),
    latitude: latitude.toArray(),
    height: height.toArray(),
  };
  reader.badRows.refuseIfNoneKept(places.height.length);
  return { places, options: plan.options, warnings: reader.warnings() };
}
