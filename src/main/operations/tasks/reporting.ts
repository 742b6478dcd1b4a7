import type { Grid } from "../../../shared/domain/grid.ts";
import type { ReportBasis, ReportInput } from "../../report/input.ts";
import { errorCovariance } from "../../science/nogap/error-covariance.ts";
import { sampleRelief } from "../../science/relief/relief-image.ts";
import type { TaskContext } from "./context.ts";

interface ReportOrder {
  basis: Omit<ReportBasis, "reliefOf">;
  blocks: Omit<ReportInput, keyof ReportBasis | "errorCovariance"> | null;
  grid: Grid | null;
}

export async function report({ basis, blocks, grid }: ReportOrder, context: TaskContext) {
  // React and the coastlines are loaded only when a report is asked for.
  const { renderReport } = await import("../../report/report.tsx");
  const reliefOf: ReportBasis["reliefOf"] = (...view) => sampleRelief(context.terrainOf(grid), ...view);
  if (!blocks) return renderReport({ ...basis, reliefOf });
  const { fits, form } = blocks.nogap.derivations[0];
  const input: ReportInput = {
    ...basis,
    ...blocks,
    reliefOf,
    errorCovariance: () => fits && errorCovariance(fits[form].points),
  };
  return renderReport(input);
}
