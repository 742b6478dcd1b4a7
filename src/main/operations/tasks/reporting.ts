import type { Grid } from "../../../shared/domain/grid.ts";
import type { ReportInput } from "../../report/report.tsx";
import { errorCovariance } from "../../science/nogap/error-covariance.ts";
import { sampleRelief } from "../../science/relief/relief-image.ts";
import type { TaskContext } from "./context.ts";

export async function report(
  input: Omit<ReportInput, "reliefOf" | "covariance"> & { grid: Grid | null },
  context: TaskContext,
) {
  // React and the coastlines are loaded only when a report is asked for.
  const { renderReport } = await import("../../report/report.tsx");
  const terrain = context.terrainOf(input.grid);
  const { fits, form } = input.nogap.derivations[0];
  const covariance = fits && errorCovariance(fits[form].points);
  return renderReport({
    ...input,
    covariance,
    reliefOf: (region, width, height) => sampleRelief(terrain, region, width, height),
  });
}
