import type { Encoding } from "../../../shared/domain/export-formats.ts";
import { InputError } from "../../../shared/errors.ts";
import { describeProblems } from "../../../shared/present/altitude-points.ts";
import type { Workbench } from "../workbench.ts";
import { altitudeHandlers, wholeField } from "./altitude.ts";

export async function encodeField(encoding: Encoding, workbench: Workbench) {
  const field = await wholeField(workbench);
  const bytes = await workbench.jobs.run("Writing the field", "altitudeFile", { field, encoding });
  return { bytes, rows: field.values.length, warnings: field.warnings };
}

export async function encodePoints(encoding: Encoding, workbench: Workbench) {
  const points = await altitudeHandlers["altitude.points"]({}, workbench);
  const all = [points.points, points.line, ...points.flights.map((flight) => flight.points)].flat();
  if (all.length === 0) throw new InputError("There are no points yet. Add some, draw a line or import a flight.");
  const warnings = describeProblems(all);
  if (all.every(({ problem }) => problem)) throw new InputError(warnings.join(" "));
  return {
    bytes: await workbench.jobs.run("Writing points", "pointsFile", { points, encoding }),
    rows: all.length,
    warnings,
  };
}

export async function encodeBudget(encoding: Encoding, workbench: Workbench) {
  const budget = await altitudeHandlers["altitude.budget"]({}, workbench);
  const bytes = await workbench.jobs.run("Writing the budget", "budgetFile", { budget, encoding });
  return { bytes, rows: budget.rows.length, warnings: budget.warnings };
}
