import type { Grid } from "../../../shared/domain/grid.ts";
import type { ReportInput } from "../../report/input.ts";
import { errorCovariance } from "../../science/nogap/error-covariance.ts";
import { sampleRelief } from "../../science/relief/relief-image.ts";
import type { TaskContext } from "./context.ts";

export async function report(
  input: Omit<ReportInput, "reliefOf" | "errorCovariance"> & { grid: Grid | null },
  context: TaskContext,
) {
  // React and the coastlines are loaded only when a report is asked for.
  const { renderReport } = await import("../../report/report.tsx");
  const { fits, form } = input.nogap.derivations[0];
  return renderReport({
    ...input,
    errorCovariance: () => fits && errorCovariance(fits[form].points),
    reliefOf: (region, width, height) => sampleRelief(context.terrainOf(input.grid), region, width, height),
  });
}
