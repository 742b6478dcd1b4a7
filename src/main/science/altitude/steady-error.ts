import { latitudeOfRow, sidesAt } from "./cells.ts";
import { planeError } from "./integrals.ts";
import { integrationError } from "./integration-error.ts";
import type { Continuation } from "./set-up.ts";

/** Heights and cell widths within this ratio share one evaluation. */
const STEP = Math.log(1.06);

/** Returns the variance that does not depend on where in a row the point is: that of integration, and of the plane. */
export function createSteadyVariance({ grid, data, covariance, mean, setting }: Continuation, isAtNode: boolean) {
  const known = new Map<string, number>();
  // Between the nodes, block sums stand in for FFT.
  const method = setting.method === "fft" && !isAtNode ? "blocks" : setting.method;
  return (row: number, height: number): number => {
    const sides = sidesAt(grid, latitudeOfRow(grid, row));
    const key = [sides[0], height].map((length) => Math.round(Math.log(length) / STEP)).join();
    const variance =
      known.get(key) ??
      integrationError(covariance, { method, sides, areMeans: data.areMeans, isAtNode }, height) ** 2 +
        (method === "sphere" ? 0 : planeError(covariance, mean, height) ** 2);
    known.set(key, variance);
    return variance;
  };
}
