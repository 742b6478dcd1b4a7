import type { GravityUnit } from "../../../shared/domain/tables.ts";
import { gravityUnitIn, MILLIGALS_PER } from "../table/units.ts";
import type { GridReading } from "./read-grid.ts";

/** Converts by the chosen unit, or else by the one that the file states. With neither, the values are mGal. */
export function inMilligals(reading: GridReading, chosen: GravityUnit | undefined, file: string): GridReading {
  const { grid, unit: stated } = reading;
  const warned = (warning: string) => [...reading.warnings, `${file}: ${warning}`];
  const unit = chosen ?? (stated ? gravityUnitIn(stated) : "mGal");
  if (unit === "mGal") return reading;
  if (!unit) {
    return {
      ...reading,
      warnings: warned(`its unit, "${stated}", is none of gravity. The values were taken as mGal.`),
    };
  }
  const values = grid.values.map((value) => value * MILLIGALS_PER[unit]);
  const warnings = warned(`the values were converted from ${unit} to mGal.`);
  return { ...reading, grid: { ...grid, values }, unit: "mGal", warnings };
}
